/* A session's own copy of a disk, which is all that GEOS ever changes. */
#ifndef SESSION_DISKS_H
#define SESSION_DISKS_H

#include "image/image.h"

#include <geosfs/geosfs.h>

typedef struct session_disk {
    char *name;
    geosfs_disk *original;
    bool write_protected;
    gfs_image image;
    geosfs_buffer tracks; /* the G64 or G71 that a true drive takes instead; else empty */
} session_disk;

/* Takes `original` over, whether or not it succeeds, and copies `tracks`, which may be empty. */
geosfs_status session_disk_new(const char *name, geosfs_disk *original, geosfs_bytes tracks,
                               session_disk **made, geosfs_error *error);
void session_disk_free(session_disk *disk);

/* The disk as it is now. Setting it needs the same format. */
geosfs_bytes session_disk_bytes(const session_disk *disk);
geosfs_status session_disk_set_bytes(session_disk *disk, geosfs_bytes bytes, geosfs_error *error);
/* From a G64 or G71. The blocks follow the tracks as far as they can be decoded. */
void session_disk_set_tracks(session_disk *disk, geosfs_bytes tracks);

bool session_disk_is_changed(const session_disk *disk);
/* Fails with the first error that a check finds now and did not find in the original. */
geosfs_status session_disk_check(const session_disk *disk, geosfs_error *error);

/* Replaces the file that the original was opened from for writing. */
geosfs_status session_disk_save(session_disk *disk, geosfs_error *error);

/* The files that the root has now; NULL if none can be read. */
geosfs_listing *session_disk_list(const session_disk *disk);
/* NULL if it cannot be read. */
geosfs_file *session_disk_read(const session_disk *disk, const char *name);

#endif
