/* The bytes of an image file. They can be changed in memory without changing the file. */
#ifndef GFS_IMAGE_CONTENTS_H
#define GFS_IMAGE_CONTENTS_H

#include "base/bytes.h"

typedef struct gfs_contents {
    geosfs_buffer bytes;
    bool mapped;
} gfs_contents;

typedef enum gfs_loading {
    GFS_READ_WHOLE,  /* a file that is larger than any one volume is refused */
    GFS_MAP_IF_HUGE, /* such a file is mapped */
    GFS_MAP_IF_ABLE  /* so is any other, if the host can */
} gfs_loading;

geosfs_status gfs_contents_load(int descriptor, gfs_loading loading, gfs_contents *contents,
                                geosfs_error *error);

/* Lets the host read ahead, once the file is known to be an image. */
void gfs_contents_read_ahead(const gfs_contents *contents);
void gfs_contents_free(gfs_contents *contents);

#endif
