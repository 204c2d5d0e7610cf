#ifndef MOUNT_MOUNT_H
#define MOUNT_MOUNT_H

#include <stdbool.h>
#include <stddef.h>

/* For the type fuse.geosfs, mount(8) runs `geosfs IMAGE DIR -o OPTIONS`, with no command. */
bool is_call_from_mount(char *const *words, size_t count);

#endif
