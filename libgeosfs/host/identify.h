/* Saying what a foreign file is, through libmagic. */
#ifndef GFS_HOST_IDENTIFY_H
#define GFS_HOST_IDENTIFY_H

#include <geosfs/base.h>

enum {
    GFS_IDENTIFY_HEAD = 1 << 16, /* the bytes that are looked at */
    GFS_KIND_SIZE = 100
};

/* Such as "a PDF document"; empty if libmagic has no firm opinion. Fails if it is missing. */
geosfs_status gfs_identify(geosfs_bytes head, char kind[GFS_KIND_SIZE], geosfs_error *error);

#endif
