/* As much of a CIA as the processor tests need: timer A counting cycles, and its interrupt. */
#ifndef GEOSFS_TESTS_CPU_LORENZ_TIMER_H
#define GEOSFS_TESTS_CPU_LORENZ_TIMER_H

#include "cpu/cpu.h"

typedef struct {
    cpu *core;
    void (*set_line)(cpu *core, unsigned source, bool active, uint64_t cycle);
    uint8_t registers[16]; /* as last written */
    uint16_t count;        /* at the cycle `counts_from` */
    uint64_t counts_from;
    bool enabled;
    bool underflowed;
    bool interrupting;
    uint64_t interrupt_at; /* 0 unless one is on its way to the pin */
} timer;

/* Brings the timer up to the processor's cycle. */
void timer_catch_up(timer *t);
uint64_t timer_next_event(const timer *t);

uint8_t timer_read(timer *t, unsigned address);
void timer_write(timer *t, unsigned address, uint8_t value);

#endif
