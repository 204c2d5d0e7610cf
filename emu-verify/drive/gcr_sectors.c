/* Between the sectors of a D64 or D71 and tracks as the DOS formats them. */
#include <string.h>

#include "container/gcr.h"
#include "drive/gcr.h"

enum {
    SIDE_TRACKS = 35,
    SYNC_SIZE = 5,
    HEADER_GAP = 9,
    SYNC = 0xFF,
    GAP = 0x55,
    HEADER_MARK = 0x08,
    DATA_MARK = 0x07,
    HEADER_START = 0xFFD49, /* the shortest sync, and the mark in GCR */
    HEADER_START_BITS = 20,
    OTHER_ID = 0xFFFF, /* the bits that differ in a header with the wrong ID */

    /* The DOS formats without an index hole, so each track starts further round than the last. */
    SKEW_EIGHTHS = 3
};

/* As the DOS numbers it; 0 if the image has none there. */
static unsigned track_number(const floppy *disk, unsigned index)
{
    const unsigned side = index / FLOPPY_POSITIONS;
    const unsigned number = index % FLOPPY_POSITIONS / 2 + 1;
    if (index % 2) {
        return 0;
    }
    if (disk->two_sided) {
        return number <= SIDE_TRACKS ? number + side * SIDE_TRACKS : 0;
    }
    return side == 0 && number <= disk->extent.tracks ? number : 0;
}

static unsigned zone_of(unsigned sectors)
{
    return sectors == 21 ? 3 : sectors - 17;
}

/* As a header has it, with the second character first. */
unsigned gcr_id_in_directory(const floppy *disk)
{
    const gfs_format *format = disk->extent.format;
    const uint8_t *id =
        floppy_block_at(disk, format->header.track, 0).data + format->name_offset + GFS_LABEL_ID;
    return (unsigned)id[0] << 8 | id[1];
}

/* The other errors arise in a drive, and leave no trace on a disk. */
static gfs_gcr_result fault_of(floppy_block block)
{
    switch (block.error_byte ? *block.error_byte : GFS_GCR_GOOD) {
    case GFS_GCR_NO_HEADER:
    case GFS_GCR_NO_SYNC:
    case GFS_GCR_NO_DATA:
    case GFS_GCR_DATA_CHECKSUM:
    case GFS_GCR_HEADER_CHECKSUM:
    case GFS_GCR_WRONG_ID:
        return (gfs_gcr_result)*block.error_byte;
    default:
        return GFS_GCR_GOOD;
    }
}

/* Four bytes become five. */
static uint8_t *put_field(uint8_t *out, uint8_t sync, const uint8_t *bytes, size_t count)
{
    static const uint8_t codes[16] = {0x0A, 0x0B, 0x12, 0x13, 0x0E, 0x0F, 0x16, 0x17,
                                      0x09, 0x19, 0x1A, 0x1B, 0x0D, 0x1D, 0x1E, 0x15};
    memset(out, sync, SYNC_SIZE);
    out += SYNC_SIZE;
    unsigned bits = 0;
    unsigned waiting = 0;
    for (size_t i = 0; i < count; i++) {
        bits = bits << 10 | (unsigned)codes[bytes[i] >> 4] << 5 | codes[bytes[i] & 0x0F];
        for (waiting += 10; waiting >= 8; waiting -= 8) {
            *out++ = (uint8_t)(bits >> (waiting - 8));
        }
    }
    return out;
}

static void put_sector(uint8_t *out, floppy_block block, unsigned disk_id)
{
    const gfs_gcr_result fault = fault_of(block);
    const uint8_t sync = fault == GFS_GCR_NO_SYNC ? GAP : SYNC;
    uint8_t header[] = {fault == GFS_GCR_NO_HEADER ? 0 : HEADER_MARK,
                        fault == GFS_GCR_HEADER_CHECKSUM ? 0xFF : 0,
                        block.address.sector,
                        block.address.track,
                        [6] = 0x0F,
                        0x0F};
    gfs_set_word(header + 4, fault == GFS_GCR_WRONG_ID ? disk_id ^ OTHER_ID : disk_id);
    header[1] ^= header[2] ^ header[3] ^ header[4] ^ header[5];
    out = put_field(out, sync, header, sizeof header) + HEADER_GAP;

    uint8_t data[GEOSFS_BLOCK_SIZE + 4] = {fault == GFS_GCR_NO_DATA ? 0 : DATA_MARK};
    uint8_t checksum = fault == GFS_GCR_DATA_CHECKSUM ? 0xFF : 0;
    for (size_t i = 0; i < GEOSFS_BLOCK_SIZE; i++) {
        data[1 + i] = block.data[i];
        checksum ^= block.data[i];
    }
    data[1 + GEOSFS_BLOCK_SIZE] = checksum;
    put_field(out, sync, data, sizeof data);
}

bool gcr_lay_out(const floppy *disk, unsigned index, floppy_track *track)
{
    const unsigned number = track_number(disk, index);
    if (!number) {
        return false;
    }
    const unsigned sectors = disk->extent.format->sectors(number);
    track->zone = zone_of(sectors);
    track->size = gcr_track_size(track->zone);

    uint8_t straight[TRACK_CAPACITY];
    memset(straight, GAP, track->size);
    for (unsigned sector = 0; sector < sectors; sector++) {
        put_sector(straight + (size_t)sector * (track->size / sectors),
                   floppy_block_at(disk, number, sector), disk->first_id);
    }
    const size_t start = number * SKEW_EIGHTHS % 8 * track->size / 8;
    memcpy(track->bytes + start, straight, track->size - start);
    memcpy(track->bytes, straight + track->size - start, start);
    return true;
}

static void read_track(floppy *disk, unsigned index, gfs_gcr_sector *sectors)
{
    const floppy_track *track = floppy_track_at(disk, index);
    gfs_gcr_read_track((geosfs_bytes){track->bytes, track->size}, track_number(disk, index),
                       sectors);
}

void gcr_follow_id(floppy *disk)
{
    const unsigned number = disk->extent.format->header.track;
    const unsigned index = 2 * (number - 1);
    if (!disk->tracks[index].unsaved) {
        return;
    }
    gfs_gcr_sector sectors[GFS_GCR_MAX_SECTORS];
    read_track(disk, index, sectors);
    const bool laid_out_wrong = fault_of(floppy_block_at(disk, number, 0)) == GFS_GCR_WRONG_ID &&
                                sectors[0].id == (disk->first_id ^ OTHER_ID);
    if (sectors[0].result != GFS_GCR_GOOD || sectors[0].id == disk->id || laid_out_wrong) {
        return;
    }
    /* Tracks that a format leaves alone, such as those of the second side, stay as they are. */
    for (unsigned i = 0; i < FLOPPY_TRACKS; i++) {
        disk->tracks[i].unsaved = disk->tracks[i].written;
    }
    disk->id = sectors[0].id;
}

static bool has_header(const gfs_gcr_sector *sector)
{
    return sector->result != GFS_GCR_NO_HEADER && sector->result != GFS_GCR_NO_SYNC;
}

static geosfs_status store_sector(floppy_block block, const gfs_gcr_sector *sector,
                                  unsigned disk_id, geosfs_error *error)
{
    const gfs_gcr_result before = fault_of(block);
    gfs_gcr_result found = sector->result;
    if (found == GFS_GCR_GOOD && sector->id != disk_id) {
        found = GFS_GCR_WRONG_ID;
    } else if (found == GFS_GCR_NO_HEADER && before == GFS_GCR_NO_SYNC) {
        found = before; /* the syncs are those of other sectors */
    }
    const bool has_data =
        has_header(sector) && found != GFS_GCR_NO_DATA && found != GFS_GCR_BAD_CODE;
    return floppy_store_block(block, before, found, has_data ? sector->data : NULL, error);
}

static unsigned count_headers(const floppy_track *track)
{
    const size_t cells = (size_t)track->size * 8;
    unsigned count = 0;
    uint32_t window = 0;
    for (size_t i = 0; i < cells + HEADER_START_BITS - 1; i++) {
        window = window << 1 | ((unsigned)track->bytes[i % cells / 8] >> (7 - i % 8) & 1U);
        count += window % (1U << HEADER_START_BITS) == HEADER_START;
    }
    return count;
}

geosfs_status gcr_store(floppy *disk, unsigned index, geosfs_error *error)
{
    const gfs_format *format = disk->extent.format;
    const unsigned number = track_number(disk, index);
    if (!number) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the drive has written track %u%s of side %u, which this %s image does "
                        "not have",
                        index % FLOPPY_POSITIONS / 2 + 1, index % 2 ? ".5" : "",
                        index / FLOPPY_POSITIONS + 1, format->name);
    }
    gfs_gcr_sector sectors[GFS_GCR_MAX_SECTORS];
    read_track(disk, index, sectors);
    unsigned headers = 0;
    for (unsigned i = 0; i < format->sectors(number); i++) {
        GFS_TRY(store_sector(floppy_block_at(disk, number, i), &sectors[i], disk->id, error));
        headers += has_header(&sectors[i]);
    }
    if (count_headers(&disk->tracks[index]) > headers) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the drive has given track %u a sector twice, or one that a %s image does "
                        "not have",
                        number, format->name);
    }
    return GEOSFS_OK;
}
