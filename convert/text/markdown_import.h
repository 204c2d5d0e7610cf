/* What the import of Markdown's blocks shares with that of the spans inside them. */
#ifndef CONVERT_TEXT_MARKDOWN_IMPORT_H
#define CONVERT_TEXT_MARKDOWN_IMPORT_H

#include "convert/text/letters.h"
#include "convert/text/libcmark.h"
#include "convert/text/markdown_look.h"

enum {
    MARKDOWN_STYLE_BITS = 8
};

typedef struct markdown_import {
    gfs_builder *builder;
    text_letters *letters;
    const convert_options *options;
    convert_result *result;
    size_t line;        /* of the input */
    const char *source; /* the start of source_line, which follows `line` when it is needed */
    size_t source_line;

    markdown_nest nest;
    char markers[GEOSFS_MAX_TABS][16];
    bool wants_gap;
    unsigned gap_depth;

    geosfs_run block_face;
    bool block_face_used;
    unsigned open_styles[MARKDOWN_STYLE_BITS]; /* how many spans give each bit */
    bool after_picture, in_table_row;
    unsigned picture_count;
} markdown_import;

/* Unless a line has begun: writes the gap that is due, sets the ruler and writes list markers. */
void markdown_begin_line(markdown_import *import);
void markdown_end_line(markdown_import *import);
void markdown_add_text(markdown_import *import, const geosfs_run *face, const char *utf8,
                       size_t length);

/* May move the iterator past the node's children. */
geosfs_status markdown_import_span(markdown_import *import, cmark_iter *iterator,
                                   geosfs_error *error);

#endif
