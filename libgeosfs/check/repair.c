/* Scans, mends all it can of the first kind of problem that can be mended, and scans again. So no
 * repair acts on an old view of the disk, and the last scan is the second check. */
#include "check/repair.h"

#include "check/mender.h"
#include "disk/disk.h"

#include <stdlib.h>
#include <string.h>

/* Far beyond real damage. They keep a disk of pure junk from taking hours. */
enum {
    MOST_ROUNDS = 2000,
    MOST_ATTEMPTS = 50000
};

typedef struct repair {
    gfs_mender mender;
    const gfs_spot *only;
    geosfs_report *report;
    unsigned attempts;
    const char *ban; /* why nothing may be changed, or NULL */
} repair;

static bool has_unreadable_bam(const gfs_scan *scan)
{
    for (size_t i = 0; scan->image->error_bytes && i < scan->image->blocks; i++) {
        const gfs_part owner = scan->owners[i];
        if (scan->image->error_bytes[i] > 1 && owner.node == GFS_ROOT &&
            (owner.use == GEOSFS_USE_HEADER || owner.use == GEOSFS_USE_BAM)) {
            return true;
        }
    }
    return false;
}

/* A block with a read error would still have it afterwards, and what it holds is not known. A
 * repair that changes nothing would be tried for ever. */
static geosfs_status check_written_blocks(gfs_mender *mender)
{
    const gfs_image *image = mender->scan.image;
    const size_t first = image->log_marks[image->depth - 1];
    for (size_t i = first; i < image->log_count; i++) {
        const gfs_address at = image->log[i].address;
        if (gfs_block_is_bad(image, at)) {
            gfs_words_clear(&mender->words);
            return GFS_DECLINED(mender, "block %u/%u has a read error", at.track, at.sector);
        }
    }
    if (!gfs_image_changed_since(image, first)) {
        gfs_words_clear(&mender->words);
        return GFS_DECLINED(mender, "no way to mend it is known");
    }
    return GEOSFS_OK;
}

/* A header that was edited for looks may be recognised only by the very bytes that were mended. */
static void keep_recognisable(gfs_mender *mender)
{
    gfs_image *image = mender->scan.image;
    const gfs_format *format = image->format;
    if (!gfs_image_has_header(image)) {
        uint8_t *header = gfs_block_edit(image, format->header);
        header[GFS_HEADER_DOS_VERSION] = (uint8_t)format->dos_type[1];
        memcpy(header + format->name_offset + GFS_LABEL_DOS_TYPE, format->dos_type, 2);
        gfs_words_add(&mender->words, ", and restored the header's DOS type");
    }
}

static geosfs_status attempt(repair *work, const gfs_finding *finding)
{
    gfs_mender *mender = &work->mender;
    gfs_image *image = mender->scan.image;
    const gfs_problem *row = gfs_problem_of(finding->code);
    gfs_words_clear(&mender->words);
    if (!row->mend || work->ban) {
        return GFS_DECLINED(mender, "%s", row->mend ? work->ban : row->why_left);
    }
    GFS_TRY(gfs_image_begin(image, NULL));
    const bool recognised = gfs_image_has_header(image);
    geosfs_status status = row->mend(mender, finding);
    if (status == GEOSFS_OK && recognised) {
        keep_recognisable(mender);
    }
    if (status == GEOSFS_OK) {
        status = check_written_blocks(mender);
    }
    if (status == GEOSFS_OK) {
        gfs_image_commit(image);
    } else {
        mender->stale = false;
        if (gfs_image_rollback(image)) {
            gfs_mender_forget_spare(mender);
        }
    }
    return status;
}

static bool is_wanted(const repair *work, const gfs_finding *finding)
{
    const gfs_node *node = &work->mender.scan.nodes[finding->part.node];
    return !work->only ||
           (gfs_same_spot(node->entry, *work->only) && finding->code != GFS_INFO_MISMATCH);
}

static geosfs_status run_round(repair *work, bool *progress, geosfs_error *error)
{
    gfs_mender *mender = &work->mender;
    const gfs_scan *scan = &mender->scan;
    for (gfs_code code = 0; code < GFS_CODES && !*progress; code++) {
        for (size_t i = 0; i < scan->finding_count && !mender->stale; i++) {
            const gfs_finding *finding = &scan->findings[i];
            if (finding->code != code || !is_wanted(work, finding)) {
                continue;
            }
            GFS_TRY(gfs_report_add(work->report, scan, finding, error));
            const geosfs_status status = attempt(work, finding);
            work->attempts++;
            if (status == GEOSFS_NO_MEMORY) {
                return GFS_FAIL_MEMORY(error);
            }
            GFS_TRY(
                gfs_report_settle(work->report, status == GEOSFS_OK, mender->words.text, error));
            *progress = *progress || status == GEOSFS_OK;
        }
    }
    return GEOSFS_OK;
}

geosfs_status gfs_repair(geosfs_disk *disk, const gfs_spot *only, geosfs_report *report,
                         geosfs_error *error)
{
    repair work = {.only = only, .report = report};
    for (unsigned round = 1;; round++) {
        const size_t first = report->count;
        bool progress = false;
        gfs_volume_start_afresh(disk);
        geosfs_status status = gfs_scan_make(&work.mender.scan, disk, error);
        if (status == GEOSFS_OK) {
            work.ban = has_unreadable_bam(&work.mender.scan) ? "the header or BAM has a read error"
                       : round > MOST_ROUNDS || work.attempts > MOST_ATTEMPTS
                           ? "there is too much damage for one run; repair again"
                           : NULL;
            status = run_round(&work, &progress, error);
        }
        gfs_mender_free(&work.mender);
        if (status != GEOSFS_OK || !progress) {
            return status;
        }
        gfs_report_keep_repaired(report, first);
    }
}

geosfs_status geosfs_disk_repair(geosfs_disk *disk, geosfs_report **report, geosfs_error *error)
{
    *report = NULL;
    GFS_TRY(geosfs_disk_check_writable(disk, error));
    GFS_TRY(geosfs_disk_begin(disk, error));
    geosfs_report *made = calloc(1, sizeof *made);
    const geosfs_status status =
        made ? gfs_repair(disk, NULL, made, error) : GFS_FAIL_MEMORY(error);
    if (status == GEOSFS_OK) {
        geosfs_disk_commit(disk);
        *report = made;
    } else {
        geosfs_disk_rollback(disk);
        geosfs_report_free(made);
    }
    return status;
}
