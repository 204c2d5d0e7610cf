/* The files that a command is to work on. */
#ifndef COMMON_SELECTION_H
#define COMMON_SELECTION_H

#include "cli/command.h"

#include <geosfs/geosfs.h>

typedef struct selected {
    char *path;  /* as the disk spells it */
    size_t base; /* where the name that was asked for starts: the path to recreate elsewhere */
    bool is_directory;
} selected;

/* Start with `disk` and `image` set. The functions report failures themselves. */
typedef struct selection {
    geosfs_disk *disk;
    const char *image;
    selected *items;
    size_t count;
    bool missed; /* a name matched nothing */
} selection;

/* Takes `item.path` over. */
void selection_add(selection *files, selected item);
void selection_free(selection *files);

/* Adds what can be read of a directory. */
exit_code select_directory(selection *files, const char *directory);

/* Adds, after each directory, all that lies under it. */
exit_code select_descendants(selection *files);

/* Keeps the first of each path. Returns one that was there twice, or NULL. */
const char *selection_drop_repeats(selection *files);

/* An order in which removing one does not change the path of the next: contents before their
 * directory, and "name~2" before "name". */
void selection_sort_for_removal(selection *files);

#endif
