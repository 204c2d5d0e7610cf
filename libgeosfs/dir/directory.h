/* One directory: its slots, those of its border block, and an index of its names, so that
 * neither finding a file nor adding one has to read them all. */
#ifndef GFS_DIR_DIRECTORY_H
#define GFS_DIR_DIRECTORY_H

#include "dir/header.h"
#include "dir/slot.h"

/* Slots count from 0 along the chain. Border slots have the highest numbers, as GEOS reads the
 * border last. */
typedef uint32_t gfs_slot;

enum {
    GFS_SLOTS_PER_BLOCK = 8,
    GFS_SLOT_SIZE = 32,
    GFS_BORDER_SLOT = 0x10000000,
    GFS_NO_SLOT = GFS_BORDER_SLOT + GFS_SLOTS_PER_BLOCK
};

typedef enum gfs_author {
    GFS_AS_GEOS,
    GFS_AS_DOS
} gfs_author;

typedef struct gfs_directory {
    gfs_bam *bam;
    gfs_address header;
    gfs_address border; /* track 0 if there is none */
    gfs_chain chain;
    geosfs_error damage; /* why some entries may be missing, if its status is not GEOSFS_OK */
    gfs_slot first_free; /* no slot before this one is free */

    /* Slots whose names hash alike are linked in ascending order. */
    gfs_slot *buckets;
    size_t bucket_count;
    gfs_slot *links; /* by gfs_slot_rank */

    /* How it was reached. NULL in the root. */
    const struct gfs_directory *parent;
    gfs_slot slot_in_parent;
    struct gfs_directory *opened_before;
} gfs_directory;

/* Damage is noted in the directory; only a lack of memory fails. */
geosfs_status gfs_directory_open(gfs_bam *bam, gfs_address header, gfs_directory **directory,
                                 geosfs_error *error);
void gfs_directory_close(gfs_directory *directory);

/* Fails with the directory's damage, if it has any. */
geosfs_status gfs_directory_check(const gfs_directory *directory, geosfs_error *error);

static inline bool gfs_slot_is_border(gfs_slot slot)
{
    return slot >= GFS_BORDER_SLOT;
}

/* A dense number for the slot, below gfs_directory_slots. */
static inline size_t gfs_slot_rank(gfs_slot slot)
{
    return gfs_slot_is_border(slot) ? slot - GFS_BORDER_SLOT : slot + GFS_SLOTS_PER_BLOCK;
}

static inline size_t gfs_directory_slots(const gfs_directory *directory)
{
    return (directory->chain.count + 1) * GFS_SLOTS_PER_BLOCK;
}

static inline unsigned gfs_slot_offset(gfs_slot slot)
{
    return slot % GFS_SLOTS_PER_BLOCK * GFS_SLOT_SIZE + GFS_LINK_SIZE;
}

static inline gfs_address gfs_slot_block(const gfs_directory *directory, gfs_slot slot)
{
    return gfs_slot_is_border(slot) ? directory->border
                                    : directory->chain.blocks[slot / GFS_SLOTS_PER_BLOCK];
}

static inline const uint8_t *gfs_slot_entry(const gfs_directory *directory, gfs_slot slot)
{
    return gfs_block(directory->bam->image, gfs_slot_block(directory, slot)) +
           gfs_slot_offset(slot);
}

static inline gfs_kind gfs_slot_kind(const gfs_directory *directory, gfs_slot slot)
{
    return gfs_kind_of(directory->bam->image, gfs_slot_entry(directory, slot));
}

/* The first slot in use from `slot` on, or GFS_NO_SLOT. */
gfs_slot gfs_directory_next(const gfs_directory *directory, gfs_slot slot);

/* GetFreeDirBlk: the first free slot from that page on, in a new block if need be. */
geosfs_status gfs_directory_free_slot(gfs_directory *directory, size_t page, gfs_author author,
                                      gfs_slot *slot, geosfs_error *error);

/* GFS_NO_SLOT if there is no border, or it is full. */
gfs_slot gfs_directory_free_border_slot(const gfs_directory *directory);

/* Every change to a slot goes through here, to keep the index true. A type of 0 frees it. */
void gfs_slot_store(gfs_directory *directory, gfs_slot slot, const uint8_t raw[GFS_ENTRY_SIZE]);

#endif
