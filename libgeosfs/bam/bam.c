#include "bam/bam.h"

#include "bam/search.h"

#include <string.h>

enum {
    NATIVE_MAP_SIZE = 32
};

void gfs_bam_init(gfs_bam *bam, gfs_image *image)
{
    *bam = (gfs_bam){.image = image,
                     .drive = gfs_drive_of(image->format->id),
                     .tracks = image->tracks,
                     .geos_tracks = image->tracks,
                     .name_offset = image->format->name_offset};
    if (bam->drive->inspect) {
        bam->drive->inspect(bam);
    }
}

static uint8_t mask_of(const gfs_bam *bam, unsigned sector)
{
    return (uint8_t)(bam->drive->high_bit_first ? 0x80U >> sector % 8 : 1U << sector % 8);
}

static const uint8_t *bits_of(const gfs_bam *bam, unsigned track)
{
    const gfs_track_map map = bam->drive->locate(bam, track);
    return gfs_block(bam->image, map.bits_block) + map.bits_offset;
}

bool gfs_bam_is_free(const gfs_bam *bam, gfs_address at)
{
    return at.track <= bam->tracks &&
           (bits_of(bam, at.track)[at.sector / 8] & mask_of(bam, at.sector));
}

static void flip(gfs_bam *bam, gfs_address at, int count_change)
{
    const gfs_track_map map = bam->drive->locate(bam, at.track);
    gfs_block_edit(bam->image, map.bits_block)[map.bits_offset + at.sector / 8U] ^=
        mask_of(bam, at.sector);
    if (map.count_block.track) {
        uint8_t *count = gfs_block_edit(bam->image, map.count_block) + map.count_offset;
        *count = (uint8_t)(*count + count_change);
    }
}

bool gfs_bam_allocate(gfs_bam *bam, gfs_address at)
{
    if (!gfs_bam_is_free(bam, at)) {
        return false;
    }
    flip(bam, at, -1);
    return true;
}

bool gfs_bam_release(gfs_bam *bam, gfs_address at)
{
    if (gfs_bam_is_free(bam, at)) {
        return false;
    }
    if (at.track <= bam->tracks) {
        flip(bam, at, +1);
    }
    return true;
}

unsigned gfs_bam_read_track(const gfs_bam *bam, unsigned track, bool *is_free)
{
    const uint8_t *bits = bits_of(bam, track);
    const unsigned sectors = gfs_image_sectors(bam->image, track);
    const unsigned mirror = bam->drive->high_bit_first ? 7 : 0;
    unsigned count = 0;
    for (unsigned sector = 0; sector < sectors; sector++) {
        const unsigned bit = (unsigned)bits[sector / 8] >> (sector % 8 ^ mirror) & 1U;
        is_free[sector] = bit;
        count += bit;
    }
    return count;
}

int gfs_bam_stored_count(const gfs_bam *bam, unsigned track)
{
    const gfs_track_map map = bam->drive->locate(bam, track);
    return map.count_block.track ? gfs_block(bam->image, map.count_block)[map.count_offset] : -1;
}

void gfs_bam_recount(gfs_bam *bam, unsigned track)
{
    const gfs_track_map map = bam->drive->locate(bam, track);
    if (map.count_block.track) {
        bool is_free[GFS_WHOLE_TRACK];
        const unsigned count = gfs_bam_read_track(bam, track, is_free);
        gfs_block_edit(bam->image, map.count_block)[map.count_offset] = (uint8_t)count;
    }
}

bool gfs_bam_track_has_room(const gfs_bam *bam, unsigned track)
{
    static const uint8_t full[NATIVE_MAP_SIZE];
    if (track > bam->tracks) {
        return false;
    }
    const gfs_track_map map = bam->drive->locate(bam, track);
    if (map.count_block.track) {
        return gfs_block(bam->image, map.count_block)[map.count_offset] != 0;
    }
    return memcmp(gfs_block(bam->image, map.bits_block) + map.bits_offset, full, sizeof full) != 0;
}

bool gfs_bam_take(gfs_bam *bam, unsigned track, unsigned sector, unsigned span, gfs_address *at)
{
    if (!gfs_bam_track_has_room(bam, track)) {
        return false;
    }
    const uint8_t *bits = bits_of(bam, track);
    const unsigned sectors = gfs_image_sectors(bam->image, track);
    sector %= sectors;
    for (size_t left = gfs_min(span, sectors); left > 0; left--) {
        const gfs_address candidate = gfs_at(track, sector);
        if ((bits[sector / 8] & mask_of(bam, sector)) && !gfs_block_is_bad(bam->image, candidate)) {
            flip(bam, candidate, -1);
            *at = candidate;
            return true;
        }
        sector = sector + 1 < sectors ? sector + 1 : 0;
    }
    return false;
}

static unsigned free_on_track(const gfs_bam *bam, unsigned track)
{
    const bool directory_track = track == bam->image->format->header.track;
    const gfs_track_map map = bam->drive->locate(bam, track);
    if (map.count_block.track) {
        return directory_track ? 0 : gfs_block(bam->image, map.count_block)[map.count_offset];
    }
    const uint8_t *bits = bits_of(bam, track);
    unsigned count = 0;
    for (unsigned i = directory_track ? bam->drive->kept_sectors / 8 : 0; i < NATIVE_MAP_SIZE;
         i++) {
        for (unsigned byte = bits[i]; byte; byte &= byte - 1) {
            count++;
        }
    }
    return count;
}

unsigned gfs_bam_blocks_free(const gfs_bam *bam, unsigned tracks)
{
    unsigned total = 0;
    for (unsigned track = 1; track <= tracks; track++) {
        total += free_on_track(bam, track);
    }
    return total;
}

geosfs_status gfs_bam_own_blocks(const gfs_bam *bam, gfs_chain *blocks, geosfs_error *error)
{
    gfs_address last = bam->image->format->header;
    GFS_TRY(gfs_chain_add(blocks, last, error));
    for (unsigned track = 1; track <= bam->tracks; track++) {
        const gfs_address holder = bam->drive->locate(bam, track).bits_block;
        if (!gfs_same_block(holder, last)) {
            GFS_TRY(gfs_chain_add(blocks, holder, error));
            last = holder;
        }
    }
    return GEOSFS_OK;
}

void gfs_bam_format(gfs_bam *bam)
{
    gfs_image *image = bam->image;
    bam->drive->prepare_blank(image);
    gfs_bam_init(bam, image);
    const gfs_address directory = image->format->directory;
    const gfs_address last_map = bam->drive->locate(bam, bam->tracks).bits_block;
    for (unsigned track = 1; track <= bam->tracks; track++) {
        /* The directory track is in use up to the first directory block. A 1571 gives up the
         * whole of the track that holds its second map. */
        const unsigned sectors = gfs_image_sectors(image, track);
        const unsigned used = track == directory.track  ? directory.sector + 1U
                              : track == last_map.track ? sectors
                                                        : 0;
        for (unsigned sector = used; sector < sectors; sector++) {
            gfs_bam_release(bam, gfs_at(track, sector));
        }
    }
}
