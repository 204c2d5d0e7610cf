/* The import of what is inside a paragraph of Markdown: text, emphasis, links and pictures. */
#include "convert/picture.h"
#include "convert/text/markdown_import.h"
#include "text/format.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_LINK = 4096
};

static void add(markdown_import *import, const geosfs_run *face, const char *utf8)
{
    /* A picture has a line of its own, so spaces next to it would only indent the text. */
    utf8 += import->after_picture && !markdown_is_code(face) ? strspn(utf8, " ") : 0;
    if (*utf8) {
        markdown_add_text(import, face, utf8, strlen(utf8));
    }
}

static void set_style(markdown_import *import, unsigned style, bool on)
{
    for (unsigned bit = 0; bit < MARKDOWN_STYLE_BITS; bit++) {
        if (style == 1U << bit && (on || import->open_styles[bit] > 0)) {
            import->open_styles[bit] += on ? 1 : -1U;
        }
    }
}

/* A tag that stands for no style of GEOS stays as it is typed: it may be <stdio.h>. */
static void add_html(markdown_import *import, const char *html)
{
    static const struct {
        const char *name;
        unsigned style;
    } tags[] = {{"b>", GEOSFS_STYLE_BOLD},          {"strong>", GEOSFS_STYLE_BOLD},
                {"i>", GEOSFS_STYLE_ITALIC},        {"em>", GEOSFS_STYLE_ITALIC},
                {"u>", GEOSFS_STYLE_UNDERLINE},     {"ins>", GEOSFS_STYLE_UNDERLINE},
                {"sup>", GEOSFS_STYLE_SUPERSCRIPT}, {"sub>", GEOSFS_STYLE_SUBSCRIPT}};
    const bool closes = html[1] == '/';
    for (size_t i = 0; i < GFS_COUNT(tags); i++) {
        if (strcasecmp(html + 1 + closes, tags[i].name) == 0) {
            set_style(import, tags[i].style, !closes);
            return;
        }
    }
    if (strncasecmp(html, "<br", 3) == 0 && html[3 + strspn(html + 3, " /")] == '>') {
        markdown_end_line(import);
        return;
    }
    const bool comment = strncmp(html, "<!--", 4) == 0;
    convert_add_note(import->result,
                     comment ? "comments are left out"
                             : "geoWrite cannot show HTML, so tags are written as text");
    while (*html) {
        const size_t length = strcspn(html, "\n");
        const bool more = html[length] == '\n';
        if (!comment) {
            markdown_add_text(import, &import->block_face, html, length);
            markdown_add_text(import, &import->block_face, " ", more);
        }
        html += length + more;
        import->line += more;
    }
}

static void add_address(markdown_import *import, const char *before, const char *address)
{
    add(import, &markdown_address_face, before);
    add(import, &markdown_address_face, address);
    add(import, &markdown_address_face, ">");
}

/* The text of a link that was typed as <address>, or NULL. */
static const char *bare_address(cmark_node *link)
{
    cmark_node *child = cmark.node_first_child(link);
    const char *url = cmark.node_get_url(link);
    if (!child || cmark.node_next(child) || cmark.node_get_type(child) != CMARK_NODE_TEXT ||
        !strchr(url, ':')) {
        return NULL;
    }
    const char *text = cmark.node_get_literal(child);
    return strcmp(text, url) == 0 || (strncmp(url, "mailto:", 7) == 0 && strcmp(text, url + 7) == 0)
               ? text
               : NULL;
}

static void import_link(markdown_import *import, cmark_iter *iterator, bool entering)
{
    cmark_node *link = cmark.iter_get_node(iterator);
    const char *bare = bare_address(link);
    if (*cmark.node_get_title(link)) {
        convert_add_note(import->result, "geoWrite cannot carry the titles of links");
    }
    if (bare) {
        add_address(import, "<", bare);
        cmark.iter_reset(iterator, link, CMARK_EVENT_EXIT);
        return;
    }
    set_style(import, GEOSFS_STYLE_UNDERLINE, entering);
    if (!entering) {
        add_address(import, " <", cmark.node_get_url(link));
    }
}

static void decode_link(const char *url, char path[LONGEST_LINK])
{
    size_t length = 0;
    for (; *url && length + 1 < LONGEST_LINK; url++) {
        const bool escaped =
            url[0] == '%' && isxdigit((uint8_t)url[1]) && isxdigit((uint8_t)url[2]);
        path[length++] = (char)(escaped ? strtol((char[]){url[1], url[2], '\0'}, NULL, 16) : *url);
        url += escaped ? 2 : 0;
    }
    path[length] = '\0';
}

static geosfs_status load_picture(markdown_import *import, const char *path, geosfs_buffer *scrap,
                                  geosfs_error *error)
{
    const geosfs_ruler ruler = markdown_ruler(&import->nest);
    const convert_frame frame = {"a picture in geoWrite", ruler.right + 1 - ruler.left,
                                 GFS_TALLEST_PICTURE, true};
    geosfs_buffer png = {0};
    geosfs_picture picture = {0};
    if (!import->options->read_linked) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "linked files cannot be read here");
    }
    geosfs_status status =
        import->options->read_linked(import->options->context, path, &png, error);
    if (status == GEOSFS_OK) {
        status = convert_png_to_picture(&(convert_input){path, gfs_view(png)}, frame, &picture,
                                        import->result, error);
    }
    if (status == GEOSFS_OK) {
        status = geosfs_photo_encode(&picture, scrap, error);
    }
    geosfs_picture_free(&picture);
    geosfs_buffer_free(&png);
    return status;
}

/* Each use gets a record of its own, because geoWrite deletes the record with the picture. */
static geosfs_status import_picture(markdown_import *import, cmark_node *node, geosfs_error *error)
{
    gfs_builder *builder = import->builder;
    if (import->picture_count == GEOSFS_MAX_PICTURES) {
        return GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS,
                        "line %zu: a geoWrite document holds at most %d pictures; split it up",
                        import->line, GEOSFS_MAX_PICTURES);
    }
    char path[LONGEST_LINK];
    geosfs_error problem;
    decode_link(cmark.node_get_url(node), path);
    const geosfs_status status =
        load_picture(import, path, &builder->document->pictures[import->picture_count], &problem);
    if (status != GEOSFS_OK) {
        return GFS_FAIL(error, status, "line %zu, picture \"%.80s\": %.200s", import->line, path,
                        problem.cause);
    }
    if (cmark.node_first_child(node) || *cmark.node_get_title(node)) {
        convert_add_note(import->result, "geoWrite cannot carry the descriptions of pictures");
    }
    markdown_begin_line(import);
    builder->ruler = markdown_ruler(&import->nest);
    gfs_build_picture(builder, import->picture_count++);
    import->after_picture = true;
    return GEOSFS_OK;
}

static geosfs_status import_image(markdown_import *import, cmark_iter *iterator, bool entering,
                                  geosfs_error *error)
{
    cmark_node *node = cmark.iter_get_node(iterator);
    const char *url = cmark.node_get_url(node);
    if (strncasecmp(url, "data:", 5) == 0) {
        return GFS_FAIL(
            error, GEOSFS_UNSUPPORTED,
            "line %zu: the picture is a data: address; save it as a PNG file and link to that",
            import->line);
    }
    const char *obstacle =
        import->builder->document->kind != GEOSFS_GEOWRITE ? "a text scrap cannot hold pictures"
        : strstr(url, "://") || strncmp(url, "//", 2) == 0 ? "pictures are not fetched from the web"
                                                           : NULL;
    if (!obstacle) {
        cmark.iter_reset(iterator, node, CMARK_EVENT_EXIT);
        return import_picture(import, node, error);
    }
    convert_add_note(import->result, "line %zu: %s, so its address is written instead",
                     import->line, obstacle);
    import_link(import, iterator, entering);
    return GEOSFS_OK;
}

/* CommonMark has no tables, but their rows must not be run together. */
static void import_soft_break(markdown_import *import, cmark_node *node)
{
    cmark_node *next = cmark.node_next(node);
    const char *text =
        cmark.node_get_type(next) == CMARK_NODE_TEXT ? cmark.node_get_literal(next) : "";
    if (import->in_table_row && text[0] == '|') {
        markdown_end_line(import);
    } else {
        add(import, &import->block_face, " ");
    }
}

geosfs_status markdown_import_span(markdown_import *import, cmark_iter *iterator,
                                   geosfs_error *error)
{
    cmark_node *node = cmark.iter_get_node(iterator);
    const bool entering = cmark.iter_get_event_type(iterator) == CMARK_EVENT_ENTER;
    const char *literal = cmark.node_get_literal(node);
    const size_t line = entering ? (size_t)cmark.node_get_start_line(node) : 0;
    import->line = line > import->line ? line : import->line;
    switch (cmark.node_get_type(node)) {
    case CMARK_NODE_TEXT:
        import->in_table_row |= !import->builder->in_paragraph && literal[0] == '|';
        add(import, &import->block_face, literal);
        break;
    case CMARK_NODE_CODE:
        add(import, &markdown_code_face, literal);
        break;
    case CMARK_NODE_SOFTBREAK:
        import_soft_break(import, node);
        import->line++;
        break;
    case CMARK_NODE_LINEBREAK:
        if (!import->after_picture) {
            markdown_end_line(import);
        }
        import->line++;
        break;
    case CMARK_NODE_HTML_INLINE:
        add_html(import, literal);
        break;
    case CMARK_NODE_EMPH:
        set_style(import, GEOSFS_STYLE_ITALIC, entering);
        break;
    case CMARK_NODE_STRONG:
        set_style(import, GEOSFS_STYLE_BOLD, entering);
        break;
    case CMARK_NODE_LINK:
        import_link(import, iterator, entering);
        break;
    case CMARK_NODE_IMAGE:
        return import_image(import, iterator, entering, error);
    default:
        break;
    }
    return GEOSFS_OK;
}
