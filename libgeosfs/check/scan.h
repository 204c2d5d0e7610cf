/* One look at a whole volume: its entries, who owns each block, and what is wrong. The passes
 * fill it in and change nothing on the disk. */
#ifndef GFS_CHECK_SCAN_H
#define GFS_CHECK_SCAN_H

#include "check/finding.h"
#include "file/entry.h"

enum {
    GFS_ROOT = 0, /* the node of the root directory, which also owns the BAM */
    GFS_MOST_OF_A_CODE = 1000
};

/* A live entry, or the root. */
typedef struct gfs_node {
    gfs_spot entry;
    uint32_t parent;
    uint32_t ordinal; /* 2 for "name~2" */
    uint32_t name_hash;
    gfs_kind kind;   /* as the evidence has it, which the entry may contradict */
    uint32_t blocks; /* that its chains have */
    bool on_border;
    bool whole;  /* its chains end well and add up to its block count; see gfs_scan.careful */
    bool faulty; /* so that `blocks` means nothing yet */

    /* Directories only. */
    gfs_address header; /* track 0 if it has none */
    gfs_spot tail;      /* the link at which its chain ends or breaks */
    gfs_spot anchor;    /* the link of the last block that is surely its own */
    bool broken, lacks_border;
} gfs_node;

/* Marks on a block. */
enum {
    GFS_SHARED = 0x01,
    GFS_MARKED_FREE = 0x02,
    GFS_STRAY = 0x04,  /* allocated, and nobody's */
    GFS_LEAKED = 0x08, /* stray, and part of an orphaned chain */
    GFS_LISTED = 0x10, /* a live entry leads to it: as its info block, and later as its start */
    GFS_TAIL_SHARED = 0x20, /* the rest of the chain from here is marked as shared */
    GFS_NOT_DIRECTORY = 0x40,
    GFS_SCRATCH = 0x80 /* for one pass, which clears it again */
};

typedef struct gfs_scan {
    gfs_bam *bam;
    gfs_image *image;
    bool in_1581_partition; /* which GEOS cannot enter, so it is never signed */

    /* By block. */
    gfs_part *owners;
    uint8_t *marks;
    uint8_t *followed;
    uint32_t *lengths; /* NULL until gfs_chain_length needs it */

    gfs_node *nodes;
    uint32_t node_count;
    size_t node_capacity;
    gfs_chain listings; /* directory and border blocks, each directory's in order */
    gfs_chain walked;   /* room for the chain at hand */

    gfs_finding *findings;
    size_t finding_count, finding_capacity;
    unsigned tally[GFS_CODES];

    /* Once two owners have met in a block, the scan starts again and lets whole files claim their
     * blocks first, so that it is the damaged file that is blamed. */
    bool collided, careful, start_again;
    bool out_of_memory; /* the passes carry on regardless, and the scan fails at its end */
} gfs_scan;

/* Call gfs_scan_free whether or not this succeeds. A partition table is refused. */
geosfs_status gfs_scan_make(gfs_scan *scan, geosfs_disk *disk, geosfs_error *error);
void gfs_scan_free(gfs_scan *scan);

void gfs_scan_note(gfs_scan *scan, gfs_finding finding);

/* Returns false, and marks the block as shared, if it has an owner already. */
bool gfs_scan_claim(gfs_scan *scan, gfs_address at, gfs_part part);

/* Notes a lack of memory, and returns whether all is well. */
bool gfs_scan_survives(gfs_scan *scan, geosfs_status status);

/* The blocks of the chain from `start`, or 0 if it loops or leaves the disk. */
uint32_t gfs_chain_length(gfs_scan *scan, gfs_address start);

/* A block that the drive keeps for itself, whether or not it is used. */
bool gfs_is_system_block(const gfs_bam *bam, gfs_address at);

static inline gfs_part gfs_part_of(uint32_t node, geosfs_use use)
{
    return (gfs_part){node, (uint8_t)use, 0};
}

static inline gfs_part gfs_record_part(uint32_t node, unsigned record)
{
    return (gfs_part){node, GEOSFS_USE_RECORD, (uint8_t)record};
}

static inline gfs_part gfs_owner_of(const gfs_scan *scan, gfs_address at)
{
    return scan->owners[gfs_image_index(scan->image, at)];
}

static inline bool gfs_is_owned(const gfs_scan *scan, gfs_address at)
{
    return gfs_owner_of(scan, at).use != GEOSFS_USE_FREE;
}

static inline bool gfs_is_owned_by(const gfs_scan *scan, gfs_address at, uint32_t node,
                                   geosfs_use use)
{
    return gfs_image_has(scan->image, at) && gfs_owner_of(scan, at).node == node &&
           gfs_owner_of(scan, at).use == use;
}

static inline uint8_t *gfs_marks_of(const gfs_scan *scan, gfs_address at)
{
    return &scan->marks[gfs_image_index(scan->image, at)];
}

/* False for a block that the disk does not have. */
static inline bool gfs_is_marked(const gfs_scan *scan, gfs_address at, unsigned mark)
{
    return gfs_image_has(scan->image, at) && (*gfs_marks_of(scan, at) & mark);
}

static inline const uint8_t *gfs_bytes_at(const gfs_image *image, gfs_spot spot)
{
    return gfs_block(image, spot.block) + spot.offset;
}

static inline gfs_address gfs_link_at(const gfs_image *image, gfs_spot spot)
{
    return gfs_link(gfs_bytes_at(image, spot));
}

static inline const uint8_t *gfs_entry_of(const gfs_scan *scan, uint32_t node)
{
    return gfs_bytes_at(scan->image, scan->nodes[node].entry);
}

/* Where one field of a node's entry lies. */
static inline gfs_spot gfs_field_of(const gfs_scan *scan, uint32_t node, size_t field)
{
    return gfs_spot_after(scan->nodes[node].entry, field);
}

static inline gfs_spot gfs_pair_spot(gfs_address index, unsigned record)
{
    return gfs_spot_in(index, GFS_LINK_SIZE + 2 * (size_t)record);
}

/* The block after `at` in the order of the image, which the image may not have. */
static inline gfs_address gfs_next_in_image(const gfs_image *image, gfs_address at)
{
    return at.sector + 1U < gfs_image_sectors(image, at.track) ? gfs_at(at.track, at.sector + 1U)
                                                               : gfs_at(at.track + 1U, 0);
}

/* A 1581 partition lacks the tracks before it. */
static inline gfs_address gfs_first_in_image(const gfs_image *image)
{
    return gfs_image_sectors(image, 1) ? gfs_at(1, 0) : image->format->header;
}

#define GFS_EACH_BLOCK(image, at)                                                                  \
    for (gfs_address(at) = gfs_first_in_image(image); gfs_image_has(image, at);                    \
         (at) = gfs_next_in_image(image, at))

#endif
