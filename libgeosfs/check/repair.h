/* The repair policy. */
#ifndef GFS_CHECK_REPAIR_H
#define GFS_CHECK_REPAIR_H

#include "check/report.h"

/* Call it inside a transaction. With `only`, it mends just the file whose entry lies there, and
 * leaves the types in its info block as they are. */
geosfs_status gfs_repair(geosfs_disk *disk, const gfs_spot *only, geosfs_report *report,
                         geosfs_error *error);

#endif
