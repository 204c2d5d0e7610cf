/* Making the file of a new document. */
#ifndef GFS_PICTURE_KIND_H
#define GFS_PICTURE_KIND_H

#include <geosfs/kind.h>

/* An empty file with the structure, GEOS type, addresses, class, application and icon that its
 * application expects. A geoWrite document's class is V2.0. `kind` must be one that geosfs writes.
 */
geosfs_status gfs_kind_new_file(geosfs_kind kind, const char *name, geosfs_file **file,
                                geosfs_error *error);

#endif
