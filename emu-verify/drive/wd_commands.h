/* The WD177x's commands and status bits, shared by its registers and its work on a track. */
#ifndef GEOSFS_DRIVE_WD_COMMANDS_H
#define GEOSFS_DRIVE_WD_COMMANDS_H

#include "drive/wd177x.h"

enum {
    WD_RESTORE = 0x00,
    WD_SEEK = 0x10,
    WD_STEP = 0x20,
    WD_STEP_IN = 0x40,
    WD_STEP_OUT = 0x60,
    WD_READ_SECTOR = 0x80,
    WD_WRITE_SECTOR = 0xA0,
    WD_READ_ADDRESS = 0xC0,
    WD_FORCE_INTERRUPT = 0xD0,
    WD_READ_TRACK = 0xE0,
    WD_WRITE_TRACK = 0xF0,

    WD_STEP_RATE = 0x03,
    WD_MARK_DELETED = 0x01,
    WD_SETTLE = 0x04, /* after stepping, that includes verifying the track */
    WD_NO_SPIN_UP = 0x08,
    WD_UPDATE_TRACK = 0x10,
    WD_MULTIPLE = 0x10
};

/* Some bits mean one thing after stepping and another after a transfer. */
enum {
    WD_BUSY = 0x01,
    WD_INDEX = 0x02,
    WD_DATA_REQUEST = 0x02,
    WD_TRACK_ZERO = 0x04,
    WD_LOST_DATA = 0x04,
    WD_CRC_ERROR = 0x08,
    WD_NOT_FOUND = 0x10,
    WD_SPUN_UP = 0x20,
    WD_DELETED = 0x20,
    WD_PROTECTED = 0x40,
    WD_MOTOR_ON = 0x80
};

#define WD_BYTE_TIME MICROSECONDS(32)

/* The command without its flags. */
static inline unsigned wd_operation(const wd177x *chip)
{
    return chip->command &
           (chip->command < WD_STEP || chip->command >= WD_READ_ADDRESS ? 0xF0U : 0xE0U);
}

static inline bool wd_is_stepping(const wd177x *chip)
{
    return chip->command < WD_READ_SECTOR;
}

static inline void wd_enter(wd177x *chip, wd_phase phase)
{
    chip->phase = phase;
    chip->count = chip->syncs = 0;
}

/* For the phases from WD_FINDING_ID to WD_WRITING_TRACK: the byte at `position` passes the head. */
void wd_pass_byte(wd177x *chip, unsigned position);

#endif
