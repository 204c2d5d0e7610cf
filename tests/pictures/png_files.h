/* PNG files made and read apart from the product. */
#ifndef TESTS_PICTURES_PNG_FILES_H
#define TESTS_PICTURES_PNG_FILES_H

#include <geosfs/base.h>

enum {
    BLACK = 0x000000,
    WHITE = 0xFFFFFF
};

/* Each pixel is 0xTTRRGGBB, where TT is how transparent it is. */
typedef struct canvas {
    unsigned width, height;
    uint32_t *pixels;
} canvas;

typedef enum png_type {
    AS_GREY = 0,
    AS_RGB = 2,
    AS_PALETTE = 3,
    AS_GREY_ALPHA = 4,
    AS_RGBA = 6
} png_type;

typedef struct png_style {
    png_type type;
    int depth;
    bool interlaced;
    double gamma; /* 0 for no such chunk */
} png_style;

canvas new_canvas(unsigned width, unsigned height, uint32_t colour);
uint32_t *pixel_at(canvas picture, unsigned x, unsigned y);

geosfs_buffer png_in_style(canvas picture, png_style style);
geosfs_buffer png_of(canvas picture);
canvas canvas_of(geosfs_buffer png);

/* Frees both. */
void assert_same_canvas(canvas a, canvas b);

#endif
