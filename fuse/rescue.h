/* Somebody's work that is only in memory, and is about to be lost, goes to a host folder. */
#ifndef FUSE_RESCUE_H
#define FUSE_RESCUE_H

#include "mounted.h"

void rescue(mounted *state, const node *item);

/* Deals with what is left when the mount ends. `closed` tells that it was unmounted, which may
 * swallow the release of a file that had been closed. */
void rescue_all(mounted *state, bool closed);

#endif
