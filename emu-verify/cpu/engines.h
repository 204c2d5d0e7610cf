/* The two engines. One can do everything, an access at a time; the other does only what nothing
 * outside the core can observe, and does it quickly. */
#ifndef GEOSFS_CPU_ENGINES_H
#define GEOSFS_CPU_ENGINES_H

#include "cpu/cpu.h"

enum {
    LAST_FAST_READ = 5 /* the fast engine reads no later than this in an instruction */
};

/* Runs one instruction. Returns false if it jams the processor. */
bool cpu_step_instruction(cpu *core);
void cpu_step_interrupt(cpu *core);
void cpu_step_reset(cpu *core);

/* Runs up to the end of the run, a breakpoint or an instruction that needs the other engine,
 * which may be the first. The lines must be quiet, the run not over and `hold_cycle` out of that
 * instruction's reach. `marks` may be NULL. */
void cpu_run_fast(cpu *core, uint8_t *marks);

#endif
