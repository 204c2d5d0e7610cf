#include "picture/picture.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_SIDE = 0xFFFF
};

uint32_t geosfs_colour_rgb(unsigned colour)
{
    /* Philip Timmermann's "Colodore" model of the VIC-II, at its standard settings. */
    static const uint32_t palette[GEOSFS_COLOUR_COUNT] = {
        0x000000, 0xFFFFFF, 0x813338, 0x75CEC8, 0x8E3C97, 0x56AC4D, 0x2E2C9B, 0xEDF171,
        0x8E5029, 0x553800, 0xC46C71, 0x4A4A4A, 0x7B7B7B, 0xA9FF9F, 0x706DEB, 0xB2B2B2};
    return palette[colour % GEOSFS_COLOUR_COUNT];
}

geosfs_status geosfs_picture_new(unsigned width, unsigned height, bool coloured,
                                 geosfs_picture *picture, geosfs_error *error)
{
    *picture = (geosfs_picture){0};
    if (width == 0 || height == 0 || width > LONGEST_SIDE || height > LONGEST_SIDE) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a picture cannot be %u x %u pixels", width,
                        height);
    }
    geosfs_picture made = {.width = gfs_cards(width) * GFS_CARD, .height = height};
    made.bits = calloc(gfs_bits_size(&made), 1);
    made.colours = coloured ? malloc(gfs_colours_size(&made)) : NULL;
    if (!made.bits || (coloured && !made.colours)) {
        geosfs_picture_free(&made);
        return GFS_FAIL_MEMORY(error);
    }
    if (coloured) {
        memset(made.colours, GFS_BLACK_ON_WHITE, gfs_colours_size(&made));
    }
    *picture = made;
    return GEOSFS_OK;
}

void geosfs_picture_free(geosfs_picture *picture)
{
    if (picture) {
        free(picture->bits);
        free(picture->colours);
        *picture = (geosfs_picture){0};
    }
}

unsigned geosfs_picture_colour(const geosfs_picture *picture, unsigned x, unsigned y)
{
    const size_t card = (size_t)(y / GFS_CARD) * (picture->width / GFS_CARD) + x / GFS_CARD;
    const unsigned colours = picture->colours ? picture->colours[card] : GFS_BLACK_ON_WHITE;
    return gfs_bit(gfs_row(picture, y), x) ? colours >> 4 : colours & 0x0F;
}

geosfs_status gfs_picture_fits_page(const geosfs_picture *picture, geosfs_error *error)
{
    if (!picture->bits || !picture->width || !picture->height || picture->width % GFS_CARD) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                        "a picture needs pixels, and a width that is a multiple of 8");
    }
    if (picture->width > GEOSFS_PAINT_WIDTH || picture->height > GEOSFS_PAINT_HEIGHT) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                        "the picture has %u x %u pixels, and GEOS's page has %d x %d",
                        picture->width, picture->height, GEOSFS_PAINT_WIDTH, GEOSFS_PAINT_HEIGHT);
    }
    return GEOSFS_OK;
}
