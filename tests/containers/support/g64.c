#include "containers/support/writers.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_TRACK_BYTES = 8400,
    GAP = 0x55
};

typedef struct track_bits {
    uint8_t bits[MOST_TRACK_BYTES * 8];
    size_t count;
} track_bits;

static void put_bits(track_bits *track, unsigned value, unsigned count)
{
    while (count-- > 0) {
        track->bits[track->count++] = value >> count & 1;
    }
}

static void put_field(track_bits *track, unsigned sync_bits, const uint8_t *bytes, size_t count)
{
    static const uint8_t codes[] = {0x0A, 0x0B, 0x12, 0x13, 0x0E, 0x0F, 0x16, 0x17,
                                    0x09, 0x19, 0x1A, 0x1B, 0x0D, 0x1D, 0x1E, 0x15};
    for (unsigned i = 0; i < sync_bits; i++) {
        put_bits(track, 1, 1);
    }
    for (size_t i = 0; i < count; i++) {
        put_bits(track, (unsigned)codes[bytes[i] >> 4] << 5 | codes[bytes[i] & 15], 10);
    }
    for (int i = 0; i < 4; i++) {
        put_bits(track, GAP << 1, 8);
    }
}

static void put_sector(track_bits *bits, const uint8_t *block, uint8_t track, uint8_t sector,
                       unsigned sync_bits, gcr_fault fault)
{
    uint8_t header[] = {fault == GCR_NO_HEADER ? 0 : 8,    0,   sector, track,
                        fault == GCR_WRONG_ID ? 'x' : '1', '0', 0x0F,   0x0F};
    header[1] = header[2] ^ header[3] ^ header[4] ^ header[5] ^ (fault == GCR_HEADER_CHECKSUM);
    put_field(bits, sync_bits, header, sizeof header);
    uint8_t data[260] = {fault == GCR_NO_DATA ? 0 : 7, [257] = fault == GCR_DATA_CHECKSUM};
    for (size_t i = 0; i < GEOSFS_BLOCK_SIZE; i++) {
        data[1 + i] = block[i];
        data[257] ^= block[i];
    }
    put_field(bits, sync_bits, data, sizeof data);
    if (fault == GCR_BAD_CODE) {
        memset(bits->bits + bits->count - 500, 0, 10);
    }
}

/* Returns the number of bytes. */
static size_t put_track(const geosfs_disk *disk, unsigned track, gcr_style style, uint8_t *bytes)
{
    static track_bits bits;
    bits.count = 0;
    uint8_t block[GEOSFS_BLOCK_SIZE];
    for (unsigned sector = 0; geosfs_block_read(disk, track, sector, block, NULL) == GEOSFS_OK &&
                              (!style.directory_only || sector < 2);
         sector++) {
        put_sector(&bits, block, (uint8_t)track, (uint8_t)sector,
                   style.sync_bits ? style.sync_bits : 40,
                   track == style.track && sector == style.sector ? style.fault : GCR_SOUND);
    }
    put_bits(&bits, GAP << 1, 8 - bits.count % 8);
    for (size_t i = 0; i < bits.count; i++) {
        bytes[i / 8] |= (uint8_t)(bits.bits[(i + style.turn_bits) % bits.count] << (7 - i % 8));
    }
    return bits.count / 8;
}

static void put_number(uint8_t *bytes, size_t number, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(number >> 8 * i);
    }
}

geosfs_buffer gcr_image(const geosfs_disk *disk, gcr_style style)
{
    const bool two_sides = geosfs_disk_format(disk) == GEOSFS_D71;
    const size_t half_tracks = two_sides ? 168 : 84;
    geosfs_buffer image = {calloc(half_tracks, MOST_TRACK_BYTES), 12 + 8 * half_tracks};
    memcpy(image.data, two_sides ? "GCR-1571" : "GCR-1541", 9);
    image.data[9] = (uint8_t)half_tracks;
    put_number(image.data + 10, MOST_TRACK_BYTES, 2);
    for (unsigned track = 1; track <= geosfs_disk_tracks(disk); track++) {
        if ((style.directory_only && track != 18) ||
            (style.fault == GCR_NO_TRACK && track == style.track)) {
            continue;
        }
        const size_t half_track = two_sides && track > 35 ? 84 + 2 * (track - 36) : 2 * (track - 1);
        const size_t length = put_track(disk, track, style, image.data + image.size + 2);
        put_number(image.data + 12 + 4 * half_track, image.size, 4);
        put_number(image.data + image.size, length, 2);
        image.size += 2 + length;
    }
    return image;
}
