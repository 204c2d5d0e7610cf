/* Deleting files and directories. */
#include "disk/blocks.h"
#include "disk/partition.h"

#include <string.h>

geosfs_status gfs_find_for_change(geosfs_disk *disk, const char *path, gfs_place *place,
                                  geosfs_error *error)
{
    GFS_TRY(gfs_tree_find(&disk->tree, path, place, error));
    return gfs_directory_check(place->directory, error);
}

geosfs_status gfs_check_unlocked(const geosfs_entry *entry, unsigned flags, geosfs_error *error)
{
    return geosfs_entry_has(entry, GEOSFS_IS_LOCKED) && !(flags & GEOSFS_IGNORE_LOCK)
               ? GFS_FAIL(error, GEOSFS_LOCKED, "it is locked")
               : GEOSFS_OK;
}

/* As in GEOS and DOS, only the type byte goes, so the file can be found again. */
static geosfs_status scratch(geosfs_disk *disk, const gfs_place *place, const gfs_chain *blocks,
                             geosfs_error *error)
{
    GFS_TRY(gfs_survey_release(&disk->survey, &disk->bam, blocks, error));
    uint8_t raw[GFS_ENTRY_SIZE];
    memcpy(raw, place->entry.raw, sizeof raw);
    raw[GFS_ENTRY_TYPE] = 0;
    gfs_slot_store(place->directory, place->slot, raw);
    return GEOSFS_OK;
}

static geosfs_status scratch_with_blocks(geosfs_disk *disk, const gfs_place *place, unsigned flags,
                                         geosfs_error *error)
{
    GFS_TRY(gfs_check_unlocked(&place->entry, flags, error));
    gfs_chain blocks = {0};
    geosfs_status status = gfs_blocks_of_file(&disk->image, place->entry.raw, NULL, &blocks, error);
    if (status == GEOSFS_OK) {
        status = scratch(disk, place, &blocks, error);
    }
    gfs_chain_free(&blocks);
    return status;
}

geosfs_status gfs_delete_file(geosfs_disk *disk, const gfs_place *place, unsigned flags,
                              geosfs_error *error)
{
    if (place->entry.kind == GFS_KIND_DIRECTORY) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is a directory");
    }
    if (place->entry.kind == GFS_KIND_PARTITION) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "it is a 1581 partition, which may hold files");
    }
    return scratch_with_blocks(disk, place, flags, error);
}

static geosfs_status delete_partition(geosfs_disk *disk, const gfs_place *place, unsigned flags,
                                      geosfs_error *error)
{
    geosfs_disk *volume = NULL;
    gfs_directory *root = NULL;
    GFS_TRY(gfs_partition_enter(disk, place->directory, place->slot, &volume, error));
    GFS_TRY(gfs_tree_root(&volume->tree, &root, error));
    GFS_TRY(gfs_directory_check(root, error));
    if (gfs_directory_next(root, 0) != GFS_NO_SLOT) {
        return GFS_FAIL(error, GEOSFS_NOT_EMPTY, "the partition is not empty");
    }
    return scratch_with_blocks(disk, place, flags, error);
}

static geosfs_status delete_directory(geosfs_disk *disk, const gfs_place *place, unsigned flags,
                                      geosfs_error *error)
{
    if (gfs_partition_is_volume(disk, place->directory, place->slot)) {
        return delete_partition(disk, place, flags, error);
    }
    gfs_directory *directory = NULL;
    GFS_TRY(gfs_tree_enter(&disk->tree, place->directory, place->slot, &directory, error));
    GFS_TRY(gfs_directory_check(directory, error));
    GFS_TRY(gfs_check_unlocked(&place->entry, flags, error));
    if (gfs_directory_next(directory, 0) != GFS_NO_SLOT) {
        return GFS_FAIL(error, GEOSFS_NOT_EMPTY, "the directory is not empty");
    }
    gfs_chain blocks = {0};
    geosfs_status status = gfs_chain_add(&blocks, directory->header, error);
    if (status == GEOSFS_OK) {
        status = gfs_blocks_of_directory(directory, &blocks, error);
    }
    if (status == GEOSFS_OK) {
        status = scratch(disk, place, &blocks, error);
    }
    gfs_chain_free(&blocks);
    gfs_tree_forget(&disk->tree);
    return status;
}

typedef geosfs_status deleter(geosfs_disk *disk, const gfs_place *place, unsigned flags,
                              geosfs_error *error);

static geosfs_status find_and_delete(geosfs_disk *disk, const char *path, deleter *delete_it,
                                     unsigned flags, geosfs_error *error)
{
    gfs_place place;
    GFS_TRY(gfs_find_for_change(disk, path, &place, error));
    return gfs_in_file(delete_it(disk, &place, flags, error), place.entry.name, error);
}

geosfs_status geosfs_disk_delete(geosfs_disk *disk, const char *path, unsigned flags,
                                 geosfs_error *error)
{
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    GFS_RETURN_CHANGE(disk, error, find_and_delete(disk, path, gfs_delete_file, flags, error));
}

geosfs_status geosfs_disk_rmdir(geosfs_disk *disk, const char *path, unsigned flags,
                                geosfs_error *error)
{
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    GFS_RETURN_CHANGE(disk, error, find_and_delete(disk, path, delete_directory, flags, error));
}
