/* As much of a C64 as Wolfgang Lorenz's processor tests need: banking, the raster counter and one
 * timer in each CIA. Every other I/O register just keeps what is written to it. */
#ifndef GEOSFS_TESTS_CPU_LORENZ_MACHINE_H
#define GEOSFS_TESTS_CPU_LORENZ_MACHINE_H

#include "timer.h"

typedef struct {
    uint8_t basic[0x2000];
    uint8_t kernal[0x2000];
    uint8_t characters[0x1000];
} rom_set;

typedef struct {
    cpu core;
    const rom_set *roms;
    timer cia1, cia2;
    uint8_t ram[0x10000];
    uint8_t io[0x1000];
    uint8_t marks[0x10000];
} machine;

void machine_power_on(machine *m, const rom_set *roms);

/* Like cpu_run_watched(), but a breakpoint counts only while the KERNAL is banked in. */
cpu_stop machine_run(machine *m, uint64_t until_cycle);

#endif
