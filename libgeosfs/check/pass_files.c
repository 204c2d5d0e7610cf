/* Gives each block to the first that claims it. Files that are whole go first, then the others,
 * and last the blocks that do not look like what their pointer says they are. */
#include "check/looks.h"
#include "check/passes.h"
#include "file/rel.h"
#include "vlir/vlir.h"

static void note_fault(gfs_scan *scan, gfs_finding finding)
{
    scan->nodes[finding.part.node].faulty = true;
    gfs_scan_note(scan, finding);
}

static gfs_address field_link(const gfs_scan *scan, uint32_t node, size_t field)
{
    return gfs_link(gfs_entry_of(scan, node) + field);
}

/* A block of zeros passes for an empty directory block, and may just as well be a file's data. */
static bool listing_gives_way(const gfs_scan *scan, gfs_address at)
{
    const gfs_part owner = gfs_owner_of(scan, at);
    if ((owner.use != GEOSFS_USE_DIRECTORY && owner.use != GEOSFS_USE_BORDER) ||
        gfs_same_block(at, scan->image->format->directory)) {
        return false;
    }
    for (uint32_t left = scan->nodes[owner.node].blocks;
         left > 0 && gfs_is_owned_by(scan, at, owner.node, owner.use); left--) {
        if (gfs_listing_looks_of(scan->image, at).flawless) {
            return false;
        }
        at = gfs_link(gfs_block(scan->image, at));
    }
    return true;
}

static void note_cross_link(gfs_scan *scan, gfs_part part, gfs_address at, gfs_spot pointer)
{
    if (scan->nodes[part.node].whole && listing_gives_way(scan, at)) {
        *gfs_marks_of(scan, at) |= GFS_NOT_DIRECTORY;
        scan->start_again = true;
    }
    note_fault(scan, (gfs_finding){GFS_CROSS_LINK, part, at, .pointer = pointer});
}

static void claim_block(gfs_scan *scan, gfs_part part, gfs_spot pointer)
{
    const gfs_address at = gfs_link_at(scan->image, pointer);
    scan->nodes[part.node].blocks++;
    if (!gfs_scan_claim(scan, at, part)) {
        note_cross_link(scan, part, at, pointer);
    }
}

static void share_tail(gfs_scan *scan, gfs_address at)
{
    while (gfs_image_has(scan->image, at) && !gfs_is_marked(scan, at, GFS_TAIL_SHARED)) {
        *gfs_marks_of(scan, at) |= GFS_SHARED | GFS_TAIL_SHARED;
        at = gfs_link(gfs_block(scan->image, at));
    }
}

static void claim_chain(gfs_scan *scan, gfs_part part, gfs_spot pointer)
{
    gfs_chain *chain = &scan->walked;
    chain->count = 0;
    const geosfs_status status = gfs_chain_follow(scan->image, gfs_link_at(scan->image, pointer),
                                                  scan->followed, chain, NULL);
    gfs_scan_survives(scan, status);
    scan->nodes[part.node].blocks += (uint32_t)chain->count;
    bool joined = false;
    bool own = true;
    for (size_t i = 0; i < chain->count; i++) {
        const gfs_address at = chain->blocks[i];
        own = gfs_scan_claim(scan, at, part);
        if (!own && !joined) {
            note_cross_link(scan, part, at, pointer);
            joined = true;
        }
        pointer = gfs_spot_in(at, 0);
    }
    if (!own && status == GEOSFS_OK) {
        share_tail(scan, pointer.block);
    }
    if (!joined && (status == GEOSFS_LOOP || status == GEOSFS_BAD_BLOCK)) {
        note_fault(scan, (gfs_finding){status == GEOSFS_LOOP ? GFS_LOOP : GFS_BAD_LINK, part,
                                       pointer.block, .pointer = pointer});
    }
}

static void claim_records(gfs_scan *scan, uint32_t node, gfs_address index)
{
    const unsigned reachable = gfs_vlir_count(scan->image, index);
    unsigned hidden = 0;
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address first = gfs_vlir_pair(scan->image, index, record);
        if (first.track == 0) {
            continue;
        }
        const gfs_part part = gfs_record_part(node, record);
        if (gfs_image_has(scan->image, first)) {
            claim_chain(scan, part, gfs_pair_spot(index, record));
            hidden += record > reachable;
        } else {
            note_fault(scan, (gfs_finding){GFS_BAD_INDEX, part, index, gfs_pair_spot(index, record),
                                           .detail = "which is outside the disk"});
        }
    }
    if (hidden) {
        gfs_scan_note(scan, (gfs_finding){GFS_HIDDEN_RECORDS, gfs_part_of(node, GEOSFS_USE_INDEX),
                                          index, .found = hidden, .wanted = reachable});
    }
}

static void claim_vlir(gfs_scan *scan, uint32_t node)
{
    const gfs_part part = gfs_part_of(node, GEOSFS_USE_INDEX);
    const gfs_spot pointer = gfs_field_of(scan, node, GFS_ENTRY_START);
    const gfs_address index = gfs_link_at(scan->image, pointer);
    if (!gfs_looks_like_index(scan->image, index)) {
        note_fault(scan, (gfs_finding){GFS_BAD_INDEX, part, .pointer = pointer,
                                       .detail = gfs_image_has(scan->image, index)
                                                     ? "which is not a record index"
                                                     : "which is outside the disk"});
        return;
    }
    const bool listed_twice = gfs_owner_of(scan, index).use == GEOSFS_USE_INDEX;
    claim_block(scan, part, pointer);
    if (!listed_twice) {
        claim_records(scan, node, index);
    }
}

static void claim_partition(gfs_scan *scan, uint32_t node)
{
    const gfs_part part = gfs_part_of(node, GEOSFS_USE_PARTITION);
    const unsigned stated = gfs_word(gfs_entry_of(scan, node) + GFS_ENTRY_BLOCKS);
    gfs_address at = field_link(scan, node, GFS_ENTRY_START);
    unsigned *count = &scan->nodes[node].blocks;
    for (; *count < stated && gfs_image_has(scan->image, at); ++*count) {
        if (!gfs_scan_claim(scan, at, part)) {
            break;
        }
        at = gfs_next_in_image(scan->image, at);
    }
    if (*count < stated) {
        note_fault(scan,
                   (gfs_finding){GFS_BAD_PARTITION, part, at, .found = stated, .wanted = *count,
                                 .detail = gfs_image_has(scan->image, at)
                                               ? "blocks that have another owner"
                                               : "the end of the disk"});
    }
}

static void claim_file(gfs_scan *scan, uint32_t node)
{
    const gfs_kind kind = scan->nodes[node].kind;
    if (gfs_kind_is_geos(kind) &&
        gfs_looks_like_info(scan->image, field_link(scan, node, GFS_ENTRY_INFO))) {
        claim_block(scan, gfs_part_of(node, GEOSFS_USE_INFO),
                    gfs_field_of(scan, node, GFS_ENTRY_INFO));
    }
    if (kind == GFS_KIND_VLIR) {
        claim_vlir(scan, node);
    } else if (kind == GFS_KIND_PARTITION) {
        claim_partition(scan, node);
    } else if (kind != GFS_KIND_ART && kind != GFS_KIND_DIRECTORY) {
        claim_chain(scan, gfs_part_of(node, GEOSFS_USE_DATA),
                    gfs_field_of(scan, node, GFS_ENTRY_START));
    }
}

/* Side sectors can be made anew from the data, so they yield to any other claim. */
static bool claim_side_sector(gfs_scan *scan, uint32_t node, gfs_address at)
{
    scan->nodes[node].blocks++;
    if (!gfs_is_owned(scan, at)) {
        return gfs_scan_claim(scan, at, gfs_part_of(node, GEOSFS_USE_SIDE_SECTOR));
    }
    scan->collided = true;
    return false;
}

static bool is_wiped(const gfs_scan *scan, gfs_address at)
{
    return gfs_image_has(scan->image, at) && gfs_is_blank(scan->image, at) &&
           !gfs_is_owned(scan, at) && !gfs_bam_is_free(scan->bam, at);
}

static bool are_all_blank(const gfs_image *image, const gfs_chain *chain)
{
    size_t count = 0;
    while (count < chain->count && gfs_is_blank(image, chain->blocks[count])) {
        count++;
    }
    return count == chain->count;
}

/* They are judged only against data that is sound. */
static void claim_side_sectors(gfs_scan *scan, uint32_t node)
{
    const uint8_t *raw = gfs_entry_of(scan, node);
    gfs_rel rel = {0};
    const bool sound = !scan->nodes[node].faulty;
    if (sound) {
        gfs_scan_survives(scan, gfs_chain_follow(scan->image, gfs_link(raw + GFS_ENTRY_START), NULL,
                                                 &rel.data, NULL));
    }
    gfs_scan_survives(scan, gfs_rel_find_sides(scan->image, raw, &rel, NULL));
    const gfs_address first = gfs_link(raw + GFS_ENTRY_SIDE_SECTOR);
    const bool wiped = !rel.super_side.track && !rel.sides.count && is_wiped(scan, first);
    if (wiped) {
        claim_side_sector(scan, node, first);
    }
    bool own = !rel.super_side.track || claim_side_sector(scan, node, rel.super_side);
    for (size_t i = 0; i < rel.sides.count; i++) {
        own = claim_side_sector(scan, node, rel.sides.blocks[i]) && own;
    }
    const char *fault = !sound ? NULL
                        : own  ? gfs_rel_fault(scan->image, raw, &rel)
                               : "a side sector has another owner";
    if (fault) {
        const bool unwritten = wiped && are_all_blank(scan->image, &rel.data);
        note_fault(scan, (gfs_finding){unwritten ? GFS_UNWRITTEN_REL : GFS_BAD_SIDE_SECTORS,
                                       gfs_part_of(node, GEOSFS_USE_SIDE_SECTOR), .detail = fault});
    }
    gfs_rel_free(&rel);
}

/* A block that was written over is still the file's, unless it is free or has another owner. */
static void claim_leftover(gfs_scan *scan, uint32_t node, size_t field, geosfs_use use)
{
    const gfs_address at = field_link(scan, node, field);
    if (gfs_image_has(scan->image, at) && !gfs_is_owned(scan, at) &&
        !gfs_bam_is_free(scan->bam, at)) {
        gfs_scan_claim(scan, at, gfs_part_of(node, use));
    }
}

/* An index that turns to junk part way still holds for the records before that. */
static void claim_garbled_index(gfs_scan *scan, uint32_t node)
{
    const gfs_image *image = scan->image;
    const gfs_address index = field_link(scan, node, GFS_ENTRY_START);
    const gfs_address empty = {0, 0xFF};
    if (!gfs_image_has(image, index) || gfs_is_owned(scan, index) ||
        gfs_looks_like_info(image, index) ||
        !gfs_same_block(gfs_link(gfs_block(image, index)), empty)) {
        return;
    }
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address first = gfs_vlir_pair(image, index, record);
        if (gfs_same_block(first, empty)) {
            continue;
        }
        if (!gfs_image_has(image, first) || gfs_same_block(first, index) ||
            gfs_is_owned(scan, first) || gfs_is_blank(image, first)) {
            return;
        }
        if (!gfs_is_owned(scan, index)) {
            gfs_scan_claim(scan, index, gfs_part_of(node, GEOSFS_USE_INDEX));
        }
        claim_chain(scan, gfs_record_part(node, record), gfs_pair_spot(index, record));
    }
}

static void finish_file(gfs_scan *scan, uint32_t node)
{
    const gfs_node *file = &scan->nodes[node];
    if (file->kind == GFS_KIND_REL) {
        claim_side_sectors(scan, node);
    } else if (gfs_kind_is_geos(file->kind)) {
        claim_leftover(scan, node, GFS_ENTRY_INFO, GEOSFS_USE_INFO);
    }
    if (file->kind == GFS_KIND_VLIR) {
        claim_garbled_index(scan, node);
    }
    const unsigned stated = gfs_word(gfs_entry_of(scan, node) + GFS_ENTRY_BLOCKS);
    /* MegaPatch does not raise the count of a directory that grows. */
    const bool grown = file->kind == GFS_KIND_DIRECTORY && stated >= 2 && stated < file->blocks;
    if (file->kind != GFS_KIND_ART && !file->faulty && !file->broken && !grown &&
        stated != file->blocks) {
        gfs_scan_note(scan, (gfs_finding){GFS_BLOCK_COUNT, .part = {.node = node}, .found = stated,
                                          .wanted = file->blocks});
    }
}

/* The blocks that the file would have if it were alone on the disk; 0 if a chain is broken. */
static size_t blocks_alone(gfs_scan *scan, uint32_t node)
{
    const gfs_kind kind = scan->nodes[node].kind;
    const gfs_address start = field_link(scan, node, GFS_ENTRY_START);
    if (kind != GFS_KIND_VLIR) {
        const size_t data = gfs_chain_length(scan, start);
        const size_t sides = gfs_rel_sides_for(data) + scan->image->format->super_side_sectors;
        return data ? data + (kind == GFS_KIND_REL ? sides : gfs_kind_is_geos(kind)) : 0;
    }
    if (!gfs_looks_like_index(scan->image, start)) {
        return 0;
    }
    size_t total = 2;
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address first = gfs_vlir_pair(scan->image, start, record);
        const uint32_t length = gfs_chain_length(scan, first);
        if (first.track && !length) {
            return 0;
        }
        total += length;
    }
    return total;
}

static bool is_whole(gfs_scan *scan, uint32_t node)
{
    const gfs_node *file = &scan->nodes[node];
    const uint8_t *raw = gfs_entry_of(scan, node);
    const gfs_address info = gfs_link(raw + GFS_ENTRY_INFO);
    if (file->faulty || !(raw[GFS_ENTRY_TYPE] & GFS_TYPE_CLOSED)) {
        return false;
    }
    /* After a DOS validate, it is the file that was saved since which has the right data. */
    if (gfs_kind_is_geos(file->kind) &&
        (gfs_bam_is_free(scan->bam, info) ||
         gfs_block(scan->image, info)[GFS_INFO_GEOS_TYPE] != raw[GFS_ENTRY_GEOS_TYPE])) {
        return false;
    }
    const unsigned stated = gfs_word(raw + GFS_ENTRY_BLOCKS);
    return file->kind <= GFS_KIND_VLIR && stated > 0 && blocks_alone(scan, node) == stated;
}

/* Any entry can come to look like a partition, but then its blocks are hardly all allocated. */
static bool is_whole_partition(const gfs_scan *scan, uint32_t node)
{
    gfs_address at = field_link(scan, node, GFS_ENTRY_START);
    for (unsigned left = gfs_word(gfs_entry_of(scan, node) + GFS_ENTRY_BLOCKS); left > 0; left--) {
        if (!gfs_image_has(scan->image, at) || gfs_is_owned(scan, at) ||
            gfs_bam_is_free(scan->bam, at)) {
            return false;
        }
        at = gfs_next_in_image(scan->image, at);
    }
    return true;
}

typedef enum turn {
    TURN_WHOLE_PARTITION, /* it cannot be moved */
    TURN_WHOLE,
    TURN_DAMAGED,
    TURN_DAMAGED_PARTITION,
    TURNS
} turn;

static turn turn_of(const gfs_node *file)
{
    if (file->kind == GFS_KIND_PARTITION) {
        return file->whole ? TURN_WHOLE_PARTITION : TURN_DAMAGED_PARTITION;
    }
    return file->whole ? TURN_WHOLE : TURN_DAMAGED;
}

void gfs_pass_files(gfs_scan *scan)
{
    for (uint32_t node = 1; scan->careful && node < scan->node_count; node++) {
        gfs_node *file = &scan->nodes[node];
        file->whole = file->kind == GFS_KIND_PARTITION ? is_whole_partition(scan, node)
                                                       : is_whole(scan, node);
    }
    for (turn now = TURN_WHOLE_PARTITION; now < TURNS; now++) {
        for (uint32_t node = 1; node < scan->node_count; node++) {
            if (turn_of(&scan->nodes[node]) == now) {
                claim_file(scan, node);
            }
        }
    }
    for (uint32_t node = 1; node < scan->node_count; node++) {
        finish_file(scan, node);
    }
}
