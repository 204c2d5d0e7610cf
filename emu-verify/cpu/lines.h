/* What the engines ask of the interrupt inputs. */
#ifndef GEOSFS_CPU_LINES_H
#define GEOSFS_CPU_LINES_H

#include "cpu/cpu.h"

#define NEVER UINT64_MAX

/* Values of cpu_lines.late_flags. */
enum {
    LATE_CLEARED_I = 1,
    LATE_SET_I = 2,
    LATE_SET_I_IN_WAIT = 3 /* only an IRQ from before the wait gets through */
};

static inline uint8_t late_flags_of(unsigned status_before, unsigned status_after)
{
    if (!((status_before ^ status_after) & CPU_INTERRUPT)) {
        return 0;
    }
    return status_after & CPU_INTERRUPT ? LATE_SET_I : LATE_CLEARED_I;
}

/* Whether a poll from now on could find the IRQ line pulled. */
static inline bool irq_is_live(const cpu *core)
{
    return core->lines.irq_sources || core->lines.past_irq_until > core->cycles;
}

/* Whether no interrupt can come due until a line or the I flag changes. */
static inline bool lines_are_quiet(const cpu *core)
{
    return core->lines.nmi_edge == NEVER && (core->p & CPU_INTERRUPT || !irq_is_live(core));
}

/* The outcome of the last instruction's poll. It is worked out only when the next instruction is
 * about to start, which gives chips the time to report what happened during the last one. */
static inline bool interrupt_is_due(const cpu *core)
{
    const cpu_lines *lines = &core->lines;
    uint64_t poll = lines->polled_before;
    if (lines->nmi_edge < poll) {
        return true;
    }
    if (lines->late_flags == LATE_SET_I_IN_WAIT) {
        poll = lines->held_from;
    }
    bool masked = lines->late_flags ? lines->late_flags == LATE_CLEARED_I : core->p & CPU_INTERRUPT;
    return !masked && (lines->irq_since < poll ||
                       (lines->past_irq_since < poll && poll <= lines->past_irq_until));
}

#endif
