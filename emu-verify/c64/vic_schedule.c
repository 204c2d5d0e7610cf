/* When the VIC-II will next take the bus or interrupt, if no register is written. An answer that is
 * too early costs only time. */
#include "c64/vic_parts.h"

enum {
    LAST_SPRITE_SLOT = 2 * (VIC_SPRITES - 1) + SPRITE_HOLD_CYCLES - 1
};

/* The next cycle that is at this place. */
static uint64_t cycle_at(const vic *chip, unsigned line, unsigned column)
{
    const vic_timing *timing = chip->timing;
    unsigned here = chip->line * timing->columns + chip->column;
    unsigned there = line * timing->columns + column;
    return chip->cycle + there + (there < here ? timing->lines * timing->columns : 0) - here;
}

/* The sprites that would hold the bus in a slot. */
static unsigned sprites_holding(unsigned slot)
{
    unsigned three = slot % 2 ? 0x6 : 0x7;
    return slot <= LAST_SPRITE_SLOT ? three << slot / 2 >> 2 : 0;
}

static uint64_t next_bad_line_hold(const vic *chip)
{
    unsigned control = chip->registers[CONTROL_Y];
    if (!chip->display_enabled && !(control & DISPLAY_ENABLE)) {
        return NEVER;
    }
    unsigned line = chip->line + (chip->column > LAST_CODE_COLUMN);
    line += (control - line) & SCROLL;
    if (line < FIRST_BAD_LINE || line > LAST_BAD_LINE) {
        line = FIRST_BAD_LINE + (control & SCROLL);
    }
    if (line == chip->line && chip->column > CLAIM_COLUMN && chip->column <= LAST_CODE_COLUMN) {
        return chip->cycle;
    }
    return cycle_at(chip, line, CLAIM_COLUMN);
}

static uint64_t next_sprite_fetch(const vic *chip)
{
    unsigned slot = sprite_slot(chip, chip->column);
    if (chip->fetching & sprites_holding(slot)) {
        return chip->cycle;
    }
    uint64_t next = NEVER;
    for (unsigned i = 0; chip->fetching >> i; i++) {
        if (chip->fetching >> i & 1) {
            unsigned wait = 2 * i + (2 * i < slot ? chip->timing->columns : 0) - slot;
            next = sooner(next, chip->cycle + wait);
        }
    }
    return next;
}

/* A sprite is looked for in two columns, and by the low byte of the line. */
static uint64_t next_sprite_start(const vic *chip)
{
    unsigned enabled = chip->registers[SPRITES_ENABLED];
    unsigned column = chip->timing->sprite_column;
    column += chip->column == column + 1;
    uint64_t next = NEVER;
    for (unsigned i = 0; enabled >> i; i++) {
        for (unsigned y = sprite_y(chip, i); enabled >> i & 1 && y < chip->timing->lines;
             y += 256) {
            next = sooner(
                next, cycle_at(chip, y, y == chip->line ? column : chip->timing->sprite_column));
        }
    }
    return next;
}

static uint64_t next_interrupt(const vic *chip)
{
    unsigned mask = chip->interrupting ? 0 : chip->registers[INTERRUPT_MASK];
    unsigned line = raster_compare(chip);
    uint64_t next = NEVER;
    if (mask & FROM_RASTER && line < chip->timing->lines) {
        next = line == chip->raster && !chip->raster_matches ? chip->cycle
                                                             : cycle_at(chip, line, line ? 1 : 2);
    }
    if (mask & FROM_PEN && chip->pen_low) {
        next = sooner(next, cycle_at(chip, 0, 2));
    }
    if (mask & (FROM_GRAPHICS_COLLISION | FROM_SPRITE_COLLISION)) {
        next = sooner(next, chip->fetching | chip->showing ? chip->cycle : next_sprite_start(chip));
    }
    return next;
}

void vic_schedule(vic *chip)
{
    const vic_timing *timing = chip->timing;
    chip->next_hold = next_bad_line_hold(chip);
    if (chip->fetching | chip->registers[SPRITES_ENABLED]) {
        chip->next_hold =
            sooner(chip->next_hold, sooner(next_sprite_fetch(chip), next_sprite_start(chip)));
    }
    uint64_t next = next_interrupt(chip);
    if (chip->frame) {
        unsigned bottom = (timing->frame_top + timing->frame_height) % timing->lines;
        next = sooner(next, cycle_at(chip, bottom - 1, timing->columns));
    }
    chip->next_event = next == NEVER ? NEVER : next + 1;
}

static bool holds_for_bad_line(const vic *chip, unsigned column)
{
    return chip->bad_line && column >= CLAIM_COLUMN && column <= LAST_CODE_COLUMN;
}

vic_claim vic_claim_in(vic *chip, uint64_t cycle)
{
    vic_run(chip, cycle + 1);
    unsigned column = last_column(chip);
    unsigned slot = sprite_slot(chip, column);
    if (holds_for_bad_line(chip, column)) {
        return VIC_CLAIMS_FOR_BAD_LINE;
    }
    if (chip->fetching & sprites_holding(slot)) {
        return slot == 0 && !(chip->showing & 1) ? VIC_CLAIMS_LATE : VIC_CLAIMS_FOR_SPRITE;
    }
    vic_schedule(chip);
    return VIC_CLAIMS_NOTHING;
}

/* For how many cycles the bus is certainly held, from the one that has just run. */
static unsigned held_cycles(const vic *chip)
{
    unsigned column = last_column(chip);
    if (holds_for_bad_line(chip, column)) {
        return LAST_CODE_COLUMN + 1 - column;
    }
    unsigned first = sprite_slot(chip, column);
    unsigned slot = first;
    while (chip->fetching & sprites_holding(slot)) {
        slot++;
    }
    return slot - first;
}

uint64_t vic_wait_for_bus(vic *chip, uint64_t cycle)
{
    unsigned held = 0;
    do {
        cycle += held;
        vic_run(chip, cycle + 1);
        held = held_cycles(chip);
    } while (held);
    vic_schedule(chip);
    return cycle;
}
