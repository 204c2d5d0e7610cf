/* A folder of the site that is being filled. Its first failure is reported and ends the writing. */
#ifndef EXPORT_SHELF_H
#define EXPORT_SHELF_H

#include "cli/command.h"
#include "html.h"

typedef struct shelf {
    char *folder;
    exit_code code;
} shelf;

/* Makes the folder, unless it is there, and takes `folder` over. */
shelf shelf_new(char *folder);

PRINTF_LIKE(3, 4) void shelf_put(shelf *place, geosfs_bytes bytes, const char *name_format, ...);

/* For a file that grows with the number of disks. NULL after a failure, which closing accepts. */
FILE *shelf_open(shelf *place, const char *name);
void shelf_close(shelf *place, FILE *file);

/* Hands over the lines of a file that only served to keep them out of memory, and removes it. */
void shelf_drain(shelf *place, const char *name, void (*take)(void *context, const char *line),
                 void *context);

/* The same, into another file, which may be NULL if there are no lines. */
void shelf_drain_to(shelf *place, const char *name, FILE *out);

#endif
