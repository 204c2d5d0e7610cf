/* Reading host files whole. "-" is standard input, and a path may lead into an archive. */
#ifndef COMMON_HOST_READ_H
#define COMMON_HOST_READ_H

#include "cli/command.h"
#include "image/contents.h"

#include <geosfs/geosfs.h>

enum {
    LARGEST_DISK = 255 * 256 * GEOSFS_BLOCK_SIZE
};

/* The bytes as they are. Reports a failure itself, and more than any disk could hold is one. */
exit_code read_host_bytes(const char *path, geosfs_buffer *bytes);

/* The same after map_images, but a large file is mapped. */
exit_code map_host_bytes(const char *path, gfs_contents *contents);

/* As read_host_bytes, but an archive stands for its only image or Convert file. */
exit_code read_host_file(const char *path, geosfs_buffer *bytes);

/* Prints nothing, and knows nothing of archives or "-". */
geosfs_status load_host_bytes(const char *path, size_t most, geosfs_buffer *bytes,
                              geosfs_error *error);

/* What messages call that path. */
const char *input_name(const char *path);

static inline geosfs_bytes view_of(geosfs_buffer buffer)
{
    return (geosfs_bytes){buffer.data, buffer.size};
}

#endif
