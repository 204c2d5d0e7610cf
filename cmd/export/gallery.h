/* A page of all the disks' pictures, or of all their fonts. */
#ifndef EXPORT_GALLERY_H
#define EXPORT_GALLERY_H

#include "disk.h"

#define GALLERY_FOLDER "all"

typedef struct gallery {
    cover_kind kind;
    shelf place;
    FILE *tiles; /* they wait in a file, as the front page's cards do */
    size_t count;
} gallery;

/* The page's folder, from the top of the site. */
const char *gallery_path(cover_kind kind);

/* `top` is the site's folder. Failures are in the shelf's code. */
void gallery_begin(gallery *all, cover_kind kind, const char *top);
void gallery_add(gallery *all, const disk_summary *disk, const char *slug);

/* There is no page if there is nothing to show. */
void gallery_end(gallery *all, const char *site_title);

#endif
