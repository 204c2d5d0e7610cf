/* The VIC-II. It runs only when touched, a line or more at a stride, and works out pixels only for
 * a frame that is wanted or a collision that could be news. Private to the machine.
 *
 * Columns are the cycles of a line, counted from 1. Cycle 0 is column 1 of line 0. */
#ifndef GEOSFS_C64_VIC_H
#define GEOSFS_C64_VIC_H

#include "c64/frame.h"
#include "c64/snapshot.h"

enum {
    VIC_REGISTERS = 0x2F,
    VIC_COLORS = 15,
    VIC_SPRITES = 8,
    VIC_CELLS = 40
};

typedef struct {
    unsigned columns, lines;
    unsigned sprite_column;  /* where the bus is first claimed for sprite 0 */
    unsigned display_column; /* where sprites are switched on and off */
    unsigned first_x, x_range;
    unsigned frame_top, frame_height;
} vic_timing;

/* Eight pixels' worth of what the chip has fetched. */
typedef struct {
    uint8_t pattern, code, color;
} vic_cell;

typedef struct {
    uint8_t offset, row_offset; /* MC and MCBASE */
    uint32_t row;               /* as fetched */
    /* For the beam. */
    uint32_t shifter;
    uint16_t x;
    uint8_t pixel;
} vic_sprite;

/* What turns fetched bytes into pixels. It sees registers a few pixels after they are written. */
typedef struct {
    vic_cell fetched, queued, shifting;
    uint8_t scroll, mode, pixel;
    bool pairs_pixels, second_of_pair, in_border;
    uint8_t colors[VIC_COLORS];
    /* A bit for each sprite. */
    uint8_t armed, running, frozen, multicolor, wide, behind, repeating, mid_pair;
} vic_beam;

typedef struct {
    uint64_t next_event; /* an interrupt or the end of a frame, at the earliest */
    uint64_t next_hold;  /* no cycle before this one takes the bus from the processor */

    const vic_timing *timing;
    const uint8_t *ram, *characters, *color_ram;
    void (*interrupt)(void *context, bool active, uint64_t cycle);
    void *context;

    uint64_t cycle; /* the next to run, with its line and column */
    unsigned line, column;
    unsigned raster; /* the register, which leaves the last line a cycle late */
    uint8_t registers[VIC_REGISTERS];
    uint8_t bank;
    uint8_t stalled_byte; /* what the processor was reading when it was last held */
    bool written;         /* since the last cycle */
    uint8_t last_control;

    uint8_t interrupts;
    bool interrupting, raster_matches;
    bool pen_low, pen_latched;

    bool display_enabled, bad_line, idle;
    unsigned bad_since;                           /* column */
    unsigned counter, row_start, cell, pixel_row; /* VC, VCBASE, VMLI and RC */
    uint8_t codes[VIC_CELLS], colors[VIC_CELLS];
    bool side_border, top_border, top_border_due;

    vic_sprite sprites[VIC_SPRITES];
    uint8_t fetching, showing, advancing; /* a bit for each sprite */
    bool first_sprite_late;               /* it has claimed the bus too late for its first byte */
    uint8_t clearing;                     /* the collision register that has just been read */
    uint64_t watched_until;

    bool beam_on;
    vic_beam beam;
    c64_frame *frame;
    bool drawing, frame_done;
} vic;

typedef enum {
    VIC_CLAIMS_NOTHING,
    VIC_CLAIMS_LATE, /* for sprite 0's first row, too late in the cycle for an REU to see */
    VIC_CLAIMS_FOR_SPRITE,
    VIC_CLAIMS_FOR_BAD_LINE
} vic_claim;

/* The caller then sets the memory and the callback. */
void vic_init(vic *chip, c64_video video);

/* Runs the cycles before `cycle`. It leaves `next_event` and `next_hold` true, but perhaps past. */
void vic_run(vic *chip, uint64_t cycle);
void vic_schedule(vic *chip);

/* The first cycle from `cycle` on in which the processor may read. */
uint64_t vic_wait_for_bus(vic *chip, uint64_t cycle);
vic_claim vic_claim_in(vic *chip, uint64_t cycle);
/* Whether the program has shown an interest in collisions, so that they must be exact. */
bool vic_collisions_are_watched(const vic *chip);
/* What the chip fetched in the first half of `cycle`, which stays on the bus. */
uint8_t vic_last_fetch(vic *chip, uint64_t cycle);

uint8_t vic_read(vic *chip, unsigned address, uint64_t cycle);
void vic_write(vic *chip, unsigned address, uint8_t value, uint64_t cycle);
void vic_set_bank(vic *chip, unsigned bank, uint64_t cycle);
void vic_set_light_pen(vic *chip, bool low, uint64_t cycle);

/* Drawing starts when the beam next reaches the frame's top, and ends by setting `frame_done`. */
void vic_request_frame(vic *chip, c64_frame *frame, uint64_t cycle);

void vic_snapshot(vic *chip, snapshot *s);

#endif
