/* The VIC-II's pixels, eight to a cycle: graphics, sprites over or under them, then the border. */
#include <string.h>

#include "c64/vic_parts.h"

/* Places among the color registers. */
enum {
    BORDER,
    BACKGROUND,
    SPRITE_SHARED_1 = 5,
    SPRITE_SHARED_2,
    SPRITE_OWN
};

/* Until it is put out, a pixel is a color, or this plus the place of a color register. */
enum {
    FROM_REGISTER = 0x10,
    BLACK = 0
};

enum {
    FOREGROUND = 0x2, /* in a pixel of two bits */
    MULTICOLOR_CELL = 0x08,
    SPRITE_ROW_BITS = 0xFFFFFF
};

typedef struct {
    uint8_t inks[8];
    uint8_t foreground; /* a bit for each pixel */
} pixel_group;

static uint8_t display_mode(const vic *chip)
{
    return (chip->registers[CONTROL_Y] & (BITMAP | EXTENDED_COLOR)) |
           (chip->registers[CONTROL_X] & MULTICOLOR);
}

static uint8_t graphics_ink(unsigned mode, vic_cell cell, unsigned pixel)
{
    uint8_t background = FROM_REGISTER + BACKGROUND;
    switch (mode) {
    case 0:
        return pixel & FOREGROUND ? cell.color : background;
    case MULTICOLOR:
        return (uint8_t)(pixel == 3 ? cell.color & 0x07U : background + pixel);
    case BITMAP:
        return pixel & FOREGROUND ? cell.code >> 4 : cell.code & 0x0F;
    case BITMAP | MULTICOLOR:
        return (const uint8_t[]){background, cell.code >> 4, cell.code & 0x0F, cell.color}[pixel];
    case EXTENDED_COLOR:
        return (uint8_t)(pixel & FOREGROUND ? cell.color : background + (cell.code >> 6));
    default:
        return BLACK;
    }
}

/* A change of mode reaches the colors first, bits that are set before bits that are cleared. */
static void follow_mode(vic_beam *beam, uint8_t mode, unsigned place)
{
    if (place == 4) {
        beam->mode = (beam->mode & (uint8_t)~MULTICOLOR) | mode;
    } else if (place == 6) {
        beam->mode = mode;
    } else if (place == 7) {
        beam->second_of_pair |= mode & MULTICOLOR && !beam->pairs_pixels;
        beam->pairs_pixels = mode & MULTICOLOR;
    }
}

static void shift_graphics(vic_beam *beam, uint8_t mode, pixel_group *group)
{
    vic_cell *cell = &beam->shifting;
    for (unsigned place = 0; place < 8; place++) {
        follow_mode(beam, mode, place);
        if (place == beam->scroll) {
            *cell = beam->queued;
            beam->second_of_pair = false;
        }
        bool can_pair = beam->mode & BITMAP || cell->color & MULTICOLOR_CELL;
        if (!can_pair || !beam->pairs_pixels) {
            beam->pixel = cell->pattern & 0x80 ? (can_pair ? 2 : 3) : 0;
        } else if (!beam->second_of_pair) {
            beam->pixel = cell->pattern >> 6;
        }
        cell->pattern = (uint8_t)(cell->pattern << 1);
        beam->second_of_pair = !beam->second_of_pair;
        group->inks[place] = graphics_ink(beam->mode, *cell, beam->pixel);
        group->foreground |= (uint8_t)((beam->pixel >> 1 & 1) << place);
    }
}

/* Leaves the shifter as shift_graphics() would, for pixels that nothing will look at. */
static void skip_graphics(vic_beam *beam, uint8_t mode)
{
    unsigned shifts = 8U - beam->scroll;
    beam->shifting = beam->queued;
    beam->pixel = beam->queued.pattern >> (6 - ((shifts - 1) & 6)) & 3;
    beam->shifting.pattern = (uint8_t)(beam->queued.pattern << shifts);
    beam->second_of_pair = shifts & 1;
    beam->mode = mode;
    beam->pairs_pixels = mode & MULTICOLOR;
}

static void queue_cell(vic *chip)
{
    vic_beam *beam = &chip->beam;
    beam->queued = beam->fetched;
    if (chip->column < FIRST_PATTERN_COLUMN || chip->column > LAST_PATTERN_COLUMN ||
        chip->top_border) {
        beam->fetched.pattern = 0;
        return;
    }
    beam->scroll = chip->registers[CONTROL_X] & SCROLL;
    beam->fetched = (vic_cell){.pattern = vic_pattern(chip, chip->cell, chip->counter)};
    if (!chip->idle && chip->cell < VIC_CELLS) {
        beam->fetched.code = chip->codes[chip->cell];
        beam->fetched.color = chip->colors[chip->cell] & 0x0F;
    }
}

/* Moves a running sprite on by a pixel. */
static void shift_sprite(vic_beam *beam, vic_sprite *sprite, uint8_t bit)
{
    if (!sprite->shifter && !sprite->pixel) {
        beam->running &= (uint8_t)~bit;
        return;
    }
    if (beam->frozen & bit) {
        return;
    }
    if (!(beam->repeating & bit)) {
        if (!(beam->multicolor & bit)) {
            sprite->pixel = sprite->shifter >> 22 & 2;
        } else if (!(beam->mid_pair & bit)) {
            sprite->pixel = sprite->shifter >> 22 & 3;
        }
        beam->mid_pair ^= beam->multicolor & bit;
        sprite->shifter = sprite->shifter << 1 & SPRITE_ROW_BITS;
    }
    beam->repeating ^= bit;
    beam->repeating &= beam->wide | (uint8_t)~bit;
}

static void collide(vic *chip, unsigned index, unsigned source, unsigned sprites)
{
    if (chip->clearing == index) {
        return;
    }
    if (!chip->registers[index]) {
        vic_raise(chip, source, chip->cycle);
    }
    chip->registers[index] |= (uint8_t)sprites;
}

static void draw_sprite_pixel(vic *chip, pixel_group *group, unsigned place)
{
    vic_beam *beam = &chip->beam;
    unsigned opaque = 0;
    unsigned front = 0;
    for (unsigned i = 0; beam->running >> i; i++) {
        if (beam->running >> i & 1) {
            shift_sprite(beam, &chip->sprites[i], (uint8_t)(1U << i));
            front = opaque ? front : i;
            opaque |= (chip->sprites[i].pixel ? 1U : 0U) << i;
        }
    }
    if (!opaque) {
        return;
    }
    bool on_foreground = group->foreground >> place & 1;
    if (!on_foreground || !(beam->behind >> front & 1)) {
        const unsigned places[] = {0, SPRITE_SHARED_1, SPRITE_OWN + front, SPRITE_SHARED_2};
        group->inks[place] = (uint8_t)(FROM_REGISTER + places[chip->sprites[front].pixel & 3]);
    }
    if (on_foreground) {
        collide(chip, GRAPHICS_COLLISIONS, FROM_GRAPHICS_COLLISION, opaque);
    }
    if (opaque & (opaque - 1)) {
        collide(chip, SPRITE_COLLISIONS, FROM_SPRITE_COLLISION, opaque);
    }
}

static void reload_sprites(vic *chip, unsigned sprites)
{
    for (unsigned i = 0; sprites >> i; i++) {
        if (sprites >> i & 1) {
            chip->sprites[i].shifter = chip->sprites[i].row;
        }
    }
}

/* A sprite freezes while its next row is fetched, and then waits for its X again. */
static void follow_sprite_controls(vic *chip, unsigned column, unsigned place)
{
    vic_beam *beam = &chip->beam;
    unsigned slot = sprite_slot(chip, column);
    uint8_t fetched = (uint8_t)sprite_in_slot(slot, WARNING_CYCLES + 1);
    switch (place) {
    case 2:
        beam->running &= (uint8_t)~fetched;
        break;
    case 3:
        beam->frozen |= (uint8_t)sprite_in_slot(slot, WARNING_CYCLES);
        break;
    case 4:
        if (column == chip->timing->display_column) {
            beam->armed = chip->showing;
        }
        reload_sprites(chip, fetched);
        break;
    case 6:
        beam->behind = chip->registers[SPRITES_BEHIND];
        beam->wide = chip->registers[SPRITES_WIDE];
        break;
    case 7:
        beam->mid_pair |= beam->multicolor ^ chip->registers[SPRITES_MULTICOLOR];
        beam->multicolor = chip->registers[SPRITES_MULTICOLOR];
        beam->frozen &= (uint8_t)~fetched;
        break;
    default:
        break;
    }
}

/* The sprites whose X, apart from the bits in `ignored`, is `x`. */
static uint8_t sprites_at(const vic *chip, unsigned candidates, unsigned x, unsigned ignored)
{
    unsigned found = 0;
    for (unsigned i = 0; candidates >> i; i++) {
        found |= ((chip->sprites[i].x & ~ignored) == x ? 1U : 0U) << i;
    }
    return (uint8_t)(found & candidates);
}

static void draw_sprites(vic *chip, pixel_group *group, unsigned column, unsigned x, uint8_t near)
{
    vic_beam *beam = &chip->beam;
    for (unsigned place = 0; place < 8; place++) {
        follow_sprite_controls(chip, column, place);
        uint8_t ready = near & beam->armed & (uint8_t) ~(beam->running | beam->frozen);
        uint8_t starting = sprites_at(chip, ready, x + place, 0);
        beam->running |= starting;
        beam->repeating &= (uint8_t)~starting;
        beam->mid_pair &= (uint8_t)~starting;
        draw_sprite_pixel(chip, group, place);
    }
}

static void latch_sprite_places(vic *chip)
{
    for (size_t i = 0; i < VIC_SPRITES; i++) {
        unsigned high = (unsigned)chip->registers[SPRITE_X_HIGH] >> i & 1U;
        chip->sprites[i].x = (uint16_t)(chip->registers[2 * i] | high << 8);
    }
}

/* With 38 cells the border changes a pixel before the end of a group. */
static void draw_border(const vic *chip, pixel_group *group)
{
    bool last = chip->registers[CONTROL_X] & FULL_SIZE ? chip->beam.in_border : chip->side_border;
    if (chip->beam.in_border) {
        memset(group->inks, FROM_REGISTER + BORDER, 7);
    }
    if (last) {
        group->inks[7] = FROM_REGISTER + BORDER;
    }
}

/* Where this cycle's pixels go in the frame, or NULL. */
static uint8_t *frame_pixels(const vic *chip)
{
    const vic_timing *timing = chip->timing;
    size_t row =
        chip->line + (chip->line < timing->frame_top ? timing->lines : 0) - timing->frame_top;
    size_t x = 8 * (size_t)(chip->column - FIRST_FRAME_COLUMN);
    if (!chip->drawing || row >= timing->frame_height || x >= C64_FRAME_WIDTH) {
        return NULL;
    }
    return chip->frame->pixels + row * C64_FRAME_WIDTH + x;
}

/* A new color arrives after the first pixel. */
static void put_out(const vic *chip, const pixel_group *group, uint8_t *pixels)
{
    for (unsigned place = 0; place < 8; place++) {
        const uint8_t *colors = place ? chip->registers + FIRST_COLOR : chip->beam.colors;
        uint8_t ink = group->inks[place];
        pixels[place] = (ink < FROM_REGISTER ? ink : colors[ink - FROM_REGISTER]) & 0x0F;
    }
}

void vic_move_beam(vic *chip)
{
    vic_beam *beam = &chip->beam;
    unsigned column = last_column(chip); /* the beam is a cycle behind the fetches */
    unsigned x = vic_x_of_column(chip, column) & ~7U;
    uint8_t near = sprites_at(chip, beam->armed | chip->showing, x, 7);
    uint8_t *pixels = frame_pixels(chip);
    bool has_sprites = near | beam->running;
    pixel_group group = {0};

    if (pixels || has_sprites) {
        shift_graphics(beam, display_mode(chip), &group);
    } else {
        skip_graphics(beam, display_mode(chip));
    }
    if (has_sprites || column <= REFRESH_COLUMN || column >= ROW_COLUMN) {
        draw_sprites(chip, &group, column, x, near);
    } else {
        beam->behind = chip->registers[SPRITES_BEHIND];
        beam->wide = chip->registers[SPRITES_WIDE];
        beam->multicolor = chip->registers[SPRITES_MULTICOLOR];
    }
    if (pixels) {
        draw_border(chip, &group);
        put_out(chip, &group, pixels);
    }
    queue_cell(chip);
    latch_sprite_places(chip);
    beam->in_border = chip->side_border;
    memcpy(beam->colors, chip->registers + FIRST_COLOR, VIC_COLORS);
}

void vic_start_beam(vic *chip)
{
    chip->beam = (vic_beam){
        .scroll = chip->registers[CONTROL_X] & SCROLL,
        .in_border = chip->side_border,
        .armed = chip->showing,
    };
    for (unsigned i = 0; i < VIC_SPRITES; i++) {
        chip->sprites[i].pixel = 0;
        chip->sprites[i].shifter = chip->column == CLAIM_COLUMN ? chip->sprites[i].row : 0;
    }
    latch_sprite_places(chip);
}
