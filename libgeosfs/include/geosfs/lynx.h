/* Lynx archives, which hold several files. */
#ifndef GEOSFS_LYNX_H
#define GEOSFS_LYNX_H

#include <geosfs/file.h>

/* Bytes that are no Lynx archive give GEOSFS_UNRECOGNISED. */
GEOSFS_API geosfs_status geosfs_lynx_count(geosfs_bytes bytes, size_t *count, geosfs_error *error);

/* One file, counting from 0. A Convert file becomes the GEOS file in it. If one file is cut
 * short or damaged, the others can still be read. */
GEOSFS_API geosfs_status geosfs_lynx_read(geosfs_bytes bytes, size_t index, geosfs_file **file,
                                          geosfs_error *error);

#endif
