#include "html.h"

#include "cli/memory.h"
#include "host/memory_stream.h"

#include <stdlib.h>
#include <string.h>

FILE *draft_open(draft *made)
{
    *made = (draft){0};
    made->out = gfs_open_memory_stream(&made->text, &made->size);
    if (!made->out) {
        out_of_memory();
    }
    return made->out;
}

geosfs_bytes draft_bytes(draft *made)
{
    if (fflush(made->out) != 0 || ferror(made->out)) {
        out_of_memory();
    }
    return (geosfs_bytes){(const uint8_t *)made->text, made->size};
}

void draft_append_to(draft *made, FILE *out)
{
    const geosfs_bytes bytes = draft_bytes(made);
    fwrite(bytes.data, 1, bytes.size, out);
}

void draft_close(draft *made)
{
    fclose(made->out);
    free(made->text);
}

static void put_escaped(FILE *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        const size_t plain = strcspn(text, special);
        fwrite(text, 1, plain, out);
        text += plain;
        if (*text) {
            fputs(entities[strchr(special, *text++) - special], out);
        }
    }
}

void html(FILE *out, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    for (const char *mark = strchr(format, '%'); mark; mark = strchr(format, '%')) {
        fwrite(format, 1, (size_t)(mark - format), out);
        const size_t last = strcspn(mark, "su");
        if (mark[last] == 's') {
            put_escaped(out, va_arg(values, const char *));
        } else if (mark[last - 1] == 'z') {
            fprintf(out, "%zu", va_arg(values, size_t));
        } else {
            fprintf(out, "%u", va_arg(values, unsigned));
        }
        format = mark + last + 1;
    }
    fputs(format, out);
    va_end(values);
}

void html_fact(FILE *out, const char *label, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *value = text_format_list(format, values);
    va_end(values);
    if (*value) {
        html(out, "<div><dt>%s</dt><dd>%s</dd></div>\n", label, value);
    }
    free(value);
}

static const char *root_of(const page_frame *frame)
{
    return frame->title ? "../../" : "";
}

static void put_head(FILE *out, const page_frame *frame)
{
    const char *root = root_of(frame);
    html(out,
         "<!DOCTYPE html>\n<html lang=\"en\" data-root=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
         "script-src 'self' file:; img-src 'self' file: data:; "
         "style-src 'self' file: 'unsafe-inline'; base-uri 'none'\">\n<title>",
         root);
    if (frame->title) {
        html(out, "%s · ", frame->title);
    }
    if (frame->disk) {
        html(out, "%s · ", frame->disk);
    }
    html(out,
         "%s</title>\n<link rel=\"icon\" href=\"%sassets/disk.svg\">\n"
         "<link rel=\"stylesheet\" href=\"%sassets/documents.css\">\n"
         "<link rel=\"stylesheet\" href=\"%sassets/site.css\">\n</head>\n",
         frame->site_title, root, root, root);
}

void html_begin_page(FILE *out, const page_frame *frame)
{
    put_head(out, frame);
    html(out,
         "<body>\n<header class=\"bar\">\n<nav aria-label=\"Way here\">"
         "<a class=\"home\" href=\"%sindex.html\">%s</a>",
         root_of(frame), frame->site_title);
    if (frame->disk) {
        html(out, " <a href=\"index.html\">%s</a>", frame->disk);
    }
    html(out, "</nav>\n<form id=\"search\" role=\"search\" hidden>"
              "<input id=\"query\" name=\"q\" type=\"search\" autocomplete=\"off\" "
              "aria-label=\"Search all disks\" placeholder=\"Search all disks\"></form>\n"
              "</header>\n<main>\n<p id=\"found\" role=\"status\"></p>\n"
              "<section id=\"results\" aria-label=\"Search results\" hidden><ol id=\"hits\"></ol>"
              "<button id=\"more\" type=\"button\" hidden>Show more</button></section>\n"
              "<div id=\"content\">\n");
}

void html_end_page(FILE *out, const page_frame *frame)
{
    static const char *const scripts[] = {"data", "words", "search", "glyphs", "layout", "pages"};
    const size_t count = frame->draws ? 6 : 3;
    html(out, "</div>\n</main>\n<footer>Made with geosfs</footer>\n");
    for (size_t i = 0; i < count; i++) {
        html(out, "<script src=\"%sassets/%s.js\"></script>\n", root_of(frame), scripts[i]);
    }
    html(out, "</body>\n</html>\n");
}

/* Without "<", not even a host that guesses at types can take the script for a page. */
void give_json(FILE *out, json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENSURE_ASCII | JSON_PRESERVE_ORDER);
    if (!text) {
        out_of_memory();
    }
    fputs("give(", out);
    for (const char *rest = text; *rest;) {
        const size_t plain = strcspn(rest, "<");
        fwrite(rest, 1, plain, out);
        fputs(rest[plain] ? "\\u003C" : "", out);
        rest += plain + (rest[plain] != '\0');
    }
    fputs(");\n", out);
    free(text);
    json_decref(value);
}
