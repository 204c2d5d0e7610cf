/* The registers, and what a command does before it reaches the data. */
#include "drive/mfm.h"
#include "drive/wd_commands.h"

enum {
    SPIN_UP_PULSES = 6,
    IDLE_REVOLUTIONS = 9,
    INDEX_PULSE_BYTES = 125
};

#define COMMAND_DELAY MICROSECONDS(48)
#define SETTLING_TIME MILLISECONDS(15)

void wd_init(wd177x *chip)
{
    *chip = (wd177x){.mechanism.disk_changed = true, .sector = 1};
}

bool wd_is_writing(const wd177x *chip)
{
    const unsigned operation = wd_operation(chip);
    return chip->phase != WD_IDLE && (operation == WD_WRITE_SECTOR || operation == WD_WRITE_TRACK);
}

static bool is_protected(const wd177x *chip)
{
    return !chip->mechanism.disk || chip->mechanism.disk->write_protected;
}

static unsigned position_at(instant now)
{
    return (unsigned)(now / WD_BYTE_TIME % MFM_TRACK_SIZE);
}

static void end_command(wd177x *chip, instant now)
{
    chip->phase = WD_IDLE;
    chip->status &= (uint8_t)~WD_BUSY;
    chip->motor_until = now + IDLE_REVOLUTIONS * REVOLUTION;
}

static instant settle(wd177x *chip)
{
    const bool settles = chip->command & WD_SETTLE;
    wd_enter(chip, settles || !wd_is_stepping(chip) ? WD_SETTLING : WD_ENDING);
    return settles ? SETTLING_TIME : 0;
}

/* Returns whether the command wants another step, having chosen its direction. */
static bool choose_step(wd177x *chip)
{
    const unsigned operation = wd_operation(chip);
    if (operation == WD_RESTORE) {
        chip->stepping_in = false;
        chip->track = chip->data = 0;
        return chip->mechanism.cylinder > 0;
    }
    if (operation == WD_SEEK ? chip->track == chip->data : chip->count > 0) {
        return false;
    }
    if (operation != WD_STEP) {
        chip->stepping_in =
            operation == WD_SEEK ? chip->data > chip->track : operation == WD_STEP_IN;
    }
    if (chip->command & WD_UPDATE_TRACK) { /* as a seek always has */
        chip->track = (uint8_t)(chip->track + (chip->stepping_in ? 1 : -1));
    }
    return true;
}

static instant step(wd177x *chip)
{
    static const unsigned milliseconds[] = {6, 12, 2, 3}; /* of the WD1772 */
    wd_mechanism *mechanism = &chip->mechanism;
    if (!choose_step(chip)) {
        return settle(chip);
    }
    if (chip->stepping_in && mechanism->cylinder + 1 < FLOPPY_POSITIONS) {
        mechanism->cylinder++;
    } else if (!chip->stepping_in && mechanism->cylinder > 0) {
        mechanism->cylinder--;
    }
    mechanism->disk_changed = !mechanism->disk;
    chip->count++;
    return MILLISECONDS(milliseconds[chip->command & WD_STEP_RATE]);
}

static instant begin_work(wd177x *chip)
{
    if (!wd_is_stepping(chip)) {
        return settle(chip);
    }
    chip->status |= chip->command & WD_NO_SPIN_UP ? 0 : WD_SPUN_UP;
    wd_enter(chip, WD_STEPPING);
    return 0;
}

static void reach_for_data(wd177x *chip)
{
    const unsigned operation = wd_operation(chip);
    chip->index_pulses = 0;
    if (wd_is_writing(chip) && is_protected(chip)) {
        chip->status |= WD_PROTECTED;
        wd_enter(chip, WD_ENDING);
    } else if (operation == WD_READ_TRACK || operation == WD_WRITE_TRACK) {
        chip->status |= operation == WD_WRITE_TRACK ? WD_DATA_REQUEST : 0;
        wd_enter(chip, WD_AWAITING_INDEX);
    } else {
        wd_enter(chip, WD_FINDING_ID);
    }
}

/* Does what is due, and returns how long that takes. */
static instant proceed(wd177x *chip)
{
    switch (chip->phase) {
    case WD_STARTING:
        if (chip->command & WD_NO_SPIN_UP || chip->due < chip->motor_until) {
            return begin_work(chip);
        }
        wd_enter(chip, WD_SPINNING_UP);
        return 0;
    case WD_SPINNING_UP:
        chip->count += chip->mechanism.turning && position_at(chip->due) == 0;
        return chip->count < SPIN_UP_PULSES ? WD_BYTE_TIME : begin_work(chip);
    case WD_STEPPING:
        return step(chip);
    case WD_SETTLING:
        reach_for_data(chip);
        return WD_BYTE_TIME - chip->due % WD_BYTE_TIME;
    case WD_ENDING:
        end_command(chip, chip->due);
        return 0;
    default:
        wd_pass_byte(chip, position_at(chip->due));
        return WD_BYTE_TIME;
    }
}

void wd_run(wd177x *chip, instant now)
{
    while (chip->phase != WD_IDLE && chip->due <= now) {
        chip->due += proceed(chip);
    }
}

static uint8_t status_at(const wd177x *chip, instant now)
{
    unsigned status = chip->status;
    if (status & WD_BUSY || now < chip->motor_until) {
        status |= WD_MOTOR_ON;
    }
    if (wd_is_stepping(chip)) {
        status |= chip->mechanism.turning && position_at(now) < INDEX_PULSE_BYTES ? WD_INDEX : 0;
        status |= chip->mechanism.cylinder == 0 ? WD_TRACK_ZERO : 0;
        status |= is_protected(chip) ? WD_PROTECTED : 0;
    }
    return (uint8_t)status;
}

uint8_t wd_read(wd177x *chip, unsigned index, instant now)
{
    wd_run(chip, now);
    if (index == WD_DATA) {
        chip->status &= (uint8_t)~WD_DATA_REQUEST;
        return chip->data;
    }
    return index == WD_STATUS  ? status_at(chip, now)
           : index == WD_TRACK ? chip->track
                               : chip->sector;
}

static void take_command(wd177x *chip, uint8_t command, instant now)
{
    const bool interrupts = (command & 0xF0) == WD_FORCE_INTERRUPT;
    if (chip->phase != WD_IDLE) {
        if (interrupts) {
            end_command(chip, now);
        }
    } else if (interrupts) {
        chip->command = WD_RESTORE; /* the status is that of stepping again */
        chip->status = 0;
    } else {
        chip->command = command;
        chip->status = WD_BUSY;
        chip->due = now + COMMAND_DELAY;
        wd_enter(chip, WD_STARTING);
    }
}

void wd_write(wd177x *chip, unsigned index, uint8_t value, instant now)
{
    wd_run(chip, now);
    if (index == WD_STATUS) {
        take_command(chip, value, now);
    } else if (index == WD_TRACK) {
        chip->track = value;
    } else if (index == WD_SECTOR) {
        chip->sector = value;
    } else {
        chip->data = value;
        chip->status &= (uint8_t)~WD_DATA_REQUEST;
    }
}

void wd_snapshot(wd177x *chip, instant now, snapshot *s)
{
    snapshot_bool(s, &chip->mechanism.turning);
    snapshot_below(s, &chip->mechanism.side, 2);
    snapshot_below(s, &chip->mechanism.cylinder, FLOPPY_POSITIONS);
    snapshot_bool(s, &chip->mechanism.disk_changed);
    snapshot_u8(s, &chip->command);
    snapshot_u8(s, &chip->status);
    snapshot_u8(s, &chip->track);
    snapshot_u8(s, &chip->sector);
    snapshot_u8(s, &chip->data);
    chip->phase = (wd_phase)snapshot_value(s, chip->phase, WD_PHASES);
    snapshot_u64(s, &chip->due);
    snapshot_u64(s, &chip->motor_until);
    snapshot_bool(s, &chip->stepping_in);
    snapshot_below(s, &chip->count, UINT32_MAX);
    snapshot_below(s, &chip->index_pulses, UINT32_MAX);
    snapshot_below(s, &chip->syncs, MFM_SYNC_COUNT + 1);
    snapshot_u16(s, &chip->crc);
    snapshot_bytes(s, chip->id, sizeof chip->id);
    snapshot_require(s, chip->phase == WD_IDLE || chip->due > now,
                     "a drive's controller is out of step with its clock");
}
