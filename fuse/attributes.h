/* What stat and the extended attributes show of a node, and what setting them does. */
#ifndef FUSE_ATTRIBUTES_H
#define FUSE_ATTRIBUTES_H

#include "mounted.h"

struct stat attributes_of(mounted *state, node *item);

bool is_locked(mounted *state, node *item);
int set_mode(mounted *state, node *item, mode_t mode);
int set_time(mounted *state, node *item, struct timespec time);

/* The value is not ended by a zero, and the list is names that each are. The caller frees both. */
int get_attribute(mounted *state, node *item, const char *name, geosfs_buffer *value);
geosfs_buffer list_attributes(mounted *state, node *item);

int set_attribute(mounted *state, node *item, const char *name, geosfs_bytes value);

#endif
