#include "file/save.h"

#include "bam/allocate.h"

#include <string.h>

void gfs_entry_point_at(uint8_t raw[GFS_ENTRY_SIZE], const gfs_address *blocks, size_t count)
{
    gfs_set_link(raw + GFS_ENTRY_INFO, blocks[0]);
    gfs_set_link(raw + GFS_ENTRY_START, blocks[1]);
    gfs_set_word(raw + GFS_ENTRY_BLOCKS, count);
}

geosfs_status gfs_geos_store(gfs_bam *bam, const geosfs_file *file, uint8_t raw[GFS_ENTRY_SIZE],
                             geosfs_error *error)
{
    gfs_chain chain = {0};
    const geosfs_status status =
        gfs_allocate(bam, GFS_FOR_FILE, 1 + gfs_blocks_for(file->data.size), &chain, error);
    if (status == GEOSFS_OK) {
        memcpy(gfs_block_clear(bam->image, chain.blocks[0]) + GFS_LINK_SIZE,
               file->entry.info + GFS_LINK_SIZE, GFS_DATA_SIZE);
        if (file->entry.kind == GFS_KIND_VLIR) {
            gfs_block_clear(bam->image, chain.blocks[1]);
        } else {
            gfs_chain_write(bam->image, chain.blocks + 1, gfs_view(file->data));
        }
        gfs_entry_point_at(raw, chain.blocks, chain.count);
    }
    gfs_chain_free(&chain);
    return status;
}
