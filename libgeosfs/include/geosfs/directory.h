/* The files and directories on a disk.
 *
 * A path is names joined by "/"; the root is "". Names match exactly, as geosfs_entry_name
 * gives them. Changes that could harm data on a damaged disk are refused. */
#ifndef GEOSFS_DIRECTORY_H
#define GEOSFS_DIRECTORY_H

#include <geosfs/disk.h>
#include <geosfs/file.h>

typedef struct geosfs_listing geosfs_listing;

/* Flags for the calls that change a disk; combine them with |. */
enum {
    GEOSFS_REPLACE = 1,     /* deletes a file that has the name already */
    GEOSFS_IGNORE_LOCK = 2, /* deletes, replaces or edits a locked file */
    GEOSFS_REPEAT_NAME = 4  /* adds a second file of one name, as a faithful copy needs */
};

/* A snapshot of one directory, border files last. If the directory is damaged this fails, but
 * `*listing` still gets the entries that can be read. It is NULL if there is nothing to free. */
GEOSFS_API geosfs_status geosfs_disk_list(geosfs_disk *disk, const char *directory,
                                          geosfs_listing **listing, geosfs_error *error);
GEOSFS_API size_t geosfs_listing_count(const geosfs_listing *listing);
GEOSFS_API const geosfs_entry *geosfs_listing_entry(const geosfs_listing *listing, size_t index);
GEOSFS_API void geosfs_listing_free(geosfs_listing *listing);

/* A copy of one entry, for the caller to free. */
GEOSFS_API geosfs_status geosfs_disk_find(geosfs_disk *disk, const char *path, geosfs_entry **entry,
                                          geosfs_error *error);

/* Gives a file the entry's date, lock, types, border place and info block. Its name, structure
 * and data stay. */
GEOSFS_API geosfs_status geosfs_disk_update(geosfs_disk *disk, const char *path,
                                            const geosfs_entry *entry, geosfs_error *error);

/* The whole file, or an error and NULL. */
GEOSFS_API geosfs_status geosfs_disk_read(geosfs_disk *disk, const char *path, geosfs_file **file,
                                          geosfs_error *error);

/* Fails as geosfs_disk_read does, but `*file` then still gets what can be read of a damaged
 * file: blocks with read errors as they are, and each chain up to where it breaks. */
GEOSFS_API geosfs_status geosfs_disk_salvage(geosfs_disk *disk, const char *path,
                                             geosfs_file **file, geosfs_error *error);

/* Adds a file under its own name and date. A GEOS file gets the blocks GEOS would give it, and a
 * plain file those of the drive's DOS. A border file goes on the border if there is room. */
GEOSFS_API geosfs_status geosfs_disk_put(geosfs_disk *disk, const char *directory,
                                         const geosfs_file *file, unsigned flags,
                                         geosfs_error *error);

GEOSFS_API geosfs_status geosfs_disk_delete(geosfs_disk *disk, const char *path, unsigned flags,
                                            geosfs_error *error);

/* Renames a file or directory, or moves it. `to` is the whole new path. */
GEOSFS_API geosfs_status geosfs_disk_move(geosfs_disk *disk, const char *from, const char *to,
                                          unsigned flags, geosfs_error *error);

/* NativeMode only. A directory must be empty to be removed. */
GEOSFS_API geosfs_status geosfs_disk_mkdir(geosfs_disk *disk, const char *path,
                                           geosfs_error *error);
GEOSFS_API geosfs_status geosfs_disk_rmdir(geosfs_disk *disk, const char *path, unsigned flags,
                                           geosfs_error *error);

#endif
