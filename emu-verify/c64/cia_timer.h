/* One of a CIA's two interval timers. Private to the chip. */
#ifndef GEOSFS_C64_CIA_TIMER_H
#define GEOSFS_C64_CIA_TIMER_H

#include "c64/snapshot.h"

typedef struct {
    uint16_t counter, latch;
    uint8_t control;
    bool counts_cycles; /* rather than pulses */
    bool toggle;
    uint8_t stages; /* what is on its way through the timer's delays */
} cia_timer;

bool cia_timer_is_started(const cia_timer *timer);

/* Runs one cycle, and returns whether it underflowed. */
bool cia_timer_tick(cia_timer *timer);
/* The same for any number of cycles without a pulse. */
bool cia_timer_run(cia_timer *timer, uint64_t cycles);
/* At least this many cycles will pass without an underflow, unless it gets a pulse. */
uint64_t cia_timer_quiet_cycles(const cia_timer *timer);

/* From CNT or the other timer. */
void cia_timer_pulse(cia_timer *timer);
void cia_timer_set_latch(cia_timer *timer, bool high, uint8_t value);
void cia_timer_set_control(cia_timer *timer, uint8_t value, bool counts_cycles);
/* Replaces `pin` in a port's levels, if the timer is set to drive it. */
uint8_t cia_timer_drive_pin(const cia_timer *timer, uint8_t levels, uint8_t pin);

void cia_timer_snapshot(cia_timer *timer, snapshot *s);

#endif
