/* Between the blocks of a D81 and tracks as the DOS formats them: on each side of a cylinder ten
 * sectors of two blocks. Error bytes mean what they do in a D64. */
#include <string.h>

#include "container/gcr.h"
#include "drive/mfm.h"

enum {
    SECTORS = 10,
    SECTOR_BLOCKS = 2,
    SECTOR_SIZE = SECTOR_BLOCKS * GEOSFS_BLOCK_SIZE,
    LENGTH_CODE = 2,
    GAP = 0x4E,
    INDEX_GAP = 32,
    DATA_GAP = 35
};

typedef struct {
    gfs_gcr_result result;
    bool has_data;
    uint8_t data[SECTOR_SIZE];
} found_sector;

static unsigned cylinder_of(unsigned index)
{
    return index % FLOPPY_POSITIONS;
}

/* `block` counts from the start of the side. */
static floppy_block block_of(const floppy *disk, unsigned index, unsigned block)
{
    return floppy_block_at(disk, cylinder_of(index) + 1,
                           index / FLOPPY_POSITIONS * SECTORS * SECTOR_BLOCKS + block);
}

/* A sector has the fault of either of its blocks. */
static gfs_gcr_result fault_of(const floppy *disk, unsigned index, unsigned sector)
{
    const uint8_t *errors = block_of(disk, index, sector * SECTOR_BLOCKS).error_byte;
    for (size_t i = 0; errors && i < SECTOR_BLOCKS; i++) {
        if (errors[i] == GFS_GCR_NO_HEADER || errors[i] == GFS_GCR_NO_SYNC) {
            return GFS_GCR_NO_HEADER;
        }
        if (errors[i] == GFS_GCR_NO_DATA || errors[i] == GFS_GCR_DATA_CHECKSUM ||
            errors[i] == GFS_GCR_HEADER_CHECKSUM) {
            return (gfs_gcr_result)errors[i];
        }
    }
    return GFS_GCR_GOOD;
}

/* Returns the position after it. A mark of 0 leaves the field unfindable. */
static size_t put_field(floppy_track *track, size_t position, unsigned mark, geosfs_bytes bytes,
                        bool spoiled)
{
    for (size_t i = 0; i < MFM_PREAMBLE_SIZE + MFM_SYNC_COUNT; i++) {
        mfm_set_cell(track, position++, i < MFM_PREAMBLE_SIZE ? 0 : MFM_SYNC);
    }
    mfm_set_cell(track, position++, mark);
    unsigned crc = mfm_crc(MFM_CRC_AFTER_SYNCS, mark);
    for (size_t i = 0; i < bytes.size; i++) {
        mfm_set_cell(track, position++, bytes.data[i]);
        crc = mfm_crc(crc, bytes.data[i]);
    }
    mfm_set_cell(track, position++, crc >> 8);
    mfm_set_cell(track, position++, (crc & 0xFF) ^ spoiled);
    return position;
}

void mfm_lay_out(const floppy *disk, unsigned index, floppy_track *track)
{
    track->size = MFM_STORED_SIZE;
    track->blank = cylinder_of(index) >= disk->extent.tracks;
    if (track->blank) {
        return;
    }
    memset(track->bytes, GAP, MFM_TRACK_SIZE);
    size_t position = INDEX_GAP;
    for (unsigned sector = 0; sector < SECTORS; sector++) {
        const gfs_gcr_result fault = fault_of(disk, index, sector);
        const uint8_t id[] = {(uint8_t)cylinder_of(index), (uint8_t)(index / FLOPPY_POSITIONS),
                              (uint8_t)(sector + 1), LENGTH_CODE};
        const geosfs_bytes data = {block_of(disk, index, sector * SECTOR_BLOCKS).data, SECTOR_SIZE};
        position = put_field(track, position, fault == GFS_GCR_NO_HEADER ? 0 : MFM_ID_MARK,
                             (geosfs_bytes){id, sizeof id}, fault == GFS_GCR_HEADER_CHECKSUM);
        position =
            put_field(track, position + MFM_ID_GAP, fault == GFS_GCR_NO_DATA ? 0 : MFM_DATA_MARK,
                      data, fault == GFS_GCR_DATA_CHECKSUM);
        position += DATA_GAP;
    }
}

static bool field_starts(const floppy_track *track, size_t position, unsigned mark)
{
    for (size_t i = 0; i < MFM_SYNC_COUNT; i++) {
        if (mfm_cell(track, position + i) != MFM_SYNC) {
            return false;
        }
    }
    return mfm_cell(track, position + MFM_SYNC_COUNT) == mark;
}

/* Returns whether the CRC is right. */
static bool read_field(const floppy_track *track, size_t position, uint8_t *bytes, size_t size)
{
    position += MFM_SYNC_COUNT;
    unsigned crc = mfm_crc(MFM_CRC_AFTER_SYNCS, mfm_cell(track, position++));
    for (size_t i = 0; i < size + MFM_CRC_SIZE; i++) {
        const unsigned cell = mfm_cell(track, position + i);
        crc = mfm_crc(crc, cell);
        if (i < size) {
            bytes[i] = (uint8_t)cell;
        }
    }
    return crc == 0;
}

static void read_data(const floppy_track *track, size_t id_position, found_sector *sector)
{
    const size_t gap = id_position + MFM_SYNC_COUNT + 1 + MFM_ID_SIZE + MFM_CRC_SIZE;
    sector->result = GFS_GCR_NO_DATA;
    sector->has_data = false;
    for (size_t i = 0; i + MFM_SYNC_COUNT < MFM_DATA_WITHIN && !sector->has_data; i++) {
        if (field_starts(track, gap + i, MFM_DATA_MARK)) {
            const bool sound = read_field(track, gap + i, sector->data, SECTOR_SIZE);
            sector->result = sound ? GFS_GCR_GOOD : GFS_GCR_DATA_CHECKSUM;
            sector->has_data = true;
        }
    }
}

/* Returns false if the track has a sector that a D81 does not, or one twice. The controller ignores
 * the side. */
static bool read_sectors(const floppy_track *track, unsigned cylinder, found_sector *sectors)
{
    for (size_t position = 0; position < MFM_TRACK_SIZE; position++) {
        if (!field_starts(track, position, MFM_ID_MARK)) {
            continue;
        }
        uint8_t id[MFM_ID_SIZE];
        const bool sound = read_field(track, position, id, sizeof id);
        const unsigned number = id[MFM_ID_SECTOR] - 1U;
        if (id[MFM_ID_CYLINDER] != cylinder || number >= SECTORS ||
            id[MFM_ID_LENGTH] != LENGTH_CODE) {
            if (sound) {
                return false;
            }
        } else if (sectors[number].result != GFS_GCR_NO_HEADER) {
            return false;
        } else {
            read_data(track, position, &sectors[number]);
            sectors[number].result = sound ? sectors[number].result : GFS_GCR_HEADER_CHECKSUM;
        }
    }
    return true;
}

geosfs_status mfm_store(floppy *disk, unsigned index, geosfs_error *error)
{
    const unsigned cylinder = cylinder_of(index);
    found_sector sectors[SECTORS];
    for (size_t i = 0; i < SECTORS; i++) {
        sectors[i] = (found_sector){.result = GFS_GCR_NO_HEADER};
    }
    if (cylinder >= disk->extent.tracks) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the drive has written track %u, which this d81 image does not have",
                        cylinder + 1);
    }
    if (!read_sectors(&disk->tracks[index], cylinder, sectors)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the drive has formatted track %u with sectors of other numbers or sizes "
                        "than a d81 image has",
                        cylinder + 1);
    }
    for (unsigned i = 0; i < SECTORS; i++) {
        const gfs_gcr_result before = fault_of(disk, index, i);
        for (unsigned half = 0; half < SECTOR_BLOCKS; half++) {
            const uint8_t *data = sectors[i].data + (size_t)half * GEOSFS_BLOCK_SIZE;
            GFS_TRY(floppy_store_block(block_of(disk, index, i * SECTOR_BLOCKS + half), before,
                                       sectors[i].result, sectors[i].has_data ? data : NULL,
                                       error));
        }
    }
    return GEOSFS_OK;
}
