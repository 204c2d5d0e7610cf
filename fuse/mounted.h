/* Everything that one mount knows.
 *
 * Nothing here has a lock, and nothing needs one: the program has a single thread, which takes a
 * request from the kernel, finishes it, its save included, and only then takes the next. So calls
 * from any number of processes act as if they had been made one after the other. */
#ifndef FUSE_MOUNTED_H
#define FUSE_MOUNTED_H

#include "image.h"
#include "node.h"
#include "settings.h"

typedef struct mounted {
    settings chosen;
    held_image image;
    node_tree tree;
    char *rescue_folder; /* NULL until something has to go there */
} mounted;

#endif
