/* Drawing text. A font holds only the plain style; the others are worked out from it. */
#include "font/layout.h"

typedef struct glyph {
    const geosfs_font *font;
    int left, width;
    unsigned style;
} glyph;

static bool plain_ink(const glyph *shape, int x, int y)
{
    const geosfs_picture *strip = &shape->font->strip;
    return x >= 0 && x < shape->width && y >= 0 && y < (int)strip->height &&
           gfs_bit(gfs_row(strip, (unsigned)y), (size_t)shape->left + (size_t)x);
}

static bool weighted_ink(const glyph *shape, int x, int y)
{
    return plain_ink(shape, x, y) ||
           (shape->style & GEOSFS_STYLE_BOLD && plain_ink(shape, x - 1, y));
}

static bool styled_ink(const glyph *shape, int x, int y)
{
    if (!(shape->style & GEOSFS_STYLE_OUTLINE)) {
        return weighted_ink(shape, x, y);
    }
    bool beside = false;
    for (int i = 0; i < 9; i++) {
        beside = beside || weighted_ink(shape, x - i % 3, y - 1 + i / 3);
    }
    return beside && !weighted_ink(shape, x - 1, y);
}

static void plot(geosfs_picture *picture, int64_t x, int64_t y)
{
    if (x >= 0 && x < (int64_t)picture->width && y >= 0 && y < (int64_t)picture->height) {
        gfs_set_bit(gfs_row(picture, (unsigned)y), (size_t)x);
    }
}

static void draw_glyph(const glyph *shape, int advance, geosfs_picture *picture, int64_t left,
                       int64_t top)
{
    const int baseline = (int)shape->font->baseline;
    const int height = (int)shape->font->strip.height;
    const int underline = baseline + 1 < height ? baseline + 1 : baseline;
    for (int y = 0; y < height; y++) {
        const bool inverted = (shape->style & GEOSFS_STYLE_REVERSE) != 0;
        const bool ruled = shape->style & GEOSFS_STYLE_UNDERLINE && y == underline;
        const int lean = shape->style & GEOSFS_STYLE_ITALIC ? baseline / 2 - y / 2 : 0;
        for (int x = 0; x < advance; x++) {
            if (styled_ink(shape, x, y) != (inverted != ruled)) {
                plot(picture, left + x + lean, top + y);
            }
        }
    }
}

unsigned geosfs_font_width(const geosfs_font *font, unsigned character, unsigned style)
{
    const unsigned i = character - GEOSFS_FIRST_GLYPH;
    if (i >= font->glyph_count || font->edges[i + 1] == font->edges[i]) {
        return 0;
    }
    return font->edges[i + 1] - font->edges[i] + (style & GEOSFS_STYLE_BOLD ? 1 : 0) +
           (style & GEOSFS_STYLE_OUTLINE ? 2 : 0);
}

int geosfs_font_draw(const geosfs_font *font, geosfs_bytes text, unsigned style,
                     geosfs_picture *picture, int x, int y)
{
    for (size_t i = 0; i < text.size && x < INT32_MAX / 2; i++) {
        const int advance = (int)geosfs_font_width(font, text.data[i], style);
        if (advance > 0) {
            const glyph shape = {font, (int)font->edges[text.data[i] - GEOSFS_FIRST_GLYPH],
                                 (int)geosfs_font_width(font, text.data[i], 0), style};
            draw_glyph(&shape, advance, picture, x, (int64_t)y - font->baseline);
        }
        x += advance;
    }
    return x;
}
