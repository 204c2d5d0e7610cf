/* The layout of a Convert file: disk blocks without their links. */
#ifndef GFS_CVT_CVT_H
#define GFS_CVT_CVT_H

#include "file/file.h"

#include <geosfs/convert.h>

enum {
    GFS_CVT_CONTAINER = 0x1E, /* "PRG" or "SEQ", which says nothing of the file inside */
    GFS_CVT_SIGNATURE = 0x21,
    GFS_CVT_INFO = GFS_DATA_SIZE,
    GFS_CVT_BODY = 2 * GFS_DATA_SIZE, /* the data, or the record table */
    GFS_CVT_RECORDS = 3 * GFS_DATA_SIZE,
    GFS_G98_HIGH_TABLE = 3 * GFS_DATA_SIZE,
    GFS_G98_RECORDS = 4 * GFS_DATA_SIZE
};

#define GFS_CVT_MARK " formatted GEOS file"
#define GFS_G98_MARK " GeoConvert98-format"

/* As geosfs_convert_read, but nothing is copied: the bytes must outlive the file, and only its
 * entry may be changed. */
geosfs_status gfs_cvt_borrow(geosfs_bytes bytes, geosfs_file **file, geosfs_error *error);

bool gfs_cvt_has_signature(geosfs_bytes bytes);

#endif
