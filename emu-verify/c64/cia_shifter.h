/* A CIA's shift register, as a sender. Private to the chip. */
#ifndef GEOSFS_C64_CIA_SHIFTER_H
#define GEOSFS_C64_CIA_SHIFTER_H

#include "c64/snapshot.h"

typedef struct {
    uint8_t data;    /* the register */
    uint8_t sending; /* the byte on its way out */
    uint8_t sent;    /* the last whole one */
    uint8_t edges;   /* of CNT, still to come */
    bool waiting;    /* `data` is to follow */
    bool owes_flag;
    /* In these, bit N stands for N cycles ago or ahead. */
    uint8_t clock_was_low, underflows, edge_due, load_due, flag_due;
} cia_shifter;

/* What a cycle can bring. */
enum {
    CIA_SHIFTER_SENT = 0x01,
    CIA_SHIFTER_FLAG = 0x02,
    CIA_SHIFTER_CLOCK_ROSE = 0x04
};

/* Starts a cycle. */
unsigned cia_shifter_tick(cia_shifter *shifter);
/* Timer A has underflowed in this cycle. */
void cia_shifter_clock(cia_shifter *shifter);

/* Whether cycles without an underflow would change nothing. */
bool cia_shifter_is_settled(const cia_shifter *shifter);
bool cia_shifter_is_sending(const cia_shifter *shifter);
bool cia_shifter_clock_is_high(const cia_shifter *shifter);

void cia_shifter_write(cia_shifter *shifter, uint8_t value, bool sends);
/* With `sees_clock_at_once`, a fall of CNT in this very cycle has its effect. */
void cia_shifter_turn(cia_shifter *shifter, bool sends, bool sees_clock_at_once);

void cia_shifter_snapshot(cia_shifter *shifter, snapshot *s);

#endif
