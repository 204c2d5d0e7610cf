/* The bytes of an archive, in a file or in memory. */
#ifndef GFS_HOST_INPUT_H
#define GFS_HOST_INPUT_H

#include "host/packing.h"

#include <sys/types.h>

typedef struct gfs_input {
    int descriptor;      /* of a regular file; -1 for memory */
    const uint8_t *data; /* borrowed */
    uint64_t size;
} gfs_input;

static inline gfs_input gfs_input_in_memory(geosfs_bytes bytes)
{
    return (gfs_input){-1, bytes.data, bytes.size};
}

/* False for anything but a regular file that can be read. */
bool gfs_input_open(const char *path, gfs_input *source);
void gfs_input_close(gfs_input *source);

/* As pread, but short only at the end. */
ssize_t gfs_input_read(const gfs_input *source, uint64_t offset, uint8_t *into, size_t size);

const gfs_packing *gfs_input_packing(const gfs_input *source);

#endif
