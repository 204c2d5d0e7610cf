/* The directories of a disk, opened as they are needed. Only NativeMode has more than one. */
#ifndef GFS_NATIVE_TREE_H
#define GFS_NATIVE_TREE_H

#include "file/entry.h"

typedef struct gfs_tree {
    gfs_bam *bam;
    gfs_directory *root;
    gfs_directory *last_opened;
    gfs_directory **by_header; /* by block; NULL until a subdirectory is opened */
} gfs_tree;

/* Closes every directory. Call it when they may no longer match the blocks. */
void gfs_tree_forget(gfs_tree *tree);

geosfs_status gfs_tree_root(gfs_tree *tree, gfs_directory **root, geosfs_error *error);

/* A directory has one way in, so that no walk can go round in circles. */
geosfs_status gfs_tree_enter(gfs_tree *tree, const gfs_directory *parent, gfs_slot slot,
                             gfs_directory **child, geosfs_error *error);

geosfs_status gfs_tree_directory(gfs_tree *tree, const char *path, gfs_directory **directory,
                                 geosfs_error *error);

/* Opens the directory that the path's last name is in. That name may be empty. */
geosfs_status gfs_tree_parent(gfs_tree *tree, const char *path, gfs_directory **parent,
                              gfs_span *name, geosfs_error *error);

/* A file or directory that exists. */
typedef struct gfs_place {
    gfs_directory *directory;
    gfs_slot slot;
    geosfs_entry entry;
} gfs_place;

void gfs_place_load(gfs_place *place, gfs_directory *directory, gfs_slot slot);
geosfs_status gfs_tree_find(gfs_tree *tree, const char *path, gfs_place *place,
                            geosfs_error *error);

#endif
