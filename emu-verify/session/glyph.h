/* A character as the kernal draws it, and whether the screen still shows it. */
#ifndef SESSION_GLYPH_H
#define SESSION_GLYPH_H

#include "geos/board.h"

enum {
    GLYPH_ROWS = 32, /* of a larger character, the part at the left of its baseline is kept */
    GLYPH_SCREEN_ROWS = 200,
    GLYPH_ROW_BYTES = 48
};

typedef struct glyph {
    uint16_t x;
    uint8_t baseline;
    uint8_t character;
    uint8_t width, space; /* its own, and that of a space in its font */
    uint8_t ascent, rows;
    bool follows_space;
    uint32_t ink[GLYPH_ROWS];   /* bit 31 is leftmost */
    uint32_t cover[GLYPH_ROWS]; /* the pixels that drawing sets, to ink or to paper */
} glyph;

/* The bitmap in plain rows. */
typedef struct glyph_screen {
    uint8_t rows[GLYPH_SCREEN_ROWS][GLYPH_ROW_BYTES];
} glyph_screen;

/* With GEOS's memory as it is at the start of PutChar, has the kernal draw the character on
 * `easel`, a board of our own. False if it leaves no ink or lies off the screen. */
bool glyph_draw(geos_board *easel, const uint8_t *ram, uint8_t character, glyph *drawn);

void glyph_screen_read(glyph_screen *screen, const uint8_t *ram);

/* Whether it stands on that baseline, as drawn or inverted. */
bool glyph_is_shown(const glyph *drawn, const glyph_screen *screen, int baseline);

#endif
