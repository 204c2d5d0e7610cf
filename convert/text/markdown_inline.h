/* One line of Markdown: its emphasis, code and links, and the escapes that keep text text. */
#ifndef CONVERT_TEXT_MARKDOWN_INLINE_H
#define CONVERT_TEXT_MARKDOWN_INLINE_H

#include "convert/text/writer.h"

typedef struct markdown_line {
    size_t from;   /* in the writer's cells */
    bool imported; /* it has a ruler from markdown_look.h, so its faces mean what they do there */
    bool is_heading;
    bool is_table_row;
} markdown_line;

void markdown_write_inline(text_writer *writer, markdown_line line);

#endif
