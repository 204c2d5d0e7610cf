/* The VIC-II as the processor sees it. */
#include "c64/vic_parts.h"

enum {
    ADDRESS_BITS = 0x3F,
    INTERRUPT_SOURCES = 0x0F,
    ANY_INTERRUPT = 0x80,
    CRUNCH_COLUMN = 15,
    WATCH_CYCLES = 100000 /* how long one look at a collision register counts as an interest */
};

static uint8_t unwired_bits(unsigned index)
{
    switch (index) {
    case CONTROL_X:
        return 0xC0;
    case POINTERS:
        return 0x01;
    case INTERRUPTS:
        return 0x70;
    case INTERRUPT_MASK:
        return 0xF0;
    default:
        return index >= FIRST_COLOR ? 0xF0 : 0;
    }
}

/* Collisions in the cycle after the read are lost too. */
static uint8_t take_collisions(vic *chip, unsigned index)
{
    uint8_t value = chip->registers[index];
    chip->registers[index] = 0;
    chip->clearing = (uint8_t)index;
    chip->written = true;
    chip->watched_until = chip->cycle + WATCH_CYCLES;
    return value;
}

static uint8_t read_register(vic *chip, unsigned index)
{
    switch (index) {
    case CONTROL_Y:
        return (uint8_t)((chip->registers[index] & ~(unsigned)RASTER_HIGH) |
                         (chip->raster >> 1 & RASTER_HIGH));
    case RASTER:
        return (uint8_t)chip->raster;
    case INTERRUPTS:
        return chip->interrupts | (chip->interrupting ? ANY_INTERRUPT : 0);
    case SPRITE_COLLISIONS:
    case GRAPHICS_COLLISIONS:
        return take_collisions(chip, index);
    default:
        return index < VIC_REGISTERS ? chip->registers[index] : 0xFF;
    }
}

uint8_t vic_read(vic *chip, unsigned address, uint64_t cycle)
{
    unsigned index = address & ADDRESS_BITS;
    vic_run(chip, cycle + 1);
    return read_register(chip, index) | unwired_bits(index);
}

/* A sprite that stops being tall just as it was to repeat a row gets a blend of both offsets. */
static void set_tall_sprites(vic *chip, uint8_t tall)
{
    unsigned released = ~(unsigned)(tall | chip->advancing) & 0xFF;
    for (unsigned i = 0; released >> i && last_column(chip) == CRUNCH_COLUMN; i++) {
        vic_sprite *sprite = &chip->sprites[i];
        if (released >> i & 1) {
            sprite->offset = (uint8_t)((sprite->offset & sprite->row_offset & 0x2A) |
                                       ((sprite->offset | sprite->row_offset) & 0x15));
        }
    }
    chip->advancing |= (uint8_t)released;
    chip->registers[SPRITES_TALL] = tall;
}

void vic_write(vic *chip, unsigned address, uint8_t value, uint64_t cycle)
{
    unsigned index = address & ADDRESS_BITS;
    vic_run(chip, cycle + 1);
    switch (index) {
    case PEN_X:
    case PEN_Y:
    case SPRITE_COLLISIONS:
    case GRAPHICS_COLLISIONS:
        return;
    case INTERRUPTS:
        chip->interrupts &= (uint8_t)~value & INTERRUPT_SOURCES;
        break;
    case SPRITES_TALL:
        set_tall_sprites(chip, value);
        break;
    default:
        if (index >= VIC_REGISTERS) {
            return;
        }
        chip->registers[index] = value & (uint8_t)~unwired_bits(index);
    }
    chip->written |= index == CONTROL_Y || index == RASTER;
    vic_raise(chip, 0, cycle + 1);
    vic_schedule(chip);
}

void vic_set_bank(vic *chip, unsigned bank, uint64_t cycle)
{
    if (bank != chip->bank) {
        vic_run(chip, cycle + 1);
        chip->bank = (uint8_t)bank;
    }
}

void vic_set_light_pen(vic *chip, bool low, uint64_t cycle)
{
    if (low == chip->pen_low) {
        return;
    }
    vic_run(chip, cycle + 1);
    chip->pen_low = low;
    if (low) {
        vic_latch_pen(chip);
    }
    vic_schedule(chip);
}
