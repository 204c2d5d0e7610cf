/* The CIA's registers, and the loop that runs its parts: cycle by cycle while they affect each
 * other, and in leaps otherwise. */
#include "c64/cia.h"

#include "c64/cycles.h"

enum {
    DATA_A = 0x0,
    DATA_B,
    DIRECTION_A,
    DIRECTION_B,
    TIMER_A_LOW,
    TIMER_A_HIGH,
    TIMER_B_LOW,
    TIMER_B_HIGH,
    CLOCK_TENTHS,
    CLOCK_SECONDS,
    CLOCK_MINUTES,
    CLOCK_HOURS,
    SHIFT_DATA,
    INTERRUPTS,
    CONTROL_A,
    CONTROL_B,
    REGISTER_BITS = 0xF
};

/* The upper bits of the control registers. With both of its inputs chosen, timer B counts timer A's
 * underflows while CNT is high. */
enum {
    COUNTS_CNT = 0x20,
    A_SENDS = 0x40,
    A_50_HERTZ = 0x80,
    B_COUNTS_A = 0x40,
    B_SETS_ALARM = 0x80
};

enum {
    TIMER_A_PIN = 0x40,
    TIMER_B_PIN = 0x80
};

static uint8_t control_a(const cia *chip)
{
    return chip->timers[0].control;
}

static uint8_t control_b(const cia *chip)
{
    return chip->timers[1].control;
}

static bool b_counts_a(const cia *chip)
{
    return control_b(chip) & B_COUNTS_A && cia_timer_is_started(&chip->timers[1]);
}

/* The mains pulses at fixed times from cycle 0, whether or not the clock listens. */
static void find_next_pulse(cia *chip)
{
    uint64_t second = chip->wiring.cycles_per_second;
    uint64_t hertz = chip->wiring.mains_hertz;
    if (!chip->clock.running || !hertz || !second) {
        chip->next_pulse = NEVER;
        return;
    }
    uint64_t into_second = chip->cycle % second;
    uint64_t pulse = (into_second * hertz + second - 1) / second;
    chip->next_pulse = chip->cycle - into_second + pulse * second / hertz;
}

static void report_line(const cia *chip, bool was_active, uint64_t cycle)
{
    if (chip->interrupts.active != was_active && chip->wiring.interrupt) {
        chip->wiring.interrupt(chip->wiring.context, chip->interrupts.active, cycle);
    }
}

static unsigned tick_shifter(cia *chip, uint64_t cycle)
{
    unsigned events = cia_shifter_tick(&chip->shifter);
    if (events & CIA_SHIFTER_SENT && chip->wiring.shifted_out) {
        chip->wiring.shifted_out(chip->wiring.context, chip->shifter.sent, cycle);
    }
    if (events & CIA_SHIFTER_CLOCK_ROSE &&
        (control_b(chip) & (COUNTS_CNT | B_COUNTS_A)) == COUNTS_CNT) {
        cia_timer_pulse(&chip->timers[1]);
    }
    return events & CIA_SHIFTER_FLAG ? CIA_FROM_SHIFTER : 0;
}

static void tick(cia *chip)
{
    uint64_t cycle = chip->cycle++;
    unsigned sources = chip->fired_outside | tick_shifter(chip, cycle);
    chip->fired_outside = 0;
    if (cia_timer_tick(&chip->timers[1])) {
        sources |= CIA_FROM_TIMER_B;
    }
    if (cia_timer_tick(&chip->timers[0])) {
        sources |= CIA_FROM_TIMER_A;
        cia_shifter_clock(&chip->shifter);
        if (b_counts_a(chip) &&
            (!(control_b(chip) & COUNTS_CNT) || cia_shifter_clock_is_high(&chip->shifter))) {
            cia_timer_pulse(&chip->timers[1]);
        }
    }
    if (cycle == chip->next_pulse) {
        sources |=
            cia_clock_pulse(&chip->clock, control_a(chip) & A_50_HERTZ) ? CIA_FROM_ALARM : 0U;
        find_next_pulse(chip);
    }
    bool was_active = chip->interrupts.active;
    cia_interrupts_tick(&chip->interrupts, sources);
    report_line(chip, was_active, cycle);
}

static bool is_settled(const cia *chip)
{
    return !chip->fired_outside && cia_interrupts_are_settled(&chip->interrupts) &&
           cia_shifter_is_settled(&chip->shifter);
}

/* How long it will be at least before one of `sources` fires. */
static uint64_t quiet_cycles(const cia *chip, unsigned sources)
{
    uint64_t quiet = NEVER;
    if (sources & CIA_FROM_TIMER_B) {
        quiet = cia_timer_quiet_cycles(&chip->timers[1]);
        sources |= b_counts_a(chip) ? CIA_FROM_TIMER_A : 0U;
    }
    if (sources & CIA_FROM_TIMER_A || cia_shifter_is_sending(&chip->shifter)) {
        quiet = sooner(quiet, cia_timer_quiet_cycles(&chip->timers[0]));
    }
    if (sources & CIA_FROM_ALARM && chip->next_pulse != NEVER) {
        quiet = sooner(quiet, chip->next_pulse - chip->cycle);
    }
    return quiet;
}

static void advance(cia *chip, uint64_t until)
{
    while (chip->cycle < until) {
        unsigned watched = cia_interrupts_armed(&chip->interrupts) | CIA_FROM_ALARM |
                           (b_counts_a(chip) ? CIA_FROM_TIMER_A : 0U);
        uint64_t leap = is_settled(chip) ? quiet_cycles(chip, watched) : 0;
        if (leap == 0) {
            tick(chip);
            continue;
        }
        leap = sooner(leap, until - chip->cycle);
        unsigned sources = cia_timer_run(&chip->timers[0], leap) ? CIA_FROM_TIMER_A : 0U;
        sources |= cia_timer_run(&chip->timers[1], leap) ? CIA_FROM_TIMER_B : 0U;
        cia_interrupts_note(&chip->interrupts, sources);
        chip->cycle += leap;
    }
}

static void schedule(cia *chip)
{
    const cia_interrupts *unit = &chip->interrupts;
    bool busy = chip->fired_outside || unit->line_due || !cia_shifter_is_settled(&chip->shifter);
    uint64_t quiet = busy ? 0 : quiet_cycles(chip, unit->active ? 0 : unit->mask);
    chip->next_event = quiet == NEVER ? NEVER : chip->cycle + quiet + 1;
}

void cia_run(cia *chip, uint64_t cycle)
{
    advance(chip, cycle);
    schedule(chip);
}

void cia_init(cia *chip, cia_model model, const cia_wiring *wiring, uint64_t cycle)
{
    const cia_timer timer = {.counter = 0xFFFF, .latch = 0xFFFF, .counts_cycles = true};
    *chip = (cia){
        .next_event = NEVER,
        .wiring = *wiring,
        .model = model,
        .cycle = cycle,
        .next_pulse = NEVER,
        .timers = {timer, timer},
        .interrupts = {.slow = model != CIA_8521},
    };
    cia_clock_init(&chip->clock);
}

static uint8_t with_timer_pins(const cia *chip, uint8_t levels)
{
    levels = cia_timer_drive_pin(&chip->timers[0], levels, TIMER_A_PIN);
    return cia_timer_drive_pin(&chip->timers[1], levels, TIMER_B_PIN);
}

uint8_t cia_port_output(const cia *chip, cia_port port)
{
    uint8_t levels = chip->data[port] | (uint8_t)~chip->direction[port];
    return port == CIA_PORT_B ? with_timer_pins(chip, levels) : levels;
}

static uint8_t read_port(const cia *chip, cia_port port, uint64_t cycle)
{
    return chip->wiring.read_port ? chip->wiring.read_port(chip->wiring.context, port, cycle)
                                  : cia_port_output(chip, port);
}

static uint8_t read_register(cia *chip, unsigned index, uint64_t cycle)
{
    switch (index) {
    case DATA_B:
        return with_timer_pins(chip, read_port(chip, CIA_PORT_B, cycle));
    case DIRECTION_A:
    case DIRECTION_B:
        return chip->direction[index - DIRECTION_A];
    case TIMER_A_LOW:
    case TIMER_B_LOW:
        return (uint8_t)chip->timers[index == TIMER_B_LOW].counter;
    case TIMER_A_HIGH:
    case TIMER_B_HIGH:
        return (uint8_t)(chip->timers[index == TIMER_B_HIGH].counter >> 8);
    case SHIFT_DATA:
        return chip->shifter.data;
    case INTERRUPTS:
        return cia_interrupts_read(&chip->interrupts);
    case CONTROL_A:
    case CONTROL_B:
        return chip->timers[index - CONTROL_A].control;
    default:
        return cia_clock_read(&chip->clock, index - CLOCK_TENTHS);
    }
}

uint8_t cia_read(cia *chip, unsigned address, uint64_t cycle)
{
    unsigned index = address & REGISTER_BITS;
    /* Serial transfers live on port A, which depends on nothing that runs. */
    if (index == DATA_A) {
        return read_port(chip, CIA_PORT_A, cycle);
    }
    advance(chip, cycle + 1);
    bool was_active = chip->interrupts.active;
    uint8_t value = read_register(chip, index, cycle);
    report_line(chip, was_active, cycle + 1);
    schedule(chip);
    return value;
}

static void write_register(cia *chip, unsigned index, uint8_t value)
{
    switch (index) {
    case TIMER_A_LOW:
    case TIMER_A_HIGH:
    case TIMER_B_LOW:
    case TIMER_B_HIGH:
        cia_timer_set_latch(&chip->timers[index >= TIMER_B_LOW], index & 1, value);
        break;
    case SHIFT_DATA:
        cia_shifter_write(&chip->shifter, value, control_a(chip) & A_SENDS);
        break;
    case INTERRUPTS:
        cia_interrupts_write(&chip->interrupts, value);
        break;
    case CONTROL_A:
        if ((value ^ control_a(chip)) & A_SENDS) {
            cia_shifter_turn(&chip->shifter, value & A_SENDS, chip->model == CIA_6526_OF_1985);
        }
        cia_timer_set_control(&chip->timers[0], value, !(value & COUNTS_CNT));
        break;
    case CONTROL_B:
        cia_timer_set_control(&chip->timers[1], value, !(value & (COUNTS_CNT | B_COUNTS_A)));
        break;
    default:
        if (cia_clock_write(&chip->clock, index - CLOCK_TENTHS, value,
                            control_b(chip) & B_SETS_ALARM)) {
            chip->fired_outside |= CIA_FROM_ALARM;
        }
        find_next_pulse(chip);
    }
}

void cia_write(cia *chip, unsigned address, uint8_t value, uint64_t cycle)
{
    unsigned index = address & REGISTER_BITS;
    if (index > DIRECTION_B) {
        advance(chip, cycle + 1);
        write_register(chip, index, value);
        schedule(chip);
        return;
    }
    cia_port port = index & 1 ? CIA_PORT_B : CIA_PORT_A;
    (index < DIRECTION_A ? chip->data : chip->direction)[port] = value;
    if (chip->wiring.port_written) {
        chip->wiring.port_written(chip->wiring.context, port, cycle);
    }
}

static void fire(cia *chip, uint8_t source, uint64_t cycle)
{
    advance(chip, cycle);
    chip->fired_outside |= source;
    schedule(chip);
}

void cia_signal_flag(cia *chip, uint64_t cycle)
{
    fire(chip, CIA_FROM_FLAG, cycle);
}

void cia_shift_in(cia *chip, uint8_t byte, uint64_t cycle)
{
    if (!(control_a(chip) & A_SENDS)) {
        chip->shifter.data = byte;
        fire(chip, CIA_FROM_SHIFTER, cycle);
    }
}

void cia_snapshot(cia *chip, snapshot *s)
{
    snapshot_cycle(s, &chip->cycle);
    snapshot_bytes(s, chip->data, sizeof chip->data);
    snapshot_bytes(s, chip->direction, sizeof chip->direction);
    snapshot_u8(s, &chip->fired_outside);
    cia_timer_snapshot(&chip->timers[0], s);
    cia_timer_snapshot(&chip->timers[1], s);
    cia_clock_snapshot(&chip->clock, s);
    cia_shifter_snapshot(&chip->shifter, s);
    cia_interrupts_snapshot(&chip->interrupts, s);
    find_next_pulse(chip);
    schedule(chip);
}
