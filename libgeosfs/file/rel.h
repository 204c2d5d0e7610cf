/* The side sectors of a REL file, which list its data blocks. */
#ifndef GFS_FILE_REL_H
#define GFS_FILE_REL_H

#include "dir/slot.h"
#include "image/chain.h"

enum {
    GFS_SIDE_NUMBER = 0x02,
    GFS_SIDE_RECORD_LENGTH = 0x03,
    GFS_BLOCKS_PER_SIDE = 120
};

typedef struct gfs_rel {
    gfs_chain data, sides;
    gfs_address super_side; /* track 0 if there is none */
} gfs_rel;

void gfs_rel_free(gfs_rel *rel);

static inline bool gfs_rel_length_is_valid(unsigned record_length)
{
    return record_length >= 1 && record_length <= GFS_DATA_SIZE;
}

static inline size_t gfs_rel_sides_for(size_t data_blocks)
{
    return (data_blocks + GFS_BLOCKS_PER_SIDE - 1) / GFS_BLOCKS_PER_SIDE;
}

/* The data blocks that side sectors can list on this drive. */
size_t gfs_rel_most_blocks(const gfs_image *image);

/* Writes the side sectors with the entry's record length, and points the entry at them. */
void gfs_rel_write(gfs_image *image, const gfs_rel *rel, uint8_t raw[GFS_ENTRY_SIZE]);

/* Follows the entry's side sectors for as long as they look like that. Fails only for lack of
 * memory. */
geosfs_status gfs_rel_find_sides(const gfs_image *image, const uint8_t *raw, gfs_rel *rel,
                                 geosfs_error *error);

/* What is wrong with the side sectors that were found, or NULL. */
const char *gfs_rel_fault(const gfs_image *image, const uint8_t *raw, const gfs_rel *rel);

#endif
