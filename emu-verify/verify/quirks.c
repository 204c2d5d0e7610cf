#include "verify/quirks.h"

#include "disk/blocks.h"

bool has_stray_pointer(const gfs_image *image, const geosfs_entry *entry)
{
    const gfs_address start = gfs_link(entry->raw + GFS_ENTRY_START);
    const bool pointer = entry->raw[GFS_ENTRY_INFO] != 0;
    const bool looks_vlir = entry->raw[GFS_ENTRY_STRUCTURE] == GFS_STRUCTURE_VLIR;
    switch (entry->kind) {
    case GFS_KIND_PLAIN:
        return pointer || looks_vlir;
    case GFS_KIND_REL:
        return looks_vlir;
    case GFS_KIND_SEQUENTIAL:
        return entry->info[0] != 0 || start.track == 0;
    case GFS_KIND_VLIR:
        return entry->info[0] != 0 || !gfs_image_has(image, start) || gfs_block(image, start)[0];
    default:
        return true;
    }
}

bool lies_beyond_geos(const gfs_bam *bam, const geosfs_entry *entry)
{
    gfs_chain blocks = {0};
    if (bam->geos_tracks < bam->image->tracks) {
        gfs_blocks_of_file(bam->image, entry->raw, NULL, &blocks, NULL);
    }
    bool beyond = false;
    for (size_t i = 0; i < blocks.count; i++) {
        beyond = beyond || blocks.blocks[i].track > bam->geos_tracks;
    }
    gfs_chain_free(&blocks);
    return beyond;
}

bool only_looks_geos(const geosfs_entry *entry)
{
    return entry->kind == GFS_KIND_PLAIN && entry->raw[GFS_ENTRY_GEOS_TYPE] &&
           entry->raw[GFS_ENTRY_INFO];
}

bool has_zero_last_byte(gfs_image *image, const geosfs_entry *entry)
{
    const gfs_address start = gfs_link(entry->raw + GFS_ENTRY_START);
    const gfs_address info = gfs_link(entry->raw + GFS_ENTRY_INFO);
    gfs_chain blocks = {0};
    gfs_blocks_of_file(image, entry->raw, NULL, &blocks, NULL);
    bool found = false;
    for (size_t i = 0; i < blocks.count && !found; i++) {
        const gfs_address at = blocks.blocks[i];
        const bool holds_data = !(gfs_kind_is_geos(entry->kind) && gfs_same_block(at, info)) &&
                                !(entry->kind == GFS_KIND_VLIR && gfs_same_block(at, start));
        found = holds_data && gfs_word(gfs_block(image, at)) == 0;
    }
    gfs_chain_free(&blocks);
    return found;
}

const char *border_fault(const gfs_directory *directory)
{
    enum {
        SPACE_IN_SIGNATURE = 0xB8
    };
    const gfs_image *image = directory->bam->image;
    if (!gfs_header_is_signed(image, directory->header)) {
        return NULL;
    }
    if (gfs_header_border(image, directory->header).track == 0) {
        return "the header is signed, but has no border block; GEOS fails at the directory's end";
    }
    if (directory->border.track && gfs_block(image, directory->border)[0]) {
        return "the border block links to another block, which GEOS reads as more entries";
    }
    if (directory->border.track > directory->bam->geos_tracks) {
        return "the border block is on a track that GEOS cannot reach";
    }
    return image->format->id == GEOSFS_DNP &&
                   gfs_block(image, directory->header)[SPACE_IN_SIGNATURE] != ' '
               ? "the signature is altered, so the NativeMode driver ignores the border"
               : NULL;
}
