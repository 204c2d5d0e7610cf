/* The files in an archive, and in those nested in it, within the limits of budget.h. Nothing is
 * ever written to the host. */
#ifndef GFS_HOST_UNPACK_H
#define GFS_HOST_UNPACK_H

#include "host/input.h"

#include <geosfs/disk.h>

typedef struct gfs_unpacker gfs_unpacker;

typedef struct gfs_member {
    /* The archive's path and then the member's, which has no empty, "." or ".." parts. A lone
     * compressed file keeps the path that it had. It lasts until the next member. */
    const char *path;
    bool is_archive_failure; /* the archive at `path` cannot be read further */
    bool is_read;            /* all of it, without a fault */
    geosfs_buffer bytes;     /* this and `disk` may be taken over, leaving them empty */
    geosfs_disk *disk;       /* if it is an image */
    geosfs_error error;      /* why it is not */
} gfs_member;

/* NULL for lack of memory. The source must outlive it. An image comes with its bytes as well only
 * if `keeps_bytes` is set, which costs a copy. */
gfs_unpacker *gfs_unpacker_new(gfs_input source, const char *path, bool keeps_bytes);
void gfs_unpacker_free(gfs_unpacker *unpacker);

/* The next file, not yet read, or a failure; NULL at the end. Folders, links and the litter that
 * macOS adds are left out. */
gfs_member *gfs_unpacker_next(gfs_unpacker *unpacker);

/* Fills the rest of the member in. One that is honestly too large to be an image is left unread,
 * with GEOSFS_UNRECOGNISED. */
void gfs_unpacker_read(gfs_unpacker *unpacker);

/* Makes the files in the member, which has been read and is an archive, the next ones. */
void gfs_unpacker_enter(gfs_unpacker *unpacker);

/* Appends the parts of `name` to `path`, as a member's path is made. NULL for lack of memory. */
char *gfs_member_path(const char *path, const char *name);

#endif
