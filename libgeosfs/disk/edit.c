/* Changing an entry: its name, its place and its details. */
#include "disk/partition.h"
#include "file/file.h"
#include "native/subdirectory.h"

#include <stdlib.h>
#include <string.h>

/* The old slot is wiped, or it would look like a deleted file that could be restored. */
static void relocate(const gfs_place *from, gfs_directory *directory, gfs_slot slot,
                     const uint8_t *raw)
{
    static const uint8_t blank[GFS_ENTRY_SIZE];
    if (directory != from->directory || slot != from->slot) {
        gfs_slot_store(from->directory, from->slot, blank);
    }
    gfs_slot_store(directory, slot, raw);
}

static geosfs_status free_slot_for(geosfs_disk *disk, gfs_directory *directory,
                                   const geosfs_entry *entry, gfs_slot *slot, geosfs_error *error)
{
    GFS_TRY(gfs_survey_check_bam(&disk->survey, error));
    return gfs_directory_free_slot(
        directory, 0, gfs_kind_is_geos(entry->kind) ? GFS_AS_GEOS : GFS_AS_DOS, slot, error);
}

static geosfs_status check_not_into_itself(geosfs_disk *disk, const gfs_place *moved,
                                           const gfs_directory *target, geosfs_error *error)
{
    gfs_directory *own = NULL;
    GFS_TRY(gfs_tree_enter(&disk->tree, moved->directory, moved->slot, &own, error));
    for (; target; target = target->parent) {
        if (target == own) {
            return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a directory cannot move into itself");
        }
    }
    return GEOSFS_OK;
}

static bool is_named(const geosfs_entry *entry, gfs_span typed)
{
    return typed.length == strlen(entry->name) &&
           memcmp(typed.text, entry->name, typed.length) == 0;
}

/* "name~2" moves under its own name. */
static geosfs_status rename_entry(geosfs_entry *entry, gfs_span typed, geosfs_error *error)
{
    if (is_named(entry, typed)) {
        return GEOSFS_OK;
    }
    return gfs_in_typed_file(gfs_name_parse(typed, gfs_charset_of(entry->kind),
                                            entry->raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, error),
                             typed, error);
}

static geosfs_status move(geosfs_disk *disk, const char *from, const char *to, unsigned flags,
                          geosfs_error *error)
{
    gfs_place place;
    gfs_directory *target = NULL;
    gfs_span typed;
    GFS_TRY(gfs_find_for_change(disk, from, &place, error));
    GFS_TRY(gfs_tree_parent(&disk->tree, to, &target, &typed, error));
    GFS_TRY(gfs_directory_check(target, error));
    const geosfs_entry *entry = &place.entry;
    if (entry->kind == GFS_KIND_DIRECTORY) {
        GFS_TRY(
            gfs_in_file(check_not_into_itself(disk, &place, target, error), entry->name, error));
    }
    if (target == place.directory && is_named(entry, typed)) {
        return GEOSFS_OK;
    }
    GFS_TRY(rename_entry(&place.entry, typed, error));
    gfs_slot slot = target == place.directory ? place.slot : GFS_NO_SLOT;
    GFS_TRY(gfs_clear_name(disk, target, entry->raw + GFS_ENTRY_NAME, gfs_charset_of(entry->kind),
                           slot, flags, error));
    if (slot == GFS_NO_SLOT) {
        GFS_TRY(free_slot_for(disk, target, entry, &slot, error));
    }
    relocate(&place, target, slot, entry->raw);
    if (entry->kind == GFS_KIND_DIRECTORY) {
        gfs_subdirectory_attach(target, slot);
        gfs_tree_forget(&disk->tree);
    }
    return GEOSFS_OK;
}

static geosfs_status copy_and_delete(geosfs_disk *source, const char *from, geosfs_disk *target,
                                     const char *to, geosfs_file *file, unsigned flags,
                                     geosfs_error *error)
{
    gfs_directory *directory = NULL;
    gfs_span typed;
    GFS_TRY(gfs_tree_parent(&target->tree, to, &directory, &typed, error));
    GFS_TRY(rename_entry(&file->entry, typed, error));
    gfs_entry_show_name(&file->entry, 1);
    file->entry.on_border = false;
    const size_t parent_length = (size_t)(typed.text - to);
    char *parent = calloc(parent_length + 1, 1);
    if (!parent) {
        return GFS_FAIL_MEMORY(error);
    }
    memcpy(parent, to, parent_length);
    const geosfs_status status = geosfs_disk_put(target, parent, file, flags, error);
    free(parent);
    /* A lock does not keep a file from being moved. */
    return status == GEOSFS_OK ? geosfs_disk_delete(source, from, GEOSFS_IGNORE_LOCK, error)
                               : status;
}

static geosfs_status move_between_volumes(geosfs_disk *source, const char *from,
                                          geosfs_disk *target, const char *to, unsigned flags,
                                          geosfs_error *error)
{
    gfs_place place;
    GFS_TRY(gfs_tree_find(&source->tree, from, &place, error));
    if (place.entry.kind == GFS_KIND_DIRECTORY || place.entry.kind == GFS_KIND_PARTITION ||
        gfs_disk_is_table(source)) {
        return gfs_in_file(GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                                    "only a file can move to another partition; copy this, and "
                                    "then delete it"),
                           place.entry.name, error);
    }
    geosfs_file *file = NULL;
    GFS_TRY(geosfs_disk_read(source, from, &file, error));
    geosfs_status status = geosfs_disk_begin(source, error);
    if (status == GEOSFS_OK) {
        status = copy_and_delete(source, from, target, to, file, flags, error);
        (status == GEOSFS_OK ? geosfs_disk_commit : geosfs_disk_rollback)(source);
    }
    geosfs_file_free(file);
    return status;
}

geosfs_status geosfs_disk_move(geosfs_disk *disk, const char *from, const char *to, unsigned flags,
                               geosfs_error *error)
{
    geosfs_disk *target = disk;
    GFS_TRY(gfs_route_entry(&disk, &from, error));
    GFS_TRY(gfs_route_entry(&target, &to, error));
    if (target != disk) {
        return move_between_volumes(disk, from, target, to, flags, error);
    }
    GFS_RETURN_CHANGE(disk, error, move(disk, from, to, flags, error));
}

static geosfs_status update_info(geosfs_disk *disk, const geosfs_entry *old,
                                 const geosfs_entry *entry, geosfs_error *error)
{
    if (memcmp(old->info + GFS_LINK_SIZE, entry->info + GFS_LINK_SIZE, GFS_DATA_SIZE) == 0) {
        return GEOSFS_OK;
    }
    const gfs_address info = gfs_link(old->raw + GFS_ENTRY_INFO);
    GFS_TRY(gfs_survey_check_sole(&disk->survey, &disk->image, info, error));
    GFS_TRY(gfs_block_check_readable(&disk->image, info, error));
    memcpy(gfs_block_edit(&disk->image, info) + GFS_LINK_SIZE, entry->info + GFS_LINK_SIZE,
           GFS_DATA_SIZE);
    return GEOSFS_OK;
}

static geosfs_status border_slot_for(const gfs_place *place, gfs_slot *slot, geosfs_error *error)
{
    if (place->entry.kind == GFS_KIND_DIRECTORY || place->entry.kind == GFS_KIND_PARTITION) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "only a file can go on the border");
    }
    if (place->directory->border.track == 0) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "there is no border: %s",
                        place->directory->parent ? "move the file to the root directory"
                                                 : "sign the disk to make it GEOS-format");
    }
    *slot = gfs_directory_free_border_slot(place->directory);
    return *slot != GFS_NO_SLOT
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_DIRECTORY_FULL,
                          "the border is full: it has room for %d files", GFS_SLOTS_PER_BLOCK);
}

static geosfs_status update(geosfs_disk *disk, const gfs_place *place, const geosfs_entry *entry,
                            geosfs_error *error)
{
    const geosfs_entry *old = &place->entry;
    uint8_t raw[GFS_ENTRY_SIZE];
    memcpy(raw, old->raw, sizeof raw);
    raw[GFS_ENTRY_TYPE] = entry->raw[GFS_ENTRY_TYPE];
    memcpy(raw + GFS_ENTRY_DATE, entry->raw + GFS_ENTRY_DATE, GFS_DATE_SIZE);
    if (gfs_kind_is_geos(old->kind)) {
        raw[GFS_ENTRY_GEOS_TYPE] = entry->raw[GFS_ENTRY_GEOS_TYPE];
    }
    /* Callers see a partition that can be entered as a directory. */
    const bool partition = old->kind == GFS_KIND_PARTITION && entry->kind == GFS_KIND_DIRECTORY;
    if ((entry->kind != old->kind && !partition) || gfs_kind_of(&disk->image, raw) != old->kind) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "its structure cannot be changed in place");
    }
    GFS_TRY(update_info(disk, old, entry, error));
    gfs_slot slot = place->slot;
    if (entry->on_border != old->on_border) {
        GFS_TRY(entry->on_border ? border_slot_for(place, &slot, error)
                                 : free_slot_for(disk, place->directory, old, &slot, error));
    }
    const bool moves_directory = old->kind == GFS_KIND_DIRECTORY && slot != place->slot;
    if (moves_directory) {
        gfs_directory *own = NULL;
        GFS_TRY(gfs_tree_enter(&disk->tree, place->directory, place->slot, &own, error));
    }
    relocate(place, place->directory, slot, raw);
    if (moves_directory) {
        gfs_subdirectory_attach(place->directory, slot);
        gfs_tree_forget(&disk->tree);
    }
    return GEOSFS_OK;
}

static geosfs_status find_and_update(geosfs_disk *disk, const char *path, const geosfs_entry *entry,
                                     geosfs_error *error)
{
    gfs_place place;
    GFS_TRY(gfs_find_for_change(disk, path, &place, error));
    return gfs_in_file(update(disk, &place, entry, error), place.entry.name, error);
}

geosfs_status geosfs_disk_update(geosfs_disk *disk, const char *path, const geosfs_entry *entry,
                                 geosfs_error *error)
{
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    GFS_RETURN_CHANGE(disk, error, find_and_update(disk, path, entry, error));
}
