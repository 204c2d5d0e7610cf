/* The image file on the host: reading it, locking it and replacing it atomically.
 * storage.c does this with POSIX, and windows/storage.c with Win32. */
#ifndef GFS_IMAGE_STORAGE_H
#define GFS_IMAGE_STORAGE_H

#include "image/contents.h"

#include <sys/stat.h>

/* A file whose lock is held. All zero means none. */
#ifdef _WIN32
typedef struct gfs_storage {
    wchar_t *path; /* with links resolved */
    void *lock;
    struct gfs_stamp {
        uint64_t volume, index, size, written;
    } seen;
} gfs_storage;
#else
typedef struct gfs_storage {
    char *path; /* with symlinks resolved */
    int descriptor;
    struct stat seen;
    bool kept;
} gfs_storage;
#endif

/* Takes no file that is larger than a volume. */
geosfs_status gfs_storage_read(const char *path, geosfs_buffer *bytes, geosfs_error *error);
geosfs_status gfs_storage_load(const char *path, gfs_loading loading, gfs_contents *contents,
                               geosfs_error *error);

geosfs_status gfs_storage_lock(gfs_storage *storage, const char *path, geosfs_error *error);
geosfs_status gfs_storage_load_locked(const gfs_storage *storage, gfs_loading loading,
                                      gfs_contents *contents, geosfs_error *error);

#ifndef _WIN32
/* For a lock that will last: other writers are then refused rather than kept waiting, and
 * replacing the file needs gfs_storage_check_sole to pass. */
geosfs_status gfs_storage_keep(gfs_storage *storage, geosfs_error *error);

/* Gives GEOSFS_BUSY if another program has a kept file open for writing. After a replacement it
 * would go on writing to the old one. */
geosfs_status gfs_storage_check_sole(const gfs_storage *storage, geosfs_error *error);
#endif

typedef enum gfs_occupant {
    GFS_NO_FILE,
    GFS_HELD_FILE,
    GFS_OTHER_FILE
} gfs_occupant;

/* What lies at a path that is about to be saved to. */
geosfs_status gfs_storage_look(const gfs_storage *storage, const char *path, gfs_occupant *occupant,
                               geosfs_error *error);

/* The lock passes to the new file. */
geosfs_status gfs_storage_replace(gfs_storage *storage, geosfs_bytes bytes, geosfs_error *error);
void gfs_storage_unlock(gfs_storage *storage);

/* Gives GEOSFS_EXISTS if there is such a file. */
geosfs_status gfs_storage_create(const char *path, geosfs_bytes bytes, geosfs_error *error);

#endif
