/* What the WD177x does with each byte that passes its head. */
#include "drive/mfm.h"
#include "drive/wd_commands.h"

enum {
    SEARCH_PULSES = 5,
    REQUEST_AFTER_ID = 2, /* bytes, when writing */
    DEADLINE_AFTER_ID = 11,
    DATA_FIELD_START = MFM_PREAMBLE_SIZE + MFM_SYNC_COUNT + 1,

    /* Bytes that stand for something else when a track is written. */
    WRITES_SYNC = 0xF5,
    WRITES_INDEX_SYNC = 0xF6,
    WRITES_CRC = 0xF7
};

static floppy_track *track_under_head(const wd177x *chip)
{
    const wd_mechanism *mechanism = &chip->mechanism;
    if (!mechanism->disk || !mechanism->turning) {
        return NULL;
    }
    return floppy_track_at(mechanism->disk,
                           mechanism->side * FLOPPY_POSITIONS + mechanism->cylinder);
}

static unsigned read_cell(wd177x *chip, unsigned position)
{
    const floppy_track *track = track_under_head(chip);
    const unsigned cell = track ? mfm_cell(track, position) : 0;
    chip->crc = cell == MFM_SYNC ? MFM_CRC_AFTER_SYNCS : mfm_crc(chip->crc, cell);
    return cell;
}

static void write_cell(wd177x *chip, unsigned position, unsigned cell)
{
    floppy_track *track = track_under_head(chip);
    chip->crc = cell == MFM_SYNC ? MFM_CRC_AFTER_SYNCS : mfm_crc(chip->crc, cell);
    if (track && !chip->mechanism.disk->write_protected) {
        mfm_set_cell(track, position, cell);
        floppy_note_write(track);
    }
}

static void hand_over(wd177x *chip, unsigned cell)
{
    chip->status |= chip->status & WD_DATA_REQUEST ? WD_LOST_DATA : WD_DATA_REQUEST;
    chip->data = (uint8_t)cell;
}

/* A byte that comes too late is written as zero. */
static unsigned take_over(wd177x *chip, bool wants_more)
{
    const bool late = chip->status & WD_DATA_REQUEST;
    chip->status |= (uint8_t)((late ? WD_LOST_DATA : 0) | (wants_more ? WD_DATA_REQUEST : 0));
    return late ? 0 : chip->data;
}

static void fail(wd177x *chip, uint8_t reason)
{
    chip->status |= reason;
    wd_enter(chip, WD_ENDING);
}

/* The mark that follows three syncs; otherwise 0. */
static unsigned read_mark(wd177x *chip, unsigned position)
{
    const unsigned cell = read_cell(chip, position);
    const bool synced = chip->syncs == MFM_SYNC_COUNT;
    chip->syncs = cell == MFM_SYNC ? chip->syncs + !synced : 0;
    return synced && cell != MFM_SYNC ? cell : 0;
}

static unsigned sector_size(const wd177x *chip)
{
    return 128U << (chip->id[MFM_ID_LENGTH] & 3);
}

static void judge_id(wd177x *chip)
{
    const unsigned operation = wd_operation(chip);
    if (operation == WD_READ_ADDRESS) {
        chip->sector = chip->id[MFM_ID_CYLINDER];
        fail(chip, chip->crc ? WD_CRC_ERROR : 0);
        return;
    }
    const bool wanted = chip->id[MFM_ID_CYLINDER] == chip->track &&
                        (wd_is_stepping(chip) || chip->id[MFM_ID_SECTOR] == chip->sector);
    if (!wanted || chip->crc) {
        chip->status |= wanted ? WD_CRC_ERROR : 0;
        wd_enter(chip, WD_FINDING_ID);
        return;
    }
    chip->status &= (uint8_t)~WD_CRC_ERROR;
    wd_enter(chip, wd_is_stepping(chip)          ? WD_ENDING
                   : operation == WD_READ_SECTOR ? WD_FINDING_DATA
                                                 : WD_PASSING_GAP);
}

static void read_id(wd177x *chip, unsigned position)
{
    const unsigned cell = read_cell(chip, position);
    if (chip->count < MFM_ID_SIZE) {
        chip->id[chip->count] = (uint8_t)cell;
    }
    if (wd_operation(chip) == WD_READ_ADDRESS) {
        hand_over(chip, cell);
    }
    if (++chip->count >= MFM_ID_SIZE + MFM_CRC_SIZE) {
        judge_id(chip);
    }
}

static void find_data(wd177x *chip, unsigned position)
{
    const unsigned mark = read_mark(chip, position);
    if (mark >= MFM_DELETED_MARK && mark <= MFM_DATA_MARK) {
        chip->status |= mark < MFM_DATA_MARK - 1 ? WD_DELETED : 0;
        wd_enter(chip, WD_READING_DATA);
    } else if (++chip->count >= MFM_DATA_WITHIN) {
        wd_enter(chip, WD_FINDING_ID);
    }
}

static void end_sector(wd177x *chip)
{
    if (chip->command & WD_MULTIPLE) {
        chip->sector++;
        chip->index_pulses = 0;
    }
    wd_enter(chip, chip->command & WD_MULTIPLE ? WD_FINDING_ID : WD_ENDING);
}

static void read_data(wd177x *chip, unsigned position)
{
    const unsigned cell = read_cell(chip, position);
    if (chip->count < sector_size(chip)) {
        hand_over(chip, cell);
    }
    if (++chip->count < sector_size(chip) + MFM_CRC_SIZE) {
        return;
    }
    if (chip->crc) {
        fail(chip, WD_CRC_ERROR);
    } else {
        end_sector(chip);
    }
}

static void pass_gap(wd177x *chip)
{
    chip->count++;
    if (chip->count == REQUEST_AFTER_ID) {
        chip->status |= WD_DATA_REQUEST;
    } else if (chip->count == DEADLINE_AFTER_ID && chip->status & WD_DATA_REQUEST) {
        fail(chip, WD_LOST_DATA);
    } else if (chip->count >= MFM_ID_GAP) {
        wd_enter(chip, WD_WRITING_DATA);
    }
}

/* Writing the high byte of a CRC moves its low byte up. */
static void write_data(wd177x *chip, unsigned position)
{
    const unsigned index = chip->count++;
    const unsigned end = DATA_FIELD_START + sector_size(chip);
    if (index + 1 < DATA_FIELD_START) {
        write_cell(chip, position, index < MFM_PREAMBLE_SIZE ? 0 : MFM_SYNC);
    } else if (index < DATA_FIELD_START) {
        write_cell(chip, position,
                   chip->command & WD_MARK_DELETED ? MFM_DELETED_MARK : MFM_DATA_MARK);
    } else if (index < end) {
        write_cell(chip, position, take_over(chip, index + 1 < end));
    } else if (index < end + MFM_CRC_SIZE) {
        write_cell(chip, position, chip->crc >> 8);
    } else {
        write_cell(chip, position, 0xFF);
        end_sector(chip);
    }
}

/* `count` is 1 while the second byte of a CRC is owed. */
static void write_track(wd177x *chip, unsigned position)
{
    const unsigned byte = chip->count ? WRITES_CRC : take_over(chip, true);
    chip->count = byte == WRITES_CRC && !chip->count;
    write_cell(chip, position,
               byte == WRITES_SYNC         ? MFM_SYNC
               : byte == WRITES_INDEX_SYNC ? MFM_INDEX_SYNC
               : byte == WRITES_CRC        ? chip->crc >> 8U
                                           : byte);
}

static void pass_index_hole(wd177x *chip)
{
    chip->index_pulses++;
    if (chip->phase == WD_READING_TRACK || chip->phase == WD_WRITING_TRACK) {
        wd_enter(chip, WD_ENDING);
    } else if (chip->phase != WD_AWAITING_INDEX) {
        return;
    } else if (wd_operation(chip) == WD_READ_TRACK) {
        wd_enter(chip, WD_READING_TRACK);
    } else if (chip->status & WD_DATA_REQUEST) {
        fail(chip, WD_LOST_DATA);
    } else {
        wd_enter(chip, WD_WRITING_TRACK);
    }
}

void wd_pass_byte(wd177x *chip, unsigned position)
{
    if (position == 0 && chip->mechanism.turning) {
        pass_index_hole(chip);
    }
    switch (chip->phase) {
    case WD_FINDING_ID:
        if (chip->index_pulses >= SEARCH_PULSES) {
            fail(chip, WD_NOT_FOUND);
        } else if (read_mark(chip, position) == MFM_ID_MARK) {
            wd_enter(chip, WD_READING_ID);
        }
        break;
    case WD_READING_ID:
        read_id(chip, position);
        break;
    case WD_FINDING_DATA:
        find_data(chip, position);
        break;
    case WD_READING_DATA:
        read_data(chip, position);
        break;
    case WD_PASSING_GAP:
        pass_gap(chip);
        break;
    case WD_WRITING_DATA:
        write_data(chip, position);
        break;
    case WD_READING_TRACK:
        hand_over(chip, read_cell(chip, position));
        break;
    case WD_WRITING_TRACK:
        write_track(chip, position);
        break;
    default:
        break;
    }
}
