/* A quicker way to open an image, for a program that ends soon. */
#ifndef GFS_DISK_OPEN_H
#define GFS_DISK_OPEN_H

#include <geosfs/disk.h>

/* As geosfs_disk_open, but the disk is no snapshot: what another program writes into the file shows
 * through, and cutting the file short raises SIGBUS. */
geosfs_status gfs_disk_open_mapped(const char *path, geosfs_access access, geosfs_disk **disk,
                                   geosfs_error *error);

#endif
