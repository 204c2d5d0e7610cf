/* Making an archive in memory. The same files and dates give the same bytes. */
#ifndef GFS_HOST_PACK_H
#define GFS_HOST_PACK_H

#include "host/packing.h"

#include <time.h>

typedef struct gfs_packer gfs_packer;

/* `members` is the kind of archive, and `compression` what is put round it. Either may be NULL:
 * compression alone takes one file. */
geosfs_status gfs_packer_new(const gfs_packing *members, const gfs_packing *compression,
                             gfs_packer **packer, geosfs_error *error);
void gfs_packer_free(gfs_packer *packer);

/* Adds a file, or a folder if `bytes` is NULL. After a failure the archive cannot be finished. */
geosfs_status gfs_packer_add(gfs_packer *packer, const char *path, const geosfs_bytes *bytes,
                             time_t date, geosfs_error *error);

geosfs_status gfs_packer_finish(gfs_packer *packer, geosfs_buffer *archive, geosfs_error *error);

#endif
