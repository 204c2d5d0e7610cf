/* ZipCode, which packs a 1541 disk into the files 1!name to 4!name, and 5!name for 40 tracks. */
#ifndef GEOSFS_ZIPCODE_H
#define GEOSFS_ZIPCODE_H

#include <geosfs/disk.h>

/* Unpacks four or five parts, given in order, to a read-only disk, which geosfs_disk_save_as
 * writes as a D64. A first part that is not ZipCode gives GEOSFS_UNRECOGNISED. */
GEOSFS_API geosfs_status geosfs_zipcode_read(const geosfs_bytes *parts, size_t count,
                                             geosfs_disk **disk, geosfs_error *error);

#endif
