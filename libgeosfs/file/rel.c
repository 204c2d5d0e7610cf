#include "file/rel.h"

#include <string.h>

enum {
    SIDE_GROUP = 0x04,
    SIDE_DATA = 0x10,
    SIDES_PER_GROUP = 6,
    SUPER_MARK = 0xFE,
    SUPER_GROUPS = 0x03,
    MAX_GROUPS = 126
};

void gfs_rel_free(gfs_rel *rel)
{
    gfs_chain_free(&rel->data);
    gfs_chain_free(&rel->sides);
}

size_t gfs_rel_most_blocks(const gfs_image *image)
{
    return (size_t)GFS_BLOCKS_PER_SIDE * SIDES_PER_GROUP *
           (image->format->super_side_sectors ? MAX_GROUPS : 1);
}

/* Lists every `stride`th block of the chain from `first`, and returns how many that was. */
static size_t list_blocks(uint8_t *list, const gfs_chain *chain, size_t first, size_t most,
                          size_t stride)
{
    size_t count = 0;
    for (; count < most && first + count * stride < chain->count; count++) {
        gfs_set_link(list + 2 * count, chain->blocks[first + count * stride]);
    }
    return count;
}

static void fill_side(uint8_t *side, const gfs_rel *rel, size_t nth, uint8_t record_length)
{
    const gfs_chain *sides = &rel->sides;
    side[GFS_SIDE_NUMBER] = (uint8_t)(nth % SIDES_PER_GROUP);
    side[GFS_SIDE_RECORD_LENGTH] = record_length;
    list_blocks(side + SIDE_GROUP, sides, nth - nth % SIDES_PER_GROUP, SIDES_PER_GROUP, 1);
    const size_t listed = list_blocks(side + SIDE_DATA, &rel->data, nth * GFS_BLOCKS_PER_SIDE,
                                      GFS_BLOCKS_PER_SIDE, 1);
    gfs_set_link(side, nth + 1 < sides->count ? sides->blocks[nth + 1]
                                              : gfs_at(0, SIDE_DATA + 2 * (unsigned)listed - 1));
}

static void fill_super(uint8_t *super, const gfs_rel *rel)
{
    list_blocks(super, &rel->sides, 0, 1, 1);
    super[GFS_SIDE_NUMBER] = SUPER_MARK;
    list_blocks(super + SUPER_GROUPS, &rel->sides, 0, MAX_GROUPS, SIDES_PER_GROUP);
}

void gfs_rel_write(gfs_image *image, const gfs_rel *rel, uint8_t raw[GFS_ENTRY_SIZE])
{
    for (size_t i = 0; i < rel->sides.count; i++) {
        fill_side(gfs_block_clear(image, rel->sides.blocks[i]), rel, i,
                  raw[GFS_ENTRY_RECORD_LENGTH]);
    }
    list_blocks(raw + GFS_ENTRY_SIDE_SECTOR, &rel->sides, 0, 1, 1);
    if (rel->super_side.track) {
        fill_super(gfs_block_clear(image, rel->super_side), rel);
        gfs_set_link(raw + GFS_ENTRY_SIDE_SECTOR, rel->super_side);
    }
}

/* A side sector gives its place in its group, and lists itself there. One of the two will do. */
static bool looks_like_side(const gfs_image *image, gfs_address at, size_t nth)
{
    const uint8_t *side = gfs_block(image, at);
    const size_t place = nth % SIDES_PER_GROUP;
    return gfs_same_block(gfs_link(side + SIDE_GROUP + 2 * place), at) ||
           (side[GFS_SIDE_NUMBER] == place && gfs_image_has(image, gfs_link(side + SIDE_GROUP)) &&
            gfs_image_has(image, gfs_link(side + SIDE_DATA)) && side[SIDE_DATA - 1] == 0);
}

geosfs_status gfs_rel_find_sides(const gfs_image *image, const uint8_t *raw, gfs_rel *rel,
                                 geosfs_error *error)
{
    gfs_address at = gfs_link(raw + GFS_ENTRY_SIDE_SECTOR);
    if (image->format->super_side_sectors && gfs_image_has(image, at) &&
        gfs_block(image, at)[GFS_SIDE_NUMBER] == SUPER_MARK) {
        rel->super_side = at;
        at = gfs_link(gfs_block(image, at));
    }
    const size_t most = gfs_rel_sides_for(gfs_min(gfs_rel_most_blocks(image), image->blocks));
    while (rel->sides.count < most && gfs_image_has(image, at) &&
           looks_like_side(image, at, rel->sides.count)) {
        GFS_TRY(gfs_chain_add(&rel->sides, at, error));
        at = gfs_link(gfs_block(image, at));
    }
    return GEOSFS_OK;
}

/* Drives leave junk after the end of a list, so only the pairs that should be there count. */
static bool lists_alike(const uint8_t *found, const uint8_t *wanted, size_t from, size_t to)
{
    for (size_t i = from; i + 1 < to && wanted[i]; i += 2) {
        if (memcmp(found + i, wanted + i, GFS_LINK_SIZE) != 0) {
            return false;
        }
    }
    return true;
}

static const char *side_fault(const uint8_t *side, const uint8_t *wanted)
{
    if (side[GFS_SIDE_RECORD_LENGTH] != wanted[GFS_SIDE_RECORD_LENGTH]) {
        return "a side sector has another record length than the entry";
    }
    if (side[0] != wanted[0] || side[GFS_SIDE_NUMBER] != wanted[GFS_SIDE_NUMBER] ||
        !lists_alike(side, wanted, SIDE_GROUP, SIDE_DATA)) {
        return "the side sectors do not list each other rightly";
    }
    return side[1] >= wanted[1] && lists_alike(side, wanted, SIDE_DATA, GEOSFS_BLOCK_SIZE) &&
                   (side[1] == wanted[1] || side[wanted[1] + 1] == 0)
               ? NULL
               : "the side sectors do not list the blocks of the data";
}

const char *gfs_rel_fault(const gfs_image *image, const uint8_t *raw, const gfs_rel *rel)
{
    if (!gfs_rel_length_is_valid(raw[GFS_ENTRY_RECORD_LENGTH])) {
        return "the record length is not from 1 to 254";
    }
    if (rel->sides.count < gfs_rel_sides_for(rel->data.count)) {
        return "a side sector is missing, or has been written over";
    }
    if (rel->sides.count > gfs_rel_sides_for(rel->data.count) ||
        rel->data.count > gfs_rel_most_blocks(image)) {
        return "it has more side sectors than its data needs, or than the drive allows";
    }
    for (size_t i = 0; i < rel->sides.count; i++) {
        uint8_t wanted[GEOSFS_BLOCK_SIZE] = {0};
        fill_side(wanted, rel, i, raw[GFS_ENTRY_RECORD_LENGTH]);
        const char *fault = side_fault(gfs_block(image, rel->sides.blocks[i]), wanted);
        if (fault) {
            return fault;
        }
    }
    uint8_t wanted[GEOSFS_BLOCK_SIZE] = {0};
    fill_super(wanted, rel);
    return rel->super_side.track && !lists_alike(gfs_block(image, rel->super_side), wanted,
                                                 SUPER_GROUPS, GEOSFS_BLOCK_SIZE)
               ? "the super side sector does not list the groups of side sectors"
               : NULL;
}
