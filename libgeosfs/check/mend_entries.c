/* Repairs of an entry, and of the info block that should agree with it. */
#include "check/looks.h"
#include "check/mends.h"
#include "file/file.h"

#include <stdio.h>
#include <string.h>

geosfs_status gfs_mend_entry(gfs_mender *mender, const gfs_finding *finding)
{
    memset(gfs_edit_at(mender, finding->pointer), 0, GFS_ENTRY_SIZE);
    return GFS_MENDED(mender, "cleared it");
}

geosfs_status gfs_mend_unclosed(gfs_mender *mender, const gfs_finding *finding)
{
    gfs_edit_entry(mender, finding->part.node)[GFS_ENTRY_TYPE] |= GFS_TYPE_CLOSED;
    return GFS_MENDED(mender, "closed it");
}

geosfs_status gfs_mend_block_count(gfs_mender *mender, const gfs_finding *finding)
{
    gfs_set_word(gfs_edit_entry(mender, finding->part.node) + GFS_ENTRY_BLOCKS, finding->wanted);
    return GFS_MENDED(mender, "set the count to %u", finding->wanted);
}

static void add_number(uint8_t name[GFS_NAME_LENGTH], const uint8_t *old, unsigned number)
{
    char suffix[GFS_NAME_LENGTH];
    const size_t added = (size_t)snprintf(suffix, sizeof suffix, "-%u", number);
    memcpy(name, old, GFS_NAME_LENGTH);
    memcpy(name + gfs_min(gfs_name_length(old, GFS_NAME_LENGTH), GFS_NAME_LENGTH - added), suffix,
           added);
}

geosfs_status gfs_mend_name(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_scan *scan = &mender->scan;
    gfs_node *node = &scan->nodes[finding->part.node];
    uint8_t *raw = gfs_edit_entry(mender, finding->part.node);
    const gfs_charset charset = gfs_charset_of(gfs_kind_of(scan->image, raw));
    uint8_t name[GFS_NAME_LENGTH];
    for (unsigned number = node->ordinal > 2 ? node->ordinal : 2;; number = mender->suffix + 1) {
        mender->suffix = number > mender->suffix ? number : mender->suffix;
        add_number(name, raw + GFS_ENTRY_NAME, number);
        if (!gfs_name_is_taken(scan, node->parent, name, charset)) {
            break;
        }
    }
    memcpy(raw + GFS_ENTRY_NAME, name, sizeof name);
    node->name_hash = gfs_name_hash(name);
    if (node->header.track) {
        memcpy(gfs_block_edit(scan->image, node->header) + scan->image->format->name_offset, name,
               sizeof name);
    }
    char shown[GEOSFS_NAME_SIZE];
    gfs_name_show(name, sizeof name, charset, shown);
    return GFS_MENDED(mender, "renamed it \"%s\"", shown);
}

static void copy_types(uint8_t *info, const uint8_t *raw)
{
    info[GFS_INFO_DOS_TYPE] = GFS_TYPE_CLOSED | (raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS);
    info[GFS_INFO_GEOS_TYPE] = raw[GFS_ENTRY_GEOS_TYPE];
    info[GFS_INFO_STRUCTURE] = raw[GFS_ENTRY_STRUCTURE];
}

/* A GEOS type of 0 in `raw` stands for any. Track 0 unless exactly one fits. */
static gfs_address find_leaked_info(const gfs_scan *scan, const uint8_t *raw)
{
    gfs_address found = {0, 0};
    for (size_t i = 0; i < scan->finding_count; i++) {
        const gfs_finding *leak = &scan->findings[i];
        if (leak->code != GFS_LEAKED_BLOCKS || leak->part.use != GEOSFS_USE_INFO) {
            continue;
        }
        const uint8_t *info = gfs_block(scan->image, leak->at);
        if (info[GFS_INFO_STRUCTURE] == raw[GFS_ENTRY_STRUCTURE] && info[GFS_INFO_GEOS_TYPE] &&
            (!raw[GFS_ENTRY_GEOS_TYPE] || info[GFS_INFO_GEOS_TYPE] == raw[GFS_ENTRY_GEOS_TYPE])) {
            if (found.track) {
                return gfs_at(0, 0);
            }
            found = leak->at;
        }
    }
    return found;
}

static geosfs_status write_new_info(gfs_image *image, gfs_address at, const uint8_t *raw)
{
    geosfs_file *model = NULL;
    GFS_TRY(geosfs_file_new(GEOSFS_SEQUENTIAL, "x", &model, NULL));
    copy_types(memcpy(gfs_block_edit(image, at), model->entry.info, GEOSFS_BLOCK_SIZE), raw);
    geosfs_file_free(model);
    return GEOSFS_OK;
}

geosfs_status gfs_supply_info(gfs_mender *mender, uint8_t raw[GFS_ENTRY_SIZE], bool *found)
{
    gfs_image *image = mender->scan.image;
    gfs_address info = find_leaked_info(&mender->scan, raw);
    *found = info.track != 0;
    if (*found) {
        raw[GFS_ENTRY_GEOS_TYPE] = gfs_block(image, info)[GFS_INFO_GEOS_TYPE];
        mender->stale = true;
    } else {
        GFS_TRY(gfs_mender_take(mender, &info));
        raw[GFS_ENTRY_GEOS_TYPE] =
            raw[GFS_ENTRY_GEOS_TYPE] ? raw[GFS_ENTRY_GEOS_TYPE] : GFS_GEOS_TYPE_DATA;
        GFS_TRY(write_new_info(image, info, raw));
    }
    gfs_set_link(raw + GFS_ENTRY_INFO, info);
    return GEOSFS_OK;
}

/* A block with the right types is the info block, and keeps all the rest. One that holds anything
 * else may be somebody's data that the pointer has strayed to, and is not written to. */
geosfs_status gfs_mend_info(gfs_mender *mender, const gfs_finding *finding)
{
    static const uint8_t start[] = {0x00, 0xFF, 0x03, GEOSFS_ICON_HEIGHT, 0xBF};
    const gfs_scan *scan = &mender->scan;
    const uint32_t node = finding->part.node;
    uint8_t *raw = gfs_edit_entry(mender, node);
    const gfs_address old = gfs_link(raw + GFS_ENTRY_INFO);
    const bool own =
        gfs_is_owned_by(scan, old, node, GEOSFS_USE_INFO) && !gfs_block_is_bad(scan->image, old);
    if (own && gfs_types_in_common(raw, gfs_block(scan->image, old)) == 3) {
        memcpy(gfs_block_edit(scan->image, old), start, sizeof start);
        return GFS_MENDED(mender, "restored its first bytes");
    }
    raw[GFS_ENTRY_STRUCTURE] = scan->nodes[node].kind == GFS_KIND_VLIR;
    if (own && gfs_is_blank(scan->image, old) && !find_leaked_info(scan, raw).track) {
        GFS_TRY(write_new_info(scan->image, old, raw));
        return GFS_MENDED(mender, "wrote a new one, without icon or addresses");
    }
    bool found = false;
    GFS_TRY(gfs_supply_info(mender, raw, &found));
    return GFS_MENDED(mender,
                      found ? "found its info block at %u/%u"
                            : "made a new one at %u/%u, without icon or addresses",
                      raw[GFS_ENTRY_INFO], raw[GFS_ENTRY_INFO + 1]);
}

static void set_dos_type(uint8_t *raw, unsigned type)
{
    raw[GFS_ENTRY_TYPE] =
        (uint8_t)((raw[GFS_ENTRY_TYPE] & (GFS_TYPE_CLOSED | GFS_TYPE_LOCKED)) | type);
}

geosfs_status gfs_mend_structure(gfs_mender *mender, const gfs_finding *finding)
{
    const uint8_t *info = gfs_block(mender->scan.image, finding->at);
    uint8_t *raw = gfs_edit_entry(mender, finding->part.node);
    raw[GFS_ENTRY_STRUCTURE] = mender->scan.nodes[finding->part.node].kind == GFS_KIND_VLIR;
    if (!raw[GFS_ENTRY_GEOS_TYPE]) {
        raw[GFS_ENTRY_GEOS_TYPE] = info[GFS_INFO_GEOS_TYPE];
    }
    if ((raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS) >= GEOSFS_REL) {
        const unsigned stated = info[GFS_INFO_DOS_TYPE] & GFS_TYPE_BITS;
        set_dos_type(raw, stated >= GEOSFS_SEQ && stated < GEOSFS_REL ? stated : GEOSFS_USR);
    }
    return GFS_MENDED(mender, "corrected the entry");
}

/* GEOS goes by the entry, so that is believed unless it says what GEOS cannot use. */
geosfs_status gfs_mend_mismatch(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_scan *scan = &mender->scan;
    const uint8_t *stated = gfs_block(scan->image, finding->at);
    uint8_t *raw = gfs_edit_entry(mender, finding->part.node);
    const unsigned type = raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS;
    if ((stated[GFS_INFO_DOS_TYPE] & GFS_TYPE_BITS) == GEOSFS_USR && type != GEOSFS_USR &&
        (raw[GFS_ENTRY_STRUCTURE] == GFS_STRUCTURE_VLIR || type == GEOSFS_DEL)) {
        set_dos_type(raw, GEOSFS_USR);
        return GFS_MENDED(mender, "gave the entry the info block's DOS type");
    }
    if (raw[GFS_ENTRY_GEOS_TYPE] > GFS_LAST_GEOS_TYPE && stated[GFS_INFO_GEOS_TYPE] &&
        stated[GFS_INFO_GEOS_TYPE] <= GFS_LAST_GEOS_TYPE) {
        raw[GFS_ENTRY_GEOS_TYPE] = stated[GFS_INFO_GEOS_TYPE];
        return GFS_MENDED(mender, "gave the entry the info block's GEOS type");
    }
    if (gfs_is_marked(scan, finding->at, GFS_SHARED)) {
        return GFS_DECLINED(mender, "a file that shares the block has to be mended first");
    }
    copy_types(gfs_block_edit(scan->image, finding->at), raw);
    return GFS_MENDED(mender, "gave the info block the entry's types");
}
