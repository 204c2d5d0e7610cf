/* From the names that a user types to the files that they mean. */
#ifndef COMMON_MATCH_H
#define COMMON_MATCH_H

#include "cli/arguments.h"
#include "common/selection.h"

typedef enum matching {
    MATCH_EXACTLY,
    MATCH_FOR_READING /* tries any case too, if that finds one file */
} matching;

/* Adds what each name matches, each file once. A name that matches nothing is reported, with a
 * suggestion, and the others are still added. */
exit_code select_names(selection *files, const char *const *names, size_t count, matching how);

/* For a name that must mean one file. */
exit_code select_one(selection *files, const char *name, matching how);

/* The path of the directory that `name` means, for the caller to free. NULL and "/" mean the
 * root. */
exit_code find_directory(geosfs_disk *disk, const char *image, const char *name, matching how,
                         char **path);

/* Refuses, in a path to be made, what a shell user would not mean as a name: * ? . and .. */
exit_code check_new_path(const arguments *args, const char *path);

bool is_directory(geosfs_disk *disk, const char *path);
bool is_on_disk(geosfs_disk *disk, const char *path);

#endif
