#include "c64/cia_clock.h"

#include <string.h>

enum {
    TENTHS,
    SECONDS,
    MINUTES,
    HOURS
};

enum {
    AFTERNOON = 0x80,
    HOUR_DIGITS = 0x1F,
    DIVIDER_STATES = 6
};

void cia_clock_init(cia_clock *clock)
{
    *clock = (cia_clock){.time = {[HOURS] = 1}};
}

static bool matches_alarm(const cia_clock *clock)
{
    return memcmp(clock->time, clock->alarm, sizeof clock->time) == 0;
}

uint8_t cia_clock_read(cia_clock *clock, unsigned index)
{
    if (!clock->latched) {
        memcpy(clock->latched_time, clock->time, sizeof clock->time);
    }
    if (index == HOURS || index == TENTHS) {
        clock->latched = index == HOURS;
    }
    return clock->latched_time[index];
}

bool cia_clock_write(cia_clock *clock, unsigned index, uint8_t value, bool to_alarm)
{
    static const uint8_t wired_bits[] = {0x0F, 0x7F, 0x7F, AFTERNOON | HOUR_DIGITS};
    bool matched = matches_alarm(clock);
    value &= wired_bits[index];
    if (to_alarm) {
        clock->alarm[index] = value;
    } else if (index == HOURS) {
        /* Reaching twelve flips the half of the day, even by a write. */
        clock->time[HOURS] = (value & HOUR_DIGITS) == 0x12 ? value ^ AFTERNOON : value;
        clock->running = false;
        clock->pulses = 0;
    } else {
        clock->time[index] = value;
        clock->running |= index == TENTHS;
    }
    return !matched && matches_alarm(clock);
}

/* A digit is a binary counter that carries only from its last proper value. */
static bool count_digit(uint8_t *digits, unsigned bits, unsigned last)
{
    unsigned one = bits & -bits;
    bool carries = (*digits & bits) == last;
    *digits = (uint8_t)((*digits & ~bits) | (carries ? 0 : (*digits + one) & bits));
    return carries;
}

static bool count_to_sixty(uint8_t *digits)
{
    return count_digit(digits, 0x0F, 0x09) && count_digit(digits, 0x70, 0x50);
}

static uint8_t next_hour(uint8_t hours)
{
    switch (hours & HOUR_DIGITS) {
    case 0x09:
        return (hours & AFTERNOON) | 0x10;
    case 0x11:
        return (uint8_t)(hours + 1) ^ AFTERNOON;
    case 0x12:
        return (hours & AFTERNOON) | 0x01;
    default:
        return (uint8_t)((hours & 0xF0) | ((hours + 1) & 0x0F));
    }
}

bool cia_clock_pulse(cia_clock *clock, bool expects_50_hertz)
{
    if (!clock->running) {
        return false;
    }
    if (++clock->pulses != (expects_50_hertz ? 5 : 6)) {
        clock->pulses %= DIVIDER_STATES;
        return false;
    }
    clock->pulses = 0;
    uint8_t *time = clock->time;
    if (count_digit(&time[TENTHS], 0x0F, 0x09) && count_to_sixty(&time[SECONDS]) &&
        count_to_sixty(&time[MINUTES])) {
        time[HOURS] = next_hour(time[HOURS]);
    }
    return matches_alarm(clock);
}

void cia_clock_snapshot(cia_clock *clock, snapshot *s)
{
    snapshot_bytes(s, clock->time, sizeof clock->time);
    snapshot_bytes(s, clock->alarm, sizeof clock->alarm);
    snapshot_bytes(s, clock->latched_time, sizeof clock->latched_time);
    snapshot_bool(s, &clock->latched);
    snapshot_bool(s, &clock->running);
    snapshot_u8(s, &clock->pulses);
}
