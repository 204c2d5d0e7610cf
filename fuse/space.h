/* How much room there is. */
#ifndef FUSE_SPACE_H
#define FUSE_SPACE_H

#include "mounted.h"

#include <sys/statvfs.h>

enum {
    BLOCK_DATA = 254
};

/* Of the volume that the node lies in. */
struct statvfs space_at(mounted *state, node *item);

/* A size beyond which the file surely cannot be saved. */
size_t room_for(mounted *state, node *item);

#endif
