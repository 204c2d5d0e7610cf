/* What every repair works with: the scan, room on the disk, and a way to say what it did. */
#ifndef GFS_CHECK_MENDER_H
#define GFS_CHECK_MENDER_H

#include "check/problems.h"
#include "check/remains.h"
#include "check/words.h"

/* gfs_mender_free readies it for the next scan. */
struct gfs_mender {
    gfs_scan scan;
    gfs_graveyard graveyard; /* made by gfs_mender_graveyard */
    gfs_chain spare;         /* free blocks, the best last; made when first needed */
    bool spare_is_known;
    bool stale;         /* set by a repair after which the other findings may be wrong */
    unsigned recovered; /* the number in the latest name of a recovered file */
    unsigned suffix;    /* the highest number that a duplicate name has been given */
    gfs_words words;
};

#define GFS_MENDED(mender, ...) (gfs_words_add(&(mender)->words, __VA_ARGS__), GEOSFS_OK)
#define GFS_DECLINED(mender, ...) (gfs_words_add(&(mender)->words, __VA_ARGS__), GEOSFS_DAMAGED)

void gfs_mender_free(gfs_mender *mender);

/* NULL for lack of memory. */
const gfs_graveyard *gfs_mender_graveyard(gfs_mender *mender);

static inline void gfs_mender_forget_spare(gfs_mender *mender)
{
    mender->spare.count = 0;
    mender->spare_is_known = false;
}

/* Declines unless `count` blocks can be taken. */
geosfs_status gfs_mender_reserve(gfs_mender *mender, size_t count);

/* Allocates a block and clears it: a blank one if there is any, and one that could be undeleted
 * only if there is no other. */
geosfs_status gfs_mender_take(gfs_mender *mender, gfs_address *at);

/* The same from the track that a floppy keeps for its directory. False if that is full. */
bool gfs_mender_take_by_directory(gfs_mender *mender, gfs_address *at);

/* Marks the block as used or free, and makes its track's count true. */
void gfs_mender_mark(gfs_mender *mender, gfs_address at, bool used);

/* An empty slot of the directory. That of a deleted file is taken last. */
geosfs_status gfs_mender_find_slot(gfs_mender *mender, uint32_t directory, gfs_spot *slot);

/* Whether an entry of the directory has these bytes for a name, or reads like them. */
bool gfs_name_is_taken(const gfs_scan *scan, uint32_t directory, const uint8_t *name,
                       gfs_charset charset);

static inline uint8_t *gfs_edit_at(gfs_mender *mender, gfs_spot spot)
{
    return gfs_block_edit(mender->scan.image, spot.block) + spot.offset;
}

static inline uint8_t *gfs_edit_entry(gfs_mender *mender, uint32_t node)
{
    return gfs_edit_at(mender, mender->scan.nodes[node].entry);
}

/* The link of a last block that is full, and the pair of an empty record. */
static inline void gfs_end_at(gfs_mender *mender, gfs_spot pointer)
{
    gfs_set_link(gfs_edit_at(mender, pointer), gfs_at(0, 0xFF));
}

#endif
