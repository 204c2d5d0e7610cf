/* The host files and folders that `put` is to add, and those in archives. */
#ifndef COMMON_HOST_TREE_H
#define COMMON_HOST_TREE_H

#include "cli/command.h"

#include <geosfs/geosfs.h>

typedef struct host_item {
    char *path;
    char *directory; /* on the disk: where a file goes, or what a folder becomes */
    bool is_folder;
    bool is_unpacked; /* from an archive, into `bytes` */
    geosfs_buffer bytes;
} host_item;

/* Start with the flags set. */
typedef struct host_tree {
    bool raw;           /* archives are files like any other */
    bool keeps_folders; /* of archives */
    host_item *items;
    size_t count;
    size_t unpacked_size;
} host_tree;

/* Adds a file, or a folder or archive and all in it but hidden files. "." and ".." make no
 * directory of their own, nor does an archive. Reports a failure itself. */
exit_code host_tree_add(host_tree *tree, const char *path, const char *directory);
void host_tree_free(host_tree *tree);

/* A name such as `get` gives, whose file goes back as it is, whatever it holds. */
bool names_a_plain_file(const char *path);

#endif
