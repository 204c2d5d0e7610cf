#include "bam/allocate.h"

static geosfs_status disk_full(geosfs_error *error)
{
    return GFS_FAIL(error, GEOSFS_DISK_FULL, "the disk is full");
}

static geosfs_status take_run(gfs_bam *bam, gfs_search *next, gfs_address at, size_t count,
                              gfs_chain *chain, geosfs_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!next(bam, &at)) {
            return disk_full(error);
        }
        GFS_TRY(gfs_chain_add(chain, at, error));
    }
    return GEOSFS_OK;
}

geosfs_status gfs_allocate(gfs_bam *bam, gfs_purpose purpose, size_t count, gfs_chain *chain,
                           geosfs_error *error)
{
    const gfs_drive *drive = bam->drive;
    const gfs_address from = purpose == GFS_FOR_FILE ? drive->file_from : drive->record_from;
    const size_t near_directory = drive->data_track ? gfs_min(count, 2) : count;
    GFS_TRY(take_run(bam, drive->geos_next, from, near_directory, chain, error));
    if (near_directory == count) {
        return GEOSFS_OK;
    }
    const gfs_address onward = {drive->data_track, chain->blocks[chain->count - 1].sector};
    return take_run(bam, drive->geos_next, onward, count - near_directory, chain, error);
}

geosfs_status gfs_allocate_after(gfs_bam *bam, gfs_address after, size_t count, gfs_chain *chain,
                                 geosfs_error *error)
{
    /* A search that starts on the directory track could find more than the free count allows. */
    if (count > gfs_bam_blocks_free(bam, bam->geos_tracks)) {
        return disk_full(error);
    }
    return take_run(bam, bam->drive->geos_next, after, count, chain, error);
}

geosfs_status gfs_allocate_dos(gfs_bam *bam, size_t count, gfs_chain *chain, geosfs_error *error)
{
    const gfs_address from = chain->count ? chain->blocks[chain->count - 1] : gfs_at(0, 0);
    return take_run(bam, bam->drive->dos_next, from, count, chain, error);
}
