/* The 6526 CIA: two ports, two timers, a time-of-day clock and a shift register.
 *
 * The chip does nothing until it is touched. Its owner passes the cycle to every call, never going
 * back, and calls cia_run() once `next_event` has come. Any call can change `next_event`:
 *
 *     cia_write(chip, address, value, core->cycles);
 *     cpu_shorten_run(core, chip->next_event);
 */
#ifndef GEOSFS_C64_CIA_H
#define GEOSFS_C64_CIA_H

#include "c64/cia_clock.h"
#include "c64/cia_interrupts.h"
#include "c64/cia_shifter.h"
#include "c64/cia_timer.h"
#include "c64/snapshot.h"

typedef enum {
    CIA_6526,
    CIA_8521,        /* interrupts a cycle sooner, as do the 6526A and the 8520 */
    CIA_6526_OF_1985 /* dated 4485, with a shift register that differs by a cycle */
} cia_model;

typedef enum {
    CIA_PORT_A,
    CIA_PORT_B
} cia_port;

/* All are optional. None may call the chip, except for cia_port_output(). */
typedef struct {
    /* The levels of a port's pins. Without it they are those of cia_port_output(). */
    uint8_t (*read_port)(void *context, cia_port port, uint64_t cycle);
    /* A port's data or direction register has been written. */
    void (*port_written)(void *context, cia_port port, uint64_t cycle);
    /* The interrupt output has changed; the arguments suit cpu_set_irq(). */
    void (*interrupt)(void *context, bool active, uint64_t cycle);
    /* The shift register has sent a whole byte. */
    void (*shifted_out)(void *context, uint8_t byte, uint64_t cycle);
    void *context;
    /* The clock's input ticks `mains_hertz` times in `cycles_per_second`; never if that is 0. */
    uint32_t cycles_per_second;
    uint32_t mains_hertz;
} cia_wiring;

typedef struct {
    uint64_t next_event; /* UINT64_MAX if the chip will do nothing that shows outside */

    /* The rest is private. */
    cia_wiring wiring;
    cia_model model;
    uint64_t cycle;      /* the next to run */
    uint64_t next_pulse; /* of the mains */
    uint8_t data[2], direction[2];
    uint8_t fired_outside; /* interrupt sources that the next cycle will take in */
    cia_timer timers[2];
    cia_clock clock;
    cia_shifter shifter;
    cia_interrupts interrupts;
} cia;

/* Powers up, or resets, at `cycle`. It calls nothing. */
void cia_init(cia *chip, cia_model model, const cia_wiring *wiring, uint64_t cycle);

/* Runs the cycles before `cycle`. */
void cia_run(cia *chip, uint64_t cycle);

/* An access in `cycle`. Only the low four bits of the address count. */
uint8_t cia_read(cia *chip, unsigned address, uint64_t cycle);
void cia_write(cia *chip, unsigned address, uint8_t value, uint64_t cycle);

/* What the chip puts on a port's pins. Inputs are pulled up to 1. */
uint8_t cia_port_output(const cia *chip, cia_port port);

/* A falling edge on the FLAG pin. */
void cia_signal_flag(cia *chip, uint64_t cycle);
/* A whole byte arrives on SP and CNT. It is lost if the shift register is set to send. */
void cia_shift_in(cia *chip, uint8_t byte, uint64_t cycle);

/* The chip's fields, within the caller's section. The wiring stays as it is. */
void cia_snapshot(cia *chip, snapshot *s);

#endif
