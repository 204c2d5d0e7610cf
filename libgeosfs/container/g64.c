#include "container/g64.h"

#include "container/gcr.h"

#include <string.h>

enum {
    SIGNATURE_SIZE = 8,
    VERSION = 8,
    HALF_TRACKS = 9,
    TRACK_OFFSETS = 12,
    SIDE_TWO = 84, /* its first half-track */
    SIDE_TRACKS = 35,
    LENGTH_SIZE = 2
};

geosfs_container gfs_g64_container(geosfs_bytes file)
{
    if (file.size < SIGNATURE_SIZE) {
        return GEOSFS_BARE;
    }
    return memcmp(file.data, "GCR-1541", SIGNATURE_SIZE) == 0   ? GEOSFS_G64
           : memcmp(file.data, "GCR-1571", SIGNATURE_SIZE) == 0 ? GEOSFS_G71
                                                                : GEOSFS_BARE;
}

/* As much of the track as the file has. */
static geosfs_bytes ring_of(geosfs_bytes file, const gfs_format *format, unsigned track)
{
    const size_t half_track = format->id == GEOSFS_D71 && track > SIDE_TRACKS
                                  ? SIDE_TWO + 2 * (track - SIDE_TRACKS - 1)
                                  : 2 * (track - 1);
    if (half_track >= file.data[HALF_TRACKS]) {
        return (geosfs_bytes){0};
    }
    const uint8_t *pointer = file.data + TRACK_OFFSETS + 4 * half_track;
    const size_t offset = gfs_word(pointer) | (size_t)gfs_word(pointer + 2) << 16;
    if (offset == 0 || offset > file.size - LENGTH_SIZE) {
        return (geosfs_bytes){0};
    }
    return (geosfs_bytes){file.data + offset + LENGTH_SIZE,
                          gfs_min(gfs_word(file.data + offset), file.size - offset - LENGTH_SIZE)};
}

/* The last track that has sectors, but at least SIDE_TRACKS. */
static unsigned last_track(geosfs_bytes file, const gfs_format *format)
{
    gfs_gcr_sector sectors[GFS_GCR_MAX_SECTORS];
    unsigned track = format->max_tracks;
    while (track > SIDE_TRACKS &&
           !gfs_gcr_read_track(ring_of(file, format, track), track, sectors)) {
        track--;
    }
    return track;
}

/* Returns whether every sector is good. Like the drive, this takes the disk's ID from the header
 * of sector 18/0. */
static bool read_tracks(geosfs_bytes file, const gfs_format *format, unsigned tracks,
                        uint8_t *blocks, uint8_t *error_bytes)
{
    gfs_gcr_sector sectors[GFS_GCR_MAX_SECTORS];
    gfs_gcr_read_track(ring_of(file, format, format->header.track), format->header.track, sectors);
    const bool id_known = sectors[0].result == GFS_GCR_GOOD;
    const unsigned id = sectors[0].id;
    bool good = true;
    for (unsigned track = 1; track <= tracks; track++) {
        gfs_gcr_read_track(ring_of(file, format, track), track, sectors);
        for (unsigned number = 0; number < format->sectors(track); number++) {
            const gfs_gcr_sector *sector = &sectors[number];
            const bool stranger = sector->result == GFS_GCR_GOOD && id_known && sector->id != id;
            memcpy(blocks, sector->data, GEOSFS_BLOCK_SIZE);
            blocks += GEOSFS_BLOCK_SIZE;
            *error_bytes++ = (uint8_t)(stranger ? GFS_GCR_WRONG_ID : sector->result);
            good = good && !stranger && sector->result == GFS_GCR_GOOD;
        }
    }
    return good;
}

geosfs_status gfs_g64_decode(geosfs_bytes file, geosfs_buffer *image, geosfs_error *error)
{
    if (file.size < TRACK_OFFSETS || file.size < TRACK_OFFSETS + 4U * file.data[HALF_TRACKS]) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "it is cut short within its list of tracks");
    }
    if (file.data[VERSION] != 0) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "it has version %u, and only 0 is known",
                        file.data[VERSION]);
    }
    const gfs_format *format = gfs_format_of(GEOSFS_D71);
    unsigned tracks = format->usual_tracks;
    if (last_track(file, format) == SIDE_TRACKS) {
        format = gfs_format_of(GEOSFS_D64);
        tracks = last_track(file, format);
    }
    const size_t blocks = gfs_format_blocks(format, tracks);
    GFS_TRY(gfs_buffer_new(image, blocks * (GEOSFS_BLOCK_SIZE + 1), error));
    if (read_tracks(file, format, tracks, image->data, image->data + blocks * GEOSFS_BLOCK_SIZE)) {
        image->size -= blocks;
    }
    return GEOSFS_OK;
}
