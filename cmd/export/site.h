/* What the disks share: the front page, the galleries, the search index, the list of fonts and the
 * assets. All of it is written as the disks come, so that nothing of a finished disk stays in
 * memory. */
#ifndef EXPORT_SITE_H
#define EXPORT_SITE_H

#include "front_page.h"
#include "typefaces.h"

#include <stdatomic.h>

typedef struct site {
    site_options options;
    shelf top, assets, disks, all;
    gallery galleries[COVER_KINDS];
    front_page front;
    word_index words;
    font_catalogue fonts;
    atomic_size_t begun;
    atomic_bool failed; /* something could not be written, so the other disks need not be tried */
} site;

/* `work` comes zeroed, apart from its options. End it whatever happens. */
void site_begin(site *work, const char *folder);

/* A new folder for a disk, under a passing name. Any thread may call this. */
shelf site_make_room(site *work);

/* One disk at a time, in the order that they are to have. */
void site_add(site *work, disk_summary *disk);

exit_code site_end(site *work);

#endif
