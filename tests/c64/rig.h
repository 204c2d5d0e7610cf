/* Machines without ROMs, for tests. */
#ifndef GEOSFS_TESTS_C64_RIG_H
#define GEOSFS_TESTS_C64_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "c64/c64.h"
#include "verify/random.h"

enum {
    EXIT_SKIP = 77,
    ORIGIN = 0xC000
};

/* With RAM cleared, only the chips banked in, and the processor in a loop at ORIGIN. */
c64 *rig_create(c64_config config);

#define PUT(machine, address, ...)                                                                 \
    rig_put(machine, address, (const uint8_t[]){__VA_ARGS__},                                      \
            sizeof((const uint8_t[]){__VA_ARGS__}))
void rig_put(c64 *machine, uint16_t address, const uint8_t *bytes, size_t count);

/* Runs up to `cycle` with every frame drawn into `frame`. Returns the stop that ended it. */
c64_stop rig_run_drawing(c64 *machine, uint64_t cycle, c64_frame *frame);

/* The caller frees `bytes`. */
snapshot rig_save(c64 *machine);
/* Makes a machine without ROMs from a snapshot. Returns NULL, with the error in `s`, if it can't.
 */
c64 *rig_load(snapshot *s, const uint8_t *bytes, size_t size);

/* A machine with an endless program that reads and writes all chips at random, and takes their
 * interrupts. Everything that it reads leaves a trace in RAM. */
c64 *rig_create_busy(rng *source);

/* From GEOSFS_SEED, or fixed. */
rng rig_seed(void);

#endif
