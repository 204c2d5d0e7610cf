/* Reaching into a geosfs_picture. */
#ifndef GFS_PICTURE_PICTURE_H
#define GFS_PICTURE_PICTURE_H

#include "base/bytes.h"

#include <geosfs/picture.h>

enum {
    GFS_CARD = 8, /* pixels, each way */
    GFS_BLACK = 0,
    GFS_WHITE = 1,
    GFS_BLACK_ON_WHITE = 0x01,
    GFS_DEFAULT_COLOURS = 0xBF /* GEOS's dark grey on light grey */
};

static inline unsigned gfs_cards(unsigned pixels)
{
    return (pixels + GFS_CARD - 1) / GFS_CARD;
}

static inline size_t gfs_bits_size(const geosfs_picture *picture)
{
    return (size_t)(picture->width / GFS_CARD) * picture->height;
}

static inline size_t gfs_colours_size(const geosfs_picture *picture)
{
    return (size_t)(picture->width / GFS_CARD) * gfs_cards(picture->height);
}

static inline bool gfs_bit(const uint8_t *row, size_t x)
{
    return row[x / 8] & 0x80U >> x % 8;
}

static inline void gfs_set_bit(uint8_t *row, size_t x)
{
    row[x / 8] |= (uint8_t)(0x80U >> x % 8);
}

static inline uint8_t *gfs_row(const geosfs_picture *picture, unsigned y)
{
    return picture->bits + (size_t)y * (picture->width / GFS_CARD);
}

/* Fails unless the picture has pixels, in whole cards across, and fits geoPaint's page. */
geosfs_status gfs_picture_fits_page(const geosfs_picture *picture, geosfs_error *error);

/* As geosfs_photo_encode, but always with colours: geoPaint takes whatever follows the bits for
 * them. */
geosfs_status gfs_photo_encode_for_pasting(const geosfs_picture *picture, geosfs_buffer *scrap,
                                           geosfs_error *error);

#endif
