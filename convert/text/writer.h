/* What the writers of text, Markdown, HTML and RTF share. */
#ifndef CONVERT_TEXT_WRITER_H
#define CONVERT_TEXT_WRITER_H

#include "convert/result.h"
#include "text/cells.h"

#include <stdio.h>

typedef struct text_writer {
    const geosfs_document *document; /* as running text: its pages end at breaks only */
    const char *title;
    geosfs_charset charset;
    const convert_options *options;
    convert_result *result;
    FILE *out;
    gfs_cells cells;
    geosfs_error failure; /* the first; writers carry on, and their output is thrown away */
} text_writer;

void text_write_plain(text_writer *writer);
void text_write_markdown(text_writer *writer);
void text_write_html(text_writer *writer);
void text_write_html_fragment(text_writer *writer);
void text_write_rtf(text_writer *writer);

/* As UTF-8. */
void text_put_code(text_writer *writer, char code);

/* German geoWrite aligns decimal tabs on a comma. */
static inline char text_decimal_point(const text_writer *writer)
{
    return writer->charset == GEOSFS_CHARSET_DE ? ',' : '.';
}

/* Fills `cells`. */
bool text_load(text_writer *writer, const geosfs_paragraph *paragraph);

typedef struct text_png {
    geosfs_buffer bytes; /* the caller's to free */
    unsigned width, height;
} text_png;

/* False if nothing of the picture can be read, which has then been warned of. */
bool text_picture(text_writer *writer, int index, text_png *png);

/* Whether it has nothing but spaces and returns, as a header that was only opened has. */
bool text_page_is_blank(const geosfs_page *page);

/* The header, the footer and then the pages; NULL after the last. */
const geosfs_page *text_any_page(const geosfs_document *document, size_t index);

/* What a document may use, and a format may lack. */
enum {
    TEXT_FONTS = 1 << 0,
    TEXT_STYLES = 1 << 1,
    TEXT_RARE_STYLES = 1 << 2,
    TEXT_MARGINS = 1 << 3,
    TEXT_TAB_STOPS = 1 << 4,
    TEXT_ALIGNMENT = 1 << 5,
    TEXT_SPACING = 1 << 6,
    TEXT_PICTURES = 1 << 7
};

unsigned text_features(const geosfs_document *document, const geosfs_paragraph *paragraph);
void text_report_lost(text_writer *writer, const char *format, unsigned features);

/* For a format without pages. */
void text_report_header_once(text_writer *writer);

#endif
