/* Storing a GEOS file, as SaveFile does. */
#ifndef GFS_FILE_SAVE_H
#define GFS_FILE_SAVE_H

#include "file/file.h"

/* Allocates and writes the info block and either the data or an empty index, and points `raw`,
 * a copy of the file's entry, at them. */
geosfs_status gfs_geos_store(gfs_bam *bam, const geosfs_file *file, uint8_t raw[GFS_ENTRY_SIZE],
                             geosfs_error *error);

/* The pointers and the block count of BldGDirEntry, for blocks from BlkAlloc. */
void gfs_entry_point_at(uint8_t raw[GFS_ENTRY_SIZE], const gfs_address *blocks, size_t count);

#endif
