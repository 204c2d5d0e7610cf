/* What the VIC-II does in the columns of a line, pixels apart. */
#include <string.h>

#include "c64/vic_parts.h"

enum {
    SPRITE_POINTERS = 0x3F8,
    SPRITE_SIZE = 64,
    SPRITE_END = 63,
    PEN_RETRIGGER_LAG = 3,
    SPRITE_ROW_COLUMN = 16,
    TALL_COLUMN = 56,
    LEFT_BORDER_COLUMN = 17,  /* one later with 38 cells */
    RIGHT_BORDER_COLUMN = 57, /* one sooner */
    NARROWING_LINES = 4,      /* what 24 rows take from the top and the bottom */
    EXTENDED_COLOR_ADDRESS = 0x39FF
};

typedef struct {
    unsigned first, last;
} span;

static bool includes(span columns, unsigned column)
{
    return columns.first <= column && column <= columns.last;
}

static span overlap(span columns, unsigned first, unsigned last)
{
    return (span){columns.first > first ? columns.first : first,
                  columns.last < last ? columns.last : last};
}

static unsigned length(span columns)
{
    return columns.last >= columns.first ? columns.last + 1 - columns.first : 0;
}

/* Leaving bitmap mode takes a cycle longer than entering it. */
uint8_t vic_pattern(const vic *chip, unsigned cell, unsigned counter)
{
    unsigned control = chip->registers[CONTROL_Y] | (chip->last_control & BITMAP);
    unsigned pointers = chip->registers[POINTERS];
    unsigned address = IDLE_ADDRESS;
    if (!chip->idle && cell < VIC_CELLS) {
        address = control & BITMAP ? (pointers & 0x08) << 10 | (counter & COUNTER_BITS) << 3
                                   : (pointers & 0x0E) << 10 | (unsigned)chip->codes[cell] << 3;
        address |= chip->pixel_row;
    }
    return *vic_memory(chip, control & EXTENDED_COLOR ? address & EXTENDED_COLOR_ADDRESS : address);
}

uint8_t vic_sprite_pointer(const vic *chip, unsigned sprite)
{
    return vic_matrix(chip)[SPRITE_POINTERS + sprite];
}

static void start_line(vic *chip)
{
    if (chip->raster == FIRST_BAD_LINE && chip->registers[CONTROL_Y] & DISPLAY_ENABLE) {
        chip->display_enabled = true;
    } else if (chip->raster == LAST_BAD_LINE) {
        chip->display_enabled = false;
    }
    chip->bad_line = false;
    if (chip->line != 0) {
        chip->raster = chip->line;
    }
}

static void start_frame(vic *chip)
{
    chip->raster = chip->row_start = chip->counter = 0;
    chip->pen_latched = false;
    if (chip->pen_low) {
        vic_latch_pen(chip);
        chip->registers[PEN_X] += PEN_RETRIGGER_LAG;
    }
}

static void compare_border(vic *chip)
{
    unsigned control = chip->registers[CONTROL_Y];
    unsigned narrowing = control & FULL_SIZE ? 0 : NARROWING_LINES;
    if (chip->raster == FIRST_SCREEN_LINE + narrowing && control & DISPLAY_ENABLE) {
        chip->top_border = chip->top_border_due = false;
    } else if (chip->raster == FIRST_SCREEN_LINE + C64_SCREEN_HEIGHT - narrowing) {
        chip->top_border_due = true;
    }
}

/* The chip compares in every cycle, but only a write or a new line can change the outcome. */
static void compare_raster(vic *chip)
{
    unsigned control = chip->registers[CONTROL_Y];
    bool matches = chip->raster == raster_compare(chip);
    if (matches && !chip->raster_matches) {
        vic_raise(chip, FROM_RASTER, chip->cycle);
    }
    chip->raster_matches = matches;
    compare_border(chip);
    if (chip->raster == FIRST_BAD_LINE && control & DISPLAY_ENABLE) {
        chip->display_enabled = true;
    }
    bool bad = chip->display_enabled && ((chip->raster ^ control) & SCROLL) == 0;
    if (bad && !chip->bad_line) {
        chip->bad_since = chip->column;
        chip->idle = false;
    }
    chip->bad_line = bad;
}

static void move_side_border(vic *chip, span columns)
{
    unsigned narrowing = !(chip->registers[CONTROL_X] & FULL_SIZE);
    if (includes(columns, LEFT_BORDER_COLUMN + narrowing)) {
        if (chip->written) {
            compare_border(chip);
        }
        chip->top_border = chip->top_border_due;
        chip->side_border &= chip->top_border;
    }
    if (includes(columns, RIGHT_BORDER_COLUMN - narrowing)) {
        chip->side_border = true;
    }
}

/* `ahead` is how many patterns have been fetched since the counters were as they are. */
static void fetch_codes(vic *chip, span columns, unsigned ahead)
{
    const uint8_t *matrix = vic_matrix(chip);
    unsigned cell = chip->cell + ahead;
    unsigned counter = chip->counter + ahead;
    unsigned count = length(columns);
    if (count == VIC_CELLS && cell == 0 && counter + count <= COUNTER_BITS + 1 &&
        chip->bad_since <= CLAIM_COLUMN) {
        memcpy(chip->codes, matrix + counter, VIC_CELLS);
        memcpy(chip->colors, chip->color_ram + counter, VIC_CELLS);
        return;
    }
    for (unsigned i = 0; i < count && cell + i < VIC_CELLS; i++) {
        /* Until the processor has let go of the bus, a code is all ones and a color is its byte. */
        bool has_bus = columns.first + i >= chip->bad_since + WARNING_CYCLES;
        chip->codes[cell + i] = has_bus ? matrix[(counter + i) & COUNTER_BITS] : 0xFF;
        chip->colors[cell + i] =
            has_bus ? chip->color_ram[(counter + i) & COUNTER_BITS] : chip->stalled_byte;
    }
}

/* A pattern is fetched in the first half of a cycle, before a bad line can end the idle state. */
static void count_cells(vic *chip, span columns, bool was_idle)
{
    if (includes(columns, COUNTER_COLUMN)) {
        chip->counter = chip->row_start;
        chip->cell = 0;
        if (chip->bad_line) {
            chip->pixel_row = 0;
        }
    }
    if (chip->bad_line) {
        fetch_codes(chip, overlap(columns, FIRST_CODE_COLUMN, LAST_CODE_COLUMN),
                    !was_idle && columns.first >= FIRST_PATTERN_COLUMN);
    }
    if (!was_idle) {
        unsigned patterns = length(overlap(columns, FIRST_PATTERN_COLUMN, LAST_PATTERN_COLUMN));
        chip->cell += patterns;
        chip->counter = (chip->counter + patterns) & COUNTER_BITS;
    }
    if (includes(columns, ROW_COLUMN)) {
        if (chip->pixel_row == 7) {
            chip->row_start = chip->counter;
            chip->idle = !chip->bad_line;
        }
        chip->pixel_row = (chip->pixel_row + !chip->idle) & 7;
    }
}

static void fetch_sprite(vic *chip, unsigned index)
{
    vic_sprite *sprite = &chip->sprites[index];
    if (!(chip->fetching >> index & 1)) {
        sprite->row = 0xFF00FF | (uint32_t)*vic_memory(chip, IDLE_ADDRESS) << 8;
        return;
    }
    const uint8_t *shape =
        vic_memory(chip, vic_sprite_pointer(chip, index) * (unsigned)SPRITE_SIZE);
    sprite->row = 0;
    for (int i = 0; i < 3; i++) {
        sprite->row = sprite->row << 8 | shape[sprite->offset];
        sprite->offset = (sprite->offset + 1) & SPRITE_OFFSET_BITS;
    }
    if (index == 0 && chip->first_sprite_late) {
        sprite->row |= 0xFF0000;
        chip->first_sprite_late = false;
    }
}

/* `columns` lie all before or all after the start of the slots. */
static void fetch_sprites(vic *chip, span columns)
{
    if (!length(columns)) {
        return;
    }
    span slots = {sprite_slot(chip, columns.first), sprite_slot(chip, columns.last)};
    unsigned wanted = chip->beam_on ? 0xFF : chip->fetching;
    for (unsigned i = 0; wanted >> i; i++) {
        if (wanted >> i & 1 && includes(slots, 2 * i + SPRITE_HOLD_CYCLES - 1)) {
            fetch_sprite(chip, i);
        }
    }
}

static void finish_sprite_rows(vic *chip)
{
    unsigned moving = chip->fetching & chip->advancing;
    for (unsigned i = 0; moving >> i; i++) {
        vic_sprite *sprite = &chip->sprites[i];
        if (moving >> i & 1 && (sprite->row_offset = sprite->offset) == SPRITE_END) {
            chip->fetching &= (uint8_t) ~(1U << i);
        }
    }
}

static uint8_t sprites_on_this_line(const vic *chip)
{
    unsigned enabled = chip->registers[SPRITES_ENABLED];
    unsigned found = 0;
    for (unsigned i = 0; enabled >> i; i++) {
        found |= (sprite_y(chip, i) == (chip->raster & 0xFF) ? 1U : 0U) << i;
    }
    return (uint8_t)(found & enabled);
}

static void start_sprites(vic *chip, uint8_t starting)
{
    for (unsigned i = 0; starting >> i; i++) {
        if (starting >> i & 1) {
            chip->sprites[i].row_offset = 0;
        }
    }
    chip->fetching |= starting;
    chip->advancing |= starting;
}

static void run_sprites(vic *chip, span columns)
{
    const vic_timing *timing = chip->timing;
    uint8_t here = sprites_on_this_line(chip);
    if (!(here | chip->fetching | chip->showing) && !chip->beam_on) {
        return;
    }
    fetch_sprites(chip, overlap(columns, 1, REFRESH_COLUMN));
    if (includes(columns, SPRITE_ROW_COLUMN)) {
        finish_sprite_rows(chip);
    }
    if (length(overlap(columns, timing->sprite_column, timing->sprite_column + 1))) {
        chip->first_sprite_late |=
            here & ~chip->fetching & 1 && columns.first > timing->sprite_column;
        start_sprites(chip, here & (uint8_t)~chip->fetching);
    }
    if (includes(columns, TALL_COLUMN)) {
        chip->advancing ^= chip->fetching & chip->registers[SPRITES_TALL];
    }
    if (includes(columns, timing->display_column)) {
        for (unsigned i = 0; chip->fetching >> i; i++) {
            chip->sprites[i].offset = chip->sprites[i].row_offset;
        }
        chip->showing = (chip->showing | here) & chip->fetching;
    }
    fetch_sprites(chip, overlap(columns, timing->sprite_column, timing->columns));
}

void vic_run_columns(vic *chip, unsigned last)
{
    span columns = {chip->column, last};
    bool was_idle = chip->idle;
    bool starts_frame = columns.first == 2 && chip->line == 0;
    if (chip->beam_on) {
        move_side_border(chip, columns);
        vic_move_beam(chip);
    }
    if (columns.first == 1) {
        start_line(chip);
    } else if (starts_frame) {
        start_frame(chip);
    }
    if (columns.first == 1 || starts_frame || chip->written) {
        compare_raster(chip);
    }
    if (columns.first == 1) {
        chip->top_border = chip->top_border_due;
        was_idle = chip->idle;
    }
    if (!chip->beam_on) {
        move_side_border(chip, columns);
    }
    count_cells(chip, columns, was_idle);
    if (chip->fetching | chip->showing | chip->registers[SPRITES_ENABLED]) {
        run_sprites(chip, columns);
    }
    if (chip->written) {
        chip->last_control = chip->registers[CONTROL_Y];
        chip->written = false;
        chip->clearing = 0;
    }
}
