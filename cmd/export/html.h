/* Text in memory, and the two ways in which a disk's text may enter it: as HTML and as a script. */
#ifndef EXPORT_HTML_H
#define EXPORT_HTML_H

#include "cli/text.h"

#include <geosfs/base.h>

#include <jansson.h>
#include <stdio.h>

/* Must not move while it is open. */
typedef struct draft {
    FILE *out;
    char *text;
    size_t size;
} draft;

FILE *draft_open(draft *made);

/* Valid until the next write. */
geosfs_bytes draft_bytes(draft *made);
void draft_append_to(draft *made, FILE *out);
void draft_close(draft *made);

/* Like fprintf, but every string is escaped, for text or for an attribute in double quotes. It
 * knows only %s, %u and %zu. */
PRINTF_LIKE(2, 3) void html(FILE *out, const char *format, ...);

/* A row of a <dl>; nothing for an empty value. */
PRINTF_LIKE(3, 4) void html_fact(FILE *out, const char *label, const char *format, ...);

typedef struct page_frame {
    const char *site_title;
    const char *title; /* NULL for the front page, the only one that is not in a disk's folder */
    const char *disk;  /* on a file's page, the name of its disk */
    bool draws;        /* it needs the scripts that draw in GEOS fonts */
} page_frame;

void html_begin_page(FILE *out, const page_frame *frame);
void html_end_page(FILE *out, const page_frame *frame);

/* A line of a script, which hands the value to the page that loads it. Frees the value. */
void give_json(FILE *out, json_t *value);

#endif
