/* The registers of a 17xx RAM expansion unit. Private to the machine, which makes the transfers. */
#ifndef GEOSFS_C64_REU_H
#define GEOSFS_C64_REU_H

#include "c64/snapshot.h"

typedef enum {
    REU_STASH,
    REU_FETCH,
    REU_SWAP,
    REU_VERIFY
} reu_operation;

/* What can end a transfer. */
enum {
    REU_DIFFERENT = 0x20,
    REU_FINISHED = 0x40
};

typedef struct {
    uint16_t host, length;
    uint32_t expansion;
} reu_counters;

typedef struct {
    uint8_t *ram;
    size_t size;
    uint8_t status, command, interrupt_mask, fixed_addresses;
    reu_counters counters, written;
    uint8_t latch; /* the last byte through the chip, which is what missing memory reads as */
    bool due;      /* a transfer starts as soon as the processor reads */
} reu;

void reu_init(reu *unit, uint8_t *ram, size_t size);
uint8_t reu_read(reu *unit, unsigned address);
void reu_write(reu *unit, unsigned address, uint8_t value);
/* Whether a write to $FF00 is awaited, and that write. */
bool reu_is_armed(const reu *unit);
void reu_trigger(reu *unit);
bool reu_is_interrupting(const reu *unit);

/* The steps of a transfer. */
reu_operation reu_start(reu *unit);
uint8_t reu_load(const reu *unit);
void reu_store(reu *unit, uint8_t value);
/* Moves on, and returns whether that byte was the last. */
bool reu_count(reu *unit);
void reu_finish(reu *unit, unsigned outcome);

void reu_snapshot(reu *unit, snapshot *s);

#endif
