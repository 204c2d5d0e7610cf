/* What is inside a geosfs_disk, and the frame around every change. */
#ifndef GFS_DISK_DISK_H
#define GFS_DISK_DISK_H

#include "disk/survey.h"
#include "image/storage.h"

#include <geosfs/record.h>

struct geosfs_disk {
    gfs_image image;
    gfs_bam bam;
    gfs_tree tree;
    gfs_survey survey;
    gfs_storage storage;
    unsigned open_transactions; /* the caller's */
    bool clock_is_fixed;
    geosfs_date clock;
};

geosfs_date gfs_disk_now(const geosfs_disk *disk);

/* Takes the bytes over, whether or not it succeeds. */
geosfs_status gfs_disk_adopt(const gfs_format *format, unsigned tracks, geosfs_buffer bytes,
                             geosfs_disk **disk, geosfs_error *error);

/* Starts a transaction, if the disk is sound enough to be changed at all. */
geosfs_status gfs_change_begin(geosfs_disk *disk, geosfs_error *error);

/* Commits, or rolls back unless `status` is GEOSFS_OK. Returns `status`. */
geosfs_status gfs_change_end(geosfs_disk *disk, geosfs_status status);

/* Runs the call, an expression that yields a status, as one change, and returns its status. */
#define GFS_RETURN_CHANGE(disk, error, call)                                                       \
    do {                                                                                           \
        GFS_TRY(gfs_change_begin(disk, error));                                                    \
        return gfs_change_end(disk, call);                                                         \
    } while (0)

/* Finds a file whose directory may be written to. */
geosfs_status gfs_find_for_change(geosfs_disk *disk, const char *path, gfs_place *place,
                                  geosfs_error *error);

geosfs_status gfs_check_unlocked(const geosfs_entry *entry, unsigned flags, geosfs_error *error);

/* Frees a file's blocks and its slot. */
geosfs_status gfs_delete_file(geosfs_disk *disk, const gfs_place *place, unsigned flags,
                              geosfs_error *error);

/* Makes sure that no entry other than `except` has the name, as the flags allow. */
geosfs_status gfs_clear_name(geosfs_disk *disk, gfs_directory *directory, const uint8_t *name,
                             gfs_charset charset, gfs_slot except, unsigned flags,
                             geosfs_error *error);

/* Gives a GEOSFS_DISK_FULL its figures. Call it after the rollback. Returns `status`. */
geosfs_status gfs_explain_full(const geosfs_disk *disk, geosfs_status status, size_t blocks,
                               bool geos, geosfs_error *error);

#endif
