/* A file in memory that can be changed there without changing the file. */
#ifndef GFS_IMAGE_MAPPING_H
#define GFS_IMAGE_MAPPING_H

#include <geosfs/base.h>

/* Sets errno and returns NULL if it fails. The mapping outlives the descriptor. */
void *gfs_mapping_open(int descriptor, size_t size);

/* The same, with all of the file read by the host, so that a bad sector cannot show later, as a
 * signal. NULL, without a reason, if the host cannot do that: the caller then reads the file. */
void *gfs_mapping_open_whole(int descriptor, size_t size);

/* Until this is called the host is asked not to read ahead, which would turn the search for a
 * partition table into reading the whole file. */
void gfs_mapping_read_ahead(geosfs_buffer mapping);

/* Has the host make these pages writable in one go, which is several times cheaper than a fault
 * for each. It is only advice. */
void gfs_mapping_expect_writes(uint8_t *start, size_t size);
void gfs_mapping_close(geosfs_buffer mapping);

#endif
