/* The 6522 VIA as the drives use it: two ports, two timers, and CA1. Its shift register is wired
 * to nothing there, and only keeps its value.
 *
 * The chip does nothing until it is touched. Its owner passes the cycle, never going back. */
#ifndef GEOSFS_DRIVE_VIA_H
#define GEOSFS_DRIVE_VIA_H

#include "c64/snapshot.h"
#include "drive/instant.h"

enum {
    VIA_PORT_B,
    VIA_PORT_A,
    VIA_DIRECTION_B,
    VIA_DIRECTION_A,
    VIA_TIMER_1_LOW,
    VIA_TIMER_1_HIGH,
    VIA_LATCH_1_LOW,
    VIA_LATCH_1_HIGH,
    VIA_TIMER_2_LOW,
    VIA_TIMER_2_HIGH,
    VIA_SHIFT,
    VIA_AUXILIARY,
    VIA_PERIPHERAL,
    VIA_FLAGS,
    VIA_ENABLE,
    VIA_PORT_A_QUIETLY, /* without a handshake */
    VIA_REGISTERS
};

typedef struct {
    uint8_t output_a, output_b, direction_a, direction_b, latched_a;
    uint8_t shift, auxiliary, peripheral, flags, enabled;
    uint64_t irq_since; /* the cycle in which the IRQ output went active, or NOT_DUE */

    uint16_t latch_1;
    uint64_t last_underflow_1, next_underflow_1; /* cycles in which the counter reads $FFFF */
    bool armed_1, pb7;

    uint8_t latch_2;
    uint16_t counter_2; /* as it reads in `counted_2` */
    uint64_t counted_2;
    bool armed_2, reloading_2;
} via;

void via_init(via *chip);

/* Brings the timers and their flags up to `cycle`. */
void via_run(via *chip, uint64_t cycle);
/* The next cycle in which a timer will interrupt, or NOT_DUE. */
uint64_t via_next_interrupt(const via *chip);

/* `pins` is what the outside lets be high on the port that `index` names, if it names one. */
uint8_t via_read(via *chip, unsigned index, uint8_t pins, uint64_t cycle);
void via_write(via *chip, unsigned index, uint8_t value, uint64_t cycle);

/* An edge on CA1, which may latch port A. */
void via_signal_ca1(via *chip, bool rising, uint8_t pins_a, uint64_t cycle);

/* What the chip puts on its pins. Inputs are pulled up. */
static inline uint8_t via_port_a(const via *chip)
{
    return (uint8_t)(chip->output_a | ~chip->direction_a);
}

static inline uint8_t via_port_b(const via *chip)
{
    return (uint8_t)(chip->output_b | ~chip->direction_b);
}

static inline bool via_ca2(const via *chip)
{
    return (chip->peripheral & 0x0E) != 0x0C;
}

static inline bool via_cb2(const via *chip)
{
    return (chip->peripheral & 0xE0) != 0xC0;
}

/* Whether reading port B gives the same value, and does nothing, for as long as the pins stay. */
bool via_port_b_is_steady(const via *chip);

void via_snapshot(via *chip, snapshot *s);

#endif
