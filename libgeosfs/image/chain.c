#include "image/chain.h"

#include <stdlib.h>
#include <string.h>

geosfs_status gfs_chain_add(gfs_chain *chain, gfs_address at, geosfs_error *error)
{
    gfs_address *blocks = gfs_grow(chain->blocks, &chain->capacity, chain->count + 1, sizeof at);
    if (!blocks) {
        return GFS_FAIL_MEMORY(error);
    }
    chain->blocks = blocks;
    blocks[chain->count++] = at;
    return GEOSFS_OK;
}

void gfs_chain_free(gfs_chain *chain)
{
    free(chain->blocks);
    *chain = (gfs_chain){0};
}

static geosfs_status walk(gfs_image *image, gfs_address at, uint8_t *followed, gfs_chain *chain,
                          geosfs_error *error)
{
    if (at.track && !gfs_image_has(image, at)) {
        return GFS_FAIL_AT(error, GEOSFS_BAD_BLOCK, at, "the first block is outside the disk");
    }
    while (at.track) {
        const size_t index = gfs_image_index(image, at);
        GFS_TRY(gfs_chain_add(chain, at, error));
        image->visited[index] = 1;
        if (followed && followed[index]) {
            break;
        }
        if (followed) {
            followed[index] = 1;
        }
        const gfs_address next = gfs_link(gfs_block(image, at));
        if (next.track && !gfs_image_has(image, next)) {
            return GFS_FAIL_AT(error, GEOSFS_BAD_BLOCK, at,
                               "it links to %u/%u, which is outside the disk", next.track,
                               next.sector);
        }
        if (next.track && image->visited[gfs_image_index(image, next)]) {
            return GFS_FAIL_AT(error, GEOSFS_LOOP, at, "it links back to %u/%u, making a loop",
                               next.track, next.sector);
        }
        at = next;
    }
    return GEOSFS_OK;
}

geosfs_status gfs_chain_follow(gfs_image *image, gfs_address start, uint8_t *followed,
                               gfs_chain *chain, geosfs_error *error)
{
    const size_t first = chain->count;
    const geosfs_status status = walk(image, start, followed, chain, error);
    for (size_t i = first; i < chain->count; i++) {
        image->visited[gfs_image_index(image, chain->blocks[i])] = 0;
    }
    return status;
}

static geosfs_status gather(const gfs_image *image, const gfs_chain *chain, geosfs_buffer *data,
                            geosfs_error *error)
{
    size_t size = 0;
    if (chain->count) {
        const gfs_address end = gfs_link(gfs_block(image, chain->blocks[chain->count - 1]));
        size = gfs_size_of(chain->count, end.track ? 0xFF : end.sector);
    }
    GFS_TRY(gfs_buffer_new(data, size, error));
    geosfs_status status = GEOSFS_OK;
    for (size_t i = 0; i < chain->count; i++) {
        const size_t offset = i * GFS_DATA_SIZE;
        memcpy(data->data + offset, gfs_block(image, chain->blocks[i]) + GFS_LINK_SIZE,
               gfs_min(GFS_DATA_SIZE, size - offset));
        if (status == GEOSFS_OK) {
            status = gfs_block_check_readable(image, chain->blocks[i], error);
        }
    }
    return status;
}

geosfs_status gfs_chain_read(gfs_image *image, gfs_address start, geosfs_buffer *data,
                             geosfs_error *error)
{
    *data = (geosfs_buffer){0};
    gfs_chain chain = {0};
    geosfs_status status = gfs_chain_follow(image, start, NULL, &chain, error);
    if (status != GEOSFS_NO_MEMORY) {
        /* A read error explains a broken link after it, so it is the one to report. */
        const geosfs_status gathered = gather(image, &chain, data, error);
        status = gathered != GEOSFS_OK ? gathered : status;
    }
    gfs_chain_free(&chain);
    return status;
}

void gfs_chain_write(gfs_image *image, const gfs_address *blocks, geosfs_bytes data)
{
    const size_t count = gfs_blocks_for(data.size);
    for (size_t i = 0; i < count; i++) {
        uint8_t *block = gfs_block_clear(image, blocks[i]);
        gfs_set_link(block,
                     i + 1 < count ? blocks[i + 1] : gfs_at(0, gfs_last_byte_for(data.size)));
        const size_t offset = i * GFS_DATA_SIZE;
        if (offset < data.size) {
            memcpy(block + GFS_LINK_SIZE, data.data + offset,
                   gfs_min(GFS_DATA_SIZE, data.size - offset));
        }
    }
}
