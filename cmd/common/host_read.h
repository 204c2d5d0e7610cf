#ifndef COMMON_HOST_READ_H
#define COMMON_HOST_READ_H

#include "cli/command.h"

#include <geosfs/geosfs.h>

/* Reads a host file, or standard input for "-". Reports a failure itself, and more than any
 * disk could hold is one. */
exit_code read_host_file(const char *path, geosfs_buffer *bytes);

/* What messages call that path. */
const char *input_name(const char *path);

static inline geosfs_bytes view_of(geosfs_buffer buffer)
{
    return (geosfs_bytes){buffer.data, buffer.size};
}

#endif
