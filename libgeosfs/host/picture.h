/* PNG pictures, through libpng. */
#ifndef GFS_HOST_PICTURE_H
#define GFS_HOST_PICTURE_H

#include <geosfs/base.h>

/* `rgb` has three bytes for each pixel, row by row. */
geosfs_status gfs_png_write(const uint8_t *rgb, unsigned width, unsigned height, geosfs_buffer *png,
                            geosfs_error *error);

/* `colours` has one of the C64's colours, 0 to 15, for each pixel. The PNG is indexed, with as
 * few bits a pixel as will do. */
geosfs_status gfs_png_write_colours(const uint8_t *colours, unsigned width, unsigned height,
                                    geosfs_buffer *png, geosfs_error *error);

enum {
    GFS_MOST_PNG_PIXELS = 50 * 1000 * 1000,
    GFS_LONGEST_PNG_SIDE = 1000 * 1000,
    GFS_PNG_FLAW_SIZE = 80
};

/* Red, green, blue and alpha for each pixel, row by row. */
typedef struct gfs_raster {
    unsigned width, height;
    geosfs_buffer rgba;
    char flaw[GFS_PNG_FLAW_SIZE]; /* the first damage that could be read past; mostly empty */
} gfs_raster;

bool gfs_is_png(geosfs_bytes bytes);

/* Takes any kind of PNG. Samples are read as they are stored, without gamma correction, so that a
 * palette's colours stay exact. */
geosfs_status gfs_png_read(geosfs_bytes png, gfs_raster *raster, geosfs_error *error);

#endif
