/* From the bytes that a program has written to a file for the disk. */
#ifndef FUSE_ENCODE_H
#define FUSE_ENCODE_H

#include "names.h"

/* Whether the extension names a DOS type, and no container. */
bool is_plain_extension(const char *extension);

/* The file gets the name that is meant, whatever a container says. As for `put`, a Convert file is
 * known by its content; `verbatim` stores one with a plain extension as a plain file. Reports a
 * failure itself. */
int encode_file(const meaning *meant, geosfs_bytes bytes, bool verbatim, geosfs_file **file);

#endif
