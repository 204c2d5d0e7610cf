/* Adding files and directories. */
#include "dir/index.h"
#include "disk/partition.h"
#include "file/plain.h"
#include "file/save.h"
#include "native/subdirectory.h"
#include "vlir/vlir.h"

#include <stdio.h>
#include <string.h>

static geosfs_status name_is_taken(const geosfs_entry *holder, geosfs_error *error)
{
    return gfs_in_file(GFS_FAIL(error, GEOSFS_EXISTS, "the name is taken"), holder->name, error);
}

geosfs_status gfs_clear_name(geosfs_disk *disk, gfs_directory *directory, const uint8_t *name,
                             gfs_charset charset, gfs_slot except, unsigned flags,
                             geosfs_error *error)
{
    gfs_slot clash = gfs_index_find_clash(directory, name, charset, except);
    if (clash == GFS_NO_SLOT || (flags & GEOSFS_REPEAT_NAME)) {
        return GEOSFS_OK;
    }
    gfs_place holder;
    gfs_place_load(&holder, directory, clash);
    if (!(flags & GEOSFS_REPLACE)) {
        return name_is_taken(&holder.entry, error);
    }
    GFS_TRY(gfs_in_file(gfs_delete_file(disk, &holder, flags, error), holder.entry.name, error));
    /* One name can clash with two: PETSCII "a" reads as ASCII "a" and has the bytes of "A". */
    clash = gfs_index_find_clash(directory, name, charset, except);
    if (clash == GFS_NO_SLOT) {
        return GEOSFS_OK;
    }
    geosfs_entry other;
    gfs_entry_load(&other, directory, clash, 1);
    gfs_entry_show_name(&holder.entry, 1);
    return strcmp(other.name, holder.entry.name) == 0 ? GEOSFS_OK : name_is_taken(&other, error);
}

geosfs_status gfs_explain_full(const geosfs_disk *disk, geosfs_status status, size_t blocks,
                               bool geos, geosfs_error *error)
{
    if (status == GEOSFS_DISK_FULL && error) {
        const gfs_bam *bam = &disk->bam;
        const unsigned free_blocks =
            gfs_bam_blocks_free(bam, geos ? bam->geos_tracks : bam->tracks);
        snprintf(error->cause, sizeof error->cause,
                 "the disk is full: it takes %zu block%s%s, and %u %s free%s", blocks,
                 blocks == 1 ? "" : "s",
                 blocks <= free_blocks ? " and perhaps more to list it" : "", free_blocks,
                 free_blocks == 1 ? "is" : "are",
                 blocks <= free_blocks ? ", not all of which the drive can use" : "");
    }
    return status;
}

static geosfs_status find_room(gfs_directory *directory, const geosfs_entry *entry, gfs_slot *slot,
                               geosfs_error *error)
{
    *slot = entry->on_border ? gfs_directory_free_border_slot(directory) : GFS_NO_SLOT;
    if (*slot != GFS_NO_SLOT) {
        return GEOSFS_OK;
    }
    return gfs_directory_free_slot(
        directory, 0, gfs_kind_is_geos(entry->kind) ? GFS_AS_GEOS : GFS_AS_DOS, slot, error);
}

/* The order matters wherever a directory grows into the data area: SaveFile takes the file's
 * blocks, then one for the directory, and the records come last. */
static geosfs_status put_geos(gfs_directory *directory, const geosfs_file *file, uint8_t *raw,
                              gfs_slot *slot, geosfs_error *error)
{
    GFS_TRY(gfs_geos_store(directory->bam, file, raw, error));
    GFS_TRY(find_room(directory, &file->entry, slot, error));
    const gfs_address index = gfs_link(raw + GFS_ENTRY_START);
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        if (file->present[record]) {
            GFS_TRY(gfs_vlir_write(directory->bam, index, record, gfs_view(file->records[record]),
                                   error));
        }
    }
    gfs_set_word(raw + GFS_ENTRY_BLOCKS, gfs_file_blocks(file));
    return GEOSFS_OK;
}

static geosfs_status put(geosfs_disk *disk, const char *path, const geosfs_file *file,
                         unsigned flags, geosfs_error *error)
{
    const geosfs_entry *entry = &file->entry;
    gfs_directory *directory = NULL;
    GFS_TRY(gfs_tree_directory(&disk->tree, path, &directory, error));
    GFS_TRY(gfs_directory_check(directory, error));
    GFS_TRY(gfs_survey_check_bam(&disk->survey, error));
    GFS_TRY(gfs_clear_name(disk, directory, entry->raw + GFS_ENTRY_NAME,
                           gfs_charset_of(entry->kind), GFS_NO_SLOT, flags, error));
    uint8_t raw[GFS_ENTRY_SIZE];
    memcpy(raw, entry->raw, sizeof raw);
    gfs_slot slot = GFS_NO_SLOT;
    geosfs_status status = gfs_kind_is_geos(entry->kind)
                               ? put_geos(directory, file, raw, &slot, error)
                               : gfs_plain_store(&disk->bam, file, raw, error);
    if (status == GEOSFS_OK && slot == GFS_NO_SLOT) {
        status = find_room(directory, entry, &slot, error);
    }
    if (status == GEOSFS_OK) {
        gfs_slot_store(directory, slot, raw);
    }
    return gfs_in_file(status, entry->name, error);
}

geosfs_status geosfs_disk_put(geosfs_disk *disk, const char *directory, const geosfs_file *file,
                              unsigned flags, geosfs_error *error)
{
    GFS_TRY(gfs_route_directory(&disk, &directory, error));
    GFS_TRY(gfs_change_begin(disk, error));
    const geosfs_status status =
        gfs_change_end(disk, put(disk, directory, file, flags, error), error);
    return gfs_explain_full(disk, status, gfs_file_blocks(file), gfs_kind_is_geos(file->entry.kind),
                            error);
}

static geosfs_status make_directory(geosfs_disk *disk, const char *path, geosfs_error *error)
{
    if (!disk->image.format->subdirectories && disk->parent) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "a %s partition has no directories; only a NativeMode one has",
                        disk->image.format->name);
    }
    if (!disk->image.format->subdirectories) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "a %s has no directories; only a dnp has",
                        disk->image.format->name);
    }
    gfs_directory *parent = NULL;
    gfs_span typed;
    uint8_t name[GFS_NAME_LENGTH];
    GFS_TRY(gfs_tree_parent(&disk->tree, path, &parent, &typed, error));
    GFS_TRY(gfs_directory_check(parent, error));
    GFS_TRY(gfs_survey_check_bam(&disk->survey, error));
    GFS_TRY(gfs_in_typed_file(gfs_name_parse(typed, GFS_PETSCII, name, sizeof name, error), typed,
                              error));
    GFS_TRY(gfs_clear_name(disk, parent, name, GFS_PETSCII, GFS_NO_SLOT, 0, error));
    return gfs_in_typed_file(gfs_subdirectory_create(parent, name, gfs_disk_now(disk), error),
                             typed, error);
}

geosfs_status geosfs_disk_mkdir(geosfs_disk *disk, const char *path, geosfs_error *error)
{
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    GFS_RETURN_CHANGE(disk, error, make_directory(disk, path, error));
}
