/* Each of these may change which files there are, so the disk is scanned again after it. */
#include "check/looks.h"
#include "check/mends.h"

#include <string.h>

static void point_at_parent(gfs_mender *mender, gfs_address header, uint32_t parent, gfs_spot entry)
{
    uint8_t *block = gfs_block_edit(mender->scan.image, header);
    gfs_set_link(block + GFS_HEADER_OWN, header);
    gfs_set_link(block + GFS_HEADER_PARENT, mender->scan.nodes[parent].header);
    gfs_set_link(block + GFS_HEADER_ENTRY_BLOCK, entry.block);
    block[GFS_HEADER_ENTRY_OFFSET] = entry.offset;
}

geosfs_status gfs_mend_parent_link(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_node *node = &mender->scan.nodes[finding->part.node];
    point_at_parent(mender, node->header, node->parent, node->entry);
    return GFS_MENDED(mender, "pointed it at its entry");
}

/* A shared block without entries may be the file's after all, so that is given its copy first. */
static geosfs_status relink(gfs_mender *mender, gfs_spot link, gfs_address to)
{
    const gfs_scan *scan = &mender->scan;
    if (gfs_is_marked(scan, link.block, GFS_SHARED) &&
        gfs_owner_of(scan, link.block).use != GEOSFS_USE_HEADER &&
        !gfs_listing_looks_of(scan->image, link.block).flawless) {
        return GFS_DECLINED(mender, "a file that shares the block has to be mended first");
    }
    gfs_set_link(gfs_edit_at(mender, link), to);
    mender->stale = true;
    return GEOSFS_OK;
}

geosfs_status gfs_mend_directory(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_scan *scan = &mender->scan;
    if (!gfs_same_block(finding->at, scan->nodes[finding->part.node].header)) {
        GFS_TRY(relink(mender, finding->pointer, gfs_at(0, 0xFF)));
        return GFS_MENDED(mender, "ended the directory there");
    }
    gfs_address first = scan->image->format->directory;
    if (finding->part.node != GFS_ROOT || gfs_is_owned(scan, first) ||
        gfs_looks_like_header(scan->image, first)) {
        GFS_TRY(gfs_mender_take(mender, &first));
    }
    GFS_TRY(relink(mender, finding->pointer, first));
    return GFS_MENDED(mender, "started the directory at %u/%u", first.track, first.sector);
}

geosfs_status gfs_mend_border(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_scan *scan = &mender->scan;
    if (!scan->nodes[finding->part.node].lacks_border) {
        GFS_TRY(relink(mender, finding->pointer, gfs_at(0, 0xFF)));
        return GFS_MENDED(mender, "ended the border there");
    }
    gfs_address border;
    const bool by_directory =
        scan->bam->drive->border_from.track == scan->image->format->header.track;
    if (!by_directory || !gfs_mender_take_by_directory(mender, &border)) {
        GFS_TRY(gfs_mender_take(mender, &border));
    }
    GFS_TRY(relink(mender, finding->pointer, border));
    return GFS_MENDED(mender, "made an empty border at %u/%u", border.track, border.sector);
}

static void make_directory_entry(uint8_t *raw, gfs_address header)
{
    raw[GFS_ENTRY_TYPE] =
        (raw[GFS_ENTRY_TYPE] & GFS_TYPE_LOCKED) | GFS_TYPE_CLOSED | GEOSFS_SUBDIRECTORY;
    gfs_set_link(raw + GFS_ENTRY_START, header);
}

/* A header whose label is wiped still has its first mark, and still leads to its entries. */
static bool is_wiped_header(const gfs_scan *scan, gfs_address at)
{
    const gfs_image *image = scan->image;
    if (!gfs_image_has(image, at) || gfs_is_owned(scan, at)) {
        return false;
    }
    const uint8_t *block = gfs_block(image, at);
    return gfs_word(block + GFS_HEADER_DOS_VERSION) == (uint8_t)image->format->dos_type[1] &&
           gfs_image_has(image, gfs_link(block)) &&
           gfs_listing_looks_of(image, gfs_link(block)).flawless;
}

/* A new header has no blocks yet, which draws any lost ones to it. */
geosfs_status gfs_mend_subdirectory(gfs_mender *mender, const gfs_finding *finding)
{
    gfs_image *image = mender->scan.image;
    const gfs_format *format = image->format;
    const gfs_node *node = &mender->scan.nodes[finding->part.node];
    uint8_t *raw = gfs_edit_entry(mender, finding->part.node);
    gfs_address header = node->header;
    if (!header.track) {
        header = gfs_link(raw + GFS_ENTRY_START);
        GFS_TRY(is_wiped_header(&mender->scan, header) ? GEOSFS_OK
                                                       : gfs_mender_take(mender, &header));
        uint8_t *label = gfs_block_edit(image, header) + format->name_offset;
        memcpy(label, gfs_block(image, format->header) + format->name_offset, format->label_size);
        memcpy(label, raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH);
        point_at_parent(mender, header, node->parent, node->entry);
    }
    gfs_set_word(gfs_block_edit(image, header) + GFS_HEADER_DOS_VERSION,
                 (uint8_t)format->dos_type[1]);
    make_directory_entry(raw, header);
    mender->stale = true;
    return node->header.track
               ? GFS_MENDED(mender, "marked it as a directory again")
               : GFS_MENDED(mender, "made a new header at %u/%u", header.track, header.sector);
}

static bool lacks_header(const gfs_node *node)
{
    return node->kind == GFS_KIND_DIRECTORY && !node->header.track;
}

static geosfs_status list_again(gfs_mender *mender, gfs_address header)
{
    const gfs_scan *scan = &mender->scan;
    const gfs_image *image = scan->image;
    gfs_spot entry = gfs_header_entry(image, header);
    mender->stale = true;
    for (uint32_t i = 1; i < scan->node_count; i++) {
        const gfs_node *node = &scan->nodes[i];
        if (lacks_header(node) &&
            (gfs_same_spot(node->entry, entry) ||
             gfs_same_block(gfs_link(gfs_entry_of(scan, i) + GFS_ENTRY_START), header))) {
            make_directory_entry(gfs_edit_entry(mender, i), header);
            point_at_parent(mender, header, node->parent, node->entry);
            return GFS_MENDED(mender, "pointed the directory's entry at it");
        }
    }
    const gfs_address above = gfs_link(gfs_block(image, header) + GFS_HEADER_PARENT);
    const bool known =
        gfs_image_has(image, above) && gfs_owner_of(scan, above).use == GEOSFS_USE_HEADER;
    const uint32_t parent = known ? gfs_owner_of(scan, above).node : GFS_ROOT;
    if (!gfs_is_slot(image, entry) || gfs_bytes_at(image, entry)[GFS_ENTRY_TYPE] ||
        !gfs_is_owned_by(scan, entry.block, parent, GEOSFS_USE_DIRECTORY)) {
        GFS_TRY(gfs_mender_find_slot(mender, parent, &entry));
    }
    uint8_t *raw = memset(gfs_edit_at(mender, entry), 0, GFS_ENTRY_SIZE);
    make_directory_entry(raw, header);
    memcpy(raw + GFS_ENTRY_NAME, gfs_block(image, header) + image->format->name_offset,
           GFS_NAME_LENGTH);
    gfs_set_word(raw + GFS_ENTRY_BLOCKS, 2);
    point_at_parent(mender, header, parent, entry);
    char name[GEOSFS_NAME_SIZE];
    gfs_name_show(raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, GFS_PETSCII, name);
    return GFS_MENDED(mender, "listed it again as \"%s\"", name);
}

/* The signs that a lost block was a directory's, the surest first. */
typedef enum hint {
    HINT_UNSIGNED_BORDER,
    HINT_BROKEN,
    HINT_LACKS_BORDER,
    HINT_LACKS_HEADER,
    HINT_ODD_END,
    HINT_NONE
} hint;

static hint hint_from(const gfs_scan *scan, uint32_t directory, gfs_address lost)
{
    const gfs_image *image = scan->image;
    const gfs_node *node = &scan->nodes[directory];
    if (lacks_header(node)) {
        return HINT_LACKS_HEADER;
    }
    if (gfs_same_block(gfs_link(gfs_block(image, node->header) + GFS_HEADER_BORDER), lost) &&
        !scan->bam->blocks_signature && !gfs_header_is_signed(image, node->header)) {
        return HINT_UNSIGNED_BORDER;
    }
    if (node->broken) {
        return HINT_BROKEN;
    }
    if (node->lacks_border && gfs_block(image, lost)[0] == 0) {
        return HINT_LACKS_BORDER;
    }
    return gfs_link_at(image, node->tail).sector != 0xFF ? HINT_ODD_END : HINT_NONE;
}

static geosfs_status link_again(gfs_mender *mender, gfs_address lost)
{
    static const char signature[] = "GEOS format V1.0";
    const gfs_scan *scan = &mender->scan;
    uint32_t chosen = GFS_ROOT;
    hint best = HINT_NONE;
    for (uint32_t i = 0; i < scan->node_count; i++) {
        const hint found =
            scan->nodes[i].kind == GFS_KIND_DIRECTORY ? hint_from(scan, i, lost) : HINT_NONE;
        if (found < best) {
            best = found;
            chosen = i;
        }
    }
    const gfs_node *node = &scan->nodes[chosen];
    if (best == HINT_LACKS_HEADER) {
        return GFS_DECLINED(mender, "a directory that lacks its header has to be mended first");
    }
    if (best == HINT_UNSIGNED_BORDER || best == HINT_LACKS_BORDER) {
        GFS_TRY(relink(mender, gfs_spot_in(node->header, GFS_HEADER_BORDER), lost));
        if (best == HINT_UNSIGNED_BORDER) {
            memcpy(gfs_edit_at(mender, gfs_spot_in(node->header, GFS_HEADER_SIGNATURE)), signature,
                   sizeof signature - 1);
        }
        return GFS_MENDED(mender, "made it the border again");
    }
    /* Not at the very end, where a block of zeros may be the data of a file that is lost. */
    GFS_TRY(relink(mender, node->anchor, lost));
    gfs_words_add(&mender->words, "linked it to the end of ");
    gfs_words_add_part(&mender->words, scan, gfs_part_of(chosen, GEOSFS_USE_DIRECTORY));
    return GEOSFS_OK;
}

geosfs_status gfs_mend_lost_directory(gfs_mender *mender, const gfs_finding *finding)
{
    return gfs_looks_like_header(mender->scan.image, finding->at) ? list_again(mender, finding->at)
                                                                  : link_again(mender, finding->at);
}
