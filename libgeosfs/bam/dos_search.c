/* Where each drive's own DOS puts the blocks of a plain file. */
#include "bam/search.h"

/* DOS steps back by one when it passes sector 0, so that a lap lands between the last one's. */
static bool take_interleaved(gfs_bam *bam, unsigned track, unsigned sector, unsigned interleave,
                             gfs_address *at)
{
    const unsigned sectors = gfs_image_sectors(bam->image, track);
    sector += interleave;
    if (sector >= sectors) {
        sector -= sector > sectors ? sectors + 1 : sectors;
    }
    return gfs_bam_take(bam, track, sector, GFS_WHOLE_TRACK, at);
}

static bool take_nearest_directory(gfs_bam *bam, gfs_address *at)
{
    const unsigned middle = bam->image->format->header.track;
    for (unsigned distance = 1; distance < bam->tracks; distance++) {
        if ((distance < middle && gfs_bam_take(bam, middle - distance, 0, GFS_WHOLE_TRACK, at)) ||
            gfs_bam_take(bam, middle + distance, 0, GFS_WHOLE_TRACK, at)) {
            return true;
        }
    }
    return false;
}

/* Away from the directory to the edge, then the other half, then the first half again. */
bool gfs_dos_next_floppy(gfs_bam *bam, gfs_address *at)
{
    if (at->track == 0) {
        return take_nearest_directory(bam, at);
    }
    const unsigned middle = bam->image->format->header.track;
    unsigned track = at->track;
    unsigned sector = at->sector;
    for (int edges = 0; edges < 3;) {
        if (take_interleaved(bam, track, sector, bam->drive->dos_interleave, at)) {
            return true;
        }
        track = track < middle ? track - 1 : track + 1;
        if (track == 0 || track > bam->tracks) {
            track = track == 0 ? middle + 1 : middle - 1;
            sector = 0;
            edges++;
        }
    }
    return false;
}

bool gfs_dos_next_floppy_directory(gfs_bam *bam, gfs_address *at)
{
    return take_interleaved(bam, bam->image->format->header.track, at->sector,
                            bam->drive->dos_directory_interleave, at);
}

bool gfs_dos_next_native(gfs_bam *bam, gfs_address *at)
{
    return (at->track && gfs_take_upwards(bam, at->track, at->sector + 1U, bam->tracks, at)) ||
           gfs_take_upwards(bam, 1, GFS_NATIVE_FIRST_DATA, bam->tracks, at);
}
