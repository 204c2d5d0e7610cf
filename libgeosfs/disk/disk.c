/* A volume's blocks, and the transactions that change them. */
#include "disk/disk.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MAX_OPEN_TRANSACTIONS = 16
};

void gfs_volume_start_afresh(geosfs_disk *disk)
{
    gfs_bam *bam = &disk->bam;
    gfs_bam_init(bam, &disk->image);
    if (bam->tracks > disk->image.format->max_tracks) {
        bam->tracks = bam->geos_tracks = disk->image.format->max_tracks;
    }
    if (gfs_disk_is_1581_partition(disk)) {
        bam->drive = &disk->own_drive;
    }
    disk->tree.bam = bam;
    gfs_tree_forget(&disk->tree);
    gfs_survey_forget(&disk->survey);
}

geosfs_status gfs_volume_init(geosfs_disk *disk, const gfs_extent *extent, geosfs_error *error)
{
    GFS_TRY(gfs_image_borrow(&disk->image, disk->whole->shared.contents.bytes, extent, error));
    disk->image.mapped = disk->whole->shared.contents.mapped;
    gfs_volume_start_afresh(disk);
    return GEOSFS_OK;
}

void gfs_volume_free(geosfs_disk *disk)
{
    gfs_survey_forget(&disk->survey);
    gfs_tree_forget(&disk->tree);
    gfs_image_free(&disk->image);
    free(disk);
}

/* A hard disk has up to 254 partitions, so each gets an undo log only when it needs one. */
static geosfs_status join_transactions(geosfs_disk *disk, geosfs_error *error)
{
    while (disk->open_transactions < disk->whole->open_transactions) {
        GFS_TRY(gfs_image_begin(&disk->image, error));
        disk->open_transactions++;
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_begin(geosfs_disk *disk, geosfs_error *error)
{
    geosfs_disk *whole = disk->whole;
    if (whole->open_transactions == MAX_OPEN_TRANSACTIONS) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "transactions nest only %d deep",
                        MAX_OPEN_TRANSACTIONS);
    }
    GFS_TRY(gfs_image_begin(&whole->image, error));
    whole->open_transactions++;
    const geosfs_status status = join_transactions(disk, error);
    if (status != GEOSFS_OK) {
        geosfs_disk_commit(disk);
    }
    return status;
}

void geosfs_disk_commit(geosfs_disk *disk)
{
    const unsigned depth = disk->whole->open_transactions;
    for (geosfs_disk *volume = gfs_newest_volume(disk); volume && depth > 0;
         volume = volume->opened_before) {
        if (volume->open_transactions == depth) {
            volume->open_transactions--;
            gfs_image_commit(&volume->image);
        }
    }
}

/* Newest first: a block that two volumes have logged was changed by the older one first. */
void geosfs_disk_rollback(geosfs_disk *disk)
{
    const unsigned depth = disk->whole->open_transactions;
    if (depth == 0) {
        return;
    }
    for (geosfs_disk *volume = gfs_newest_volume(disk); volume; volume = volume->opened_before) {
        if (volume->open_transactions == depth) {
            volume->open_transactions--;
            gfs_image_rollback(&volume->image);
        }
    }
    for (geosfs_disk *volume = gfs_newest_volume(disk); volume; volume = volume->opened_before) {
        gfs_volume_start_afresh(volume);
    }
}

geosfs_status gfs_change_begin(geosfs_disk *disk, geosfs_error *error)
{
    GFS_TRY(geosfs_disk_check_writable(disk, error));
    GFS_TRY(gfs_survey_make(&disk->survey, &disk->tree, error));
    GFS_TRY(gfs_survey_check_structure(&disk->survey, error));
    GFS_TRY(join_transactions(disk, error));
    disk->had_header = gfs_image_has_header(&disk->image);
    return gfs_image_begin(&disk->image, error);
}

geosfs_status gfs_change_end(geosfs_disk *disk, geosfs_status status, geosfs_error *error)
{
    if (status == GEOSFS_OK && disk->had_header && !gfs_image_has_header(&disk->image)) {
        status = GFS_FAIL_AT(error, GEOSFS_DAMAGED, disk->image.format->header,
                             "so little of the header is left that the disk would not be "
                             "recognised after this change; copy its files to another disk");
    }
    if (status == GEOSFS_OK) {
        gfs_image_commit(&disk->image);
    } else if (gfs_image_rollback(&disk->image)) {
        gfs_tree_forget(&disk->tree);
    }
    return status;
}

void geosfs_disk_set_clock(geosfs_disk *disk, geosfs_date now)
{
    disk->whole->shared.clock_is_fixed = true;
    disk->whole->shared.clock = now;
}

geosfs_date gfs_disk_now(const geosfs_disk *disk)
{
    const gfs_shared *shared = &disk->whole->shared;
    const time_t seconds = time(NULL);
    struct tm local;
    if (shared->clock_is_fixed || !localtime_r(&seconds, &local)) {
        return shared->clock;
    }
    return (geosfs_date){local.tm_year + 1900, local.tm_mon + 1, local.tm_mday, local.tm_hour,
                         local.tm_min};
}

static geosfs_status check_address(const geosfs_disk *disk, unsigned track, unsigned sector,
                                   geosfs_error *error)
{
    if (gfs_disk_is_table(disk) || track > UINT8_MAX || sector > UINT8_MAX ||
        !gfs_image_has(&disk->image, gfs_at(track, sector))) {
        return GFS_FAIL(error, GEOSFS_BAD_BLOCK, "the disk has no block %u/%u", track, sector);
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_block_read(const geosfs_disk *disk, unsigned track, unsigned sector,
                                uint8_t block[GEOSFS_BLOCK_SIZE], geosfs_error *error)
{
    GFS_TRY(check_address(disk, track, sector, error));
    memcpy(block, gfs_block(&disk->image, gfs_at(track, sector)), GEOSFS_BLOCK_SIZE);
    return GEOSFS_OK;
}

static bool lies_within(const geosfs_disk *inner, const geosfs_disk *outer)
{
    while (inner && inner != outer) {
        inner = inner->parent;
    }
    return inner != NULL;
}

/* A 1581 partition shares its blocks with the volumes around it. The newest that has the block
 * logs the change, which keeps the order that a rollback needs. */
static geosfs_disk *keeper_of(geosfs_disk *disk, gfs_address at)
{
    geosfs_disk *volume = gfs_newest_volume(disk);
    while (!lies_within(volume, disk) || !gfs_image_has(&volume->image, at)) {
        volume = volume->opened_before;
    }
    return volume;
}

geosfs_status geosfs_block_write(geosfs_disk *disk, unsigned track, unsigned sector,
                                 const uint8_t block[GEOSFS_BLOCK_SIZE], geosfs_error *error)
{
    GFS_TRY(check_address(disk, track, sector, error));
    GFS_TRY(geosfs_disk_check_writable(disk, error));
    geosfs_disk *keeper = keeper_of(disk, gfs_at(track, sector));
    GFS_TRY(join_transactions(keeper, error));
    GFS_TRY(gfs_image_begin(&keeper->image, error));
    memmove(gfs_block_edit(&keeper->image, gfs_at(track, sector)), block, GEOSFS_BLOCK_SIZE);
    gfs_image_commit(&keeper->image);
    for (; keeper && !gfs_disk_is_table(keeper); keeper = keeper->parent) {
        gfs_volume_start_afresh(keeper);
    }
    return GEOSFS_OK;
}
