#include "timer.h"

enum {
    KEYBOARD_ROWS = 0x1,
    COUNT_LOW = 0x4,
    COUNT_HIGH = 0x5,
    INTERRUPTS = 0xD,
    CONTROL = 0xE
};

enum {
    STARTED = 0x01,
    ONE_SHOT = 0x08,
    FORCE_LOAD = 0x10
};

enum {
    TIMER_A = 0x01,
    SET_BITS = 0x80,
    ANY_INTERRUPT = 0x80
};

/* Cycles from a write to the control register until the counter obeys it. */
enum {
    CONTROL_DELAY = 2,
    LOAD_DELAY = 3
};

static bool is_running(const timer *t)
{
    return t->registers[CONTROL] & STARTED;
}

static uint16_t latch(const timer *t)
{
    return (uint16_t)(t->registers[COUNT_HIGH] << 8 | t->registers[COUNT_LOW]);
}

static uint16_t count_at(const timer *t, uint64_t cycle)
{
    if (!is_running(t) || cycle < t->counts_from) {
        return t->count;
    }
    return (uint16_t)(t->count - (cycle - t->counts_from));
}

/* The pin follows the flag a cycle later. */
static void request_interrupt(timer *t, uint64_t cycle)
{
    if (t->enabled && t->underflowed && !t->interrupting && !t->interrupt_at) {
        t->interrupt_at = cycle + 1;
    }
}

uint64_t timer_next_event(const timer *t)
{
    if (t->interrupt_at) {
        return t->interrupt_at;
    }
    return is_running(t) ? t->counts_from + t->count : UINT64_MAX;
}

void timer_catch_up(timer *t)
{
    while (is_running(t) && t->counts_from + t->count <= t->core->cycles) {
        uint64_t underflow = t->counts_from + t->count;
        t->underflowed = true;
        request_interrupt(t, underflow);
        t->count = latch(t);
        t->counts_from = underflow + 1;
        if (t->registers[CONTROL] & ONE_SHOT) {
            t->registers[CONTROL] &= (uint8_t)~STARTED;
        }
    }
    if (t->interrupt_at && t->interrupt_at <= t->core->cycles) {
        t->set_line(t->core, 1, true, t->interrupt_at);
        t->interrupting = true;
        t->interrupt_at = 0;
    }
}

static uint8_t acknowledge(timer *t)
{
    uint8_t status = (t->underflowed ? TIMER_A : 0) | (t->interrupting ? ANY_INTERRUPT : 0);
    t->underflowed = t->interrupting = false;
    t->interrupt_at = 0;
    t->set_line(t->core, 1, false, t->core->cycles + 1);
    return status;
}

uint8_t timer_read(timer *t, unsigned address)
{
    timer_catch_up(t);
    switch (address & 0xF) {
    case KEYBOARD_ROWS:
        return 0xFF;
    case COUNT_LOW:
        return count_at(t, t->core->cycles) & 0xFF;
    case COUNT_HIGH:
        return count_at(t, t->core->cycles) >> 8;
    case INTERRUPTS:
        return acknowledge(t);
    default:
        return t->registers[address & 0xF];
    }
}

void timer_write(timer *t, unsigned address, uint8_t value)
{
    uint64_t now = t->core->cycles;
    unsigned index = address & 0xF;
    timer_catch_up(t);
    if (index == CONTROL) {
        t->count = value & FORCE_LOAD ? latch(t) : count_at(t, now + CONTROL_DELAY);
        t->counts_from = now + (value & FORCE_LOAD ? LOAD_DELAY : CONTROL_DELAY);
        value &= (uint8_t)~FORCE_LOAD;
    }
    t->registers[index] = value;
    if (index == COUNT_HIGH && !is_running(t)) {
        t->count = latch(t);
    }
    if (index == INTERRUPTS && value & TIMER_A) {
        t->enabled = value & SET_BITS;
        request_interrupt(t, now);
    }
    cpu_shorten_run(t->core, timer_next_event(t));
}
