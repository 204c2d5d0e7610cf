/* What the disk holds for a node. */
#ifndef FUSE_STORED_H
#define FUSE_STORED_H

#include "mounted.h"

/* The holder's entry, for the caller to free; NULL if it has none. */
geosfs_entry *stored_entry(mounted *state, node *item);
bool stored_has(mounted *state, node *item, geosfs_property property);

/* The holder's file, as much of it as can be read, for the caller to free; or NULL. */
geosfs_file *stored_file(mounted *state, node *item);

/* The bytes that the host sees. If the file is damaged this fails, but `bytes` still gets what can
 * be read. */
geosfs_status stored_bytes(mounted *state, node *item, geosfs_buffer *bytes, geosfs_error *error);
size_t stored_size(mounted *state, node *item);

/* Notes what the disk holds now, and says whether it still does. */
void stored_remember(mounted *state, node *item);
bool stored_is_as_remembered(mounted *state, node *item);

/* The volume that it lies in, or NULL. */
geosfs_disk *stored_volume(mounted *state, node *item);

#endif
