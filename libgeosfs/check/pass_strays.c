/* A stray block is allocated, and nobody's. It counts as leaked only if it is part of a chain that
 * ends as the drive ends one, or flows into a file. Anything else may be read by its address. */
#include "check/looks.h"
#include "check/passes.h"
#include "vlir/vlir.h"

#include <stdlib.h>

static bool is_loose(const gfs_scan *scan, gfs_address at)
{
    return gfs_is_marked(scan, at, GFS_STRAY) && !gfs_is_marked(scan, at, GFS_LEAKED);
}

static void clear_scratch(gfs_scan *scan)
{
    for (size_t i = 0; i < scan->image->blocks; i++) {
        scan->marks[i] &= (uint8_t)~GFS_SCRATCH;
    }
}

/* A file that is damaged itself may only have strayed into the block. */
static bool is_firmly_owned(const gfs_scan *scan, gfs_address at)
{
    const gfs_part owner = gfs_owner_of(scan, at);
    const gfs_node *file = &scan->nodes[owner.node];
    return owner.use != GEOSFS_USE_FREE &&
           (file->kind >= GFS_KIND_PARTITION ||
            (!file->faulty &&
             file->blocks == gfs_word(gfs_entry_of(scan, owner.node) + GFS_ENTRY_BLOCKS)));
}

/* Live entries that lead to stray blocks, which an old copy of a directory block does not have. */
static bool lists_lost_files(const gfs_scan *scan, gfs_address at)
{
    const gfs_image *image = scan->image;
    unsigned lost = 0;
    unsigned known = 0;
    for (gfs_slot slot = 0; slot < GFS_SLOTS_PER_BLOCK; slot++) {
        const gfs_spot entry = gfs_slot_spot(at, slot);
        const uint8_t *raw = gfs_bytes_at(image, entry);
        const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
        if (raw[GFS_ENTRY_TYPE] && gfs_image_has(image, start) &&
            gfs_entry_oddities(image, entry) == 0) {
            const gfs_address info = gfs_link(raw + GFS_ENTRY_INFO);
            const bool is_known =
                gfs_is_marked(scan, start, GFS_LISTED) ||
                (gfs_is_marked(scan, info, GFS_LISTED) && !gfs_is_marked(scan, start, GFS_STRAY));
            /* A damaged file may have strayed into the entry's first block. */
            const bool has_blocks =
                !is_firmly_owned(scan, start) ||
                (gfs_is_marked(scan, info, GFS_STRAY) && gfs_looks_like_info(image, info));
            known += is_known;
            lost += !is_known && (gfs_is_marked(scan, start, GFS_STRAY) ||
                                  (gfs_is_marked(scan, at, GFS_STRAY) && has_blocks));
        }
    }
    return lost > 0 && lost >= known && gfs_looks_like_listing(image, at) &&
           gfs_listing_looks_of(image, at).flawless > 0;
}

/* An entry that a stray chain or info block bears out is no chance likeness in a file's data. */
static bool has_proven_entry(gfs_scan *scan, gfs_address at)
{
    for (gfs_slot slot = 0; slot < GFS_SLOTS_PER_BLOCK; slot++) {
        const uint8_t *raw = gfs_bytes_at(scan->image, gfs_slot_spot(at, slot));
        const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
        const gfs_address info = gfs_link(raw + GFS_ENTRY_INFO);
        if (!(raw[GFS_ENTRY_TYPE] & GFS_TYPE_CLOSED) || !gfs_is_marked(scan, start, GFS_STRAY)) {
            continue;
        }
        const uint32_t length = gfs_chain_length(scan, start);
        if (length && (length == gfs_word(raw + GFS_ENTRY_BLOCKS) ||
                       (gfs_looks_like_info(scan->image, info) && !gfs_is_owned(scan, info)))) {
            return true;
        }
    }
    return false;
}

static bool is_lost(gfs_scan *scan, gfs_address at)
{
    const bool in_file = scan->nodes[gfs_owner_of(scan, at).node].kind <= GFS_KIND_VLIR;
    if (gfs_is_marked(scan, at, GFS_NOT_DIRECTORY) ||
        (is_firmly_owned(scan, at) && !(in_file && has_proven_entry(scan, at)))) {
        return false;
    }
    if (!gfs_looks_like_header(scan->image, at)) {
        return lists_lost_files(scan, at);
    }
    return !gfs_is_marked(scan, at, GFS_MARKED_FREE) &&
           gfs_same_block(gfs_link(gfs_block(scan->image, at) + GFS_HEADER_OWN), at);
}

static void mark_reached(gfs_scan *scan, gfs_address at, gfs_address from)
{
    if (gfs_image_has(scan->image, at) && !gfs_same_block(at, from)) {
        *gfs_marks_of(scan, at) |= GFS_SCRATCH;
    }
}

/* What a lost block leads to comes back with it. */
static void mark_reached_from(gfs_scan *scan, gfs_address lost)
{
    const gfs_image *image = scan->image;
    if (gfs_looks_like_header(image, lost)) {
        mark_reached(scan, gfs_header_border(image, lost), lost);
    } else {
        for (gfs_slot slot = 0; slot < GFS_SLOTS_PER_BLOCK; slot++) {
            const uint8_t *raw = gfs_bytes_at(image, gfs_slot_spot(lost, slot));
            if ((raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS) == GEOSFS_SUBDIRECTORY) {
                mark_reached(scan, gfs_link(raw + GFS_ENTRY_START), lost);
            }
        }
    }
    for (gfs_address at = gfs_link(gfs_block(image, lost));
         gfs_looks_like_listing(image, at) && !is_firmly_owned(scan, at) &&
         !gfs_is_marked(scan, at, GFS_SCRATCH) && !gfs_same_block(at, lost);
         at = gfs_link(gfs_block(image, at))) {
        mark_reached(scan, at, lost);
    }
}

static bool find_lost_directories(gfs_scan *scan)
{
    for (uint32_t node = 1; node < scan->node_count; node++) {
        const gfs_address start = gfs_link(gfs_entry_of(scan, node) + GFS_ENTRY_START);
        if (gfs_image_has(scan->image, start)) {
            *gfs_marks_of(scan, start) |= GFS_LISTED;
        }
    }
    gfs_chain *lost = &scan->walked;
    lost->count = 0;
    GFS_EACH_BLOCK(scan->image, at)
    {
        if (is_lost(scan, at) && gfs_scan_survives(scan, gfs_chain_add(lost, at, NULL)) &&
            !gfs_is_marked(scan, at, GFS_SCRATCH)) {
            mark_reached_from(scan, at);
        }
    }
    for (size_t i = 0; i < lost->count; i++) {
        const gfs_address at = lost->blocks[i];
        if (!gfs_is_marked(scan, at, GFS_SCRATCH)) {
            const bool header = gfs_looks_like_header(scan->image, at);
            gfs_scan_note(scan, (gfs_finding){GFS_LOST_DIRECTORY, .at = at,
                                              .detail = header ? "is the header of a directory"
                                                               : "lists files"});
        }
    }
    clear_scratch(scan);
    return scan->tally[GFS_LOST_DIRECTORY] > 0;
}

static bool holds_data(const gfs_scan *scan, gfs_address at)
{
    return gfs_owner_of(scan, at).use == GEOSFS_USE_DATA ||
           gfs_owner_of(scan, at).use == GEOSFS_USE_RECORD;
}

/* How many loose blocks the chain has, or 0 if it is no orphan. One that flows into a file is what
 * a link has jumped over. Blocks that fail get the scratch mark, so that none is tried twice. */
static uint32_t orphan_length(gfs_scan *scan, gfs_address first, bool may_flow)
{
    const uint32_t length = gfs_chain_length(scan, first);
    gfs_address at = first;
    uint32_t good = 0;
    for (; good < length && is_loose(scan, at) && !gfs_is_marked(scan, at, GFS_SCRATCH) &&
           !gfs_block_is_bad(scan->image, at);
         good++) {
        at = gfs_link(gfs_block(scan->image, at));
    }
    if (length && (good == length ? at.sector >= GFS_LINK_SIZE
                                  : may_flow && good >= 2 && holds_data(scan, at))) {
        return good;
    }
    for (at = first; good > 0; good--, at = gfs_link(gfs_block(scan->image, at))) {
        *gfs_marks_of(scan, at) |= GFS_SCRATCH;
    }
    return 0;
}

static unsigned mark_leaked(gfs_scan *scan, gfs_address at)
{
    unsigned count = 0;
    for (; is_loose(scan, at); at = gfs_link(gfs_block(scan->image, at)), count++) {
        *gfs_marks_of(scan, at) |= GFS_LEAKED;
    }
    return count;
}

static bool is_orphaned_index(gfs_scan *scan, gfs_address index)
{
    if (!gfs_is_flawless_index(scan->image, index) || !orphan_length(scan, index, false)) {
        return false;
    }
    unsigned records = 0;
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address first = gfs_vlir_pair(scan->image, index, record);
        if (first.track && (gfs_same_block(first, index) || !orphan_length(scan, first, false))) {
            return false;
        }
        records += first.track != 0;
    }
    return records > 0;
}

static void find_orphaned_records(gfs_scan *scan)
{
    GFS_EACH_BLOCK(scan->image, at)
    {
        if (is_loose(scan, at) && is_orphaned_index(scan, at)) {
            unsigned count = mark_leaked(scan, at);
            for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
                count += mark_leaked(scan, gfs_vlir_pair(scan->image, at, record));
            }
            gfs_scan_note(scan, (gfs_finding){GFS_LEAKED_BLOCKS,
                                              {.use = GEOSFS_USE_INDEX},
                                              at,
                                              .found = count,
                                              .detail = "a VLIR file"});
        }
    }
}

typedef struct candidate {
    uint32_t length;
    gfs_address first;
} candidate;

static int longest_first(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->length != b->length) {
        return a->length > b->length ? -1 : 1;
    }
    return a->first.track != b->first.track ? a->first.track - b->first.track
                                            : a->first.sector - b->first.sector;
}

/* Longest first, so that a chain is met at its start and not in its middle. */
static void find_orphaned_chains(gfs_scan *scan)
{
    candidate *candidates = malloc(scan->image->blocks * sizeof *candidates);
    if (!candidates) {
        scan->out_of_memory = true;
        return;
    }
    size_t count = 0;
    GFS_EACH_BLOCK(scan->image, at)
    {
        if (is_loose(scan, at)) {
            candidates[count++] = (candidate){gfs_chain_length(scan, at), at};
        }
    }
    qsort(candidates, count, sizeof *candidates, longest_first);
    for (size_t i = 0; i < count; i++) {
        const gfs_address first = candidates[i].first;
        if (orphan_length(scan, first, true)) {
            const bool info = candidates[i].length == 1 && gfs_looks_like_info(scan->image, first);
            gfs_scan_note(scan, (gfs_finding){GFS_LEAKED_BLOCKS,
                                              {.use = info ? GEOSFS_USE_INFO : GEOSFS_USE_DATA},
                                              first,
                                              .found = mark_leaked(scan, first),
                                              .detail = info ? "an info block" : "a chain"});
        }
    }
    free(candidates);
}

/* A D64's map of tracks 36-40 is all zeros, which means "in use", if there is none at all. */
static bool is_worth_a_word(const gfs_scan *scan, gfs_address at)
{
    return !gfs_is_system_block(scan->bam, at) &&
           (at.track <= scan->bam->geos_tracks || !gfs_is_blank(scan->image, at));
}

static void note_boot_blocks(gfs_scan *scan)
{
    gfs_address at = {1, 0};
    if (!gfs_is_owned_by(scan, at, GFS_ROOT, GEOSFS_USE_RESERVED)) {
        return;
    }
    gfs_finding finding = {GFS_RESERVED_BLOCKS, .at = at, .found = 1,
                           .detail = "for booting a C128"};
    const unsigned wanted = gfs_boot_blocks(scan->image);
    for (at.sector++; finding.found < wanted && is_loose(scan, at); finding.found++) {
        *gfs_marks_of(scan, at) &= (uint8_t)~GFS_STRAY;
        at = gfs_next_in_image(scan->image, at);
    }
    if (is_worth_a_word(scan, finding.at)) {
        gfs_scan_note(scan, finding);
    }
}

static void note_reserved(gfs_scan *scan)
{
    gfs_finding finding = {GFS_RESERVED_BLOCKS,
                           .detail = "perhaps for a loader or copy protection"};
    GFS_EACH_BLOCK(scan->image, at)
    {
        if (is_loose(scan, at) && is_worth_a_word(scan, at) && finding.found++ == 0) {
            finding.at = at;
        }
    }
    if (finding.found) {
        gfs_scan_note(scan, finding);
    }
}

static bool any_worth_a_word(const gfs_scan *scan)
{
    GFS_EACH_BLOCK(scan->image, at)
    {
        if (is_loose(scan, at) && (is_worth_a_word(scan, at) || !gfs_is_blank(scan->image, at))) {
            return true;
        }
    }
    return false;
}

void gfs_pass_strays(gfs_scan *scan)
{
    note_boot_blocks(scan);
    /* The files of a lost directory are stray too, and need no mention of their own. */
    if (!any_worth_a_word(scan) || find_lost_directories(scan)) {
        return;
    }
    find_orphaned_records(scan);
    clear_scratch(scan);
    find_orphaned_chains(scan);
    clear_scratch(scan);
    note_reserved(scan);
}
