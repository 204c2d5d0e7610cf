#include "file/plain.h"

#include "bam/allocate.h"

#include <string.h>

enum {
    SIDE_NUMBER = 0x02,
    SIDE_RECORD_LENGTH = 0x03,
    SIDE_GROUP = 0x04,
    SIDE_DATA = 0x10,
    BLOCKS_PER_SIDE = 120,
    SIDES_PER_GROUP = 6,
    SUPER_MARK = 0xFE,
    SUPER_GROUPS = 0x03,
    MAX_GROUPS = 126
};

typedef struct layout {
    gfs_chain data, sides;
    gfs_address super_side; /* track 0 if there is none */
} layout;

/* Takes the block that would come next in the data, which goes on as if it had not been taken. */
static geosfs_status take_aside(gfs_bam *bam, gfs_chain *data, gfs_address *at, geosfs_error *error)
{
    GFS_TRY(gfs_allocate_dos(bam, 1, data, error));
    *at = data->blocks[--data->count];
    return GEOSFS_OK;
}

/* A side sector is taken right after the first data block that it lists. */
static geosfs_status allocate_rel(gfs_bam *bam, size_t count, layout *blocks, geosfs_error *error)
{
    const bool super = bam->image->format->super_side_sectors;
    const size_t most = (size_t)BLOCKS_PER_SIDE * SIDES_PER_GROUP * (super ? MAX_GROUPS : 1);
    if (count > most) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "a REL file on this drive can have %zu data blocks, and this one has %zu",
                        most, count);
    }
    for (size_t i = 0; i < count; i++) {
        GFS_TRY(gfs_allocate_dos(bam, 1, &blocks->data, error));
        if (i % BLOCKS_PER_SIDE == 0) {
            gfs_address side;
            GFS_TRY(take_aside(bam, &blocks->data, &side, error));
            GFS_TRY(gfs_chain_add(&blocks->sides, side, error));
        }
        if (i == 0 && super) {
            GFS_TRY(take_aside(bam, &blocks->data, &blocks->super_side, error));
        }
    }
    return GEOSFS_OK;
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

static void write_side_sectors(gfs_image *image, const layout *blocks, uint8_t record_length)
{
    const gfs_chain *sides = &blocks->sides;
    for (size_t i = 0; i < sides->count; i++) {
        uint8_t *side = gfs_block_clear(image, sides->blocks[i]);
        side[SIDE_NUMBER] = (uint8_t)(i % SIDES_PER_GROUP);
        side[SIDE_RECORD_LENGTH] = record_length;
        list_blocks(side + SIDE_GROUP, sides, i - i % SIDES_PER_GROUP, SIDES_PER_GROUP, 1);
        const size_t listed =
            list_blocks(side + SIDE_DATA, &blocks->data, i * BLOCKS_PER_SIDE, BLOCKS_PER_SIDE, 1);
        gfs_set_link(side, i + 1 < sides->count ? sides->blocks[i + 1]
                                                : gfs_at(0, SIDE_DATA + 2 * (unsigned)listed - 1));
    }
    if (blocks->super_side.track) {
        uint8_t *super = gfs_block_clear(image, blocks->super_side);
        list_blocks(super, sides, 0, 1, 1);
        super[SIDE_NUMBER] = SUPER_MARK;
        list_blocks(super + SUPER_GROUPS, sides, 0, MAX_GROUPS, SIDES_PER_GROUP);
    }
}

static geosfs_status store_blocks(gfs_bam *bam, const geosfs_file *file, layout *blocks,
                                  uint8_t *raw, geosfs_error *error)
{
    const size_t count = gfs_blocks_for(file->data.size);
    const gfs_chain *data = &blocks->data;
    if (file->entry.kind == GFS_KIND_REL) {
        if (raw[GFS_ENTRY_RECORD_LENGTH] == 0 || raw[GFS_ENTRY_RECORD_LENGTH] > GFS_DATA_SIZE) {
            return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                            "a REL file needs a record length of 1 to %d", GFS_DATA_SIZE);
        }
        GFS_TRY(allocate_rel(bam, count, blocks, error));
        write_side_sectors(bam->image, blocks, raw[GFS_ENTRY_RECORD_LENGTH]);
        list_blocks(raw + GFS_ENTRY_SIDE_SECTOR, &blocks->sides, 0, 1, 1);
        if (blocks->super_side.track) {
            gfs_set_link(raw + GFS_ENTRY_SIDE_SECTOR, blocks->super_side);
        }
    } else {
        GFS_TRY(gfs_allocate_dos(bam, count, &blocks->data, error));
    }
    gfs_chain_write(bam->image, data->blocks, gfs_view(file->data));
    list_blocks(raw + GFS_ENTRY_START, data, 0, 1, 1);
    gfs_set_word(raw + GFS_ENTRY_BLOCKS,
                 count + blocks->sides.count + (blocks->super_side.track != 0));
    return GEOSFS_OK;
}

geosfs_status gfs_plain_store(gfs_bam *bam, const geosfs_file *file, uint8_t raw[GFS_ENTRY_SIZE],
                              geosfs_error *error)
{
    const unsigned type = raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS;
    /* Leftovers in these fields could make the entry pass for a GEOS file on the new disk. */
    gfs_set_link(raw + GFS_ENTRY_START, gfs_at(0, 0));
    gfs_set_link(raw + GFS_ENTRY_INFO, gfs_at(0, 0));
    raw[GFS_ENTRY_GEOS_TYPE] = 0;
    if (file->entry.kind != GFS_KIND_REL) {
        raw[GFS_ENTRY_STRUCTURE] = 0;
    }
    if (type > GEOSFS_REL) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "a file of DOS type %u cannot be stored", type);
    }
    if (file->entry.kind == GFS_KIND_ART || (type == GEOSFS_DEL && file->data.size == 0)) {
        return GEOSFS_OK;
    }
    layout blocks = {0};
    const geosfs_status status = store_blocks(bam, file, &blocks, raw, error);
    gfs_chain_free(&blocks.data);
    gfs_chain_free(&blocks.sides);
    return status;
}
