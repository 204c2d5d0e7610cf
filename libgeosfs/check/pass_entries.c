/* An entry and its info block both say what a file is. Where they differ, the blocks decide. */
#include "check/looks.h"
#include "check/passes.h"

static gfs_address info_of(const gfs_scan *scan, uint32_t node)
{
    return gfs_link(gfs_entry_of(scan, node) + GFS_ENTRY_INFO);
}

/* The entry has lost one of its three types, and leads to an info block that has the other two,
 * is allocated and is nobody else's. */
static bool has_unlisted_info(const gfs_scan *scan, uint32_t node)
{
    const gfs_address info = info_of(scan, node);
    return gfs_looks_like_info(scan->image, info) && !gfs_is_marked(scan, info, GFS_LISTED) &&
           !gfs_bam_is_free(scan->bam, info) && !gfs_is_owned(scan, info) &&
           gfs_block(scan->image, info)[GFS_INFO_GEOS_TYPE] != 0 &&
           gfs_types_in_common(gfs_entry_of(scan, node), gfs_block(scan->image, info)) >= 2;
}

/* Fast loaders keep their own data in these bytes, so all the others must be those of GEOS. */
static bool has_lost_its_info(const gfs_scan *scan, uint32_t node)
{
    const uint8_t *raw = gfs_entry_of(scan, node);
    return (raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS) < GEOSFS_REL && raw[GFS_ENTRY_GEOS_TYPE] != 0 &&
           raw[GFS_ENTRY_GEOS_TYPE] <= GFS_LAST_GEOS_TYPE &&
           raw[GFS_ENTRY_STRUCTURE] <= GFS_STRUCTURE_VLIR &&
           (gfs_header_is_signed(scan->image, scan->image->format->header) ||
            gfs_date_is_valid(gfs_date_read(raw + GFS_ENTRY_DATE)));
}

static gfs_kind structure_of(const gfs_scan *scan, uint32_t node)
{
    const gfs_image *image = scan->image;
    const uint8_t *raw = gfs_entry_of(scan, node);
    const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
    const gfs_address info = info_of(scan, node);
    const unsigned stated = raw[GFS_ENTRY_STRUCTURE];
    bool vlir = stated == GFS_STRUCTURE_VLIR;
    if (!gfs_looks_like_info(image, info)) {
        vlir = vlir && (gfs_image_has(image, info) || gfs_looks_like_index(image, start));
    } else if (stated > GFS_STRUCTURE_VLIR ||
               stated != gfs_block(image, info)[GFS_INFO_STRUCTURE]) {
        /* One full block of zeros is an empty index too, so it takes more to overrule an entry. */
        vlir = stated ? gfs_looks_like_index(image, start)
                      : gfs_is_flawless_index(image, start) && !gfs_is_blank(image, start);
    }
    return vlir ? GFS_KIND_VLIR : GFS_KIND_SEQUENTIAL;
}

static void compare_with_info(gfs_scan *scan, uint32_t node)
{
    const uint8_t *raw = gfs_entry_of(scan, node);
    const gfs_kind kind = scan->nodes[node].kind;
    gfs_finding finding = {GFS_BAD_INFO, gfs_part_of(node, GEOSFS_USE_INFO),
                           .pointer = gfs_field_of(scan, node, GFS_ENTRY_INFO)};
    if (!gfs_looks_like_info(scan->image, info_of(scan, node))) {
        finding.detail = gfs_image_has(scan->image, info_of(scan, node)) ? "holds something else"
                                                                         : "is outside the disk";
        scan->nodes[node].faulty = true;
        gfs_scan_note(scan, finding);
        return;
    }
    finding.at = info_of(scan, node);
    const uint8_t *info = gfs_block(scan->image, finding.at);
    finding.code = GFS_INFO_MISMATCH;
    if (gfs_kind_of(scan->image, raw) != kind) {
        finding.code = GFS_WRONG_STRUCTURE;
        finding.detail = kind == GFS_KIND_VLIR ? "VLIR" : "sequential";
    } else if (info[GFS_INFO_STRUCTURE] != raw[GFS_ENTRY_STRUCTURE]) {
        finding.detail = "structure";
        finding.found = raw[GFS_ENTRY_STRUCTURE];
        finding.wanted = info[GFS_INFO_STRUCTURE];
    } else if (info[GFS_INFO_GEOS_TYPE] != raw[GFS_ENTRY_GEOS_TYPE]) {
        finding.detail = "GEOS type";
        finding.found = raw[GFS_ENTRY_GEOS_TYPE];
        finding.wanted = info[GFS_INFO_GEOS_TYPE];
    } else if ((info[GFS_INFO_DOS_TYPE] ^ raw[GFS_ENTRY_TYPE]) & GFS_TYPE_BITS) {
        finding.detail = "DOS type";
        finding.found = raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS;
        finding.wanted = info[GFS_INFO_DOS_TYPE] & GFS_TYPE_BITS;
    }
    if (finding.detail) {
        gfs_scan_note(scan, finding);
    }
}

void gfs_pass_entries(gfs_scan *scan)
{
    for (uint32_t node = 1; node < scan->node_count; node++) {
        if (gfs_kind_is_geos(scan->nodes[node].kind)) {
            *gfs_marks_of(scan, info_of(scan, node)) |= GFS_LISTED;
        }
    }
    unsigned geos_files = 0;
    unsigned art = 0;
    for (uint32_t node = 1; node < scan->node_count; node++) {
        const gfs_kind kind = scan->nodes[node].kind;
        if (kind == GFS_KIND_ART) {
            art++;
            continue;
        }
        if (gfs_kind_is_geos(kind) ||
            (kind != GFS_KIND_DIRECTORY &&
             (has_unlisted_info(scan, node) || has_lost_its_info(scan, node)))) {
            scan->nodes[node].kind = structure_of(scan, node);
            compare_with_info(scan, node);
            geos_files++;
        }
        if (!(gfs_entry_of(scan, node)[GFS_ENTRY_TYPE] & GFS_TYPE_CLOSED)) {
            gfs_scan_note(scan, (gfs_finding){GFS_UNCLOSED_FILE, .part = {.node = node}});
        }
    }
    if (art) {
        gfs_scan_note(scan, (gfs_finding){GFS_DIRECTORY_ART, .found = art});
    }
    if (geos_files && !scan->in_1581_partition &&
        !gfs_header_is_signed(scan->image, scan->image->format->header)) {
        gfs_scan_note(scan, (gfs_finding){GFS_NO_SIGNATURE, .found = geos_files});
    }
}
