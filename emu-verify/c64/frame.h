/* A picture of the screen: one palette index, 0 to 15, for each C64 pixel. */
#ifndef GEOSFS_C64_FRAME_H
#define GEOSFS_C64_FRAME_H

#include <stdbool.h>
#include <stdint.h>

enum {
    C64_SCREEN_WIDTH = 320,
    C64_SCREEN_HEIGHT = 200,
    C64_FRAME_WIDTH = 384,
    C64_FRAME_MAX_HEIGHT = 272
};

typedef enum {
    C64_PAL,     /* 6569: 312 lines of 63 cycles */
    C64_NTSC,    /* 6567R8: 263 lines of 65 */
    C64_OLD_NTSC /* 6567R56A: 262 lines of 64 */
} c64_video;

typedef struct {
    unsigned width, height;           /* with the border: 384 by 272 for PAL, by 247 for NTSC */
    unsigned screen_left, screen_top; /* where the 320 by 200 screen lies */
    uint8_t pixels[C64_FRAME_WIDTH * C64_FRAME_MAX_HEIGHT]; /* rows of `width`, without gaps */
} c64_frame;

/* Cuts a finished frame down to the 320 by 200 screen, in place. */
void c64_frame_remove_border(c64_frame *frame);

#endif
