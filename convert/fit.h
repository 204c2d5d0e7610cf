/* The steps from a PNG's pixels to a GEOS picture. */
#ifndef CONVERT_FIT_H
#define CONVERT_FIT_H

#include "host/picture.h"
#include "picture/picture.h"

/* 0xRRGGBB for each pixel, row by row. The pixels are the holder's to free. */
typedef struct fit_image {
    unsigned width, height;
    uint32_t *pixels;
} fit_image;

/* The pixels of one card that lie in the image. */
typedef struct fit_card {
    unsigned left, top, right, bottom;
} fit_card;

/* The different colours of an image that has few. */
typedef struct fit_census {
    unsigned count; /* GEOSFS_COLOUR_COUNT + 1 for any more than that */
    uint32_t colours[GEOSFS_COLOUR_COUNT];
    uint16_t mates[GEOSFS_COLOUR_COUNT]; /* bit n: it shares a card with colour n */
    size_t crowded_cards;                /* with more than two colours */
} fit_census;

static inline int fit_channel(uint32_t rgb, unsigned channel)
{
    return (int)(rgb >> (16 - 8 * channel) & 0xFF);
}

/* 0 to 255. */
static inline int fit_brightness(uint32_t rgb)
{
    return (77 * fit_channel(rgb, 0) + 150 * fit_channel(rgb, 1) + 29 * fit_channel(rgb, 2)) / 256;
}

static inline uint32_t *fit_pixel(const fit_image *image, unsigned x, unsigned y)
{
    return &image->pixels[(size_t)y * image->width + x];
}

static inline size_t fit_card_count(const fit_image *image)
{
    return (size_t)gfs_cards(image->width) * gfs_cards(image->height);
}

static inline fit_card fit_card_at(const fit_image *image, size_t number)
{
    const unsigned left = (unsigned)(number % gfs_cards(image->width)) * GFS_CARD;
    const unsigned top = (unsigned)(number / gfs_cards(image->width)) * GFS_CARD;
    return (fit_card){left, top, (unsigned)gfs_min(left + GFS_CARD, image->width),
                      (unsigned)gfs_min(top + GFS_CARD, image->height)};
}

/* Lays the raster on white, and shrinks it in proportion until it is within the limits. */
geosfs_status fit_size(const gfs_raster *raster, unsigned most_width, unsigned most_height,
                       fit_image *image, geosfs_error *error);

fit_census fit_take_census(const fit_image *image);

/* Finds one of the C64's colours for each of the census, keeping those apart that share a card.
 * True if they were the C64's already, in any of the well-known palettes. */
bool fit_match_colours(const fit_census *census, uint8_t matches[GEOSFS_COLOUR_COUNT]);

/* These fill a blank picture of the image's size. The first needs one with colours, and gives each
 * card the two that most of its pixels have. The second works with colours or without. */
void fit_exactly(const fit_image *image, const fit_census *census,
                 const uint8_t matches[GEOSFS_COLOUR_COUNT], geosfs_picture *picture);
geosfs_status fit_by_dithering(const fit_image *image, geosfs_picture *picture,
                               geosfs_error *error);

#endif
