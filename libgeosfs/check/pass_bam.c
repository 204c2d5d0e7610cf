#include "bam/search.h"
#include "check/looks.h"
#include "check/passes.h"

/* One finding for each file, which counts its blocks. Neighbours mostly have one owner. */
static void note_block(gfs_scan *scan, gfs_code code, gfs_address at)
{
    const gfs_part owner = gfs_owner_of(scan, at);
    for (size_t i = scan->finding_count, left = scan->tally[code]; left > 0; i--) {
        gfs_finding *earlier = &scan->findings[i - 1];
        if (earlier->code == code && earlier->part.node == owner.node) {
            earlier->found++;
            return;
        }
        left -= earlier->code == code;
    }
    gfs_scan_note(scan, (gfs_finding){code, owner, at, .found = 1});
}

static bool compare_track(gfs_scan *scan, unsigned track)
{
    bool is_free[GFS_WHOLE_TRACK];
    const unsigned count = gfs_bam_read_track(scan->bam, track, is_free);
    const int stored = gfs_bam_stored_count(scan->bam, track);
    if (stored >= 0 && (unsigned)stored != count) {
        gfs_scan_note(
            scan, (gfs_finding){(unsigned)stored > count ? GFS_HIGH_FREE_COUNT : GFS_LOW_FREE_COUNT,
                                .pointer = {gfs_at(track, 0), 0}, .found = (unsigned)stored,
                                .wanted = count});
    }
    const size_t first = gfs_image_index(scan->image, gfs_at(track, 0));
    const unsigned sectors = gfs_image_sectors(scan->image, track);
    bool strays = false;
    for (unsigned sector = 0; sector < sectors; sector++) {
        const bool owned = scan->owners[first + sector].use != GEOSFS_USE_FREE;
        scan->marks[first + sector] |= is_free[sector] ? GFS_MARKED_FREE : 0;
        if (owned != is_free[sector]) {
            continue;
        }
        if (owned) {
            note_block(scan, GFS_FREE_BUT_IN_USE, gfs_at(track, sector));
        } else {
            scan->marks[first + sector] |= GFS_STRAY;
            strays = true;
        }
    }
    return strays;
}

/* Only on a D64 is it usual for files to lie on tracks that have no map. */
static const char *header_fault(const gfs_scan *scan)
{
    const gfs_image *image = scan->image;
    if (gfs_bam_lacks_marks(scan->bam)) {
        return "the header or BAM has lost the marks of its format, so GEOS refuses the disk";
    }
    if (gfs_bam_overstates_tracks(scan->bam)) {
        return "the BAM names a last track that the image does not have";
    }
    if (image->format->id != GEOSFS_D71 && image->format->id != GEOSFS_DNP) {
        return NULL;
    }
    for (size_t i = image->track_start[scan->bam->tracks + 1]; i < image->blocks; i++) {
        if (scan->owners[i].use != GEOSFS_USE_FREE) {
            return "the disk calls itself smaller than it is, and files lie on the other tracks";
        }
    }
    return NULL;
}

bool gfs_pass_bam(gfs_scan *scan)
{
    const gfs_image *image = scan->image;
    const char *fault = header_fault(scan);
    if (fault) {
        gfs_scan_note(scan,
                      (gfs_finding){GFS_BAD_HEADER, .at = image->format->header, .detail = fault});
    }
    bool strays = gfs_boot_blocks(image) > 0;
    for (unsigned track = gfs_first_in_image(image).track;
         track <= scan->bam->tracks && gfs_image_sectors(image, track) > 0; track++) {
        strays = compare_track(scan, track) || strays;
    }
    if (image->error_bytes) {
        GFS_EACH_BLOCK(image, at)
        {
            if (gfs_block_is_bad(image, at) && gfs_is_owned(scan, at)) {
                note_block(scan, GFS_READ_ERROR, at);
            }
        }
    }
    return strays;
}
