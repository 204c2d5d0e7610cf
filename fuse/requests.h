/* The kernel's requests, each turned into a call on the nodes. Their user data is the mount. */
#ifndef FUSE_REQUESTS_H
#define FUSE_REQUESTS_H

#include "mounted.h"

#include <fuse_lowlevel.h>

/* Nothing may be cached: another program can change the image, and a Convert file can read back
 * at another size than it was written. */
#define CACHE_SECONDS 0.0

void add_name_requests(struct fuse_lowlevel_ops *requests);
void add_file_requests(struct fuse_lowlevel_ops *requests);

/* The kernel asks only about nodes that it has been given and has not forgotten. */
static inline node *node_asked(fuse_req_t request, fuse_ino_t number)
{
    const mounted *state = fuse_req_userdata(request);
    return tree_node(&state->tree, number);
}

#endif
