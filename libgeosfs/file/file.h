/* What is inside a geosfs_file. */
#ifndef GFS_FILE_FILE_H
#define GFS_FILE_FILE_H

#include "file/entry.h"

#include <geosfs/file.h>

struct geosfs_file {
    geosfs_entry entry;
    geosfs_buffer data;
    geosfs_buffer records[GEOSFS_MAX_RECORDS];
    bool present[GEOSFS_MAX_RECORDS];
    bool borrowed; /* the data and the records lie in somebody else's memory, and cannot be set */
};

/* A file with a copy of this entry, and no data yet. */
geosfs_status gfs_file_from_entry(const geosfs_entry *entry, geosfs_file **file,
                                  geosfs_error *error);

/* Hands the file over if `status` is GEOSFS_OK, and frees it otherwise. Returns `status`. */
geosfs_status gfs_file_keep_if_ok(geosfs_status status, geosfs_file **file);

/* The blocks that it takes on a disk, apart from any side sectors. */
size_t gfs_file_blocks(const geosfs_file *file);

#endif
