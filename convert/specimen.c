#include "convert/kinds.h"
#include "picture/picture.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    MARGIN = 8,
    LEADING = 2,
    MOST_HEIGHT = 8192 /* no real font comes near; damaged widths could make megabytes */
};

typedef struct pen {
    geosfs_picture *page; /* NULL while measuring */
    int top;
} pen;

/* Wraps at a space where it can. */
static void write_lines(pen *at, const geosfs_font *font, const uint8_t *text, size_t size)
{
    while (size > 0) {
        size_t length = 0;
        size_t after_space = 0;
        for (unsigned width = 0; length < size; length++) {
            width += geosfs_font_width(font, text[length], 0);
            if (width > GEOSFS_PAINT_WIDTH - 2 * MARGIN) {
                length = after_space ? after_space : length;
                break;
            }
            after_space = text[length] == ' ' ? length + 1 : after_space;
        }
        if (at->page) {
            geosfs_font_draw(font, (geosfs_bytes){text, length}, 0, at->page, MARGIN,
                             at->top + (int)font->baseline);
        }
        at->top += (int)font->strip.height + LEADING;
        text += length;
        size -= length;
    }
}

static int write_sizes(geosfs_picture *page, const geosfs_font *sizes, size_t count,
                       const char *name)
{
    pen at = {page, MARGIN};
    for (const geosfs_font *font = sizes; font < sizes + count; font++) {
        uint8_t text[GEOSFS_MAX_GLYPHS];
        snprintf((char *)text, sizeof text, "%s %u: The quick brown fox jumps over the lazy dog.",
                 name, font->point_size);
        /* Many display fonts have only capitals. */
        for (uint8_t *letter = text; *letter; letter++) {
            *letter = geosfs_font_width(font, *letter, 0) ? *letter : (uint8_t)toupper(*letter);
        }
        write_lines(&at, font, text, strlen((char *)text));
        size_t length = 0;
        for (unsigned glyph = 1; glyph < font->glyph_count; glyph++) {
            text[length++] = (uint8_t)(GEOSFS_FIRST_GLYPH + glyph);
        }
        write_lines(&at, font, text, length);
        at.top += MARGIN;
    }
    return at.top;
}

geosfs_status convert_specimen(const geosfs_font *sizes, size_t count, const char *name,
                               geosfs_picture *page, geosfs_error *error)
{
    const size_t height = gfs_min((size_t)write_sizes(NULL, sizes, count, name), MOST_HEIGHT);
    GFS_TRY(geosfs_picture_new(GEOSFS_PAINT_WIDTH, (unsigned)height, false, page, error));
    write_sizes(page, sizes, count, name);
    return GEOSFS_OK;
}
