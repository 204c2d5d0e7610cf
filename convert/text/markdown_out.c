/* The blocks of Markdown. A return is a line break, and an empty line starts a paragraph. */
#include "convert/text/markdown_row.h"
#include "text/faces.h"
#include "text/format.h"

#include <ctype.h>
#include <string.h>

typedef struct block_writer {
    text_writer *writer;
    markdown_row previous;
    bool in_line;   /* the previous line has no line end yet, since it may need a break */
    bool wants_gap; /* an empty line, inside the first gap_depth blocks, before the next one */
    unsigned gap_depth;
    size_t item_indents[GEOSFS_MAX_TABS];
    size_t fence;
    unsigned body_size;
    unsigned lost;
    unsigned picture_numbers[GEOSFS_MAX_PICTURES], picture_count;
} block_writer;

/* What goes before a line that is in the first `depth` blocks of the nest. */
static void put_indent(block_writer *blocks, const markdown_nest *nest, unsigned depth,
                       bool line_is_empty)
{
    while (line_is_empty && depth > 0 && nest->blocks[depth - 1] != MARKDOWN_QUOTE) {
        depth--;
    }
    for (unsigned i = 0; i < depth; i++) {
        if (nest->blocks[i] == MARKDOWN_QUOTE) {
            fputs(line_is_empty && i + 1 == depth ? ">" : "> ", blocks->writer->out);
        } else {
            fprintf(blocks->writer->out, "%*s", (int)blocks->item_indents[i], "");
        }
    }
}

static void put_markers(block_writer *blocks, const markdown_row *next)
{
    for (unsigned i = next->nest.continued; i < next->nest.depth; i++) {
        fprintf(blocks->writer->out, "%s ", next->markers[i][0] ? next->markers[i] : ">");
        blocks->item_indents[i] = strlen(next->markers[i]) + 1;
    }
}

static void put_fence(block_writer *blocks)
{
    for (size_t i = 0; i < blocks->fence; i++) {
        putc('`', blocks->writer->out);
    }
}

static void end_block(block_writer *blocks)
{
    const markdown_row *previous = &blocks->previous;
    fputs(blocks->in_line ? "\n" : "", blocks->writer->out);
    if (blocks->in_line && previous->kind == CODE) {
        put_indent(blocks, &previous->nest, previous->nest.depth, false);
        put_fence(blocks);
        putc('\n', blocks->writer->out);
    }
    blocks->in_line = false;
}

static bool is_prose(const markdown_row *which)
{
    return which->kind == TEXT || which->kind == PICTURE;
}

static bool goes_on(const block_writer *blocks, const markdown_row *next)
{
    const markdown_nest *nest = &blocks->previous.nest;
    return blocks->in_line && !blocks->wants_gap && !next->is_language &&
           next->nest.continued == next->nest.depth && next->nest.depth == nest->depth &&
           memcmp(nest->blocks, next->nest.blocks, nest->depth * sizeof *nest->blocks) == 0 &&
           (is_prose(next) ? is_prose(&blocks->previous)
                           : next->kind == CODE && blocks->previous.kind == CODE);
}

/* Whether, without an empty line, Markdown would take the next line for more of the paragraph
 * before it. A fence would then be text, and the code after it markup. */
static bool would_join(const markdown_row *previous, const markdown_row *next)
{
    const markdown_nest *nest = &next->nest;
    if (!is_prose(previous)) {
        return false;
    }
    /* Editing can leave a line in blocks that nothing has opened. */
    if (nest->continued > previous->nest.depth ||
        memcmp(nest->blocks, previous->nest.blocks, nest->continued * sizeof *nest->blocks) != 0) {
        return true;
    }
    if (nest->continued == nest->depth) {
        return is_prose(next);
    }
    /* Of the numbered lists, only one that starts at 1 interrupts a paragraph. */
    const char *marker = next->markers[nest->continued];
    return nest->continued == previous->nest.depth && isdigit((uint8_t)marker[0]) &&
           (marker[0] != '1' || isdigit((uint8_t)marker[1]));
}

static void start_line(block_writer *blocks, const markdown_row *next, bool is_empty)
{
    FILE *out = blocks->writer->out;
    const markdown_row *previous = &blocks->previous;
    if (goes_on(blocks, next)) {
        const bool soft = next->kind == CODE ||
                          (next->text.is_table_row && previous->text.is_table_row) ||
                          (!previous->ended && next->text.imported);
        fputs(soft ? "\n" : "  \n", out);
        put_indent(blocks, &next->nest, next->nest.depth, is_empty);
        return;
    }
    const bool gap = blocks->in_line && (blocks->wants_gap || would_join(previous, next) ||
                                         !(next->nest.depth || previous->nest.depth));
    end_block(blocks);
    if (gap) {
        const unsigned depth = blocks->wants_gap ? blocks->gap_depth : next->nest.depth;
        put_indent(blocks, &next->nest, (unsigned)gfs_min(depth, next->nest.continued), true);
        putc('\n', out);
    }
    put_indent(blocks, &next->nest, next->nest.continued, false);
    put_markers(blocks, next);
    if (next->kind == CODE) {
        put_fence(blocks);
    }
    if (next->kind == CODE && !next->is_language) {
        putc('\n', out);
        put_indent(blocks, &next->nest, next->nest.depth, is_empty);
    }
}

/* Adds the picture as an output of its own, the first time that it is shown. */
static void write_picture(block_writer *blocks, int index)
{
    text_writer *writer = blocks->writer;
    unsigned *number = &blocks->picture_numbers[index];
    text_png png;
    if (!*number && text_picture(writer, index, &png)) {
        char ending[16];
        *number = ++blocks->picture_count;
        snprintf(ending, sizeof ending, "-%u.png", *number);
        convert_add_output(writer->result, writer->options->stem, ending, &png.bytes,
                           &writer->failure);
    }
    if (!*number) {
        fputs("(picture)", writer->out);
        return;
    }
    fputs("![](", writer->out);
    for (const uint8_t *byte = (const uint8_t *)writer->options->stem; *byte; byte++) {
        fprintf(writer->out,
                (*byte < 0x80 && isalnum(*byte)) || strchr("-_.", *byte) ? "%c" : "%%%02X", *byte);
    }
    fprintf(writer->out, "-%u.png)", *number);
}

static unsigned lost_in(const block_writer *blocks, const geosfs_paragraph *paragraph,
                        const markdown_row *found)
{
    const unsigned features = text_features(blocks->writer->document, paragraph);
    bool other_font = false;
    for (const geosfs_run *run = paragraph->runs; run < paragraph->runs + paragraph->run_count;
         run++) {
        other_font |= run->font != gfs_system_face.font && !markdown_heading_level(run) &&
                      !markdown_is_code(run) && !markdown_is_address(run);
    }
    return features & (found->text.imported ? TEXT_RARE_STYLES | (other_font ? TEXT_FONTS : 0)
                                            : ~(unsigned)(TEXT_STYLES | TEXT_PICTURES));
}

static void write_paragraph(block_writer *blocks, const geosfs_paragraph *paragraph,
                            bool *after_marker)
{
    text_writer *writer = blocks->writer;
    markdown_row next = markdown_classify(writer, paragraph, blocks->body_size);
    const bool is_empty = next.text.from == writer->cells.count;
    blocks->lost |= lost_in(blocks, paragraph, &next);
    if (next.kind == BLANK) {
        blocks->wants_gap = true;
        blocks->gap_depth = next.nest.depth;
        return;
    }
    if (!(*after_marker && next.kind == PICTURE)) {
        start_line(blocks, &next, is_empty && next.kind == CODE);
    }
    if (next.kind == PICTURE) {
        write_picture(blocks, paragraph->picture);
    } else if (next.kind == RULE) {
        fputs(next.nest.continued < next.nest.depth ? "___" : "***", writer->out);
    } else if (next.kind == CODE) {
        for (size_t at = next.text.from; at < writer->cells.count; at++) {
            text_put_code(writer, writer->cells.at[at].code);
        }
    } else {
        fprintf(writer->out, "%.*s%s", (int)next.level, "######", next.level ? " " : "");
        while (next.level && writer->cells.at[next.text.from].code &&
               writer->cells.at[next.text.from].code <= ' ' &&
               !markdown_is_code(writer->cells.at[next.text.from].face)) {
            next.text.from++;
        }
        markdown_write_inline(writer, next.text);
    }
    *after_marker = next.kind == TEXT && is_empty && !next.ended;
    blocks->previous = next;
    blocks->in_line = true;
    blocks->wants_gap = false;
}

static void write_page(block_writer *blocks, const geosfs_page *page)
{
    text_writer *writer = blocks->writer;
    bool after_marker = false;
    if (page->name[0]) {
        geosfs_run name = markdown_heading_faces[1];
        name.text = (char *)page->name;
        const geosfs_paragraph heading = {markdown_ruler(&(markdown_nest){.depth = 0}), &name, 1,
                                          -1, true};
        if (text_load(writer, &heading)) {
            write_paragraph(blocks, &heading, &after_marker);
        }
    }
    for (size_t i = 0; i < page->paragraph_count && text_load(writer, &page->paragraphs[i]); i++) {
        write_paragraph(blocks, &page->paragraphs[i], &after_marker);
    }
    blocks->wants_gap = true;
    blocks->gap_depth = 0;
}

/* Finds the size that most of the text has, and a fence that no line of code can close. */
static void survey(block_writer *blocks)
{
    size_t characters[GFS_SIZES_IN_A_FONT] = {0};
    const geosfs_page *page = NULL;
    for (size_t index = 0; (page = text_any_page(blocks->writer->document, index)); index++) {
        for (size_t i = 0;
             i < page->paragraph_count && text_load(blocks->writer, &page->paragraphs[i]); i++) {
            size_t ticks = 0;
            for (const gfs_cell *cell = blocks->writer->cells.at; cell->code; cell++) {
                ticks = cell->code == '`' ? ticks + 1 : 0;
                blocks->fence = ticks >= blocks->fence ? ticks + 1 : blocks->fence;
                if (++characters[cell->face->size] > characters[blocks->body_size]) {
                    blocks->body_size = cell->face->size;
                }
            }
        }
    }
}

void text_write_markdown(text_writer *writer)
{
    const geosfs_document *document = writer->document;
    block_writer blocks = {.writer = writer, .fence = 3};
    survey(&blocks);
    write_page(&blocks, &document->header);
    for (size_t i = 0; i < document->page_count; i++) {
        if (i > 0) {
            const bool has_lines = blocks.in_line;
            end_block(&blocks);
            fprintf(writer->out, "%s<div style=\"page-break-after: always\"></div>",
                    has_lines ? "\n" : "");
            blocks.previous = (markdown_row){.kind = RULE};
            blocks.in_line = true;
        }
        write_page(&blocks, &document->pages[i]);
    }
    write_page(&blocks, &document->footer);
    end_block(&blocks);
    text_report_lost(writer, "Markdown", blocks.lost);
    text_report_header_once(writer);
}
