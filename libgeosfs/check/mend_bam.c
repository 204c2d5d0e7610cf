#include "check/mends.h"

geosfs_status gfs_mend_header(gfs_mender *mender, const gfs_finding *finding)
{
    (void)finding;
    if (gfs_bam_lacks_marks(mender->scan.bam)) {
        gfs_bam_restore_marks(mender->scan.bam);
        return GFS_MENDED(mender, "restored the marks");
    }
    gfs_bam_map_all_tracks(mender->scan.bam);
    return GFS_MENDED(mender, "gave it the image's %u tracks", mender->scan.image->tracks);
}

geosfs_status gfs_mend_free_count(gfs_mender *mender, const gfs_finding *finding)
{
    gfs_bam_recount(mender->scan.bam, finding->pointer.block.track);
    return GFS_MENDED(mender, "set the count to %u", finding->wanted);
}

geosfs_status gfs_mend_unmarked(gfs_mender *mender, const gfs_finding *finding)
{
    const gfs_scan *scan = &mender->scan;
    unsigned left = finding->found;
    for (gfs_address at = finding->at; left > 0; at = gfs_next_in_image(scan->image, at)) {
        if (gfs_is_marked(scan, at, GFS_MARKED_FREE) && gfs_is_owned(scan, at) &&
            gfs_owner_of(scan, at).node == finding->part.node) {
            gfs_mender_mark(mender, at, true);
            left--;
        }
    }
    return GFS_MENDED(mender, "marked %u block%s as used", finding->found,
                      gfs_plural(finding->found));
}
