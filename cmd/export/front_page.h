/* The site's first page: a card for each disk. */
#ifndef EXPORT_FRONT_PAGE_H
#define EXPORT_FRONT_PAGE_H

#include "gallery.h"

typedef struct front_page {
    shelf *place;
    FILE *cards; /* they wait in a file for the totals, which stand above them */
    size_t disks;
    file_counts counts;
} front_page;

void front_page_begin(front_page *front, shelf *place);

/* `slug` is NULL for an image that did not open. */
void front_page_add(front_page *front, const disk_summary *disk, const char *slug);
void front_page_end(front_page *front, const char *title, const gallery galleries[COVER_KINDS]);

#endif
