/* The tracks of a 1581, by whole bytes. After a track's bytes come as many flags, which say of each
 * whether it lacks a clock bit. Only such a byte can start a field. */
#ifndef GEOSFS_DRIVE_MFM_H
#define GEOSFS_DRIVE_MFM_H

#include "drive/floppy.h"

enum {
    MFM_TRACK_SIZE = 6250,
    MFM_STORED_SIZE = 2 * MFM_TRACK_SIZE,

    MFM_NO_CLOCK = 0x100, /* in a cell, which is a byte with its flag */
    MFM_SYNC = 0xA1 | MFM_NO_CLOCK,
    MFM_INDEX_SYNC = 0xC2 | MFM_NO_CLOCK,
    MFM_ID_MARK = 0xFE,
    MFM_DATA_MARK = 0xFB,
    MFM_DELETED_MARK = 0xF8,

    MFM_PREAMBLE_SIZE = 12, /* zeros before the syncs */
    MFM_SYNC_COUNT = 3,
    MFM_CRC_SIZE = 2,
    MFM_CRC_AFTER_SYNCS = 0xCDB4,
    MFM_ID_GAP = 22,
    MFM_DATA_WITHIN = 43 /* bytes from the end of an ID to the data mark */
};

/* An ID field. */
enum {
    MFM_ID_CYLINDER,
    MFM_ID_SIDE,
    MFM_ID_SECTOR,
    MFM_ID_LENGTH,
    MFM_ID_SIZE
};

static inline unsigned mfm_cell(const floppy_track *track, size_t position)
{
    position %= MFM_TRACK_SIZE;
    return track->bytes[position] | (track->bytes[MFM_TRACK_SIZE + position] ? MFM_NO_CLOCK : 0U);
}

static inline void mfm_set_cell(floppy_track *track, size_t position, unsigned cell)
{
    position %= MFM_TRACK_SIZE;
    track->bytes[position] = (uint8_t)cell;
    track->bytes[MFM_TRACK_SIZE + position] = cell >= MFM_NO_CLOCK;
}

/* CRC-CCITT. Over a sound field with its CRC it comes to 0. */
static inline uint16_t mfm_crc(unsigned crc, unsigned cell)
{
    unsigned mixed = (crc >> 8 ^ cell) & 0xFF;
    mixed ^= mixed >> 4;
    return (uint16_t)(crc << 8 ^ mixed << 12 ^ mixed << 5 ^ mixed);
}

void mfm_lay_out(const floppy *disk, unsigned index, floppy_track *track);
geosfs_status mfm_store(floppy *disk, unsigned index, geosfs_error *error);

#endif
