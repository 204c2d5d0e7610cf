/* GEOS pictures as PNG files, and back. */
#ifndef CONVERT_PICTURE_H
#define CONVERT_PICTURE_H

#include "convert/result.h"

#include <geosfs/picture.h>

/* What a PNG must be made to fit. */
typedef struct convert_frame {
    const char *what;       /* for messages, such as "a photo scrap" */
    unsigned width, height; /* the most that it may have */
    bool monochrome;
} convert_frame;

geosfs_status convert_picture_to_png(const geosfs_picture *picture, geosfs_buffer *png,
                                     geosfs_error *error);
geosfs_status convert_icon_to_png(const uint8_t icon[GEOSFS_ICON_SIZE], geosfs_buffer *png,
                                  geosfs_error *error);

/* Exact if the PNG fits. Otherwise it is scaled down and dithered, with a note that starts with
 * the input's name. Transparent pixels are white. Paper fills the last card of each row. */
geosfs_status convert_png_to_picture(const convert_input *png, convert_frame frame,
                                     geosfs_picture *picture, convert_result *result,
                                     geosfs_error *error);
geosfs_status convert_png_to_icon(const convert_input *png, uint8_t icon[GEOSFS_ICON_SIZE],
                                  convert_result *result, geosfs_error *error);

#endif
