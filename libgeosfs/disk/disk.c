/* A disk's life: opening, transactions, saving and closing. */
#include "disk/disk.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MAX_OPEN_TRANSACTIONS = 16
};

geosfs_status gfs_disk_adopt(const gfs_format *format, unsigned tracks, geosfs_buffer bytes,
                             geosfs_disk **disk, geosfs_error *error)
{
    geosfs_disk *adopted = calloc(1, sizeof *adopted);
    if (!adopted) {
        geosfs_buffer_free(&bytes);
        return GFS_FAIL_MEMORY(error);
    }
    const geosfs_status status = gfs_image_init(&adopted->image, format, tracks, bytes, error);
    if (status != GEOSFS_OK) {
        geosfs_disk_close(adopted);
        return status;
    }
    gfs_bam_init(&adopted->bam, &adopted->image);
    adopted->tree.bam = &adopted->bam;
    *disk = adopted;
    return GEOSFS_OK;
}

static geosfs_status recognise(geosfs_buffer bytes, geosfs_disk **disk, geosfs_error *error)
{
    const gfs_format *format = NULL;
    unsigned tracks = 0;
    const geosfs_status status = gfs_format_detect(gfs_view(bytes), &format, &tracks, error);
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(&bytes);
        return status;
    }
    return gfs_disk_adopt(format, tracks, bytes, disk, error);
}

geosfs_status geosfs_disk_open(const char *path, geosfs_access access, geosfs_disk **disk,
                               geosfs_error *error)
{
    *disk = NULL;
    geosfs_buffer bytes = {0};
    if (access == GEOSFS_FOR_READING) {
        GFS_TRY(gfs_storage_read(path, &bytes, error));
        return recognise(bytes, disk, error);
    }
    gfs_storage storage;
    GFS_TRY(gfs_storage_lock(&storage, path, error));
    geosfs_status status = gfs_storage_read_locked(&storage, &bytes, error);
    if (status == GEOSFS_OK) {
        status = recognise(bytes, disk, error);
    }
    if (status == GEOSFS_OK) {
        (*disk)->storage = storage;
    } else {
        gfs_storage_unlock(&storage);
    }
    return status;
}

geosfs_status geosfs_disk_open_memory(geosfs_bytes image, geosfs_disk **disk, geosfs_error *error)
{
    *disk = NULL;
    const gfs_format *format = NULL;
    unsigned tracks = 0;
    geosfs_buffer bytes = {0};
    GFS_TRY(gfs_format_detect(image, &format, &tracks, error));
    GFS_TRY(gfs_buffer_assign(&bytes, image, error));
    return gfs_disk_adopt(format, tracks, bytes, disk, error);
}

void geosfs_disk_close(geosfs_disk *disk)
{
    if (disk) {
        gfs_storage_unlock(&disk->storage);
        gfs_survey_forget(&disk->survey);
        gfs_tree_forget(&disk->tree);
        gfs_image_free(&disk->image);
        free(disk);
    }
}

geosfs_bytes geosfs_disk_bytes(const geosfs_disk *disk)
{
    return gfs_view(disk->image.bytes);
}

static geosfs_status check_settled(const geosfs_disk *disk, geosfs_error *error)
{
    return disk->open_transactions == 0
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a transaction is still open");
}

geosfs_status geosfs_disk_save(geosfs_disk *disk, geosfs_error *error)
{
    GFS_TRY(check_settled(disk, error));
    if (!disk->storage.path) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY, "the disk was not opened from a file for writing");
    }
    if (disk->image.modified) {
        GFS_TRY(gfs_storage_replace(&disk->storage, geosfs_disk_bytes(disk), error));
        disk->image.modified = false;
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_save_as(geosfs_disk *disk, const char *path, bool replace,
                                  geosfs_error *error)
{
    GFS_TRY(check_settled(disk, error));
    struct stat existing;
    const bool replacing = replace && stat(path, &existing) == 0;
    if (replace && !replacing && errno != ENOENT) {
        return GFS_FAIL_HOST(error, "save it");
    }
    if (!replacing) {
        return gfs_storage_create(path, geosfs_disk_bytes(disk), error);
    }
    if (gfs_storage_holds(&disk->storage, &existing)) {
        return geosfs_disk_save(disk, error);
    }
    gfs_storage other;
    GFS_TRY(gfs_storage_lock(&other, path, error));
    const geosfs_status status = gfs_storage_replace(&other, geosfs_disk_bytes(disk), error);
    gfs_storage_unlock(&other);
    return status;
}

/* After blocks have changed behind the back of everything that remembers them. */
static void start_afresh(geosfs_disk *disk)
{
    gfs_bam_init(&disk->bam, &disk->image);
    gfs_tree_forget(&disk->tree);
    gfs_survey_forget(&disk->survey);
}

geosfs_status geosfs_disk_begin(geosfs_disk *disk, geosfs_error *error)
{
    if (disk->open_transactions == MAX_OPEN_TRANSACTIONS) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "transactions nest only %d deep",
                        MAX_OPEN_TRANSACTIONS);
    }
    GFS_TRY(gfs_image_begin(&disk->image, error));
    disk->open_transactions++;
    return GEOSFS_OK;
}

void geosfs_disk_commit(geosfs_disk *disk)
{
    if (disk->open_transactions > 0) {
        disk->open_transactions--;
        gfs_image_commit(&disk->image);
    }
}

void geosfs_disk_rollback(geosfs_disk *disk)
{
    if (disk->open_transactions > 0) {
        disk->open_transactions--;
        gfs_image_rollback(&disk->image);
        start_afresh(disk);
    }
}

geosfs_status gfs_change_begin(geosfs_disk *disk, geosfs_error *error)
{
    GFS_TRY(gfs_survey_make(&disk->survey, &disk->tree, error));
    GFS_TRY(gfs_survey_check_structure(&disk->survey, error));
    return gfs_image_begin(&disk->image, error);
}

geosfs_status gfs_change_end(geosfs_disk *disk, geosfs_status status)
{
    if (status == GEOSFS_OK) {
        gfs_image_commit(&disk->image);
    } else if (gfs_image_rollback(&disk->image)) {
        gfs_tree_forget(&disk->tree);
    }
    return status;
}

void geosfs_disk_set_clock(geosfs_disk *disk, geosfs_date now)
{
    disk->clock_is_fixed = true;
    disk->clock = now;
}

geosfs_date gfs_disk_now(const geosfs_disk *disk)
{
    const time_t seconds = time(NULL);
    struct tm local;
    if (disk->clock_is_fixed || !localtime_r(&seconds, &local)) {
        return disk->clock;
    }
    return (geosfs_date){local.tm_year + 1900, local.tm_mon + 1, local.tm_mday, local.tm_hour,
                         local.tm_min};
}

static geosfs_status check_address(const geosfs_disk *disk, unsigned track, unsigned sector,
                                   geosfs_error *error)
{
    if (track > UINT8_MAX || sector > UINT8_MAX ||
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

geosfs_status geosfs_block_write(geosfs_disk *disk, unsigned track, unsigned sector,
                                 const uint8_t block[GEOSFS_BLOCK_SIZE], geosfs_error *error)
{
    GFS_TRY(check_address(disk, track, sector, error));
    GFS_TRY(gfs_image_begin(&disk->image, error));
    memmove(gfs_block_edit(&disk->image, gfs_at(track, sector)), block, GEOSFS_BLOCK_SIZE);
    gfs_image_commit(&disk->image);
    start_afresh(disk);
    return GEOSFS_OK;
}
