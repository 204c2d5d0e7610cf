/* Which of Markdown's blocks a paragraph of geoWrite is a line of. */
#ifndef CONVERT_TEXT_MARKDOWN_ROW_H
#define CONVERT_TEXT_MARKDOWN_ROW_H

#include "convert/text/markdown_inline.h"
#include "convert/text/markdown_look.h"

enum {
    LONGEST_MARKER = 10 /* nine digits and a full stop */
};

typedef enum markdown_row_kind {
    BLANK,
    TEXT,
    PICTURE,
    HEADING,
    RULE,
    CODE
} markdown_row_kind;

typedef struct markdown_row {
    markdown_row_kind kind;
    markdown_nest nest; /* without the code block, which `kind` tells */
    char markers[GEOSFS_MAX_TABS][LONGEST_MARKER + 1];
    markdown_line text;
    unsigned level;
    bool ended;
    bool is_language; /* of the code block that it starts */
} markdown_row;

/* The paragraph is in the writer's cells. `body_size` is the size that most of the text has. */
markdown_row markdown_classify(const text_writer *writer, const geosfs_paragraph *paragraph,
                               unsigned body_size);

#endif
