/* A CIA's interrupt register, in which the two models differ. Private to the chip. */
#ifndef GEOSFS_C64_CIA_INTERRUPTS_H
#define GEOSFS_C64_CIA_INTERRUPTS_H

#include "c64/snapshot.h"

enum {
    CIA_FROM_TIMER_A = 0x01,
    CIA_FROM_TIMER_B = 0x02,
    CIA_FROM_ALARM = 0x04,
    CIA_FROM_SHIFTER = 0x08,
    CIA_FROM_FLAG = 0x10
};

typedef struct {
    bool slow; /* the 6526 */
    bool active;
    uint8_t flags, mask;
    uint8_t doomed_flags; /* they have been read, and are about to be cleared */
    bool hides_timer_b;
    /* In these, bit N stands for N cycles ago or ahead. */
    uint8_t reads, line_due, summary_due;
} cia_interrupts;

/* Runs one cycle, in which `sources` fire. */
void cia_interrupts_tick(cia_interrupts *unit, unsigned sources);
/* Whether cycles in which nothing fires would change nothing. */
bool cia_interrupts_are_settled(const cia_interrupts *unit);
/* The sources whose firing would do more than set their flag. */
unsigned cia_interrupts_armed(const cia_interrupts *unit);
/* For sources that aren't armed, fired at any time while the unit was settled. */
void cia_interrupts_note(cia_interrupts *unit, unsigned sources);

uint8_t cia_interrupts_read(cia_interrupts *unit);
void cia_interrupts_write(cia_interrupts *unit, uint8_t value);

void cia_interrupts_snapshot(cia_interrupts *unit, snapshot *s);

#endif
