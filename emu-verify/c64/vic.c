/* Running the VIC-II: how far a stride may go, and when the beam is needed. */
#include "c64/vic_parts.h"

static const vic_timing timings[] = {
    [C64_PAL] = {63, 312, 55, 58, 0x194, 0x1F8, 16, 272},
    [C64_NTSC] = {65, 263, 56, 59, 0x19C, 0x200, 28, 247},
    [C64_OLD_NTSC] = {64, 262, 56, 58, 0x19C, 0x200, 28, 247},
};

enum {
    REPEATED_X_COLUMN = 62 /* in a line of 65 cycles, the next has the same X */
};

void vic_init(vic *chip, c64_video video)
{
    *chip = (vic){
        .next_event = NEVER,
        .next_hold = NEVER,
        .timing = &timings[video],
        .column = 1,
        .raster = timings[video].lines - 1,
        .idle = true,
        .side_border = true,
        .top_border = true,
        .top_border_due = true,
        .advancing = 0xFF,
    };
}

void vic_raise(vic *chip, unsigned sources, uint64_t cycle)
{
    chip->interrupts |= (uint8_t)sources;
    bool active = chip->interrupts & chip->registers[INTERRUPT_MASK];
    if (active != chip->interrupting) {
        chip->interrupting = active;
        if (chip->interrupt) {
            chip->interrupt(chip->context, active, cycle);
        }
    }
}

unsigned vic_x_of_column(const vic *chip, unsigned column)
{
    const vic_timing *timing = chip->timing;
    bool repeats = timing->columns * 8 > timing->x_range && column > REPEATED_X_COLUMN;
    unsigned x = timing->first_x + 8 * (column - 1 - repeats);
    return x < timing->x_range ? x : x - timing->x_range;
}

/* The pen latches once a frame, and not in the last line. */
void vic_latch_pen(vic *chip)
{
    bool starts_frame = chip->line == 0 && chip->column == 1;
    if (!chip->pen_latched && (chip->line + 1 < chip->timing->lines || chip->column == 1)) {
        chip->registers[PEN_X] = (uint8_t)((vic_x_of_column(chip, chip->column) & ~7U) / 2 + 2);
        chip->registers[PEN_Y] = (uint8_t)(starts_frame ? chip->raster : chip->line);
        vic_raise(chip, FROM_PEN, chip->cycle);
    }
    chip->pen_latched = true;
}

bool vic_collisions_are_watched(const vic *chip)
{
    return chip->cycle < chip->watched_until ||
           chip->registers[INTERRUPT_MASK] & (FROM_GRAPHICS_COLLISION | FROM_SPRITE_COLLISION);
}

/* Whether the rows just fetched could set a collision bit that is still clear. */
static bool line_may_collide(const vic *chip)
{
    unsigned visible = 0;
    for (unsigned i = 0; chip->showing >> i; i++) {
        visible |= (chip->sprites[i].row ? 1U : 0U) << i;
    }
    visible &= chip->showing;
    return visible & ~(unsigned)chip->registers[GRAPHICS_COLLISIONS] ||
           (visible & (visible - 1) && visible & ~(unsigned)chip->registers[SPRITE_COLLISIONS]);
}

/* Asked twice a line: before the first sprite is fetched, and after the last. */
static void switch_beam(vic *chip)
{
    bool on = chip->drawing;
    if (!on && chip->fetching | chip->showing) {
        on = vic_collisions_are_watched(chip) ||
             (chip->column == CLAIM_COLUMN ? line_may_collide(chip)
                                           : chip->beam_on && chip->beam.running);
    }
    if (on && !chip->beam_on) {
        vic_start_beam(chip);
    }
    chip->beam_on = on;
}

static void follow_frame(vic *chip)
{
    const vic_timing *timing = chip->timing;
    if (chip->line + 1 == timing->frame_top) {
        chip->drawing = true;
    } else if (chip->drawing &&
               chip->line == (timing->frame_top + timing->frame_height) % timing->lines) {
        chip->frame = NULL;
        chip->drawing = false;
        chip->frame_done = true;
    }
}

static unsigned end_of_stride(vic *chip)
{
    unsigned column = chip->column;
    bool sprites = chip->fetching | chip->showing | chip->registers[SPRITES_ENABLED];
    if (column == CLAIM_COLUMN || column == ROW_COLUMN + 1) {
        switch_beam(chip);
    }
    if (chip->beam_on || chip->written || (column == 1 && chip->line == 0)) {
        return column;
    }
    if (column < CLAIM_COLUMN && (chip->showing || chip->drawing)) {
        return CLAIM_COLUMN - 1;
    }
    if (column <= ROW_COLUMN && sprites && vic_collisions_are_watched(chip)) {
        return ROW_COLUMN;
    }
    return chip->timing->columns;
}

void vic_run(vic *chip, uint64_t cycle)
{
    while (chip->cycle < cycle) {
        unsigned count =
            (unsigned)sooner(end_of_stride(chip) + 1 - chip->column, cycle - chip->cycle);
        vic_run_columns(chip, chip->column + count - 1);
        chip->cycle += count;
        chip->column += count;
        if (chip->column > chip->timing->columns) {
            chip->column = 1;
            chip->line = chip->line + 1 < chip->timing->lines ? chip->line + 1 : 0;
            if (chip->frame) {
                follow_frame(chip);
            }
        }
    }
}

uint8_t vic_last_fetch(vic *chip, uint64_t cycle)
{
    vic_run(chip, cycle + 1);
    unsigned column = last_column(chip);
    if (column >= FIRST_PATTERN_COLUMN && column <= LAST_PATTERN_COLUMN) {
        return vic_pattern(chip, chip->cell - 1, chip->counter - 1);
    }
    if (column >= REFRESH_COLUMN && column < FIRST_PATTERN_COLUMN) {
        unsigned refreshes = chip->line * (FIRST_PATTERN_COLUMN - REFRESH_COLUMN);
        return *vic_memory(chip, IDLE_ADDRESS - ((refreshes + column - REFRESH_COLUMN) & 0xFF));
    }
    unsigned slot = sprite_slot(chip, column) - WARNING_CYCLES;
    if (slot < 2 * VIC_SPRITES && slot % 2 == 0) {
        return vic_sprite_pointer(chip, slot / 2);
    }
    if (slot < 2 * VIC_SPRITES && chip->fetching >> slot / 2 & 1) {
        return (uint8_t)(chip->sprites[slot / 2].row >> 8);
    }
    return *vic_memory(chip, IDLE_ADDRESS);
}

void vic_request_frame(vic *chip, c64_frame *frame, uint64_t cycle)
{
    vic_run(chip, cycle);
    chip->frame = frame;
    chip->drawing = chip->frame_done = false;
    if (frame) {
        frame->width = C64_FRAME_WIDTH;
        frame->height = chip->timing->frame_height;
        frame->screen_left = 8 * (FIRST_SCREEN_COLUMN - FIRST_FRAME_COLUMN);
        frame->screen_top = FIRST_SCREEN_LINE - chip->timing->frame_top;
    }
    vic_schedule(chip);
}
