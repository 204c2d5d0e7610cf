/* open_memstream, but one that tells of a lack of memory: glibc's drops the bytes in silence. */
#ifndef GFS_HOST_MEMORY_STREAM_H
#define GFS_HOST_MEMORY_STREAM_H

#include <stdio.h>

/* After a flush, `*text` has the `*size` bytes so far and a zero. It is the caller's to free once
 * the stream is closed. If any byte was lost, ferror says so and fclose fails. It cannot seek. */
FILE *gfs_open_memory_stream(char **text, size_t *size);

#endif
