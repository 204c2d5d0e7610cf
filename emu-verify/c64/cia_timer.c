#include "c64/cia_timer.h"

#include "c64/cycles.h"

enum {
    STARTED = 0x01,
    DRIVES_PIN = 0x02,
    PIN_TOGGLES = 0x04,
    ONE_SHOT = 0x08,
    FORCE_LOAD = 0x10
};

/* Starting and loading each take two cycles to reach the counter. */
enum {
    WILL_COUNT = 0x01,
    COUNTING = 0x02,
    PULSED = 0x04,
    LOAD_ASKED = 0x08,
    WILL_LOAD = 0x10,
    LOADING = 0x20,
    WAS_ONE_SHOT = 0x40,
    UNDERFLOWING = 0x80
};

bool cia_timer_is_started(const cia_timer *timer)
{
    return timer->control & STARTED;
}

static bool is_clocked(const cia_timer *timer)
{
    return cia_timer_is_started(timer) && timer->counts_cycles;
}

/* The stages of a timer that has been left alone for a while. */
static unsigned settled_stages(const cia_timer *timer)
{
    return (is_clocked(timer) ? WILL_COUNT | COUNTING : 0U) |
           (timer->control & ONE_SHOT ? WAS_ONE_SHOT : 0U);
}

bool cia_timer_tick(cia_timer *timer)
{
    unsigned before = timer->stages;
    if (before & COUNTING && timer->counter) {
        timer->counter--;
    }
    unsigned stages = (settled_stages(timer) & ~(unsigned)COUNTING) |
                      (before & (LOAD_ASKED | WILL_LOAD | WILL_COUNT)) << 1;
    if (before & PULSED && cia_timer_is_started(timer)) {
        stages |= COUNTING;
    }
    /* The counter never shows zero while it counts cycles: it underflows on reaching it. */
    if (stages & COUNTING && !timer->counter) {
        stages |= UNDERFLOWING | LOADING;
        timer->toggle = !timer->toggle;
        if ((stages | before) & WAS_ONE_SHOT) {
            timer->control &= (uint8_t)~STARTED;
            stages &= ~(unsigned)WILL_COUNT;
        }
    }
    if (stages & LOADING) {
        timer->counter = timer->latch;
        stages &= ~(unsigned)COUNTING;
    }
    timer->stages = (uint8_t)stages;
    return stages & UNDERFLOWING;
}

uint64_t cia_timer_quiet_cycles(const cia_timer *timer)
{
    if (timer->stages != settled_stages(timer)) {
        return 0;
    }
    if (!is_clocked(timer)) {
        return NEVER;
    }
    return timer->counter ? timer->counter - 1U : 0;
}

bool cia_timer_run(cia_timer *timer, uint64_t cycles)
{
    bool underflowed = false;
    while (cycles) {
        uint64_t quiet = cia_timer_quiet_cycles(timer);
        if (quiet >= cycles) {
            timer->counter = (uint16_t)(timer->counter - (is_clocked(timer) ? cycles : 0));
            break;
        }
        timer->counter = (uint16_t)(timer->counter - quiet);
        cycles -= quiet + 1;
        underflowed |= cia_timer_tick(timer);
        if (timer->stages == (WILL_COUNT | LOADING | UNDERFLOWING)) {
            /* From here it repeats itself, and two rounds restore the toggle too. */
            cycles %= 2 * ((uint64_t)timer->latch + 1);
        }
    }
    return underflowed;
}

void cia_timer_pulse(cia_timer *timer)
{
    timer->stages |= PULSED;
}

void cia_timer_set_latch(cia_timer *timer, bool high, uint8_t value)
{
    timer->latch =
        (uint16_t)(high ? (timer->latch & 0xFF) | value << 8 : (timer->latch & 0xFF00) | value);
    if (timer->stages & LOADING) {
        timer->counter = timer->latch;
    } else if (high && !cia_timer_is_started(timer)) {
        timer->stages |= WILL_LOAD;
    }
}

void cia_timer_set_control(cia_timer *timer, uint8_t value, bool counts_cycles)
{
    if (value & STARTED && !cia_timer_is_started(timer)) {
        timer->toggle = true;
    }
    if (value & FORCE_LOAD) {
        timer->stages |= LOAD_ASKED;
    }
    timer->control = value & (uint8_t)~FORCE_LOAD;
    timer->counts_cycles = counts_cycles;
}

uint8_t cia_timer_drive_pin(const cia_timer *timer, uint8_t levels, uint8_t pin)
{
    if (!(timer->control & DRIVES_PIN)) {
        return levels;
    }
    bool high = timer->control & PIN_TOGGLES ? timer->toggle : timer->stages & UNDERFLOWING;
    return high ? levels | pin : levels & (uint8_t)~pin;
}

void cia_timer_snapshot(cia_timer *timer, snapshot *s)
{
    snapshot_u16(s, &timer->counter);
    snapshot_u16(s, &timer->latch);
    snapshot_u8(s, &timer->control);
    snapshot_bool(s, &timer->counts_cycles);
    snapshot_bool(s, &timer->toggle);
    snapshot_u8(s, &timer->stages);
}
