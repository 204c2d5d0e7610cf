/* What is inside a geosfs_disk, and the frame around every change. */
#ifndef GFS_DISK_DISK_H
#define GFS_DISK_DISK_H

#include "container/recognise.h"
#include "disk/survey.h"
#include "image/storage.h"
#include "native/partition_1581.h"

#include <geosfs/record.h>

/* What all the volumes of one image share. */
typedef struct gfs_shared {
    gfs_contents contents;
    geosfs_container container;
    gfs_table table;
    gfs_storage storage;
    geosfs_filter filter;
    geosfs_disk *newest_partition;
    bool clock_is_fixed;
    geosfs_date clock;
} gfs_shared;

/* Where a partition lies in its parent: by number in a table, or else on a 1581's tracks. */
typedef struct gfs_seat {
    unsigned number;
    gfs_track_run tracks;
} gfs_seat;

struct geosfs_disk {
    gfs_image image;
    gfs_bam bam;
    gfs_tree tree;
    gfs_survey survey;
    unsigned open_transactions; /* the caller's; a partition joins them when it is changed */
    bool had_header;            /* when the current change began */

    geosfs_disk *whole; /* the disk that was opened, which may be this one */
    gfs_shared shared;  /* only that of the whole counts */

    /* Partitions only. */
    geosfs_disk *parent, *opened_before;
    gfs_seat seat;
    gfs_format own_format; /* these two: 1581 partitions only */
    gfs_drive own_drive;
};

static inline bool gfs_disk_is_table(const geosfs_disk *disk)
{
    return disk->shared.table.container != GEOSFS_BARE;
}

static inline bool gfs_disk_is_1581_partition(const geosfs_disk *disk)
{
    return disk->seat.tracks.count > 0;
}

/* From here, `opened_before` leads through every volume of the image, the whole last. */
static inline geosfs_disk *gfs_newest_volume(const geosfs_disk *disk)
{
    geosfs_disk *partition = disk->whole->shared.newest_partition;
    return partition ? partition : disk->whole;
}

/* Its path is NULL unless the disk was opened for writing. */
static inline gfs_storage *gfs_disk_storage(const geosfs_disk *disk)
{
    return &disk->whole->shared.storage;
}

geosfs_status gfs_volume_init(geosfs_disk *disk, const gfs_extent *extent, geosfs_error *error);
void gfs_volume_free(geosfs_disk *disk);

/* After blocks have changed behind the back of everything that remembers them. Use this rather
 * than gfs_bam_init, which knows neither partitions nor spare tracks. */
void gfs_volume_start_afresh(geosfs_disk *disk);

geosfs_date gfs_disk_now(const geosfs_disk *disk);

/* Takes the bytes over, whether or not it succeeds. */
geosfs_status gfs_disk_adopt(const gfs_format *format, unsigned tracks, geosfs_buffer bytes,
                             geosfs_disk **disk, geosfs_error *error);

/* Starts a transaction, if the disk is sound enough to be changed at all. */
geosfs_status gfs_change_begin(geosfs_disk *disk, geosfs_error *error);

/* Commits, or rolls back unless `status` is GEOSFS_OK. Returns `status`, or refuses a change after
 * which the image would not open again. */
geosfs_status gfs_change_end(geosfs_disk *disk, geosfs_status status, geosfs_error *error);

/* Runs the call, an expression that yields a status, as one change, and returns its status. */
#define GFS_RETURN_CHANGE(disk, error, call)                                                       \
    do {                                                                                           \
        GFS_TRY(gfs_change_begin(disk, error));                                                    \
        return gfs_change_end(disk, call, error);                                                  \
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
