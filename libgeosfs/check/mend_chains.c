/* Repairs of a file's chains, record index and side sectors. */
#include "check/looks.h"
#include "check/mends.h"
#include "file/rel.h"
#include "vlir/vlir.h"

#include <string.h>

static geosfs_status copy_blocks(gfs_mender *mender, const gfs_chain *shared, gfs_spot pointer)
{
    gfs_image *image = mender->scan.image;
    for (size_t i = 0; i < shared->count; i++) {
        /* The copy would pass for a block that was read without fault. */
        if (gfs_block_is_bad(image, shared->blocks[i])) {
            return GFS_DECLINED(mender, "block %u/%u has a read error", shared->blocks[i].track,
                                shared->blocks[i].sector);
        }
    }
    GFS_TRY(gfs_mender_reserve(mender, shared->count));
    gfs_address first = {0, 0};
    uint8_t *copy = NULL;
    for (size_t i = 0; i < shared->count; i++) {
        gfs_address at;
        GFS_TRY(gfs_mender_take(mender, &at));
        if (copy) {
            gfs_set_link(copy, at);
        } else {
            first = at;
        }
        copy = memcpy(gfs_block_edit(image, at), gfs_block(image, shared->blocks[i]),
                      GEOSFS_BLOCK_SIZE);
        if (copy[0]) {
            gfs_set_link(copy, gfs_at(0, 0xFF));
        }
    }
    /* Last, because the pointer itself may lie in one of the blocks. */
    gfs_set_link(gfs_edit_at(mender, pointer), first);
    return GFS_MENDED(mender, "gave it its own copy of %zu block%s, from %u/%u", shared->count,
                      gfs_plural(shared->count), first.track, first.sector);
}

geosfs_status gfs_mend_cross_link(gfs_mender *mender, const gfs_finding *finding)
{
    gfs_chain shared = {0};
    const bool single =
        finding->part.use == GEOSFS_USE_INFO || finding->part.use == GEOSFS_USE_INDEX;
    /* Before walking it, as very many may share one long chain. */
    if (!single) {
        GFS_TRY(gfs_mender_reserve(mender, gfs_chain_length(&mender->scan, finding->at)));
    }
    geosfs_status status =
        single ? gfs_chain_add(&shared, finding->at, NULL)
               : gfs_chain_follow(mender->scan.image, finding->at, NULL, &shared, NULL);
    if (status != GEOSFS_NO_MEMORY) {
        status = copy_blocks(mender, &shared, finding->pointer);
    }
    gfs_chain_free(&shared);
    mender->stale = status == GEOSFS_OK && finding->part.use == GEOSFS_USE_INDEX;
    return status;
}

geosfs_status gfs_mend_link(gfs_mender *mender, const gfs_finding *finding)
{
    if (finding->pointer.offset == 0) {
        gfs_end_at(mender, finding->pointer);
        return GFS_MENDED(mender, "ended the chain there");
    }
    gfs_address empty;
    GFS_TRY(gfs_mender_take(mender, &empty));
    gfs_chain_write(mender->scan.image, &empty, (geosfs_bytes){NULL, 0});
    gfs_set_link(gfs_edit_at(mender, finding->pointer), empty);
    return GFS_MENDED(mender, "made it an empty file");
}

static void fill_gaps(gfs_mender *mender, gfs_address index)
{
    bool later = false;
    for (unsigned record = GEOSFS_MAX_RECORDS; record-- > 0;) {
        const gfs_address pair = gfs_vlir_pair(mender->scan.image, index, record);
        if (later && pair.track == 0) {
            gfs_end_at(mender, gfs_pair_spot(index, record));
        }
        later = later || pair.track;
    }
}

static bool starts_leak(const gfs_scan *scan, gfs_address first)
{
    for (size_t i = 0; i < scan->finding_count; i++) {
        if (scan->findings[i].code == GFS_LEAKED_BLOCKS &&
            gfs_same_block(scan->findings[i].at, first)) {
            return true;
        }
    }
    return false;
}

/* The pairs that the scan believed, and any others that lead to an orphaned chain. */
static unsigned save_pairs(const gfs_scan *scan, uint32_t node, gfs_address old, uint8_t *index)
{
    unsigned kept = 0;
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address first = gfs_vlir_pair(scan->image, old, record);
        if ((gfs_is_owned_by(scan, first, node, GEOSFS_USE_RECORD) &&
             gfs_owner_of(scan, first).record == record) ||
            (starts_leak(scan, first) && !gfs_same_block(first, old))) {
            gfs_set_link(index + gfs_pair_spot(old, record).offset, first);
            kept++;
        }
    }
    return kept;
}

/* A block that is not surely the index stays as it is: the entry may only have strayed to it. */
static geosfs_status replace_index(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_scan *scan = &mender->scan;
    const uint32_t node = finding->part.node;
    gfs_address index = gfs_link_at(scan->image, finding->pointer);
    const bool own = gfs_is_owned_by(scan, index, node, GEOSFS_USE_INDEX);
    uint8_t pairs[GEOSFS_BLOCK_SIZE] = {0x00, 0xFF};
    const unsigned kept =
        own || gfs_is_marked(scan, index, GFS_STRAY) ? save_pairs(scan, node, index, pairs) : 0;
    if (!own || gfs_is_marked(scan, index, GFS_SHARED)) {
        GFS_TRY(gfs_mender_take(mender, &index));
    }
    memcpy(gfs_block_edit(scan->image, index), pairs, sizeof pairs);
    fill_gaps(mender, index);
    gfs_set_link(gfs_edit_at(mender, finding->pointer), index);
    mender->stale = true;
    return GFS_MENDED(mender, "wrote a new index at %u/%u, with %u record%s", index.track,
                      index.sector, kept, gfs_plural(kept));
}

/* The one orphaned index whose records add up to the entry's count. Track 0 if there is none. */
static gfs_address find_leaked_index(const gfs_scan *scan, uint32_t node)
{
    gfs_address found = {0, 0};
    for (size_t i = 0; i < scan->finding_count; i++) {
        const gfs_finding *leak = &scan->findings[i];
        if (leak->code == GFS_LEAKED_BLOCKS && leak->part.use == GEOSFS_USE_INDEX &&
            leak->found + 1 == gfs_word(gfs_entry_of(scan, node) + GFS_ENTRY_BLOCKS)) {
            if (found.track) {
                return gfs_at(0, 0);
            }
            found = leak->at;
        }
    }
    return found;
}

/* Records that its own index still leads to outweigh a block count that happens to fit. */
static bool has_records_left(const gfs_scan *scan, const gfs_finding *finding)
{
    const gfs_address index = gfs_link_at(scan->image, finding->pointer);
    uint8_t pairs[GEOSFS_BLOCK_SIZE];
    return gfs_is_owned_by(scan, index, finding->part.node, GEOSFS_USE_INDEX) &&
           save_pairs(scan, finding->part.node, index, pairs) > 0;
}

geosfs_status gfs_mend_index(gfs_mender *mender, const gfs_finding *finding)
{
    if (finding->part.use != GEOSFS_USE_RECORD) {
        const gfs_address index = find_leaked_index(&mender->scan, finding->part.node);
        if (!index.track || has_records_left(&mender->scan, finding)) {
            return replace_index(mender, finding);
        }
        gfs_set_link(gfs_edit_at(mender, finding->pointer), index);
        mender->stale = true;
        return GFS_MENDED(mender, "found its index at %u/%u", index.track, index.sector);
    }
    if (!gfs_is_owned_by(&mender->scan, finding->at, finding->part.node, GEOSFS_USE_INDEX)) {
        return GFS_DECLINED(mender, "the index is shared, which has to be mended first");
    }
    const bool reachable = finding->part.record < gfs_vlir_count(mender->scan.image, finding->at);
    gfs_set_link(gfs_edit_at(mender, finding->pointer), gfs_at(0, reachable ? 0xFF : 0));
    return GFS_MENDED(mender, reachable ? "made the record empty" : "removed the pointer");
}

geosfs_status gfs_mend_hidden_records(gfs_mender *mender, const gfs_finding *finding)
{
    if (!gfs_is_owned_by(&mender->scan, finding->at, finding->part.node, GEOSFS_USE_INDEX)) {
        return GFS_DECLINED(mender, "the index is shared, which has to be mended first");
    }
    fill_gaps(mender, finding->at);
    return GFS_MENDED(mender, "filled the gaps with empty records");
}

/* Keeps those of the old side sectors that are the file's alone, each once. */
static void keep_own_sides(gfs_scan *scan, uint32_t node, gfs_rel *rel)
{
    size_t kept = 0;
    for (size_t i = 0; i < rel->sides.count; i++) {
        const gfs_address at = rel->sides.blocks[i];
        if (gfs_is_owned_by(scan, at, node, GEOSFS_USE_SIDE_SECTOR) &&
            !gfs_is_marked(scan, at, GFS_SCRATCH)) {
            *gfs_marks_of(scan, at) |= GFS_SCRATCH;
            rel->sides.blocks[kept++] = at;
        }
    }
    rel->sides.count = kept;
    for (size_t i = 0; i < kept; i++) {
        *gfs_marks_of(scan, rel->sides.blocks[i]) &= (uint8_t)~GFS_SCRATCH;
    }
    if (!kept || !gfs_is_owned_by(scan, rel->super_side, node, GEOSFS_USE_SIDE_SECTOR)) {
        rel->super_side = gfs_at(0, 0);
    }
}

static geosfs_status rebuild_sides(gfs_mender *mender, uint32_t node, gfs_rel *rel)
{
    gfs_image *image = mender->scan.image;
    uint8_t *raw = gfs_edit_entry(mender, node);
    if (!rel->sides.count && !rel->super_side.track) {
        GFS_TRY(gfs_chain_add(&rel->sides, gfs_link(raw + GFS_ENTRY_SIDE_SECTOR), NULL));
    }
    keep_own_sides(&mender->scan, node, rel);
    uint8_t *length = raw + GFS_ENTRY_RECORD_LENGTH;
    if (!gfs_rel_length_is_valid(*length) && rel->sides.count) {
        *length = gfs_block(image, rel->sides.blocks[0])[GFS_SIDE_RECORD_LENGTH];
    }
    if (!gfs_rel_length_is_valid(*length) || rel->data.count > gfs_rel_most_blocks(image)) {
        raw[GFS_ENTRY_TYPE] = (uint8_t)((raw[GFS_ENTRY_TYPE] & ~GFS_TYPE_BITS) | GEOSFS_SEQ);
        memset(raw + GFS_ENTRY_SIDE_SECTOR, 0, GFS_ENTRY_DATE - GFS_ENTRY_SIDE_SECTOR);
        return GFS_MENDED(mender, "made it a SEQ file, since it cannot be a REL file");
    }
    const size_t needed = gfs_rel_sides_for(rel->data.count);
    const bool lacks_super = image->format->super_side_sectors && !rel->super_side.track;
    GFS_TRY(gfs_mender_reserve(mender, needed - gfs_min(needed, rel->sides.count) + lacks_super));
    while (rel->sides.count > needed) {
        gfs_mender_mark(mender, rel->sides.blocks[--rel->sides.count], false);
    }
    while (rel->sides.count < needed) {
        gfs_address side;
        GFS_TRY(gfs_mender_take(mender, &side));
        GFS_TRY(gfs_chain_add(&rel->sides, side, NULL));
    }
    GFS_TRY(lacks_super ? gfs_mender_take(mender, &rel->super_side) : GEOSFS_OK);
    gfs_rel_write(image, rel, raw);
    return GFS_MENDED(mender, "rebuilt the side sectors from the data");
}

geosfs_status gfs_mend_side_sectors(gfs_mender *mender, const gfs_finding *finding)
{
    gfs_image *image = mender->scan.image;
    const uint8_t *raw = gfs_entry_of(&mender->scan, finding->part.node);
    gfs_rel rel = {0};
    geosfs_status status =
        gfs_chain_follow(image, gfs_link(raw + GFS_ENTRY_START), NULL, &rel.data, NULL);
    if (status == GEOSFS_OK) {
        status = gfs_rel_find_sides(image, raw, &rel, NULL);
    }
    if (status == GEOSFS_OK) {
        status = rebuild_sides(mender, finding->part.node, &rel);
    }
    gfs_rel_free(&rel);
    mender->stale = status == GEOSFS_OK;
    return status;
}
