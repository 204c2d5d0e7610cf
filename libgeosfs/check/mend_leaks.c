/* An orphaned chain gets an entry, and its blocks stay where they are. */
#include "check/looks.h"
#include "check/mends.h"

#include <stdio.h>
#include <string.h>

/* The entry that has lost no more than its type byte, or NULL. */
static const gfs_remains *find_old_entry(const gfs_scan *scan, const gfs_graveyard *graveyard,
                                         gfs_address leaked)
{
    for (size_t i = 0; i < graveyard->count; i++) {
        const gfs_remains *file = &graveyard->files[i];
        if (file->condition != GEOSFS_INTACT || file->kind == GFS_KIND_DIRECTORY ||
            !gfs_is_marked(scan, gfs_link(file->raw + GFS_ENTRY_START), GFS_LEAKED)) {
            continue;
        }
        if (gfs_same_block(gfs_link(file->raw + GFS_ENTRY_START), leaked) ||
            gfs_same_block(gfs_link(file->raw + GFS_ENTRY_INFO), leaked)) {
            return file;
        }
    }
    return NULL;
}

static geosfs_status restore(gfs_mender *mender, const gfs_remains *file)
{
    memcpy(gfs_edit_at(mender, file->entry), file->raw, GFS_ENTRY_SIZE);
    mender->stale = true;
    char name[GEOSFS_NAME_SIZE];
    gfs_name_show(file->raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, gfs_charset_of(file->kind), name);
    return GFS_MENDED(mender, "restored the deleted entry \"%s\", which leads to it", name);
}

static void part_from_file(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_image *image = mender->scan.image;
    gfs_address last = finding->at;
    for (unsigned left = finding->found; left > 1; left--) {
        last = gfs_link(gfs_block(image, last));
    }
    if (gfs_block(image, last)[0]) {
        gfs_end_at(mender, gfs_spot_in(last, 0));
    }
}

static geosfs_status list_as_recovered(gfs_mender *mender, const gfs_finding *finding)
{
    const bool vlir = finding->part.use == GEOSFS_USE_INDEX;
    const gfs_charset charset = vlir ? GFS_ASCII : GFS_PETSCII;
    gfs_spot slot;
    GFS_TRY(gfs_mender_find_slot(mender, GFS_ROOT, &slot));
    uint8_t raw[GFS_ENTRY_SIZE] = {GFS_TYPE_CLOSED | (vlir ? GEOSFS_USR : GEOSFS_SEQ)};
    gfs_set_link(raw + GFS_ENTRY_START, finding->at);
    gfs_set_word(raw + GFS_ENTRY_BLOCKS, finding->found + vlir);
    if (vlir) {
        bool found = false;
        raw[GFS_ENTRY_STRUCTURE] = GFS_STRUCTURE_VLIR;
        GFS_TRY(gfs_supply_info(mender, raw, &found));
    } else {
        part_from_file(mender, finding);
    }
    char name[GEOSFS_NAME_SIZE];
    do {
        snprintf(name, sizeof name, "recovered-%u", ++mender->recovered);
        GFS_TRY(gfs_name_parse(gfs_span_of(name), charset, raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH,
                               NULL));
    } while (gfs_name_is_taken(&mender->scan, GFS_ROOT, raw + GFS_ENTRY_NAME, charset));
    memcpy(gfs_edit_at(mender, slot), raw, sizeof raw);
    return GFS_MENDED(mender, "kept it as the file \"%s\"", name);
}

/* Such as a border or an index that has been replaced. */
static bool holds_nothing(const gfs_image *image, const gfs_finding *finding)
{
    const uint8_t *block = gfs_block(image, finding->at);
    return finding->found == 1 && block[1] == 0xFF && block[GFS_LINK_SIZE] == 0 &&
           gfs_is_blank(image, finding->at);
}

geosfs_status gfs_mend_leak(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_graveyard *graveyard = gfs_mender_graveyard(mender);
    if (!graveyard) {
        return GEOSFS_NO_MEMORY;
    }
    const gfs_remains *file = find_old_entry(&mender->scan, graveyard, finding->at);
    if (file) {
        return restore(mender, file);
    }
    if (holds_nothing(mender->scan.image, finding)) {
        gfs_mender_mark(mender, finding->at, false);
        return GFS_MENDED(mender, "freed it, since it is empty");
    }
    return list_as_recovered(mender, finding);
}
