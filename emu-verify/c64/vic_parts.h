/* What the files of the VIC-II share. */
#ifndef GEOSFS_C64_VIC_PARTS_H
#define GEOSFS_C64_VIC_PARTS_H

#include "c64/cycles.h"
#include "c64/vic.h"

enum {
    SPRITE_X_HIGH = 0x10,
    CONTROL_Y,
    RASTER,
    PEN_X,
    PEN_Y,
    SPRITES_ENABLED,
    CONTROL_X,
    SPRITES_TALL,
    POINTERS,
    INTERRUPTS,
    INTERRUPT_MASK,
    SPRITES_BEHIND,
    SPRITES_MULTICOLOR,
    SPRITES_WIDE,
    SPRITE_COLLISIONS,
    GRAPHICS_COLLISIONS,
    FIRST_COLOR
};

/* Bits of the two control registers. */
enum {
    SCROLL = 0x07,
    FULL_SIZE = 0x08, /* 25 rows, or 40 columns */
    DISPLAY_ENABLE = 0x10,
    MULTICOLOR = 0x10,
    BITMAP = 0x20,
    EXTENDED_COLOR = 0x40,
    RASTER_HIGH = 0x80
};

enum {
    FROM_RASTER = 0x01,
    FROM_GRAPHICS_COLLISION = 0x02,
    FROM_SPRITE_COLLISION = 0x04,
    FROM_PEN = 0x08
};

enum {
    FIRST_BAD_LINE = 0x30,
    LAST_BAD_LINE = 0xF7,
    FIRST_SCREEN_LINE = 51
};

enum {
    REFRESH_COLUMN = 11,
    CLAIM_COLUMN = 12, /* a bad line claims the bus */
    COUNTER_COLUMN = 14,
    FIRST_CODE_COLUMN = 15,
    LAST_CODE_COLUMN = 54,
    FIRST_PATTERN_COLUMN = 16,
    LAST_PATTERN_COLUMN = 55,
    ROW_COLUMN = 58,
    FIRST_FRAME_COLUMN = 14,
    FIRST_SCREEN_COLUMN = 18
};

enum {
    WARNING_CYCLES = 3, /* from claiming the bus to having it */
    SPRITE_HOLD_CYCLES = WARNING_CYCLES + 2,
    IDLE_ADDRESS = 0x3FFF,
    COUNTER_BITS = 0x3FF,
    SPRITE_OFFSET_BITS = 0x3F
};

/* Slots count cycles from the first claim for sprite 0. Sprite N holds the bus from slot 2N. */
static inline unsigned sprite_slot(const vic *chip, unsigned column)
{
    const vic_timing *timing = chip->timing;
    return column - timing->sprite_column + (column < timing->sprite_column ? timing->columns : 0);
}

/* The bit of the sprite for which `slot` is the `nth` cycle of its hold, or 0. */
static inline unsigned sprite_in_slot(unsigned slot, unsigned nth)
{
    unsigned distance = slot - nth;
    return distance < 2 * VIC_SPRITES && distance % 2 == 0 ? 1U << distance / 2 : 0;
}

/* Of the cycle that has just run. */
static inline unsigned last_column(const vic *chip)
{
    return chip->column > 1 ? chip->column - 1 : chip->timing->columns;
}

static inline unsigned raster_compare(const vic *chip)
{
    return chip->registers[RASTER] | (chip->registers[CONTROL_Y] & (unsigned)RASTER_HIGH) << 1;
}

static inline unsigned sprite_y(const vic *chip, unsigned sprite)
{
    return chip->registers[2 * sprite + 1];
}

/* Banks 0 and 2 have the character ROM in their second 4 KiB. */
static inline const uint8_t *vic_memory(const vic *chip, unsigned address)
{
    address |= (unsigned)chip->bank << 14;
    return (address & 0x7000) == 0x1000 ? chip->characters + (address & 0xFFF)
                                        : chip->ram + address;
}

static inline const uint8_t *vic_matrix(const vic *chip)
{
    return vic_memory(chip, (chip->registers[POINTERS] & 0xF0U) << 6);
}

/* vic.c */
void vic_raise(vic *chip, unsigned sources, uint64_t cycle);
void vic_latch_pen(vic *chip);
unsigned vic_x_of_column(const vic *chip, unsigned column);

/* vic_line.c: the columns from the next up to `last`, in which no register is written. With the
 * beam on, or just after a write, that must be a single one. */
void vic_run_columns(vic *chip, unsigned last);
uint8_t vic_pattern(const vic *chip, unsigned cell, unsigned counter);
uint8_t vic_sprite_pointer(const vic *chip, unsigned sprite);

/* vic_beam.c */
void vic_start_beam(vic *chip);
void vic_move_beam(vic *chip);

#endif
