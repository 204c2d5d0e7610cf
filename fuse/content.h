/* Open files. Reads and writes go to a draft in memory, which a close saves as a whole. */
#ifndef FUSE_CONTENT_H
#define FUSE_CONTENT_H

#include "mounted.h"

int content_load(mounted *state, node *item);

/* Whether the file's content may be changed. */
int content_check_writable(mounted *state, node *item);

int content_open(mounted *state, node *item, bool writing, bool emptied);
geosfs_bytes content_read(const node *item, size_t offset, size_t size);
int content_write(mounted *state, node *item, size_t offset, geosfs_bytes bytes);

/* For an open file. content_truncate is for one that the caller has not opened. */
int content_resize(mounted *state, node *item, size_t size);
int content_truncate(mounted *state, node *item, size_t size);

/* A writer closes a descriptor, of which there may be more. */
int content_flush(mounted *state, node *item);
int content_sync(mounted *state, node *item);

/* The last descriptor of one open is gone, and nobody hears of a failure. It may free the node. */
void content_release(mounted *state, node *item, bool writing);

/* Closes a file that has just been created. One that cannot be empty, such as a Convert file, waits
 * in memory for a writer. A failure may free the node. */
int content_leave_empty(mounted *state, node *item);

/* As content_release, for an open whose answer never arrived, so that nothing comes of it. */
void content_abandon(mounted *state, node *item, bool writing);

#endif
