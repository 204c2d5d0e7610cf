#include "convert/text/markdown_in.h"

#include "convert/text/cmark_heap.h"
#include "convert/text/markdown_import.h"
#include "text/faces.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FURTHEST_SEARCH = 2000
};

void markdown_begin_line(markdown_import *import)
{
    gfs_builder *builder = import->builder;
    markdown_nest *nest = &import->nest;
    if (builder->in_paragraph) {
        return;
    }
    builder->face = gfs_system_face;
    if (import->wants_gap && builder->page && builder->page->paragraph_count > 0) {
        markdown_nest around = *nest;
        around.depth = around.continued = import->gap_depth;
        around.is_rule = false;
        builder->ruler = markdown_ruler(&around);
        gfs_build_return(builder);
    }
    import->wants_gap = import->after_picture = false;
    /* Only a list marker hangs out into the margin. */
    while (nest->continued < nest->depth && nest->blocks[nest->continued] != MARKDOWN_ITEM) {
        nest->continued++;
    }
    builder->ruler = markdown_ruler(nest);
    for (; nest->continued < nest->depth; nest->continued++) {
        const char *marker = import->markers[nest->continued];
        gfs_build_text(builder, marker,
                       nest->blocks[nest->continued] == MARKDOWN_ITEM ? strlen(marker) : 0);
        gfs_build_text(builder, "\t", 1);
    }
}

void markdown_end_line(markdown_import *import)
{
    if (!import->after_picture) {
        markdown_begin_line(import);
        gfs_build_return(import->builder);
    }
    import->after_picture = import->in_table_row = false;
}

static const char *source_of_line(markdown_import *import)
{
    for (; import->source_line < import->line && *import->source; import->source_line++) {
        import->source += strcspn(import->source, "\n");
        import->source += *import->source == '\n';
    }
    return import->source;
}

/* cmark's line may be too early, as after link definitions. For text that may be reported, this
 * looks for its first character beyond ASCII in the lines that follow. */
static size_t true_line(markdown_import *import, const char *utf8, size_t length)
{
    size_t at = 0;
    while (at + 1 < length && (uint8_t)utf8[at] < 0x80) {
        at++;
    }
    const char *source = at + 1 < length ? source_of_line(import) : "";
    size_t line = import->source_line;
    for (size_t i = 0; source[i] && i < FURTHEST_SEARCH; i++) {
        if (source[i] == utf8[at] && source[i + 1] == utf8[at + 1]) {
            return line;
        }
        line += source[i] == '\n';
        if (source[i] == '\n' && source[i + 1] == '\n') {
            break;
        }
    }
    return import->line;
}

void markdown_add_text(markdown_import *import, const geosfs_run *face, const char *utf8,
                       size_t length)
{
    markdown_begin_line(import);
    import->builder->face = *face;
    for (unsigned bit = 0; bit < MARKDOWN_STYLE_BITS; bit++) {
        import->builder->face.style |= import->open_styles[bit] ? 1U << bit : 0;
    }
    import->block_face_used |= face == &import->block_face && length > 0;
    letters_build(import->letters, import->builder, utf8, length, true_line(import, utf8, length));
}

static geosfs_status enter(markdown_import *import, markdown_block block, geosfs_error *error)
{
    if (import->nest.depth == MARKDOWN_DEEPEST && block != MARKDOWN_CODE) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "line %zu: lists and quotations are nested more than %d deep, which "
                        "geoWrite's tabs cannot show",
                        import->line, MARKDOWN_DEEPEST);
    }
    import->nest.blocks[import->nest.depth++] = block;
    return GEOSFS_OK;
}

static void leave(markdown_import *import)
{
    markdown_nest *nest = &import->nest;
    if (nest->continued < nest->depth) {
        markdown_end_line(import);
    }
    nest->continued = --nest->depth;
    import->gap_depth = (unsigned)gfs_min(import->gap_depth, nest->depth);
}

/* Bullets alternate from one list to the next, or neighbouring lists would become one. */
static void start_list(markdown_import *import, cmark_node *list)
{
    char *marker = import->markers[import->nest.depth];
    cmark_node *before = cmark.node_previous(list);
    const bool after_dashes =
        before && cmark.node_get_list_type(before) == CMARK_BULLET_LIST && marker[0] == '-';
    if (cmark.node_get_list_type(list) == CMARK_BULLET_LIST) {
        snprintf(marker, sizeof *import->markers, after_dashes ? "*" : "-");
    } else {
        snprintf(marker, sizeof *import->markers, "%d%c", cmark.node_get_list_start(list),
                 cmark.node_get_list_delim(list) == CMARK_PAREN_DELIM ? ')' : '.');
    }
}

static void count_on(char *marker, size_t size)
{
    char *end = NULL;
    const long number = strtol(marker, &end, 10);
    if (end != marker) {
        snprintf(marker, size, "%ld%c", (number + 1) % 1000000000, *end);
    }
}

static void add_code(markdown_import *import, const char *language, const char *code)
{
    enter(import, MARKDOWN_CODE, NULL);
    if (*language) {
        markdown_add_text(import, &markdown_address_face, language, strlen(language));
        markdown_end_line(import);
    }
    for (; *code; import->line++) {
        const size_t length = strcspn(code, "\n");
        markdown_add_text(import, &markdown_code_face, code, length);
        markdown_end_line(import);
        code += length + (code[length] == '\n');
    }
    leave(import);
}

static void add_code_block(markdown_import *import, cmark_node *node)
{
    const char *code = cmark.node_get_literal(node);
    const char *language = cmark.node_get_fence_info(node);

    /* cmark does not say whether the block's first line is a fence. */
    const char *start = source_of_line(import);
    start += strcspn(start, "`~\n");
    import->line += strncmp(start, "```", 3) == 0 || strncmp(start, "~~~", 3) == 0;
    add_code(import, language ? language : "", code);
}

static void add_html_block(markdown_import *import, const char *html)
{
    const char *comment_end = strncmp(html, "<!--", 4) == 0 ? strstr(html, "-->") : NULL;
    const char *tag_end = strncmp(html, "<div ", 5) == 0 ? strchr(html, '>') : NULL;
    if (tag_end && strcmp(tag_end, "></div>\n") == 0 && strstr(html, "page-break-")) {
        gfs_build_page_break(import->builder);
    } else if (comment_end && strcmp(comment_end, "-->\n") == 0) {
        convert_add_note(import->result, "comments are left out");
    } else {
        convert_add_note(import->result,
                         "geoWrite cannot show HTML, so blocks of it are written as code");
        add_code(import, "", html);
    }
}

static void start_text(markdown_import *import, const geosfs_run *face)
{
    import->block_face = *face;
    import->block_face_used = false;
}

/* A heading is known by its face, so one that is all code gets a space in that face. */
static void end_text(markdown_import *import)
{
    memset(import->open_styles, 0, sizeof import->open_styles);
    if (markdown_heading_level(&import->block_face) && !import->block_face_used &&
        !import->after_picture) {
        markdown_add_text(import, &import->block_face, " ", 1);
    }
    markdown_end_line(import);
}

/* Blocks have an empty line between them, except in a tight list. */
static void note_gap(markdown_import *import, cmark_node *node)
{
    cmark_node *list = cmark.node_parent(node);
    if (cmark.node_get_type(list) == CMARK_NODE_ITEM) {
        list = cmark.node_parent(list);
    }
    if (cmark.node_previous(node) && !cmark.node_get_list_tight(list) && !import->wants_gap) {
        import->wants_gap = true;
        import->gap_depth = import->nest.depth;
    }
}

static geosfs_status enter_block(markdown_import *import, cmark_node *node, geosfs_error *error)
{
    import->line = (size_t)cmark.node_get_start_line(node);
    note_gap(import, node);
    switch (cmark.node_get_type(node)) {
    case CMARK_NODE_BLOCK_QUOTE:
        return enter(import, MARKDOWN_QUOTE, error);
    case CMARK_NODE_LIST:
        start_list(import, node);
        break;
    case CMARK_NODE_ITEM:
        if (cmark.node_previous(node)) {
            count_on(import->markers[import->nest.depth], sizeof *import->markers);
        }
        return enter(import, MARKDOWN_ITEM, error);
    case CMARK_NODE_CODE_BLOCK:
        add_code_block(import, node);
        break;
    case CMARK_NODE_HTML_BLOCK:
        add_html_block(import, cmark.node_get_literal(node));
        break;
    case CMARK_NODE_PARAGRAPH:
        start_text(import, &gfs_system_face);
        break;
    case CMARK_NODE_HEADING:
        start_text(import, &markdown_heading_faces[cmark.node_get_heading_level(node) - 1]);
        break;
    case CMARK_NODE_THEMATIC_BREAK:
        import->nest.is_rule = true;
        markdown_add_text(import, &gfs_system_face, MARKDOWN_RULE_TEXT, strlen(MARKDOWN_RULE_TEXT));
        markdown_end_line(import);
        import->nest.is_rule = false;
        break;
    default:
        break;
    }
    return GEOSFS_OK;
}

static geosfs_status import_event(markdown_import *import, cmark_iter *iterator,
                                  geosfs_error *error)
{
    cmark_node *node = cmark.iter_get_node(iterator);
    const cmark_node_type type = cmark.node_get_type(node);
    if (type >= CMARK_NODE_FIRST_INLINE) {
        return markdown_import_span(import, iterator, error);
    }
    if (cmark.iter_get_event_type(iterator) == CMARK_EVENT_ENTER) {
        return enter_block(import, node, error);
    }
    if (type == CMARK_NODE_BLOCK_QUOTE || type == CMARK_NODE_ITEM) {
        leave(import);
    } else if (type == CMARK_NODE_PARAGRAPH || type == CMARK_NODE_HEADING) {
        end_text(import);
    }
    return GEOSFS_OK;
}

/* Only the text counts: Markdown's own brackets say nothing about the character set. */
static void count_letters(cmark_node *root, text_letters *letters)
{
    cmark_iter *iterator = cmark.iter_new(root);
    while (cmark.iter_next(iterator) != CMARK_EVENT_DONE) {
        const char *literal = cmark.node_get_literal(cmark.iter_get_node(iterator));
        letters_count(letters, literal ? literal : "");
    }
}

static geosfs_status parse_and_import(void *context, cmark_mem *heap, geosfs_error *error)
{
    markdown_import *import = context;
    cmark_parser *parser = cmark.parser_new_with_mem(CMARK_OPT_SOURCEPOS, heap);
    cmark.parser_feed(parser, import->source, strlen(import->source));
    cmark_node *root = cmark.parser_finish(parser);
    count_letters(root, import->letters);
    letters_choose_charset(import->letters, import->options);
    cmark_iter *iterator = cmark.iter_new(root);
    while (cmark.iter_next(iterator) != CMARK_EVENT_DONE) {
        GFS_TRY(import_event(import, iterator, error));
    }
    return GEOSFS_OK;
}

geosfs_status markdown_build(const char *text, gfs_builder *builder, text_letters *letters,
                             const convert_options *options, convert_result *result,
                             geosfs_error *error)
{
    GFS_TRY(load_cmark(error));
    markdown_import import = {.builder = builder,
                              .letters = letters,
                              .options = options,
                              .result = result,
                              .source = text,
                              .source_line = 1};
    return with_cmark_heap(parse_and_import, &import, error);
}
