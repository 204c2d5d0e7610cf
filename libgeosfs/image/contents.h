/* The bytes of an image file. They can be changed in memory without changing the file. */
#ifndef GFS_IMAGE_CONTENTS_H
#define GFS_IMAGE_CONTENTS_H

#include "base/bytes.h"

typedef struct gfs_contents {
    geosfs_buffer bytes;
    bool mapped;
} gfs_contents;

/* A file that is larger than any one volume is mapped if `may_map`, and refused if not. */
geosfs_status gfs_contents_load(int descriptor, bool may_map, gfs_contents *contents,
                                geosfs_error *error);

/* Lets the host read ahead, once the file is known to be an image. */
void gfs_contents_read_ahead(const gfs_contents *contents);
void gfs_contents_free(gfs_contents *contents);

#endif
