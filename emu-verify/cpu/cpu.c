/* Setting up, and the loop that chooses between the engines. */
#include "cpu/cpu.h"

#include <stddef.h>

#include "cpu/engines.h"
#include "cpu/lines.h"
#include "cpu/opcodes.h"

enum {
    C64_PULLED_UP_PINS = 0x17, /* the three bank lines and the cassette switch */
    C64_FLOATING_PINS = 0xC8   /* cassette data, and two bits that have no pin */
};

void cpu_init(cpu *core, cpu_model model, uint8_t *ram)
{
    *core = (cpu){
        .s = 0xFD,
        .p = CPU_UNUSED | CPU_INTERRUPT,
        .hold_cycle = NEVER,
        .model = model,
        .port = {.pulled_up = C64_PULLED_UP_PINS, .floating = C64_FLOATING_PINS},
        .lines = {.irq_since = NEVER, .past_irq_since = NEVER, .nmi_edge = NEVER},
    };
    for (size_t page = 0; ram && page < 256; page++) {
        core->read_pages[page] = core->write_pages[page] = ram + page * 256;
    }
}

void cpu_reset(cpu *core)
{
    if (core->model == CPU_6510) {
        cpu_port_write(core, 0, 0);
        cpu_port_write(core, 1, 0);
    }
    core->lines.nmi_edge = NEVER;
    cpu_step_reset(core);
}

cpu_stop cpu_run_watched(cpu *core, uint64_t until_cycle, uint8_t *marks)
{
    core->until_cycle = until_cycle;
    while (core->cycles < core->until_cycle) {
        if (interrupt_is_due(core)) {
            cpu_step_interrupt(core);
            continue;
        }
        if (lines_are_quiet(core) && core->cycles + LAST_FAST_READ < core->hold_cycle) {
            cpu_run_fast(core, marks);
            if (core->cycles >= core->until_cycle) {
                break;
            }
            if (interrupt_is_due(core)) {
                continue; /* a read callback has pulled a line */
            }
        }
        if (marks) {
            if (marks[core->pc] & CPU_MARK_BREAK) {
                return CPU_STOP_BREAKPOINT;
            }
            marks[core->pc] |= CPU_MARK_RAN;
        }
        if (!cpu_step_instruction(core)) {
            return CPU_STOP_JAM;
        }
    }
    return CPU_STOP_CYCLES;
}

cpu_stop cpu_run(cpu *core, uint64_t until_cycle)
{
    return cpu_run_watched(core, until_cycle, NULL);
}

void cpu_shorten_run(cpu *core, uint64_t until_cycle)
{
    if (until_cycle < core->until_cycle) {
        core->until_cycle = until_cycle;
    }
}

void cpu_abandon(cpu *core)
{
    core->abandoned = true;
    core->until_cycle = 0;
}

unsigned cpu_instruction_length(uint8_t opcode)
{
#define ADDRESSING_OF(code, kind, mode, operation) mode,
    static const addressing modes[256] = {OPCODES(ADDRESSING_OF)};
    return addressing_length(modes[opcode]);
}
