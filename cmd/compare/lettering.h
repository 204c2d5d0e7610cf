/* A picture in memory, and a small alphabet to label it with. */
#ifndef COMPARE_LETTERING_H
#define COMPARE_LETTERING_H

#include <stddef.h>
#include <stdint.h>

enum {
    LETTER_WIDTH = 8,
    LETTER_HEIGHT = 10
};

typedef struct canvas {
    uint8_t *rgb;
    unsigned width, height;
} canvas;

/* Both leave out whatever falls outside. Letters are capitals. */
void fill_box(canvas *picture, unsigned x, unsigned y, unsigned width, unsigned height,
              uint32_t colour);
void draw_text(canvas *picture, unsigned x, unsigned y, const char *text);

#endif
