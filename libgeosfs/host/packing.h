/* The kinds of archive and compression. Telling them apart needs no library. */
#ifndef GFS_HOST_PACKING_H
#define GFS_HOST_PACKING_H

#include <geosfs/base.h>

enum {
    GFS_PACKING_HEAD = 512 /* the bytes that tell */
};

typedef struct gfs_packing {
    const char *name;
    const char *extension;
    const char *signature; /* NULL if it takes more to tell */
    int filter;            /* libarchive's code for a compression, or 0 */
    int format;            /* its code for an archive of members, or 0 */
} gfs_packing;

extern const gfs_packing *const gfs_gzip;
extern const gfs_packing *const gfs_tar;

/* Each gives NULL for anything else. */
const gfs_packing *gfs_packing_of(geosfs_bytes head);
const gfs_packing *gfs_packing_for_extension(const char *extension);

#endif
