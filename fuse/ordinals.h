/* A disk may hold several files of one name, which a path tells apart by their order. This keeps
 * each node's ordinal true as namesakes come and go. */
#ifndef FUSE_ORDINALS_H
#define FUSE_ORDINALS_H

#include "mounted.h"

/* Whether a file may have that name beside those in the folder, leaving two nodes out of account.
 * It may repeat a name only if one of the host names says so, with "~2". */
bool name_is_available(const node *folder, const meaning *meant, const node *item,
                       const node *replaced);

/* How many files on the disk have that name. */
unsigned count_namesakes(const node *folder, const char *base);

/* The node's entry is gone. */
void ordinal_withdraw(mounted *state, node *item);

/* The node has a new entry in the folder, which holds this file. */
void ordinal_assign(mounted *state, node *item, node *folder, const char *base, geosfs_file *file);

#endif
