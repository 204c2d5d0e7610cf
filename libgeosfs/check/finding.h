/* What a pass has found: a row of the problem table, and where it applies. */
#ifndef GFS_CHECK_FINDING_H
#define GFS_CHECK_FINDING_H

#include "image/format.h"

#include <geosfs/check.h>

/* In the order in which they are repaired: each repair may count on those before it. */
typedef enum gfs_code {
    GFS_BAD_HEADER,
    GFS_LOST_DIRECTORY,
    GFS_BAD_DIRECTORY,
    GFS_BAD_SUBDIRECTORY,
    GFS_BAD_BORDER,
    GFS_PARENT_LINK,
    GFS_BAD_ENTRY,
    GFS_BAD_PARTITION,
    GFS_HIGH_FREE_COUNT,
    GFS_LOW_FREE_COUNT,
    GFS_CROSS_LINK, /* while the BAM still shows whose blocks were up for reuse */
    GFS_FREE_BUT_IN_USE,
    GFS_LOOP,
    GFS_BAD_LINK,
    GFS_BAD_INFO,
    GFS_WRONG_STRUCTURE,
    GFS_INFO_MISMATCH,
    GFS_BAD_INDEX,
    GFS_HIDDEN_RECORDS,
    GFS_BAD_SIDE_SECTORS,
    GFS_UNWRITTEN_REL,
    GFS_UNCLOSED_FILE,
    GFS_LEAKED_BLOCKS,
    GFS_BLOCK_COUNT,
    GFS_DUPLICATE_NAME,
    GFS_READ_ERROR,
    GFS_RESERVED_BLOCKS,
    GFS_DIRECTORY_ART,
    GFS_NO_SIGNATURE,
    GFS_CODES
} gfs_code;

/* A place in a block, such as that of an entry or a link. */
typedef struct gfs_spot {
    gfs_address block;
    uint8_t offset;
} gfs_spot;

static inline gfs_spot gfs_spot_in(gfs_address block, size_t offset)
{
    return (gfs_spot){block, (uint8_t)offset};
}

static inline gfs_spot gfs_spot_after(gfs_spot spot, size_t distance)
{
    return gfs_spot_in(spot.block, spot.offset + distance);
}

static inline bool gfs_same_spot(gfs_spot a, gfs_spot b)
{
    return gfs_same_block(a.block, b.block) && a.offset == b.offset;
}

/* One part of a file or directory. All zero is nobody's. */
typedef struct gfs_part {
    uint32_t node;
    uint8_t use;    /* a geosfs_use */
    uint8_t record; /* if the use is GEOSFS_USE_RECORD */
} gfs_part;

typedef struct gfs_finding {
    gfs_code code;
    gfs_part part;
    gfs_address at;     /* the block concerned; track 0 if none */
    gfs_spot pointer;   /* the link that is wrong, if one is */
    unsigned found;     /* a number on the disk, or how many things are wrong */
    unsigned wanted;    /* what that number should be */
    const char *detail; /* for a row whose message has cases */
} gfs_finding;

#endif
