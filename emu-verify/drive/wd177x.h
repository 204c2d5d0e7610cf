/* The WD1770 and WD1772 floppy controllers, in MFM, with the mechanism that they step. A drive
 * wires neither interrupt output, so the chip does nothing until it is touched. */
#ifndef GEOSFS_DRIVE_WD177X_H
#define GEOSFS_DRIVE_WD177X_H

#include "drive/floppy.h"
#include "drive/instant.h"

enum {
    WD_STATUS, /* written, it takes a command */
    WD_TRACK,
    WD_SECTOR,
    WD_DATA,
    WD_REGISTERS
};

typedef enum {
    WD_IDLE,
    WD_STARTING,
    WD_SPINNING_UP,
    WD_STEPPING,
    WD_SETTLING,
    WD_FINDING_ID,
    WD_READING_ID,
    WD_FINDING_DATA,
    WD_READING_DATA,
    WD_PASSING_GAP,
    WD_WRITING_DATA,
    WD_AWAITING_INDEX,
    WD_READING_TRACK,
    WD_WRITING_TRACK,
    WD_ENDING,
    WD_PHASES
} wd_phase;

/* The owner calls wd_run() before it changes any of these. */
typedef struct {
    floppy *disk; /* NULL: nothing can be read, and writing is refused */
    bool turning; /* there are index pulses */
    unsigned side, cylinder;
    bool disk_changed; /* until the head steps with a disk in */
} wd_mechanism;

typedef struct {
    wd_mechanism mechanism;
    uint8_t command, status, track, sector, data;
    wd_phase phase;
    instant due;         /* the next step of the command */
    instant motor_until; /* the chip's own idea of the motor, which no drive wires */
    bool stepping_in;
    unsigned count, index_pulses, syncs;
    uint16_t crc;
    uint8_t id[4];
} wd177x;

void wd_init(wd177x *chip);
void wd_run(wd177x *chip, instant now);

uint8_t wd_read(wd177x *chip, unsigned index, instant now);
void wd_write(wd177x *chip, unsigned index, uint8_t value, instant now);

/* Whether a command that writes is in progress. */
bool wd_is_writing(const wd177x *chip);

/* Without the mechanism's `disk`. */
void wd_snapshot(wd177x *chip, instant now, snapshot *s);

#endif
