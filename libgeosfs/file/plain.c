#include "file/plain.h"

#include "bam/allocate.h"
#include "file/rel.h"

#include <string.h>

/* Takes the block that would come next in the data, which goes on as if it had not been taken. */
static geosfs_status take_aside(gfs_bam *bam, gfs_chain *data, gfs_address *at, geosfs_error *error)
{
    GFS_TRY(gfs_allocate_dos(bam, 1, data, error));
    *at = data->blocks[--data->count];
    return GEOSFS_OK;
}

/* A side sector is taken right after the first data block that it lists. */
static geosfs_status allocate_rel(gfs_bam *bam, size_t count, gfs_rel *blocks, geosfs_error *error)
{
    const bool super = bam->image->format->super_side_sectors;
    const size_t most = gfs_rel_most_blocks(bam->image);
    if (count > most) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "a REL file on this drive can have %zu data blocks, and this one has %zu",
                        most, count);
    }
    for (size_t i = 0; i < count; i++) {
        GFS_TRY(gfs_allocate_dos(bam, 1, &blocks->data, error));
        if (i % GFS_BLOCKS_PER_SIDE == 0) {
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

static geosfs_status store_blocks(gfs_bam *bam, const geosfs_file *file, gfs_rel *blocks,
                                  uint8_t *raw, geosfs_error *error)
{
    const size_t count = gfs_blocks_for(file->data.size);
    const gfs_chain *data = &blocks->data;
    if (file->entry.kind == GFS_KIND_REL) {
        if (!gfs_rel_length_is_valid(raw[GFS_ENTRY_RECORD_LENGTH])) {
            return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                            "a REL file needs a record length of 1 to %d", GFS_DATA_SIZE);
        }
        GFS_TRY(allocate_rel(bam, count, blocks, error));
        gfs_rel_write(bam->image, blocks, raw);
    } else {
        GFS_TRY(gfs_allocate_dos(bam, count, &blocks->data, error));
    }
    gfs_chain_write(bam->image, data->blocks, gfs_view(file->data));
    if (data->count > 0) {
        gfs_set_link(raw + GFS_ENTRY_START, data->blocks[0]);
    }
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
    gfs_rel blocks = {0};
    const geosfs_status status = store_blocks(bam, file, &blocks, raw, error);
    gfs_rel_free(&blocks);
    return status;
}
