/* Walks the tree of directories, and believes a link only if it leads to what it should. */
#include "check/looks.h"
#include "check/passes.h"

static void add_node(gfs_scan *scan, gfs_node node)
{
    gfs_node *nodes =
        gfs_grow(scan->nodes, &scan->node_capacity, scan->node_count + 1, sizeof node);
    if (!nodes) {
        scan->out_of_memory = true;
        return;
    }
    scan->nodes = nodes;
    nodes[scan->node_count++] = node;
}

/* Demo disks have entries as odd as this that work, so the chain gets the last word. */
static bool is_junk(gfs_scan *scan, gfs_spot entry, gfs_kind kind)
{
    if (kind == GFS_KIND_ART || gfs_entry_oddities(scan->image, entry) < GFS_JUNK_ODDITIES) {
        return false;
    }
    const gfs_address start = gfs_link_at(scan->image, gfs_spot_after(entry, GFS_ENTRY_START));
    return !gfs_image_has(scan->image, start) || gfs_bam_is_free(scan->bam, start) ||
           gfs_chain_length(scan, start) == 0;
}

static bool is_listed_at(const gfs_image *image, gfs_address header, gfs_spot entry)
{
    return gfs_looks_like_header(image, header) &&
           gfs_same_spot(gfs_header_entry(image, header), entry);
}

static void add_entries(gfs_scan *scan, uint32_t directory, gfs_address block, geosfs_use use)
{
    const gfs_image *image = scan->image;
    gfs_scan_claim(scan, block, gfs_part_of(directory, use));
    gfs_scan_survives(scan, gfs_chain_add(&scan->listings, block, NULL));
    for (gfs_slot slot = 0; slot < GFS_SLOTS_PER_BLOCK; slot++) {
        const gfs_spot entry = gfs_slot_spot(block, slot);
        const uint8_t *raw = gfs_bytes_at(image, entry);
        if (!raw[GFS_ENTRY_TYPE]) {
            continue;
        }
        const gfs_kind kind = is_listed_at(image, gfs_link(raw + GFS_ENTRY_START), entry)
                                  ? GFS_KIND_DIRECTORY
                                  : gfs_kind_of(image, raw);
        if (is_junk(scan, entry, kind)) {
            gfs_scan_note(scan, (gfs_finding){GFS_BAD_ENTRY, gfs_part_of(directory, use), block,
                                              entry, .found = slot + 1});
        } else {
            add_node(scan, (gfs_node){entry, directory, 1, gfs_name_hash(raw + GFS_ENTRY_NAME),
                                      kind, .on_border = use == GEOSFS_USE_BORDER});
        }
    }
}

/* Why the block cannot list files, or NULL. In its usual place it is given the benefit of doubt. */
static const char *listing_fault(const gfs_scan *scan, gfs_address at, bool usual_place)
{
    if (!gfs_image_has(scan->image, at)) {
        return "which is outside the disk";
    }
    if (gfs_is_owned(scan, at)) {
        return "which is part of a directory or the BAM already";
    }
    if (gfs_is_marked(scan, at, GFS_NOT_DIRECTORY)) {
        return "which belongs to a file";
    }
    if (scan->image->format->id == GEOSFS_D64 && at.track > scan->bam->geos_tracks &&
        !gfs_listing_looks_of(scan->image, at).likely) {
        return "which lists nothing, on a track that GEOS cannot reach";
    }
    const bool lists = !gfs_looks_like_header(scan->image, at) &&
                       (usual_place || gfs_looks_like_listing(scan->image, at));
    return lists ? NULL : "which holds something other than entries";
}

static bool is_usual_place(const gfs_format *format, gfs_address at)
{
    return format->subdirectories ? gfs_same_block(at, format->directory)
                                  : at.track == format->directory.track;
}

static void walk_chain(gfs_scan *scan, uint32_t directory)
{
    const gfs_image *image = scan->image;
    const gfs_format *format = image->format;
    gfs_spot link = gfs_spot_in(scan->nodes[directory].header, 0);
    /* The floppy drives and their GEOS drivers ignore the header's link. */
    gfs_address at = format->subdirectories ? gfs_link_at(image, link) : format->directory;
    const char *fault = NULL;
    scan->nodes[directory].anchor = link;
    do {
        fault = gfs_is_owned_by(scan, at, directory, GEOSFS_USE_DIRECTORY)
                    ? "where it has been before, making a loop"
                    : listing_fault(scan, at, is_usual_place(format, at));
        if (fault) {
            gfs_scan_note(scan, (gfs_finding){GFS_BAD_DIRECTORY,
                                              gfs_part_of(directory, GEOSFS_USE_DIRECTORY),
                                              link.block, link, .detail = fault});
            break;
        }
        add_entries(scan, directory, at, GEOSFS_USE_DIRECTORY);
        scan->nodes[directory].blocks++;
        link = gfs_spot_in(at, 0);
        if (is_usual_place(format, at) || gfs_listing_looks_of(image, at).likely) {
            scan->nodes[directory].anchor = link;
        }
        at = gfs_link_at(image, link);
    } while (at.track);
    scan->nodes[directory].tail = link;
    scan->nodes[directory].broken = fault != NULL;
}

static void walk_border(gfs_scan *scan, uint32_t directory)
{
    const gfs_image *image = scan->image;
    const gfs_address header = scan->nodes[directory].header;
    if (!gfs_header_is_signed(image, header)) {
        return;
    }
    const gfs_address border = gfs_header_border(image, header);
    gfs_finding finding = {GFS_BAD_BORDER, gfs_part_of(directory, GEOSFS_USE_BORDER), header,
                           gfs_spot_in(header, GFS_HEADER_BORDER),
                           .detail = listing_fault(scan, border, false)};
    if (finding.detail) {
        scan->nodes[directory].lacks_border = true;
        gfs_scan_note(scan, finding);
        return;
    }
    add_entries(scan, directory, border, GEOSFS_USE_BORDER);
    if (gfs_block(image, border)[0]) {
        finding.at = border;
        finding.pointer = gfs_spot_in(border, 0);
        finding.detail = "which GEOS would read as more entries";
        gfs_scan_note(scan, finding);
    }
}

/* Whether the header names another entry, and that entry leads to it too. */
static bool is_listed_elsewhere(const gfs_image *image, gfs_address header, gfs_spot entry)
{
    const gfs_spot other = gfs_header_entry(image, header);
    return !gfs_same_spot(other, entry) && gfs_is_slot(image, other) &&
           gfs_bytes_at(image, other)[GFS_ENTRY_TYPE] &&
           gfs_same_block(gfs_link_at(image, gfs_spot_after(other, GFS_ENTRY_START)), header);
}

static bool points_at_parent(const gfs_scan *scan, uint32_t directory)
{
    const gfs_node *node = &scan->nodes[directory];
    const uint8_t *header = gfs_block(scan->image, node->header);
    const gfs_address own = gfs_link(header + GFS_HEADER_OWN);
    /* CMD's manual wants the root's header here, and the drives store the header's own place. */
    return (gfs_same_block(own, node->header) ||
            gfs_same_block(own, scan->nodes[GFS_ROOT].header)) &&
           gfs_same_block(gfs_link(header + GFS_HEADER_PARENT), scan->nodes[node->parent].header) &&
           gfs_same_spot(gfs_header_entry(scan->image, node->header), node->entry);
}

static void claim_header(gfs_scan *scan, uint32_t directory)
{
    const gfs_image *image = scan->image;
    gfs_node *node = &scan->nodes[directory];
    const gfs_spot start = gfs_field_of(scan, directory, GFS_ENTRY_START);
    const gfs_address header = gfs_link_at(image, start);
    gfs_finding finding = {GFS_BAD_SUBDIRECTORY, gfs_part_of(directory, GEOSFS_USE_HEADER),
                           .pointer = start};
    if (!gfs_looks_like_header(image, header)) {
        finding.detail = "which is not a directory header";
    } else if (gfs_is_owned(scan, header) || is_listed_elsewhere(image, header, node->entry)) {
        finding.detail = "which is the header of another directory";
    } else {
        node->header = header;
        node->blocks = 1;
        gfs_scan_claim(scan, header, finding.part);
        if (gfs_kind_of(image, gfs_entry_of(scan, directory)) != GFS_KIND_DIRECTORY) {
            finding.detail = "which is its header, but the entry has the type of a file";
        } else if (gfs_word(gfs_block(image, header) + GFS_HEADER_DOS_VERSION) !=
                   (uint8_t)image->format->dos_type[1]) {
            finding.detail = "which has lost the mark of a header";
        }
        if (!points_at_parent(scan, directory)) {
            gfs_scan_note(scan, (gfs_finding){GFS_PARENT_LINK, finding.part, .at = header});
        }
    }
    if (finding.detail) {
        gfs_scan_note(scan, finding);
    }
    node->faulty = finding.detail != NULL;
}

static void claim_system(gfs_scan *scan)
{
    gfs_chain *blocks = &scan->walked;
    blocks->count = 0;
    gfs_scan_survives(scan, gfs_bam_own_blocks(scan->bam, blocks, NULL));
    for (size_t i = 0; i < blocks->count; i++) {
        gfs_scan_claim(scan, blocks->blocks[i],
                       gfs_part_of(GFS_ROOT, i == 0 ? GEOSFS_USE_HEADER : GEOSFS_USE_BAM));
    }
    /* Otherwise a chain that strays into it would be cut there, over its first bytes. */
    const gfs_address boot = {1, 0};
    if (gfs_boot_blocks(scan->image) && !gfs_bam_is_free(scan->bam, boot)) {
        gfs_scan_claim(scan, boot, gfs_part_of(GFS_ROOT, GEOSFS_USE_RESERVED));
    }
}

void gfs_pass_directories(gfs_scan *scan)
{
    claim_system(scan);
    add_node(scan, (gfs_node){.kind = GFS_KIND_DIRECTORY, .header = scan->image->format->header});
    for (uint32_t node = 0; node < scan->node_count; node++) {
        if (scan->nodes[node].kind != GFS_KIND_DIRECTORY) {
            continue;
        }
        if (node != GFS_ROOT) {
            claim_header(scan, node);
        }
        if (scan->nodes[node].header.track) {
            walk_chain(scan, node);
            walk_border(scan, node);
        }
    }
}
