#ifndef GFS_HOST_GZIP_H
#define GFS_HOST_GZIP_H

#include <geosfs/disk.h>

/* For editing a .gz image. A gzip file that holds an archive gives GEOSFS_READ_ONLY. */
geosfs_filter gfs_gzip_filter(void);

/* Fails with GEOSFS_READ_ONLY, saying why no other archive is edited. */
geosfs_status gfs_refuse_editing(geosfs_error *error);

#endif
