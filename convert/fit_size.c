#include "convert/fit.h"

#include <stdlib.h>

static uint64_t on_white(const uint8_t *rgba, unsigned channel)
{
    return (rgba[channel] * rgba[3] + 255U * (255U - rgba[3]) + 127) / 255;
}

/* How much of source pixel `from` lies in pixel `to`, in units of which a source pixel has
 * `to_count`. */
static uint64_t overlap(uint64_t from, uint64_t from_count, uint64_t to, uint64_t to_count)
{
    const uint64_t start = from * to_count > to * from_count ? from * to_count : to * from_count;
    const uint64_t end = (from + 1) * to_count < (to + 1) * from_count ? (from + 1) * to_count
                                                                       : (to + 1) * from_count;
    return end - start;
}

/* The average of the part of the raster that a pixel of the image covers. */
static uint32_t average(const gfs_raster *raster, const fit_image *image, uint64_t x, uint64_t y)
{
    uint64_t sums[3] = {0};
    for (uint64_t row = y * raster->height / image->height;
         row * image->height < (y + 1) * raster->height; row++) {
        const uint64_t height = overlap(row, raster->height, y, image->height);
        for (uint64_t column = x * raster->width / image->width;
             column * image->width < (x + 1) * raster->width; column++) {
            const uint64_t area = height * overlap(column, raster->width, x, image->width);
            const uint8_t *rgba = raster->rgba.data + (row * raster->width + column) * 4;
            for (unsigned channel = 0; channel < 3; channel++) {
                sums[channel] += area * on_white(rgba, channel);
            }
        }
    }
    const double whole = (double)raster->width * raster->height;
    uint32_t rgb = 0;
    for (unsigned channel = 0; channel < 3; channel++) {
        rgb = rgb << 8 | (uint32_t)(((double)sums[channel] + whole / 2) / whole);
    }
    return rgb;
}

static unsigned scaled(unsigned length, unsigned to, unsigned from)
{
    const uint64_t result = ((uint64_t)length * to + from / 2) / from;
    return result > 0 ? (unsigned)result : 1;
}

geosfs_status fit_size(const gfs_raster *raster, unsigned most_width, unsigned most_height,
                       fit_image *image, geosfs_error *error)
{
    *image = (fit_image){raster->width, raster->height, NULL};
    if (image->width > most_width) {
        *image = (fit_image){most_width, scaled(raster->height, most_width, raster->width), NULL};
    }
    if (image->height > most_height) {
        *image = (fit_image){scaled(raster->width, most_height, raster->height), most_height, NULL};
    }
    image->pixels = calloc((size_t)image->width * image->height, sizeof *image->pixels);
    if (!image->pixels) {
        return GFS_FAIL_MEMORY(error);
    }
    for (unsigned y = 0; y < image->height; y++) {
        for (unsigned x = 0; x < image->width; x++) {
            *fit_pixel(image, x, y) = average(raster, image, x, y);
        }
    }
    return GEOSFS_OK;
}
