/* Storing plain DOS files, REL files among them. */
#ifndef GFS_FILE_PLAIN_H
#define GFS_FILE_PLAIN_H

#include "file/file.h"

/* Allocates and writes the blocks, and points `raw`, a copy of the file's entry, at them. */
geosfs_status gfs_plain_store(gfs_bam *bam, const geosfs_file *file, uint8_t raw[GFS_ENTRY_SIZE],
                              geosfs_error *error);

#endif
