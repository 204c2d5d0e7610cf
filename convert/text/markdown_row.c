#include "convert/text/markdown_row.h"

#include "text/format.h"

#include <string.h>

enum {
    LONGEST_HEADING = 120,
    SMALLEST_HEADING = 14
};

static bool is_marker(const char *marker)
{
    const size_t digits = strspn(marker, "0123456789");
    return marker[digits] && !marker[digits + 1] && strchr(digits ? ".)" : "-*", marker[digits]);
}

/* Takes what stands before the tab of each block that starts with the line. */
static bool read_markers(const gfs_cell *cells, markdown_row *found)
{
    size_t at = 0;
    for (unsigned i = found->nest.continued; i < found->nest.depth; i++, at++) {
        char *marker = found->markers[i];
        for (size_t length = 0; length < LONGEST_MARKER && cells[at].code > '\t'; length++) {
            marker[length] = cells[at++].code;
        }
        if (cells[at].code != '\t' ||
            (found->nest.blocks[i] == MARKDOWN_ITEM ? !is_marker(marker) : marker[0] != '\0')) {
            return false;
        }
    }
    found->text.from = at;
    return true;
}

static bool has_text(const gfs_cell *cells, const char *text)
{
    while (*text && cells->code == *text) {
        cells++;
        text++;
    }
    return cells->code == *text;
}

static bool has_backtick(const gfs_cell *cells)
{
    while (cells->code && cells->code != '`') {
        cells++;
    }
    return cells->code == '`';
}

/* In any other document, a short paragraph that is all in large type is a heading. */
static unsigned heading_level(const text_writer *writer, unsigned body_size,
                              const markdown_row *found)
{
    const gfs_cells *cells = &writer->cells;
    unsigned smallest = GFS_SIZES_IN_A_FONT;
    for (size_t at = found->text.from; at < cells->count; at++) {
        const geosfs_run *face = cells->at[at].face;
        if (found->text.imported && markdown_heading_level(face)) {
            return markdown_heading_level(face);
        }
        smallest = cells->at[at].code > ' ' && face->size < smallest ? face->size : smallest;
    }
    if (smallest == GFS_SIZES_IN_A_FONT || smallest < SMALLEST_HEADING || smallest <= body_size ||
        cells->count > LONGEST_HEADING) {
        return 0;
    }
    return smallest >= markdown_heading_faces[0].size   ? 1
           : smallest >= markdown_heading_faces[1].size ? 2
                                                        : 3;
}

markdown_row markdown_classify(const text_writer *writer, const geosfs_paragraph *paragraph,
                               unsigned body_size)
{
    const gfs_cell *cells = writer->cells.at;
    markdown_row found = {.ended = paragraph->ended};
    found.text.imported =
        markdown_nest_of(&paragraph->ruler, &found.nest) && read_markers(cells, &found) &&
        (!found.nest.is_rule || has_text(cells + found.text.from, MARKDOWN_RULE_TEXT));
    if (!found.text.imported) {
        found = (markdown_row){.ended = paragraph->ended};
    }
    markdown_nest *nest = &found.nest;
    const gfs_cell *ink = cells + found.text.from;
    while (ink->code == ' ' || ink->code == '\t') {
        ink++;
    }
    const bool is_code = nest->depth > 0 && nest->blocks[nest->depth - 1] == MARKDOWN_CODE;
    nest->depth -= is_code;
    nest->continued = (unsigned)gfs_min(nest->continued, nest->depth);
    found.level = heading_level(writer, body_size, &found);
    found.kind = paragraph->picture >= 0                      ? PICTURE
                 : is_code                                    ? CODE
                 : nest->is_rule                              ? RULE
                 : found.level                                ? HEADING
                 : ink->code || nest->continued < nest->depth ? TEXT
                                                              : BLANK;
    found.is_language =
        found.kind == CODE && ink->code && markdown_is_address(ink->face) && !has_backtick(ink);
    found.text.is_heading = found.kind == HEADING;
    found.text.is_table_row = found.text.imported && writer->charset == GEOSFS_CHARSET_US &&
                              cells[found.text.from].code == '|' && !markdown_is_code(ink->face);
    return found;
}
