/* A CIA's time-of-day clock. Private to the chip. */
#ifndef GEOSFS_C64_CIA_CLOCK_H
#define GEOSFS_C64_CIA_CLOCK_H

#include "c64/snapshot.h"

/* Times are tenths, seconds, minutes and hours, in BCD. */
typedef struct {
    uint8_t time[4], alarm[4], latched_time[4];
    bool latched, running;
    uint8_t pulses; /* since the last tenth */
} cia_clock;

void cia_clock_init(cia_clock *clock);
uint8_t cia_clock_read(cia_clock *clock, unsigned index);

/* Both return whether the time has just come to match the alarm. */
bool cia_clock_write(cia_clock *clock, unsigned index, uint8_t value, bool to_alarm);
bool cia_clock_pulse(cia_clock *clock, bool expects_50_hertz);

void cia_clock_snapshot(cia_clock *clock, snapshot *s);

#endif
