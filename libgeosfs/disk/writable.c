/* Whether a volume may be written to at all. */
#include "disk/partition.h"

geosfs_status gfs_container_check_writable(const geosfs_disk *disk, geosfs_error *error)
{
    const geosfs_container container = geosfs_disk_container(disk);
    if (container == GEOSFS_G64 || container == GEOSFS_G71) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "a %s is only read, because writing could spoil the raw tracks that it "
                        "preserves; 'geosfs cp' to a new %s converts it",
                        geosfs_container_name(container), disk->image.format->name);
    }
    if (container == GEOSFS_ZIPCODE) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "a ZipCode set is only read; 'geosfs cp' to a new d64 converts it");
    }
    return GEOSFS_OK;
}

static bool lists_run(const gfs_directory *root, gfs_track_run wanted)
{
    for (gfs_slot slot = gfs_directory_next(root, 0); slot != GFS_NO_SLOT;
         slot = gfs_directory_next(root, slot + 1)) {
        gfs_track_run tracks;
        if (gfs_slot_entry(root, slot)[GFS_ENTRY_START] == wanted.first &&
            gfs_1581_subdirectory(root, slot, &tracks) && gfs_same_run(tracks, wanted)) {
            return true;
        }
    }
    return false;
}

/* The volume around a 1581 partition can change, so this is asked anew each time. */
static geosfs_status check_sole_in_parent(const geosfs_disk *volume, geosfs_error *error)
{
    geosfs_disk *parent = volume->parent;
    const gfs_track_run tracks = volume->seat.tracks;
    gfs_directory *root = NULL;
    GFS_TRY(gfs_survey_make(&parent->survey, &parent->tree, error));
    GFS_TRY(gfs_survey_check_structure(&parent->survey, error));
    GFS_TRY(gfs_tree_root(&parent->tree, &root, error));
    if (!lists_run(root, tracks)) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "the partition is no longer on the disk");
    }
    for (unsigned track = tracks.first; track < tracks.first + tracks.count; track++) {
        for (unsigned sector = 0; sector < gfs_image_sectors(&parent->image, track); sector++) {
            const gfs_address at = gfs_at(track, sector);
            if (gfs_survey_check_sole(&parent->survey, &parent->image, at, NULL) != GEOSFS_OK) {
                return GFS_FAIL_AT(error, GEOSFS_CROSS_LINK, at,
                                   "the partition shares it with a file or partition outside");
            }
        }
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_check_writable(geosfs_disk *disk, geosfs_error *error)
{
    GFS_TRY(gfs_container_check_writable(disk, error));
    if (gfs_disk_is_table(disk)) {
        return GFS_FAIL(
            error, GEOSFS_READ_ONLY,
            "the partition table is only read; what lies in a partition can be changed");
    }
    for (; gfs_disk_is_1581_partition(disk); disk = disk->parent) {
        GFS_TRY(check_sole_in_parent(disk, error));
    }
    return disk->parent
               ? gfs_table_check_sole(&disk->whole->shared.table, geosfs_disk_bytes(disk->whole),
                                      disk->seat.number, error)
               : GEOSFS_OK;
}
