/* A new file in the target's folder, so that a rename can put it in place. */
#ifndef GFS_IMAGE_TEMPORARY_H
#define GFS_IMAGE_TEMPORARY_H

#include "base/bytes.h"

#include <sys/stat.h>

typedef struct gfs_temporary {
    char *path;
    size_t folder_length;
    int descriptor;
    bool named; /* it still has its temporary name */
} gfs_temporary;

/* `locked` is the target, whose lock the caller holds, or NULL if there is none yet. Close the
 * file whether or not this succeeds. */
geosfs_status gfs_temporary_open(gfs_temporary *file, const char *target, const struct stat *locked,
                                 geosfs_error *error);

/* Writes and syncs. */
geosfs_status gfs_temporary_fill(const gfs_temporary *file, geosfs_bytes bytes,
                                 geosfs_error *error);

/* Syncing the folder is best effort: the new image is in place by then, and some file systems
 * cannot do it. */
void gfs_temporary_close(gfs_temporary *file, bool sync_folder);

/* Removes what a process that was killed while replacing the target has left. */
geosfs_status gfs_temporary_sweep(const char *target, const struct stat *locked,
                                  geosfs_error *error);

#endif
