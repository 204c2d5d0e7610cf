/* Bare compacted bitmaps, as programs hand them to BitmapUp. */
#ifndef CONVERT_BITMAP_H
#define CONVERT_BITMAP_H

#include "convert/result.h"

typedef enum convert_language {
    CONVERT_BYTES,
    CONVERT_CA65,
    CONVERT_C
} convert_language;

/* Source code names the bitmap and its size after `label`. Bytes get a note of their size. */
geosfs_status convert_png_to_bitmap(const convert_input *png, convert_language language,
                                    const char *label, geosfs_buffer *bitmap,
                                    convert_result *result, geosfs_error *error);

/* The size is in pixels. A height of 0 means as many rows as there are. */
geosfs_status convert_bitmap_to_png(geosfs_bytes bitmap, unsigned width, unsigned height,
                                    geosfs_buffer *png, convert_result *result,
                                    geosfs_error *error);

#endif
