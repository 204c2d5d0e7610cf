/* Listing directories and reading files. */
#include "cvt/cvt.h"
#include "dir/index.h"
#include "disk/blocks.h"
#include "disk/partition.h"
#include "vlir/vlir.h"

#include <stdlib.h>

struct geosfs_listing {
    size_t count;
    geosfs_entry entries[];
};

/* What takes a look beyond the entry itself. */
static void add_context(const geosfs_disk *disk, geosfs_entry *entry,
                        const gfs_directory *directory, gfs_slot slot)
{
    const gfs_image *image = directory->bam->image;
    const gfs_address start = gfs_link(entry->raw + GFS_ENTRY_START);
    if (entry->kind == GFS_KIND_PLAIN && gfs_image_has(image, start)) {
        const uint8_t *block = gfs_block(image, start);
        entry->holds_convert =
            block[0] && gfs_cvt_has_signature((geosfs_bytes){block + GFS_LINK_SIZE, GFS_DATA_SIZE});
    }
    if (gfs_disk_is_table(disk) || entry->kind == GFS_KIND_PARTITION) {
        entry->kind = gfs_partition_is_volume(disk, directory, slot) ? GFS_KIND_DIRECTORY
                                                                     : GFS_KIND_PARTITION;
    }
    entry->repeats_name = gfs_index_find_clash(directory, entry->raw + GFS_ENTRY_NAME,
                                               gfs_charset_of(entry->kind), slot) < slot;
}

static geosfs_status list(const geosfs_disk *disk, const gfs_directory *directory,
                          geosfs_listing **listing, geosfs_error *error)
{
    const size_t slots = gfs_directory_slots(directory);
    unsigned *earlier = calloc(slots, sizeof *earlier); /* by rank: namesakes before that slot */
    geosfs_listing *made = earlier ? malloc(sizeof *made + slots * sizeof(geosfs_entry)) : NULL;
    if (!made) {
        free(earlier);
        return GFS_FAIL_MEMORY(error);
    }
    made->count = 0;
    for (gfs_slot slot = gfs_directory_next(directory, 0); slot != GFS_NO_SLOT;
         slot = gfs_directory_next(directory, slot + 1)) {
        const unsigned ordinal = earlier[gfs_slot_rank(slot)] + 1;
        const gfs_slot namesake = gfs_index_next_namesake(directory, slot);
        if (namesake != GFS_NO_SLOT) {
            earlier[gfs_slot_rank(namesake)] = ordinal;
        }
        geosfs_entry *entry = &made->entries[made->count++];
        gfs_entry_load(entry, directory, slot, ordinal);
        add_context(disk, entry, directory, slot);
    }
    free(earlier);
    *listing = made;
    return gfs_directory_check(directory, error);
}

geosfs_status geosfs_disk_list(geosfs_disk *disk, const char *directory, geosfs_listing **listing,
                               geosfs_error *error)
{
    *listing = NULL;
    gfs_directory *opened = NULL;
    GFS_TRY(gfs_route_directory(&disk, &directory, error));
    GFS_TRY(gfs_tree_directory(&disk->tree, directory, &opened, error));
    return list(disk, opened, listing, error);
}

size_t geosfs_listing_count(const geosfs_listing *listing)
{
    return listing ? listing->count : 0;
}

const geosfs_entry *geosfs_listing_entry(const geosfs_listing *listing, size_t index)
{
    return index < geosfs_listing_count(listing) ? &listing->entries[index] : NULL;
}

void geosfs_listing_free(geosfs_listing *listing)
{
    free(listing);
}

geosfs_status geosfs_disk_find(geosfs_disk *disk, const char *path, geosfs_entry **entry,
                               geosfs_error *error)
{
    *entry = NULL;
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    gfs_place place;
    GFS_TRY(gfs_tree_find(&disk->tree, path, &place, error));
    add_context(disk, &place.entry, place.directory, place.slot);
    *entry = malloc(sizeof **entry);
    if (!*entry) {
        return GFS_FAIL_MEMORY(error);
    }
    **entry = place.entry;
    return GEOSFS_OK;
}

static geosfs_status read_partition(gfs_image *image, geosfs_file *file, geosfs_error *error)
{
    gfs_chain blocks = {0};
    geosfs_status status = gfs_blocks_of_file(image, file->entry.raw, NULL, &blocks, error);
    if (status != GEOSFS_NO_MEMORY) {
        const geosfs_status read = gfs_1581_read_raw(image, &blocks, &file->data, error);
        status = read != GEOSFS_OK ? read : status;
    }
    gfs_chain_free(&blocks);
    return status;
}

static geosfs_status read_contents(gfs_image *image, geosfs_file *file, geosfs_error *error)
{
    const geosfs_entry *entry = &file->entry;
    if (entry->kind == GFS_KIND_ART) {
        return GEOSFS_OK;
    }
    if (entry->kind == GFS_KIND_PARTITION) {
        return read_partition(image, file, error);
    }
    GFS_TRY(
        entry->kind == GFS_KIND_VLIR
            ? gfs_vlir_read_all(image, entry->raw, file, error)
            : gfs_chain_read(image, gfs_link(entry->raw + GFS_ENTRY_START), &file->data, error));
    return gfs_kind_is_geos(entry->kind)
               ? gfs_block_check_readable(image, gfs_link(entry->raw + GFS_ENTRY_INFO), error)
               : GEOSFS_OK;
}

static geosfs_status salvage(geosfs_disk *disk, const gfs_place *place, geosfs_file **file,
                             geosfs_error *error)
{
    const geosfs_entry *entry = &place->entry;
    if (gfs_disk_is_table(disk)) {
        /* If it is no directory, this says what it is. */
        geosfs_disk *volume = NULL;
        GFS_TRY(gfs_partition_enter(disk, place->directory, place->slot, &volume, error));
    }
    if (entry->kind == GFS_KIND_DIRECTORY || gfs_disk_is_table(disk)) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is a directory");
    }
    GFS_TRY(gfs_file_from_entry(entry, file, error));
    const geosfs_status status = read_contents(&disk->image, *file, error);
    return status == GEOSFS_NO_MEMORY ? gfs_file_keep_if_ok(status, file) : status;
}

geosfs_status geosfs_disk_salvage(geosfs_disk *disk, const char *path, geosfs_file **file,
                                  geosfs_error *error)
{
    *file = NULL;
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    gfs_place place;
    GFS_TRY(gfs_tree_find(&disk->tree, path, &place, error));
    add_context(disk, &place.entry, place.directory, place.slot);
    return gfs_in_file(salvage(disk, &place, file, error), place.entry.name, error);
}

geosfs_status geosfs_disk_read(geosfs_disk *disk, const char *path, geosfs_file **file,
                               geosfs_error *error)
{
    return gfs_file_keep_if_ok(geosfs_disk_salvage(disk, path, file, error), file);
}
