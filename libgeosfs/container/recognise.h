/* Telling by content which container a file is, and where its blocks lie. */
#ifndef GFS_CONTAINER_RECOGNISE_H
#define GFS_CONTAINER_RECOGNISE_H

#include "container/cmd_table.h"

typedef struct gfs_layout {
    geosfs_container container;
    gfs_table table;       /* of a CMD image */
    gfs_extent extent;     /* of any other */
    geosfs_buffer decoded; /* the caller's; if it has data, the extent lies in there */
} gfs_layout;

geosfs_status gfs_recognise(geosfs_bytes file, gfs_layout *layout, geosfs_error *error);

#endif
