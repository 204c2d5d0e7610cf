#include "text/faces.h"

#include "base/error.h"

enum {
    SYSTEM_SIZE = 9,
    LEADING = 2
};

typedef struct known_font {
    unsigned id;
    gfs_family family;
    const char *name;
    unsigned pitch; /* of a monospaced font, if it is the same in all sizes */
} known_font;

static const known_font known_fonts[] = {
    {0, GFS_SANS, "BSW", 0},
    {GFS_FONT_UNIVERSITY, GFS_SANS, "University", 0},
    {GFS_FONT_CALIFORNIA, GFS_SANS, "California", 0},
    {3, GFS_SERIF, "Roma", 0},
    {4, GFS_SERIF, "Dwinelle", 0},
    {5, GFS_SANS, "Cory", 0},
    {17, GFS_SANS, "Superb", 0},
    {GFS_FONT_COMMODORE, GFS_MONOSPACE, "Commodore", 8},
    {27, GFS_SERIF, "LW_Roma", 0},
    {28, GFS_SANS, "LW_Cal", 0},
    {29, GFS_SERIF, "LW_Greek", 0},
    {30, GFS_MONOSPACE, "LW_Barrows", 0},
    {129, GFS_MONOSPACE, "Commodore_GE", 8},
};

/* One digit for each of $20 to $7F. */
static const char system_widths[] = "5246666244663527"
                                    "5344545555234446"
                                    "6655544562464866"
                                    "5655456866658568"
                                    "4555553552252856"
                                    "5534356865655568";

const geosfs_run gfs_system_face = {.size = SYSTEM_SIZE};

bool gfs_same_face(const geosfs_run *a, const geosfs_run *b)
{
    return a->font == b->font && a->size == b->size && a->style == b->style;
}

static const known_font *find_font(unsigned font)
{
    static const known_font unknown = {0, GFS_SANS, NULL, 0};
    for (size_t i = 0; i < GFS_COUNT(known_fonts); i++) {
        if (known_fonts[i].id == font) {
            return &known_fonts[i];
        }
    }
    return &unknown;
}

const char *gfs_font_name(unsigned font)
{
    return find_font(font)->name;
}

gfs_family gfs_font_family(unsigned font)
{
    return find_font(font)->family;
}

unsigned gfs_face_width(const geosfs_run *face, char code)
{
    const unsigned index = (unsigned)(uint8_t)code - ' ';
    if (index >= sizeof system_widths - 1) {
        return 0;
    }
    const known_font *font = find_font(face->font);
    const unsigned in_system_font = (unsigned)(system_widths[index] - '0');
    const unsigned plain = font->pitch ? font->pitch
                           : font->family == GFS_MONOSPACE
                               ? (6 * face->size + 4) / 10
                               : (in_system_font * face->size + SYSTEM_SIZE - 1) / SYSTEM_SIZE;
    return plain + (face->style & GEOSFS_STYLE_BOLD ? 1 : 0) +
           (face->style & GEOSFS_STYLE_OUTLINE ? 2 : 0);
}

unsigned gfs_face_line_height(const geosfs_run *face)
{
    const bool shifted = face->style & (GEOSFS_STYLE_SUPERSCRIPT | GEOSFS_STYLE_SUBSCRIPT);
    return face->size + (face->style & GEOSFS_STYLE_OUTLINE ? 2 : 0) +
           (shifted ? face->size / 2 : 0) + LEADING;
}
