#include "drive/via.h"

enum {
    FLAG_CA2 = 0x01,
    FLAG_CA1 = 0x02,
    FLAG_TIMER_2 = 0x20,
    FLAG_TIMER_1 = 0x40,
    FLAG_ANY = 0x80,

    LATCHES_A = 0x01,
    SHIFT_MODE = 0x1C,
    TIMER_2_COUNTS_PULSES = 0x20, /* on PB6, where a drive has none */
    TIMER_1_REPEATS = 0x40,
    TIMER_1_ON_PB7 = 0x80,

    CA1_ON_RISING_EDGE = 0x01,
    PB7 = 0x80,

    /* A timer loaded with N reads N, ..., 0, $FFFF. */
    RELOAD_CYCLES = 2
};

void via_init(via *chip)
{
    *chip = (via){
        .irq_since = NOT_DUE,
        .latch_1 = 0xFFFF,
        .next_underflow_1 = 0xFFFF + RELOAD_CYCLES,
        .pb7 = true,
        .latch_2 = 0xFF,
        .counter_2 = 0xFFFF,
    };
}

static void raise_flags(via *chip, unsigned flags, uint64_t cycle)
{
    chip->flags |= (uint8_t)flags;
    if (flags & chip->enabled) {
        chip->irq_since = earlier(chip->irq_since, cycle);
    }
}

static void clear_flags(via *chip, unsigned flags)
{
    chip->flags &= (uint8_t)~flags;
    if (!(chip->flags & chip->enabled)) {
        chip->irq_since = NOT_DUE;
    }
}

/* The counter reloads in either mode; a one-shot timer merely stops interrupting. */
static void run_timer_1(via *chip, uint64_t cycle)
{
    if (cycle < chip->next_underflow_1) {
        return;
    }
    const uint64_t period = chip->latch_1 + (uint64_t)RELOAD_CYCLES;
    const uint64_t more = (cycle - chip->next_underflow_1) / period;
    if (chip->armed_1) {
        raise_flags(chip, FLAG_TIMER_1, chip->next_underflow_1);
        chip->armed_1 = chip->auxiliary & TIMER_1_REPEATS;
        chip->pb7 ^= !chip->armed_1 || more % 2 == 0;
    }
    chip->last_underflow_1 = chip->next_underflow_1 + more * period;
    chip->next_underflow_1 = chip->last_underflow_1 + period;
}

static unsigned counter_1(const via *chip, uint64_t cycle)
{
    return cycle == chip->last_underflow_1 ? 0xFFFF
                                           : (unsigned)(chip->next_underflow_1 - 1 - cycle);
}

static void set_latch_1(via *chip, unsigned latch, uint64_t cycle)
{
    chip->latch_1 = (uint16_t)latch;
    if (cycle == chip->last_underflow_1) {
        chip->next_underflow_1 = cycle + latch + RELOAD_CYCLES;
    }
}

/* Then the low byte reloads from its latch, and the high byte counts how often. */
static bool timer_2_clocks_shifting(const via *chip)
{
    const unsigned mode = (chip->auxiliary & SHIFT_MODE) >> 2;
    return mode == 1 || mode == 4 || mode == 5;
}

static uint64_t cycles_to_low_underflow(const via *chip)
{
    return chip->reloading_2 ? chip->latch_2 + (uint64_t)RELOAD_CYCLES
                             : (chip->counter_2 & 0xFFU) + 1;
}

static uint64_t next_underflow_2(const via *chip)
{
    if (!chip->armed_2 || chip->auxiliary & TIMER_2_COUNTS_PULSES) {
        return NOT_DUE;
    }
    if (!timer_2_clocks_shifting(chip)) {
        return chip->counted_2 + chip->counter_2 + 1;
    }
    return chip->counted_2 + cycles_to_low_underflow(chip) +
           (chip->counter_2 >> 8) * (chip->latch_2 + (uint64_t)RELOAD_CYCLES);
}

static void count_bytewise(via *chip, uint64_t cycles)
{
    const uint64_t period = chip->latch_2 + (uint64_t)RELOAD_CYCLES;
    const uint64_t first = cycles_to_low_underflow(chip);
    uint64_t high = chip->counter_2 >> 8;
    uint64_t left = first - cycles;
    chip->reloading_2 = false;
    if (cycles >= first) {
        high -= 1 + (cycles - first) / period;
        left = period - (cycles - first) % period;
        chip->reloading_2 = left == period;
    }
    chip->counter_2 = (uint16_t)(high << 8 | (chip->reloading_2 ? 0xFF : left - 1));
}

static void run_timer_2(via *chip, uint64_t cycle)
{
    if (cycle <= chip->counted_2) {
        return;
    }
    const uint64_t underflow = next_underflow_2(chip);
    if (underflow <= cycle) {
        raise_flags(chip, FLAG_TIMER_2, underflow);
        chip->armed_2 = false;
    }
    const uint64_t cycles = cycle - chip->counted_2;
    chip->counted_2 = cycle;
    if (chip->auxiliary & TIMER_2_COUNTS_PULSES) {
        return;
    }
    if (timer_2_clocks_shifting(chip)) {
        count_bytewise(chip, cycles);
    } else {
        chip->counter_2 = (uint16_t)(chip->counter_2 - cycles);
        chip->reloading_2 = false;
    }
}

void via_run(via *chip, uint64_t cycle)
{
    run_timer_1(chip, cycle);
    run_timer_2(chip, cycle);
}

uint64_t via_next_interrupt(const via *chip)
{
    const unsigned possible = chip->enabled & ~(unsigned)chip->flags;
    return earlier(possible & FLAG_TIMER_1 && chip->armed_1 ? chip->next_underflow_1 : NOT_DUE,
                   possible & FLAG_TIMER_2 ? next_underflow_2(chip) : NOT_DUE);
}

bool via_port_b_is_steady(const via *chip)
{
    return !(chip->auxiliary & TIMER_1_ON_PB7);
}

static uint8_t read_port_b(via *chip, uint8_t pins, uint64_t cycle)
{
    const unsigned value = via_port_b(chip) & (pins | chip->direction_b);
    if (via_port_b_is_steady(chip)) {
        return (uint8_t)value;
    }
    run_timer_1(chip, cycle);
    return (uint8_t)((value & ~(unsigned)PB7) | (chip->pb7 ? PB7 : 0));
}

/* Unlike port B it reads its pins, be they outputs. The latch holds while CA1's flag is set. */
static uint8_t read_port_a(const via *chip, uint8_t pins)
{
    return chip->auxiliary & LATCHES_A && chip->flags & FLAG_CA1 ? chip->latched_a
                                                                 : via_port_a(chip) & pins;
}

static uint8_t read_timed(via *chip, unsigned index, uint64_t cycle)
{
    switch (index) {
    case VIA_TIMER_1_LOW:
        run_timer_1(chip, cycle);
        clear_flags(chip, FLAG_TIMER_1);
        return (uint8_t)counter_1(chip, cycle);
    case VIA_TIMER_1_HIGH:
        run_timer_1(chip, cycle);
        return (uint8_t)(counter_1(chip, cycle) >> 8);
    case VIA_TIMER_2_LOW:
        run_timer_2(chip, cycle);
        clear_flags(chip, FLAG_TIMER_2);
        return (uint8_t)chip->counter_2;
    case VIA_TIMER_2_HIGH:
        run_timer_2(chip, cycle);
        return (uint8_t)(chip->counter_2 >> 8);
    default:
        via_run(chip, cycle);
        return (uint8_t)(chip->flags | (chip->flags & chip->enabled ? FLAG_ANY : 0));
    }
}

uint8_t via_read(via *chip, unsigned index, uint8_t pins, uint64_t cycle)
{
    switch (index) {
    case VIA_PORT_B:
        return read_port_b(chip, pins, cycle);
    case VIA_PORT_A: {
        const uint8_t value = read_port_a(chip, pins);
        clear_flags(chip, FLAG_CA1 | FLAG_CA2);
        return value;
    }
    case VIA_PORT_A_QUIETLY:
        return read_port_a(chip, pins);
    case VIA_DIRECTION_B:
        return chip->direction_b;
    case VIA_DIRECTION_A:
        return chip->direction_a;
    case VIA_LATCH_1_LOW:
        return (uint8_t)chip->latch_1;
    case VIA_LATCH_1_HIGH:
        return (uint8_t)(chip->latch_1 >> 8);
    case VIA_SHIFT:
        return chip->shift;
    case VIA_AUXILIARY:
        return chip->auxiliary;
    case VIA_PERIPHERAL:
        return chip->peripheral;
    case VIA_ENABLE:
        return chip->enabled | FLAG_ANY;
    default:
        return read_timed(chip, index, cycle);
    }
}

static void write_timer(via *chip, unsigned index, unsigned value, uint64_t cycle)
{
    if (index == VIA_TIMER_1_LOW || index == VIA_LATCH_1_LOW) {
        set_latch_1(chip, (chip->latch_1 & 0xFF00U) | value, cycle);
    } else if (index == VIA_TIMER_2_LOW) {
        chip->latch_2 = (uint8_t)value;
    } else if (index == VIA_TIMER_2_HIGH) {
        chip->counter_2 = (uint16_t)(value << 8 | chip->latch_2);
        chip->counted_2 = cycle + 1;
        chip->armed_2 = true;
        chip->reloading_2 = false;
        clear_flags(chip, FLAG_TIMER_2);
    } else {
        if (index == VIA_TIMER_1_HIGH) {
            chip->last_underflow_1 = cycle;
            chip->armed_1 = true;
            chip->pb7 = false;
        }
        set_latch_1(chip, value << 8 | (chip->latch_1 & 0xFFU), cycle);
        clear_flags(chip, FLAG_TIMER_1);
    }
}

static void write_timed(via *chip, unsigned index, uint8_t value, uint64_t cycle)
{
    via_run(chip, cycle);
    if (index == VIA_AUXILIARY) {
        run_timer_2(chip, cycle + 1); /* it changes its mode a cycle late */
        chip->pb7 |= (value & ~chip->auxiliary & TIMER_1_ON_PB7) != 0;
        chip->auxiliary = value;
    } else if (index == VIA_FLAGS) {
        clear_flags(chip, value);
    } else if (index != VIA_ENABLE) {
        write_timer(chip, index, value, cycle);
    } else if (value & FLAG_ANY) {
        chip->enabled |= value & (FLAG_ANY - 1);
        raise_flags(chip, chip->flags, cycle + 1);
    } else {
        chip->enabled &= (uint8_t)~value;
        clear_flags(chip, 0);
    }
}

void via_write(via *chip, unsigned index, uint8_t value, uint64_t cycle)
{
    switch (index) {
    case VIA_PORT_B:
        chip->output_b = value;
        break;
    case VIA_PORT_A:
        clear_flags(chip, FLAG_CA1 | FLAG_CA2);
        chip->output_a = value;
        break;
    case VIA_PORT_A_QUIETLY:
        chip->output_a = value;
        break;
    case VIA_DIRECTION_B:
        chip->direction_b = value;
        break;
    case VIA_DIRECTION_A:
        chip->direction_a = value;
        break;
    case VIA_SHIFT:
        chip->shift = value;
        break;
    case VIA_PERIPHERAL:
        chip->peripheral = value;
        break;
    default:
        write_timed(chip, index, value, cycle);
    }
}

void via_signal_ca1(via *chip, bool rising, uint8_t pins_a, uint64_t cycle)
{
    if (rising == ((chip->peripheral & CA1_ON_RISING_EDGE) != 0)) {
        chip->latched_a = via_port_a(chip) & pins_a;
        raise_flags(chip, FLAG_CA1, cycle);
    }
}

void via_snapshot(via *chip, snapshot *s)
{
    uint8_t *const bytes[] = {&chip->output_a,    &chip->output_b,   &chip->direction_a,
                              &chip->direction_b, &chip->latched_a,  &chip->shift,
                              &chip->auxiliary,   &chip->peripheral, &chip->flags,
                              &chip->enabled,     &chip->latch_2};
    for (size_t i = 0; i < sizeof bytes / sizeof bytes[0]; i++) {
        snapshot_u8(s, bytes[i]);
    }
    snapshot_u64(s, &chip->irq_since);
    snapshot_u16(s, &chip->latch_1);
    snapshot_u64(s, &chip->last_underflow_1);
    snapshot_u64(s, &chip->next_underflow_1);
    snapshot_bool(s, &chip->armed_1);
    snapshot_bool(s, &chip->pb7);
    snapshot_u16(s, &chip->counter_2);
    snapshot_u64(s, &chip->counted_2);
    snapshot_bool(s, &chip->armed_2);
    snapshot_bool(s, &chip->reloading_2);
}
