/* Works on every image that the operands name or hold: files, folders and archives. */
#ifndef COMMON_WALK_H
#define COMMON_WALK_H

#include "cli/arguments.h"

#include <geosfs/geosfs.h>

/* For the command's table of options. */
#define WALK_JOBS_OPTION                                                                           \
    {                                                                                              \
        "jobs", 'j', "N", "work on N images at a time; by default one for each processor"          \
    }

/* An image, or a path that should have been one. */
typedef struct walk_item {
    const char *path;   /* such as "games/all.zip/disk1.d64"; open_image takes it too */
    geosfs_disk *disk;  /* during `work` only, and never to be saved; NULL if it did not open */
    geosfs_error error; /* why it did not */
    bool alone;         /* the only operand is this very image */
    void *result;       /* for `work` to set, and `collect` to free */
    exit_code code;     /* what `work` returned */
} walk_item;

typedef struct walk_rules {
    void *context;
    /* Runs on several threads at once. It prints through cli/message.h, cli/json.h or results(),
     * never to stdout itself, and that comes out in the order of the items. It also gets the
     * items that did not open, for which there is report_unopened in common/image.h. */
    exit_code (*work)(void *context, walk_item *item);
    /* May be NULL. Runs for one item at a time, in order, once the item's output is printed. It
     * is for totals and reports, and prints nothing. */
    void (*collect)(void *context, const walk_item *item);
    bool spaced; /* an empty line parts the results of two items */
} walk_rules;

typedef struct walk_totals {
    size_t images, unopened;
    size_t passed_over; /* files in folders and archives that are not images */
} walk_totals;

/* Returns the worst of the items' codes. Finding no item at all is reported as a problem. */
exit_code walk(const arguments *args, const walk_rules *rules, walk_totals *totals);

#endif
