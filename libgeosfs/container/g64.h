/* G64 and G71 files, which hold each track's bits. */
#ifndef GFS_CONTAINER_G64_H
#define GFS_CONTAINER_G64_H

#include "base/bytes.h"

#include <geosfs/partition.h>

/* GEOSFS_G64 or GEOSFS_G71 by the signature, else GEOSFS_BARE. */
geosfs_container gfs_g64_container(geosfs_bytes file);

/* Makes a D64, or a D71 if side two has sectors. It has error bytes if any sector is missing or
 * bad, as are those of a track that the file has lost. */
geosfs_status gfs_g64_decode(geosfs_bytes file, geosfs_buffer *image, geosfs_error *error);

#endif
