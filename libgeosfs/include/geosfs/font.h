/* Fonts. A file holds up to 15 point sizes, or one that is spread over seven records: a mega
 * font. These functions hide the difference. */
#ifndef GEOSFS_FONT_H
#define GEOSFS_FONT_H

#include <geosfs/document.h>
#include <geosfs/picture.h>

enum {
    GEOSFS_FIRST_GLYPH = 0x20,
    GEOSFS_MAX_GLYPHS = 224,
    GEOSFS_MAX_FONT_SIZES = 15, /* in a file that geosfs writes */
    GEOSFS_MAX_POINT_SIZE = 63,
    GEOSFS_MAX_FONT_ID = 1023
};

/* One size of a font. Glyph i is the character GEOSFS_FIRST_GLYPH + i, and covers the strip's
 * columns from edges[i] up to edges[i + 1], its spacing included. */
typedef struct geosfs_font {
    unsigned point_size;
    unsigned baseline; /* the row on which letters stand */
    unsigned glyph_count;
    unsigned edges[GEOSFS_MAX_GLYPHS + 1];
    geosfs_picture strip; /* as high as the font */
} geosfs_font;

/* The number by which documents name the font. */
GEOSFS_API unsigned geosfs_font_id(const geosfs_file *file);

/* Lists the point sizes in rising order, and returns how many there are. */
GEOSFS_API unsigned geosfs_font_sizes(const geosfs_file *file,
                                      unsigned sizes[GEOSFS_MAX_POINT_SIZE]);

/* As with pictures, a damaged font fails but keeps what could be read, unless its strip's `bits`
 * are NULL. Free it whatever the status. */
GEOSFS_API geosfs_status geosfs_font_read(const geosfs_file *file, unsigned point_size,
                                          geosfs_font *font, geosfs_error *error);
GEOSFS_API void geosfs_font_free(geosfs_font *font);

/* A lone 48 point size that is too large for geoWrite is written as a mega font. */
GEOSFS_API geosfs_status geosfs_font_write(const geosfs_font *sizes, unsigned count, unsigned id,
                                           const char *name, geosfs_file **file,
                                           geosfs_error *error);

/* How far a character moves the pen; 0 if the font lacks it. */
GEOSFS_API unsigned geosfs_font_width(const geosfs_font *font, unsigned character, unsigned style);

/* Adds ink for the text, whose baseline is row `y`, clipped to the picture. Returns the x at which
 * the text ends. `style` has GEOSFS_STYLE bits, of which subscript and superscript are ignored. */
GEOSFS_API int geosfs_font_draw(const geosfs_font *font, geosfs_bytes text, unsigned style,
                                geosfs_picture *picture, int x, int y);

#endif
