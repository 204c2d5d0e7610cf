/* What each character of a line is in Markdown's terms. */
#ifndef CONVERT_TEXT_MARKDOWN_MARKS_H
#define CONVERT_TEXT_MARKDOWN_MARKS_H

#include "convert/text/markdown_inline.h"

/* A cell's marks are its GEOS style and these. */
enum {
    LINK = 0x100,
    CODE = 0x200,
    ADDRESS = 0x400, /* of the link before it */
    AUTOLINK = 0x800,
    EMPHASIS = GEOSFS_STYLE_BOLD | GEOSFS_STYLE_ITALIC,
    CARRIED = EMPHASIS | GEOSFS_STYLE_UNDERLINE | GEOSFS_STYLE_SUPERSCRIPT | GEOSFS_STYLE_SUBSCRIPT
};

static inline bool is_blank(char code)
{
    return code == ' ' || code == '\t';
}

/* Fills in `marks`, which has a zero after the last cell's. Returns the count without the spaces
 * at the end, which would be a line break in Markdown. */
size_t markdown_mark_cells(const gfs_cell *cells, size_t count, markdown_line line,
                           geosfs_charset charset, unsigned *marks);

#endif
