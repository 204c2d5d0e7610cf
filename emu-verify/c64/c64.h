/* A Commodore 64. It is deterministic, and knows nothing of GEOS. See docs/c64.md. */
#ifndef GEOSFS_C64_C64_H
#define GEOSFS_C64_C64_H

#include "c64/cia.h"
#include "c64/frame.h"
#include "c64/input.h"
#include "c64/reu.h"
#include "c64/serial.h"
#include "c64/sid.h"
#include "c64/snapshot.h"
#include "c64/vic.h"
#include "cpu/cpu.h"

enum {
    C64_RAM_SIZE = 0x10000,
    C64_COLOR_RAM_SIZE = 0x400,
    C64_BASIC_SIZE = 0x2000,
    C64_KERNAL_SIZE = 0x2000,
    C64_CHARACTERS_SIZE = 0x1000,
    C64_REU_MIN_KIB = 128,
    C64_REU_MAX_KIB = 16384
};

/* All zero is a PAL machine without ROMs or an REU. */
typedef struct {
    c64_video video;
    cia_model cias;
    unsigned reu_kib; /* 0, or a power of two from C64_REU_MIN_KIB to C64_REU_MAX_KIB */
    /* They are copied. One that is NULL reads as $02, which jams a program that runs into it. */
    const uint8_t *basic, *kernal, *characters;
} c64_config;

typedef enum {
    C64_STOP_CYCLES,
    C64_STOP_TRAP,     /* `core.pc` has a trap, and its instruction has not run */
    C64_STOP_JAM,      /* `core.pc` is at the opcode */
    C64_STOP_FRAME,    /* the frame given to c64_request_frame() is finished */
    C64_STOP_REQUESTED /* by c64_stop_run() */
} c64_stop;

/* Between runs the registers in `core` and all memory may be read and written freely.
 * `core.cycles` is the machine's time, which only running and c64_pass_time() may change. */
struct c64 {
    cpu core;
    uint8_t ram[C64_RAM_SIZE];
    uint8_t color_ram[C64_COLOR_RAM_SIZE]; /* low four bits */
    uint8_t basic[C64_BASIC_SIZE];
    uint8_t kernal[C64_KERNAL_SIZE];
    uint8_t characters[C64_CHARACTERS_SIZE];
    uint8_t *reu_ram; /* NULL without an REU */
    size_t reu_size;

    c64_video video;
    uint32_t cycles_per_second, cycles_per_frame;
    serial_bus serial;
    c64_input input;

    /* Optional: sees every write to $D000-$DFFF while the chips are there, before they do. */
    void (*io_written)(void *context, uint16_t address, uint8_t value);
    void *io_context;

    /* The rest is private. */
    vic vic;
    cia cias[2];
    sid sid;
    reu reu;
    uint8_t banks;            /* which of the ROMs and chips are banked in */
    uint8_t charged_pins;     /* the port's floating inputs that still read 1 */
    uint64_t pin_fades_at[8]; /* and until when */
    uint64_t next_fade;
    uint64_t next_round; /* when every chip and device is next brought up to date */
    uint64_t trap_cycle;
    uint16_t trap_address;
    bool stop_requested, transferring;
    uint8_t marks[C64_RAM_SIZE];
};

/* Powers on: the processor is about to run from the kernal's reset vector, with all ROMs and the
 * chips banked in. Returns NULL without memory or with an impossible `config`. */
c64 *c64_create(const c64_config *config);
void c64_destroy(c64 *machine);

/* Runs whole instructions until `core.cycles` reaches `until_cycle`, or something else stops it.
 * After a trap, the next run goes past it unless `core.pc` has been changed. How a stretch of time
 * is divided into runs makes no difference to the machine. */
c64_stop c64_run(c64 *machine, uint64_t until_cycle);
/* For callbacks: ends the run after this instruction. */
void c64_stop_run(c64 *machine);
/* Lets the chips and devices run on while the processor stands still. */
void c64_pass_time(c64 *machine, uint64_t cycles);
/* Brings the serial devices up to now, as is needed before looking at one or changing its disk. */
void c64_catch_up(c64 *machine);

/* A trap is on an address, whatever is banked in there. It costs nothing until it is reached.
 * Snapshots don't hold traps. */
void c64_set_trap(c64 *machine, uint16_t address, bool set);
/* Does what RTS would, in no time. */
void c64_return_from_subroutine(c64 *machine);

/* An access as the processor would make it now, in no time: through the banking, to the port at 0
 * and 1, and to the chips with all side effects. */
uint8_t c64_read(c64 *machine, uint16_t address);
void c64_write(c64 *machine, uint16_t address, uint8_t value);

/* Has the next whole frame drawn as the machine runs, raster effects included: within two frames'
 * time a run ends with C64_STOP_FRAME. `frame` must last until then. NULL withdraws the request. */
void c64_request_frame(c64 *machine, c64_frame *frame);
/* Draws at once what the screen would show if the processor stood still. Changes nothing. */
void c64_draw_still(const c64 *machine, c64_frame *frame);

/* The machine's sections, ROMs excepted; devices add their own. To load, fill in a config with
 * c64_snapshot_config(), add the ROMs, create a machine, attach its devices and call
 * c64_snapshot(). A machine with another config or other ROMs is refused. */
void c64_snapshot(c64 *machine, snapshot *s);
void c64_snapshot_config(c64_config *config, snapshot *s);

#endif
