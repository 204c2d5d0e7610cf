#include "container/gcr.h"

#include <string.h>

enum {
    SYNC_BITS = 10,
    CODED_BYTE_BITS = 10,
    HEADER_MARK = 0x08,
    DATA_MARK = 0x07,

    HEADER_SECTOR = 2,
    HEADER_TRACK = 3,
    HEADER_ID = 4,
    HEADER_SIZE = 6,
    DATA_SIZE = 1 + GEOSFS_BLOCK_SIZE + 1, /* mark, block and checksum */

    VALID = 0x10
};

/* By five-bit code: VALID plus the nibble, or 0. */
static const uint8_t nibbles[32] = {
    [0x0A] = 0x10, [0x0B] = 0x11, [0x12] = 0x12, [0x13] = 0x13, [0x0E] = 0x14, [0x0F] = 0x15,
    [0x16] = 0x16, [0x17] = 0x17, [0x09] = 0x18, [0x19] = 0x19, [0x1A] = 0x1A, [0x1B] = 0x1B,
    [0x0D] = 0x1C, [0x1D] = 0x1D, [0x1E] = 0x1E, [0x15] = 0x1F};

/* Positions count bits, and go on counting round the ring. */
static unsigned ten_bits_at(geosfs_bytes ring, size_t position)
{
    const size_t first = position / 8;
    const unsigned window = (unsigned)ring.data[first % ring.size] << 16 |
                            (unsigned)ring.data[(first + 1) % ring.size] << 8 |
                            ring.data[(first + 2) % ring.size];
    return window >> (14 - position % 8) & 0x3FF;
}

/* Returns whether every code was a valid one. */
static bool decode(geosfs_bytes ring, size_t position, uint8_t *bytes, size_t count)
{
    unsigned valid = VALID;
    for (size_t i = 0; i < count; i++, position += CODED_BYTE_BITS) {
        const unsigned codes = ten_bits_at(ring, position);
        const unsigned high = nibbles[codes >> 5];
        const unsigned low = nibbles[codes & 0x1F];
        valid &= high & low;
        bytes[i] = (uint8_t)(high << 4 | (low & 0x0F));
    }
    return valid;
}

/* The first bit after the next sync, or `end`. */
static size_t after_sync(geosfs_bytes ring, size_t position, size_t end)
{
    size_t byte = position / 8 % ring.size;
    for (unsigned ones = 0; position < end; position++) {
        const bool one = ring.data[byte] & 0x80U >> position % 8;
        if (!one && ones >= SYNC_BITS) {
            break;
        }
        ones = one ? ones + 1 : 0;
        if (position % 8 == 7 && ++byte == ring.size) {
            byte = 0;
        }
    }
    return position;
}

static uint8_t checksum(const uint8_t *bytes, size_t count)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum ^= bytes[i];
    }
    return sum;
}

static gfs_gcr_result read_data(geosfs_bytes ring, size_t position, uint8_t *block)
{
    uint8_t bytes[DATA_SIZE];
    if (!decode(ring, position, bytes, 1) || bytes[0] != DATA_MARK) {
        return GFS_GCR_NO_DATA;
    }
    const bool valid = decode(ring, position, bytes, sizeof bytes);
    memcpy(block, bytes + 1, GEOSFS_BLOCK_SIZE);
    if (!valid) {
        return GFS_GCR_BAD_CODE;
    }
    return checksum(bytes + 1, sizeof bytes - 1) ? GFS_GCR_DATA_CHECKSUM : GFS_GCR_GOOD;
}

static int soundness(gfs_gcr_result result)
{
    switch (result) {
    case GFS_GCR_GOOD:
        return 3;
    case GFS_GCR_DATA_CHECKSUM:
    case GFS_GCR_BAD_CODE:
        return 2;
    case GFS_GCR_NO_DATA:
    case GFS_GCR_HEADER_CHECKSUM:
        return 1;
    default:
        return 0;
    }
}

/* Returns false unless a header for this track starts there. */
static bool read_sector(geosfs_bytes ring, size_t position, unsigned track, gfs_gcr_sector *sectors)
{
    uint8_t header[HEADER_SIZE];
    if (!decode(ring, position, header, sizeof header) || header[0] != HEADER_MARK ||
        header[HEADER_TRACK] != track || header[HEADER_SECTOR] >= GFS_GCR_MAX_SECTORS) {
        return false;
    }
    gfs_gcr_sector found = {.id = gfs_word(header + HEADER_ID)};
    found.result =
        read_data(ring, after_sync(ring, position, position + ring.size * 8 + 1), found.data);
    if (checksum(header + 1, sizeof header - 1)) {
        found.result = GFS_GCR_HEADER_CHECKSUM;
    }
    gfs_gcr_sector *known = &sectors[header[HEADER_SECTOR]];
    if (soundness(found.result) > soundness(known->result)) {
        *known = found;
    }
    return true;
}

bool gfs_gcr_read_track(geosfs_bytes ring, unsigned track,
                        gfs_gcr_sector sectors[GFS_GCR_MAX_SECTORS])
{
    /* A sync may lie across the place where the ring was cut. */
    const size_t end = ring.size * 8 + SYNC_BITS + 1;
    size_t position = ring.size ? after_sync(ring, 0, end) : end;
    for (size_t i = 0; i < GFS_GCR_MAX_SECTORS; i++) {
        sectors[i] =
            (gfs_gcr_sector){.result = position < end ? GFS_GCR_NO_HEADER : GFS_GCR_NO_SYNC};
    }
    bool any = false;
    for (; position < end; position = after_sync(ring, position, end)) {
        any = read_sector(ring, position, track, sectors) || any;
    }
    return any;
}
