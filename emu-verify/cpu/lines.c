/* The input pins: IRQ, NMI, SO and RDY. */
#include "cpu/lines.h"

void cpu_set_irq(cpu *core, unsigned source, bool active, uint64_t cycle)
{
    cpu_lines *lines = &core->lines;
    if (active) {
        lines->irq_sources |= source;
        if (cycle < lines->irq_since) {
            lines->irq_since = cycle;
        }
    } else if (lines->irq_sources & source) {
        lines->irq_sources &= ~source;
        if (!lines->irq_sources) {
            lines->past_irq_since = lines->irq_since;
            lines->past_irq_until = cycle;
            lines->irq_since = NEVER;
        }
    }
}

void cpu_set_nmi(cpu *core, unsigned source, bool active, uint64_t cycle)
{
    cpu_lines *lines = &core->lines;
    if (!active) {
        lines->nmi_sources &= ~source;
        return;
    }
    if (!lines->nmi_sources && cycle < lines->nmi_edge) {
        lines->nmi_edge = cycle;
    }
    lines->nmi_sources |= source;
}

void cpu_set_overflow(cpu *core)
{
    core->p |= CPU_OVERFLOW;
    core->lines.overflow_edge = true;
}

void cpu_stall(cpu *core, unsigned cycles)
{
    core->cycles += cycles;
}
