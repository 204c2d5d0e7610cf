/* SetNextFree, as each GEOS driver does it. `geosfs verify` holds these to the real drivers. */
#include "bam/search.h"

enum {
    SIDE_TRACKS = 35,
    DIRECTORY_TRACK_1541 = 18,
    SECOND_MAP_TRACK = 53,
    SINGLE_SIDED_INTERLEAVE = 8,
    DOUBLE_SIDED_INTERLEAVE = 6,
    FIRST_SHORT_TRACK = 25,
    DIRECTORY_TRACK_1581 = 40,
    LAST_TRACK_1581 = 80
};

/* The sector to try on a new track allows for the time the head takes to get there. The drivers
 * work it out in eight bits and never clear the carry, which shows on a 1571: going from side
 * two to side one, the distance is negative. */
static unsigned sector_after_seek(unsigned from_track, unsigned track, unsigned interleave)
{
    const unsigned doubled = ((track - from_track) & 0xFF) * 2;
    const unsigned settled = (doubled & 0xFF) + 4 + (doubled >> 8);
    return ((settled & 0xFF) + interleave + (settled >> 8)) & 0xFF;
}

/* Upwards only, a cylinder at a time: blocks behind the start are not found. The directory
 * track is used only by a search that starts on it. */
static bool take_by_cylinder(gfs_bam *bam, unsigned step, unsigned interleave, gfs_address *at)
{
    const bool double_sided = bam->geos_tracks > SIDE_TRACKS;
    const unsigned from_track = at->track;
    if (gfs_bam_take(bam, from_track, (at->sector + step) & 0xFF, GFS_WHOLE_TRACK, at)) {
        return true;
    }
    for (unsigned track = from_track;;) {
        if (double_sided && track <= SIDE_TRACKS) {
            track += SIDE_TRACKS;
        } else {
            track = (double_sided ? track - SIDE_TRACKS : track) + 1;
            if (track > SIDE_TRACKS) {
                return false;
            }
        }
        if (track != DIRECTORY_TRACK_1541 && track != SECOND_MAP_TRACK &&
            gfs_bam_take(bam, track, sector_after_seek(from_track, track, interleave),
                         GFS_WHOLE_TRACK, at)) {
            return true;
        }
    }
}

bool gfs_geos_next_1541(gfs_bam *bam, gfs_address *at)
{
    const unsigned step = SINGLE_SIDED_INTERLEAVE - (at->track >= FIRST_SHORT_TRACK ? 1 : 0);
    return take_by_cylinder(bam, step, SINGLE_SIDED_INTERLEAVE, at);
}

bool gfs_geos_next_1571(gfs_bam *bam, gfs_address *at)
{
    const unsigned interleave =
        bam->geos_tracks > SIDE_TRACKS ? DOUBLE_SIDED_INTERLEAVE : SINGLE_SIDED_INTERLEAVE;
    return take_by_cylinder(bam, interleave, interleave, at);
}

/* Down to track 1, then up from track 41. */
static bool take_outwards(gfs_bam *bam, unsigned track, unsigned sector, gfs_address *at)
{
    while (track <= LAST_TRACK_1581) {
        if (gfs_bam_take(bam, track, sector, GFS_WHOLE_TRACK, at)) {
            return true;
        }
        track = track > DIRECTORY_TRACK_1581 ? track + 1
                : track > 1                  ? track - 1
                                             : DIRECTORY_TRACK_1581 + 1;
        sector = 0;
    }
    return false;
}

bool gfs_geos_next_1581(gfs_bam *bam, gfs_address *at)
{
    const unsigned sector = (at->sector + 1U) & 0xFF;
    return take_outwards(bam, at->track, sector, at) ||
           take_outwards(bam, DIRECTORY_TRACK_1581 - 1, sector, at);
}

bool gfs_geos_next_floppy_directory(gfs_bam *bam, gfs_address *at)
{
    return gfs_bam_track_has_room(bam, bam->image->format->header.track) &&
           bam->drive->geos_next(bam, at);
}

bool gfs_take_upwards(gfs_bam *bam, unsigned track, unsigned sector, unsigned last_track,
                      gfs_address *at)
{
    for (; track <= last_track; track++, sector = 0) {
        if (gfs_bam_take(bam, track, sector, GFS_WHOLE_TRACK - sector, at)) {
            return true;
        }
    }
    return false;
}

/* After sector 255 the driver looks at the same track again before it moves on. That is the
 * only way that it ever reaches 1/64, since all its other searches start behind that block. */
bool gfs_geos_next_native_directory(gfs_bam *bam, gfs_address *at)
{
    const unsigned track = at->track;
    const unsigned sector = at->sector < 255 ? at->sector + 1U
                            : track == 1     ? GFS_NATIVE_FIRST_DATA
                                             : 0;
    return gfs_take_upwards(bam, track, sector, bam->geos_tracks, at) ||
           gfs_take_upwards(bam, 1, GFS_NATIVE_FIRST_DATA + 1, track, at);
}

bool gfs_geos_next_native(gfs_bam *bam, gfs_address *at)
{
    if (at->track == 1 && at->sector < GFS_NATIVE_FIRST_DATA) {
        at->sector = GFS_NATIVE_FIRST_DATA;
    }
    return gfs_geos_next_native_directory(bam, at);
}
