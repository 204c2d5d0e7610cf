/* From the bytes that a program has written to a file for the disk. */
#ifndef FUSE_ENCODE_H
#define FUSE_ENCODE_H

#include "names.h"

/* Whether the extension is that of a file whose bytes are stored as they are. */
bool is_plain_extension(const char *extension);

/* The file gets the name that is meant, whatever a container says. Reports a failure itself. */
int encode_file(const meaning *meant, geosfs_bytes bytes, geosfs_file **file);

#endif
