/* The changes that nodes make to the disk. Each is saved as a whole, or leaves both the image and
 * the nodes as they were. */
#ifndef FUSE_STORE_H
#define FUSE_STORE_H

#include "mounted.h"

typedef struct destination {
    node *folder;
    const char *name;
    meaning meant;
    node *replaced; /* NULL if the name is free */
} destination;

/* Puts the node's content there, in place of whatever it has on the disk. */
int store_content(mounted *state, node *item, const destination *to);

/* Moves what the node has on the disk, which keeps its blocks. */
int store_move(mounted *state, node *item, const destination *to);

/* Deletes a file, a record or an empty directory. */
int store_delete(mounted *state, node *item);

int store_directory(mounted *state, const destination *to, node **made);

/* Gives a holder that entry's lock, date, border place and info block. */
int store_entry(mounted *state, node *holder, const geosfs_entry *entry);

/* With no writer left, a node goes back to showing what the disk holds. */
void store_settle(mounted *state, node *item);

#endif
