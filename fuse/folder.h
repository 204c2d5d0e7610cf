/* Keeps a folder's nodes in step with the disk. */
#ifndef FUSE_FOLDER_H
#define FUSE_FOLDER_H

#include "mounted.h"

/* Reads its children, unless that has been done. */
int folder_read(mounted *state, node *folder);

/* By any spelling of its name, hidden or not. NULL if there is none. */
node *folder_find(mounted *state, node *folder, const char *name);

/* Whether a listing shows it. */
bool is_listed(const node *item);

/* After a file on the disk has changed, moved or been hidden: brings its previews and its folder
 * of records up to date. */
void update_views(mounted *state, node *source);

/* After a whole file has been replaced: its records too. */
void update_records(mounted *state, node *source);

/* Does all that for every folder, if another program has changed the image. */
void follow_image(mounted *state);

#endif
