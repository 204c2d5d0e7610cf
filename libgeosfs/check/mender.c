#include "check/mender.h"

#include "check/looks.h"

#include <string.h>

typedef enum worth {
    WORTH_UNDELETING,
    WORTH_SOMETHING, /* nobody knows what: the rest of a record that was written over, say */
    WORTH_NOTHING,
    WORTHS
} worth;

void gfs_mender_free(gfs_mender *mender)
{
    gfs_scan_free(&mender->scan);
    gfs_graveyard_free(&mender->graveyard);
    gfs_chain_free(&mender->spare);
    mender->spare_is_known = mender->stale = false;
}

const gfs_graveyard *gfs_mender_graveyard(gfs_mender *mender)
{
    if (!mender->graveyard.visits &&
        gfs_graveyard_make(&mender->graveyard, &mender->scan, NULL) != GEOSFS_OK) {
        return NULL;
    }
    return &mender->graveyard;
}

/* The BAM is asked afresh, since a repair may have taken the block after the scan. */
static bool is_spare(const gfs_scan *scan, gfs_address at)
{
    return gfs_is_marked(scan, at, GFS_MARKED_FREE) && !gfs_is_owned(scan, at) &&
           !gfs_block_is_bad(scan->image, at) && gfs_bam_is_free(scan->bam, at);
}

static bool is_for_files(const gfs_scan *scan, gfs_address at)
{
    const gfs_format *format = scan->image->format;
    return at.track <= scan->bam->geos_tracks && !gfs_is_system_block(scan->bam, at) &&
           (format->subdirectories || at.track != format->header.track);
}

static worth worth_of(const gfs_mender *mender, gfs_address at)
{
    const gfs_image *image = mender->scan.image;
    return mender->graveyard.visits[gfs_image_index(image, at)] ? WORTH_UNDELETING
           : gfs_is_blank(image, at)                            ? WORTH_NOTHING
                                                                : WORTH_SOMETHING;
}

static geosfs_status list_spare(gfs_mender *mender, gfs_chain by_worth[WORTHS])
{
    const gfs_scan *scan = &mender->scan;
    GFS_EACH_BLOCK(scan->image, at)
    {
        if (is_for_files(scan, at) && is_spare(scan, at)) {
            GFS_TRY(gfs_chain_add(&by_worth[worth_of(mender, at)], at, NULL));
        }
    }
    for (worth rank = WORTH_UNDELETING; rank < WORTHS; rank++) {
        for (size_t i = by_worth[rank].count; i > 0; i--) {
            GFS_TRY(gfs_chain_add(&mender->spare, by_worth[rank].blocks[i - 1], NULL));
        }
    }
    mender->spare_is_known = true;
    return GEOSFS_OK;
}

geosfs_status gfs_mender_reserve(gfs_mender *mender, size_t count)
{
    if (!mender->spare_is_known) {
        gfs_chain by_worth[WORTHS] = {0};
        const geosfs_status status =
            gfs_mender_graveyard(mender) ? list_spare(mender, by_worth) : GEOSFS_NO_MEMORY;
        for (size_t i = 0; i < WORTHS; i++) {
            gfs_chain_free(&by_worth[i]);
        }
        GFS_TRY(status);
    }
    return count <= mender->spare.count
               ? GEOSFS_OK
               : GFS_DECLINED(mender,
                              "there is no room: it takes %zu free block%s, and the disk has %zu",
                              count, gfs_plural(count), mender->spare.count);
}

void gfs_mender_mark(gfs_mender *mender, gfs_address at, bool used)
{
    gfs_bam *bam = mender->scan.bam;
    if (at.track <= bam->tracks && (used ? gfs_bam_allocate(bam, at) : gfs_bam_release(bam, at))) {
        gfs_bam_recount(bam, at.track);
    }
}

geosfs_status gfs_mender_take(gfs_mender *mender, gfs_address *at)
{
    GFS_TRY(gfs_mender_reserve(mender, 1));
    *at = mender->spare.blocks[--mender->spare.count];
    gfs_mender_mark(mender, *at, true);
    gfs_block_clear(mender->scan.image, *at);
    return GEOSFS_OK;
}

bool gfs_mender_take_by_directory(gfs_mender *mender, gfs_address *at)
{
    const gfs_scan *scan = &mender->scan;
    const gfs_format *format = scan->image->format;
    *at = gfs_at(0, 0);
    for (gfs_address next = format->directory;
         !format->subdirectories && gfs_image_has(scan->image, next); next.sector++) {
        if (is_spare(scan, next) &&
            (!at->track || (!gfs_is_blank(scan->image, *at) && gfs_is_blank(scan->image, next)))) {
            *at = next;
        }
    }
    if (at->track) {
        gfs_mender_mark(mender, *at, true);
        gfs_block_clear(scan->image, *at);
    }
    return at->track != 0;
}

static bool find_empty_slot(const gfs_scan *scan, uint32_t directory, bool unused, gfs_spot *slot)
{
    for (size_t i = 0; i < scan->listings.count; i++) {
        const gfs_address block = scan->listings.blocks[i];
        if (!gfs_is_owned_by(scan, block, directory, GEOSFS_USE_DIRECTORY) ||
            gfs_block_is_bad(scan->image, block)) {
            continue;
        }
        for (gfs_slot nth = 0; nth < GFS_SLOTS_PER_BLOCK; nth++) {
            *slot = gfs_slot_spot(block, nth);
            const uint8_t *raw = gfs_bytes_at(scan->image, *slot);
            if (!raw[GFS_ENTRY_TYPE] && !(unused && raw[GFS_ENTRY_START])) {
                return true;
            }
        }
    }
    return false;
}

static geosfs_status grow_directory(gfs_mender *mender, uint32_t directory, gfs_spot *slot)
{
    const gfs_scan *scan = &mender->scan;
    const gfs_node *node = &scan->nodes[directory];
    gfs_address added;
    if (node->broken || gfs_block_is_bad(scan->image, node->tail.block)) {
        return GEOSFS_DAMAGED;
    }
    if (scan->image->format->subdirectories) {
        GFS_TRY(gfs_mender_take(mender, &added));
    } else if (!gfs_mender_take_by_directory(mender, &added)) {
        return GEOSFS_DIRECTORY_FULL;
    }
    gfs_set_link(gfs_edit_at(mender, node->tail), added);
    *slot = gfs_slot_spot(added, 0);
    mender->stale = true;
    return GEOSFS_OK;
}

geosfs_status gfs_mender_find_slot(gfs_mender *mender, uint32_t directory, gfs_spot *slot)
{
    if (find_empty_slot(&mender->scan, directory, true, slot)) {
        return GEOSFS_OK;
    }
    const geosfs_status status = grow_directory(mender, directory, slot);
    if (status == GEOSFS_OK || status == GEOSFS_NO_MEMORY) {
        return status;
    }
    gfs_words_clear(&mender->words);
    if (!find_empty_slot(&mender->scan, directory, false, slot)) {
        return GFS_DECLINED(mender, "there is no room in the directory");
    }
    mender->stale = true;
    return GEOSFS_OK;
}

bool gfs_name_is_taken(const gfs_scan *scan, uint32_t directory, const uint8_t *name,
                       gfs_charset charset)
{
    const uint32_t hash = gfs_name_hash(name);
    char shown[GEOSFS_NAME_SIZE];
    gfs_name_show(name, GFS_NAME_LENGTH, charset, shown);
    for (uint32_t node = 1; node < scan->node_count; node++) {
        if (scan->nodes[node].name_hash != hash || scan->nodes[node].parent != directory) {
            continue;
        }
        const uint8_t *raw = gfs_entry_of(scan, node);
        char other[GEOSFS_NAME_SIZE];
        gfs_name_show(raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH,
                      gfs_charset_of(gfs_kind_of(scan->image, raw)), other);
        if (memcmp(raw + GFS_ENTRY_NAME, name, GFS_NAME_LENGTH) == 0 || strcmp(shown, other) == 0) {
            return true;
        }
    }
    return false;
}
