/* Making, deleting and renaming what is in a folder. */
#ifndef FUSE_NAMING_H
#define FUSE_NAMING_H

#include "mounted.h"

int find_child(mounted *state, node *folder, const char *name, node **found);

/* The file is open for writing, and reaches the disk when it is first closed. */
int create_file(mounted *state, node *folder, const char *name, mode_t mode, node **made);
int create_directory(mounted *state, node *folder, const char *name, node **made);

int delete_child(mounted *state, node *folder, const char *name);

int rename_child(mounted *state, node *item, node *folder, const char *name, bool may_replace);

#endif
