#include "convert/text/markdown_marks.h"

#include "convert/text/markdown_look.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct marker {
    markdown_line line;
    geosfs_charset charset;
    const gfs_cell *cells;
    size_t count;
    unsigned *marks;
} marker;

/* An address from a disk may lead to a page or to mail, but never run anything. Returns where the
 * closing bracket of the one that opens at `from` is, or 0. */
static size_t end_of_safe_address(const marker *line, size_t from, bool bare)
{
    static const char *const schemes[] = {"http:", "https:", "ftp:", "mailto:"};
    char start[8] = "";
    bool path = false;
    bool has_scheme = false;
    bool mail = false;
    bool odd = false;
    size_t at = from + 1;
    for (; line->cells[at].code != '>'; at++) {
        const char code = line->cells[at].code;
        if (at >= line->count || !markdown_is_address(line->cells[at].face) || code == '<' ||
            (bare && is_blank(code))) {
            return 0;
        }
        if (!has_scheme && at - from < sizeof start) {
            start[at - from - 1] = code;
        }
        path = path || strchr("/?#", code);
        has_scheme = has_scheme || (code == ':' && !path);
        mail = mail || geosfs_charset_character(line->charset, (uint8_t)code) == '@';
        odd = odd || !(isalnum((uint8_t)code) || (at > from + 1 && strchr(".-_+@", code)));
    }
    for (size_t i = 0; has_scheme && i < GFS_COUNT(schemes); i++) {
        if (strcasecmp(start, schemes[i]) == 0) {
            return at;
        }
    }
    return !has_scheme && (!bare || (mail && !odd)) ? at : 0;
}

static void mark_links(marker *line)
{
    for (size_t at = 0; at < line->count; at++) {
        if (line->cells[at].code != '<' || !markdown_is_address(line->cells[at].face)) {
            continue;
        }
        const bool has_text = at >= 2 && line->cells[at - 1].code == ' ' &&
                              markdown_is_address(line->cells[at - 1].face) &&
                              line->marks[at - 2] & GEOSFS_STYLE_UNDERLINE;
        const size_t end = end_of_safe_address(line, at, !has_text);
        for (size_t i = has_text ? at - 1 : at; end && i <= end; i++) {
            line->marks[i] = (line->marks[i] & CARRIED & ~(unsigned)GEOSFS_STYLE_UNDERLINE) |
                             (has_text ? ADDRESS : AUTOLINK);
        }
        for (size_t i = at - 1;
             end && has_text && i-- > 0 && line->marks[i] & GEOSFS_STYLE_UNDERLINE;) {
            line->marks[i] ^= GEOSFS_STYLE_UNDERLINE | LINK;
        }
    }
}

static bool is_loose_blank(const marker *line, size_t at)
{
    return at < line->count && is_blank(line->cells[at].code) &&
           !(line->marks[at] & (CODE | ADDRESS));
}

/* Stars next to a space are not emphasis, so spaces have only what both their neighbours have. */
static void mark_cells(marker *line)
{
    for (size_t at = 0; at < line->count; at++) {
        const geosfs_run *face = line->cells[at].face;
        line->marks[at] =
            (face->style & CARRIED & (line->line.is_heading ? ~(unsigned)GEOSFS_STYLE_BOLD : ~0U)) |
            (line->line.imported && markdown_is_code(face) ? CODE : 0);
    }
    while (line->count > 0 && is_loose_blank(line, line->count - 1)) {
        line->marks[--line->count] = 0;
    }
    if (line->line.imported) {
        mark_links(line);
    }
    for (size_t at = 0, end = 0; at < line->count; at = end + 1) {
        for (end = at; is_loose_blank(line, end);) {
            end++;
        }
        const unsigned shared = at > 0 ? line->marks[at - 1] & line->marks[end] : 0;
        for (; at < end; at++) {
            line->marks[at] &= shared | ~(unsigned)EMPHASIS;
        }
    }
}

size_t markdown_mark_cells(const gfs_cell *cells, size_t count, markdown_line line,
                           geosfs_charset charset, unsigned *marks)
{
    marker state = {line, charset, cells, count, NULL};
    state.marks = marks;
    mark_cells(&state);
    return state.count;
}
