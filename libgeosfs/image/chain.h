/* Chains of linked blocks. Reading, deleting and checking all use this one walker. */
#ifndef GFS_IMAGE_CHAIN_H
#define GFS_IMAGE_CHAIN_H

#include "image/image.h"

typedef struct gfs_chain {
    gfs_address *blocks;
    size_t count, capacity;
} gfs_chain;

geosfs_status gfs_chain_add(gfs_chain *chain, gfs_address at, geosfs_error *error);
void gfs_chain_free(gfs_chain *chain);

/* Adds the blocks from `start` on; track 0 has none. At a loop or a bad link it fails, having
 * added the good ones. If `followed` (by block) is given, the walk marks its blocks there, and
 * ends after one that an earlier walk has marked. */
geosfs_status gfs_chain_follow(gfs_image *image, gfs_address start, uint8_t *followed,
                               gfs_chain *chain, geosfs_error *error);

/* The data of the chain from `start`. If the chain is damaged this fails, but `data` still gets
 * what can be read, for the caller to free. */
geosfs_status gfs_chain_read(gfs_image *image, gfs_address start, geosfs_buffer *data,
                             geosfs_error *error);

/* Even no data takes a block. */
static inline size_t gfs_blocks_for(size_t size)
{
    return size ? (size + GFS_DATA_SIZE - 1) / GFS_DATA_SIZE : 1;
}

/* Byte 1 of the last block: the index of its last valid byte. */
static inline uint8_t gfs_last_byte_for(size_t size)
{
    return (uint8_t)(size ? (size - 1) % GFS_DATA_SIZE + GFS_LINK_SIZE : 1);
}

/* The inverse. Some writers store 0 for a full block, by counting one too far. */
static inline size_t gfs_size_of(size_t blocks, uint8_t last_byte)
{
    return (blocks - 1) * GFS_DATA_SIZE + (last_byte ? last_byte - 1U : GFS_DATA_SIZE);
}

/* Writes and links gfs_blocks_for(data.size) blocks, with zeros after the data. */
void gfs_chain_write(gfs_image *image, const gfs_address *blocks, geosfs_bytes data);

#endif
