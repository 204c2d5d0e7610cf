#include "dir/directory.h"

#include "dir/index.h"

#include <stdlib.h>
#include <string.h>

static void note_damage(gfs_directory *directory, const geosfs_error *found, const char *part)
{
    if (directory->damage.status == GEOSFS_OK) {
        gfs_error_set(&directory->damage, found->status, found->track, found->sector,
                      "the %s is damaged: %.200s", part, found->cause);
    }
}

static geosfs_status read_layout(gfs_directory *directory, geosfs_error *error)
{
    gfs_image *image = directory->bam->image;
    /* The floppy drives and their GEOS drivers ignore the header's link. */
    const gfs_address first = image->format->subdirectories
                                  ? gfs_link(gfs_block(image, directory->header))
                                  : image->format->directory;
    geosfs_error found;
    geosfs_status status = gfs_chain_follow(image, first, NULL, &directory->chain, &found);
    if (first.track == 0) {
        status = GFS_FAIL_AT(&found, GEOSFS_DAMAGED, directory->header, "it has no blocks");
    }
    if (status == GEOSFS_NO_MEMORY) {
        return GFS_FAIL_MEMORY(error);
    }
    if (status != GEOSFS_OK) {
        note_damage(directory, &found, "directory");
    }
    for (size_t i = 0; i < directory->chain.count; i++) {
        if (gfs_block_check_readable(image, directory->chain.blocks[i], &found) != GEOSFS_OK) {
            note_damage(directory, &found, "directory");
        }
    }
    return GEOSFS_OK;
}

static void find_border(gfs_directory *directory)
{
    const gfs_image *image = directory->bam->image;
    const gfs_address border = gfs_header_border(image, directory->header);
    geosfs_error found;
    if (border.track == 0) {
        return;
    }
    if (!gfs_image_has(image, border)) {
        (void)GFS_FAIL_AT(&found, GEOSFS_BAD_BLOCK, border, "its block is outside the disk");
        note_damage(directory, &found, "border");
        return;
    }
    directory->border = border;
    if (gfs_block_check_readable(image, border, &found) != GEOSFS_OK) {
        note_damage(directory, &found, "border");
    }
}

geosfs_status gfs_directory_open(gfs_bam *bam, gfs_address header, gfs_directory **directory,
                                 geosfs_error *error)
{
    gfs_directory *opened = calloc(1, sizeof *opened);
    if (!opened) {
        return GFS_FAIL_MEMORY(error);
    }
    opened->bam = bam;
    opened->header = header;
    geosfs_status status = read_layout(opened, error);
    if (status == GEOSFS_OK) {
        find_border(opened);
        status = gfs_index_reserve(opened, error);
    }
    if (status != GEOSFS_OK) {
        gfs_directory_close(opened);
        return status;
    }
    *directory = opened;
    return GEOSFS_OK;
}

void gfs_directory_close(gfs_directory *directory)
{
    gfs_chain_free(&directory->chain);
    free(directory->buckets);
    free(directory);
}

geosfs_status gfs_directory_check(const gfs_directory *directory, geosfs_error *error)
{
    return gfs_pass_on(&directory->damage, error);
}

static bool in_use(const gfs_directory *directory, gfs_slot slot)
{
    return gfs_slot_entry(directory, slot)[GFS_ENTRY_TYPE] != 0;
}

gfs_slot gfs_directory_next(const gfs_directory *directory, gfs_slot slot)
{
    for (; slot < GFS_NO_SLOT; slot++) {
        if (!gfs_slot_is_border(slot) && slot >= directory->chain.count * GFS_SLOTS_PER_BLOCK) {
            slot = GFS_BORDER_SLOT;
        }
        if (gfs_slot_is_border(slot) && directory->border.track == 0) {
            break;
        }
        if (in_use(directory, slot)) {
            return slot;
        }
    }
    return GFS_NO_SLOT;
}

static geosfs_status grow(gfs_directory *directory, gfs_author author, geosfs_error *error)
{
    gfs_bam *bam = directory->bam;
    const gfs_address last = directory->chain.blocks[directory->chain.count - 1];
    gfs_search *search =
        author == GFS_AS_GEOS ? bam->drive->geos_next_directory : bam->drive->dos_next_directory;
    gfs_address added = last;
    if (!search(bam, &added)) {
        return bam->image->format->subdirectories
                   ? GFS_FAIL(error, GEOSFS_DISK_FULL, "the disk is full")
                   : GFS_FAIL(error, GEOSFS_DIRECTORY_FULL,
                              "the directory is full: it has room for %zu files",
                              directory->chain.count * GFS_SLOTS_PER_BLOCK);
    }
    gfs_set_link(gfs_block_edit(bam->image, last), added);
    gfs_block_clear(bam->image, added);
    GFS_TRY(gfs_chain_add(&directory->chain, added, error));
    return gfs_index_reserve(directory, error);
}

geosfs_status gfs_directory_free_slot(gfs_directory *directory, size_t page, gfs_author author,
                                      gfs_slot *slot, geosfs_error *error)
{
    const bool from_start = page * GFS_SLOTS_PER_BLOCK <= directory->first_free;
    for (*slot = from_start ? directory->first_free : (gfs_slot)(page * GFS_SLOTS_PER_BLOCK);;
         ++*slot) {
        while (*slot / GFS_SLOTS_PER_BLOCK >= directory->chain.count) {
            GFS_TRY(grow(directory, author, error));
        }
        if (!in_use(directory, *slot)) {
            directory->first_free = from_start ? *slot : directory->first_free;
            return GEOSFS_OK;
        }
    }
}

gfs_slot gfs_directory_free_border_slot(const gfs_directory *directory)
{
    for (gfs_slot slot = GFS_BORDER_SLOT; directory->border.track && slot < GFS_NO_SLOT; slot++) {
        if (!in_use(directory, slot)) {
            return slot;
        }
    }
    return GFS_NO_SLOT;
}

void gfs_slot_store(gfs_directory *directory, gfs_slot slot, const uint8_t raw[GFS_ENTRY_SIZE])
{
    if (in_use(directory, slot)) {
        gfs_index_remove(directory, slot);
    }
    uint8_t *block = gfs_block_edit(directory->bam->image, gfs_slot_block(directory, slot));
    memmove(block + gfs_slot_offset(slot), raw, GFS_ENTRY_SIZE);
    if (in_use(directory, slot)) {
        gfs_index_add(directory, slot);
    } else if (slot < directory->first_free) {
        directory->first_free = slot;
    }
}
