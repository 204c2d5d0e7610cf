/* The inside of a drive, shared by its board, its run loop and its side of the bus. */
#ifndef GEOSFS_DRIVE_MACHINE_H
#define GEOSFS_DRIVE_MACHINE_H

#include "c64/cia.h"
#include "drive/drive.h"
#include "drive/head.h"
#include "drive/stepper.h"
#include "drive/via.h"
#include "drive/wd177x.h"

enum {
    DRIVE_MAX_RAM = 0x2000,
    DRIVE_MAX_ROM = 0x8000,
    DRIVE_ROM_START = 0x8000
};

/* What a board asks of the bus, besides SERIAL_CLOCK and SERIAL_DATA. A gate pulls DATA to answer
 * ATN without waiting for the processor. */
enum {
    DATA_WITH_ATN = 0x10,
    DATA_WITHOUT_ATN = 0x20
};

typedef struct {
    uint8_t before, now;
    instant since;
} bus_outputs;

/* Everything that running changes, other than the disk. A copy is a checkpoint. */
typedef struct {
    cpu core;
    bool jammed;
    bool fast; /* 2 MHz, since `clock_cycle` began at `clock_instant` */
    uint64_t clock_cycle;
    instant clock_instant;
    instant blocked_at; /* if not 0, the next instruction reads the bus then */
    bus_outputs outputs;

    via bus_via, disk_via;
    gcr_head head;
    stepper arm;
    bool byte_ready;
    cia cia_chip;
    wd177x controller;

    /* A disk that slides out or in covers the write-protect sensor. */
    instant out_until, in_from, in_until;
    uint8_t ram[DRIVE_MAX_RAM]; /* last, so that a copy can leave out what a board lacks */
} drive_state;

/* What the others do to the bus for a stretch of time. */
typedef struct {
    unsigned pulled;
    instant until;
} bus_view;

typedef struct {
    const char *name;
    size_t rom_size, ram_size;
    uint8_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint8_t value);
    void (*power_on)(drive *d);
    /* Lets the chips act up to now. Returns the next cycle in which the processor could notice. */
    uint64_t (*run_chips)(drive *d);
    void (*attention)(drive *d, bool pulled, uint64_t cycle);
    /* Brings what runs only when touched up to now. */
    void (*settle)(drive *d);
    /* After that: another disk is in, or none. The old one still exists. */
    void (*change_disk)(drive *d);
    void (*describe)(const drive *d, drive_status *status);
    void (*snapshot)(drive *d, snapshot *s);
} drive_board;

extern const drive_board board_1541, board_1571, board_1581;

struct drive {
    drive_model model;
    const drive_board *board;
    unsigned unit;
    floppy *disk;
    drive_state state;

    /* The run in progress. */
    bus_view view;
    bool must_stop;
    bool listened; /* it has read the bus */
    bool stirred;  /* an access has changed something, or read something that changes */
    uint64_t next_idle_check;
    bool plain; /* for tests: take no shortcut */

    /* See bus.c. */
    serial_bus *bus;
    serial_device device;
    instant computer_cycle_time;
    instant caught_up_to;
    instant calm_since; /* the last change by anyone else */
    unsigned last_heard;
    bool ahead, listened_ahead;
    bus_view assumed;
    drive_state checkpoint;

    uint8_t rom[DRIVE_MAX_ROM];
};

static inline unsigned cycle_bits(const drive_state *state)
{
    return MICROSECOND_BITS - (unsigned)state->fast;
}

/* When a cycle begins. */
static inline instant instant_of(const drive_state *state, uint64_t cycle)
{
    return state->clock_instant + ((cycle - state->clock_cycle) << cycle_bits(state));
}

static inline instant drive_now(const drive *d)
{
    return instant_of(&d->state, d->state.core.cycles);
}

/* The first cycle that begins no sooner. */
static inline uint64_t cycle_at(const drive_state *state, instant when)
{
    if (when <= state->clock_instant) {
        return state->clock_cycle;
    }
    return state->clock_cycle + ((when - state->clock_instant - 1) >> cycle_bits(state)) + 1;
}

static inline unsigned pulled_by(unsigned outputs, unsigned others)
{
    const unsigned answers = others & SERIAL_ATN ? DATA_WITH_ATN : DATA_WITHOUT_ATN;
    return (outputs & (SERIAL_CLOCK | SERIAL_DATA)) | (outputs & answers ? SERIAL_DATA : 0U);
}

/* run.c */

/* Runs until `until`, a change of the outputs, the start of writing, or a read of the bus that
 * `view` does not cover. */
void drive_run(drive *d, instant until, bus_view view);

/* For boards. */

/* Before a read that depends on the bus. If false, the instruction is undone, to be run later. */
bool drive_may_listen(drive *d);
void drive_set_outputs(drive *d, unsigned outputs);
void drive_set_clock(drive *d, bool fast);
void drive_stop_run(drive *d);
bool drive_sensor_is_covered(drive *d);
/* What an address reads that nothing answers. */
uint8_t drive_open_bus(const drive *d, uint16_t address);

/* The bits that all boards have on their serial port: the lines as inverted inputs. */
uint8_t drive_serial_inputs(drive *d);
unsigned drive_serial_outputs(uint8_t port);

/* bus.c */

/* Sets `caught_up_to`. Returns false if the bus is full. */
bool drive_join_bus(drive *d, serial_bus *bus, uint64_t cycle);
void drive_leave_bus(drive *d);
/* Leaves the drive exactly where the computer last brought it, to be looked at or changed. */
void drive_settle(drive *d);

#endif
