/* The VIC-II in a snapshot. A frame that is being drawn isn't part of it. */
#include "c64/vic_parts.h"

static void small_field(snapshot *s, uint8_t *field, unsigned limit)
{
    *field = (uint8_t)snapshot_value(s, *field, limit);
}

static void cell_fields(vic_cell *cell, snapshot *s)
{
    snapshot_u8(s, &cell->pattern);
    snapshot_u8(s, &cell->code);
    small_field(s, &cell->color, 16);
}

static void beam_fields(vic_beam *beam, snapshot *s)
{
    cell_fields(&beam->fetched, s);
    cell_fields(&beam->queued, s);
    cell_fields(&beam->shifting, s);
    small_field(s, &beam->scroll, 8);
    snapshot_u8(s, &beam->mode);
    small_field(s, &beam->pixel, 4);
    snapshot_bool(s, &beam->pairs_pixels);
    snapshot_bool(s, &beam->second_of_pair);
    snapshot_bool(s, &beam->in_border);
    snapshot_bytes(s, beam->colors, sizeof beam->colors);
    snapshot_u8(s, &beam->armed);
    snapshot_u8(s, &beam->running);
    snapshot_u8(s, &beam->frozen);
    snapshot_u8(s, &beam->multicolor);
    snapshot_u8(s, &beam->wide);
    snapshot_u8(s, &beam->behind);
    snapshot_u8(s, &beam->repeating);
    snapshot_u8(s, &beam->mid_pair);
}

static void sprite_fields(vic *chip, snapshot *s)
{
    for (unsigned i = 0; i < VIC_SPRITES; i++) {
        vic_sprite *sprite = &chip->sprites[i];
        small_field(s, &sprite->offset, SPRITE_OFFSET_BITS + 1);
        small_field(s, &sprite->row_offset, SPRITE_OFFSET_BITS + 1);
        snapshot_u32(s, &sprite->row);
        snapshot_u32(s, &sprite->shifter);
        snapshot_u16(s, &sprite->x);
        small_field(s, &sprite->pixel, 4);
    }
    snapshot_u8(s, &chip->fetching);
    snapshot_u8(s, &chip->showing);
    snapshot_u8(s, &chip->advancing);
    snapshot_bool(s, &chip->first_sprite_late);
    snapshot_u8(s, &chip->clearing);
    snapshot_u64(s, &chip->watched_until);
}

static void display_fields(vic *chip, snapshot *s)
{
    snapshot_bool(s, &chip->display_enabled);
    snapshot_bool(s, &chip->bad_line);
    snapshot_bool(s, &chip->idle);
    snapshot_below(s, &chip->bad_since, chip->timing->columns + 1);
    snapshot_below(s, &chip->counter, COUNTER_BITS + 1);
    snapshot_below(s, &chip->row_start, COUNTER_BITS + 1);
    snapshot_below(s, &chip->cell, VIC_CELLS + 1);
    snapshot_below(s, &chip->pixel_row, 8);
    snapshot_bytes(s, chip->codes, sizeof chip->codes);
    snapshot_bytes(s, chip->colors, sizeof chip->colors);
    snapshot_bool(s, &chip->side_border);
    snapshot_bool(s, &chip->top_border);
    snapshot_bool(s, &chip->top_border_due);
}

void vic_snapshot(vic *chip, snapshot *s)
{
    const vic_timing *timing = chip->timing;
    snapshot_cycle(s, &chip->cycle);
    snapshot_u64(s, &chip->next_event);
    snapshot_u64(s, &chip->next_hold);
    snapshot_below(s, &chip->raster, timing->lines);
    snapshot_bytes(s, chip->registers, sizeof chip->registers);
    small_field(s, &chip->bank, 4);
    snapshot_u8(s, &chip->stalled_byte);
    snapshot_bool(s, &chip->written);
    snapshot_u8(s, &chip->last_control);
    snapshot_u8(s, &chip->interrupts);
    snapshot_bool(s, &chip->interrupting);
    snapshot_bool(s, &chip->raster_matches);
    snapshot_bool(s, &chip->pen_low);
    snapshot_bool(s, &chip->pen_latched);
    display_fields(chip, s);
    sprite_fields(chip, s);
    snapshot_bool(s, &chip->beam_on);
    beam_fields(&chip->beam, s);
    if (s->loading) {
        chip->line = (unsigned)(chip->cycle / timing->columns % timing->lines);
        chip->column = (unsigned)(chip->cycle % timing->columns) + 1;
        chip->frame = NULL;
        chip->drawing = chip->frame_done = false;
    }
}
