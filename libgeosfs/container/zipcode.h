/* The parts of a ZipCode set, each of which packs some tracks of a 1541 disk. */
#ifndef GFS_CONTAINER_ZIPCODE_H
#define GFS_CONTAINER_ZIPCODE_H

#include "base/bytes.h"

/* Makes a D64 of 35 tracks from four parts, or of 40 from five. */
geosfs_status gfs_zipcode_unpack(const geosfs_bytes *parts, size_t count, geosfs_buffer *image,
                                 geosfs_error *error);

#endif
