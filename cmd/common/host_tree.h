/* The host files and folders that `put` is to add. */
#ifndef COMMON_HOST_TREE_H
#define COMMON_HOST_TREE_H

#include "cli/command.h"

typedef struct host_item {
    char *path;
    char *directory; /* on the disk: where a file goes, or what a folder becomes */
    bool is_folder;
} host_item;

typedef struct host_tree {
    host_item *items;
    size_t count;
} host_tree;

/* Adds a file, or a folder and all under it but hidden files. "." and ".." make no directory of
 * their own. Reports a failure itself. */
exit_code host_tree_add(host_tree *tree, const char *path, const char *directory);
void host_tree_free(host_tree *tree);

#endif
