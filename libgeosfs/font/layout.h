/* The layout of a font's records and info block. */
#ifndef GFS_FONT_LAYOUT_H
#define GFS_FONT_LAYOUT_H

#include "picture/picture.h"

#include <geosfs/font.h>

enum {
    GFS_FONT_BASELINE = 0,
    GFS_FONT_ROW_SIZE = 1,
    GFS_FONT_HEIGHT = 3,
    GFS_FONT_EDGES_AT = 4,
    GFS_FONT_STRIP_AT = 6,
    GFS_FONT_HEAD_SIZE = 8,

    GFS_INFO_FONT_LENGTHS = 0x61,
    GFS_INFO_FONT_ID = 0x80,
    GFS_INFO_FONT_SIZES = 0x82,

    GFS_PLAIN_GLYPHS = 96, /* $20 to $7F, which the kernal expects of every font */
    GFS_WIDEST_GLYPH = 255,
    GFS_TALLEST_FONT = 255,
    GFS_GEOWRITE_FONT_ROOM = 6000, /* geoWrite does not offer a size whose record is longer */

    /* A mega font has 16 glyphs in each of six records, and then a record of all the widths. */
    GFS_MEGA_FIRST = 48,
    GFS_MEGA_WIDTHS = 54,
    GFS_MEGA_GLYPHS = 16
};

/* Adds the ink of `width` pixels from one row to another. */
static inline void gfs_copy_bits(const uint8_t *from, size_t from_x, uint8_t *to, size_t to_x,
                                 size_t width)
{
    for (size_t i = 0; i < width; i++) {
        if (gfs_bit(from, from_x + i)) {
            gfs_set_bit(to, to_x + i);
        }
    }
}

#endif
