/* One drive's run loop, and what its board needs from it. */
#include <string.h>

#include "cpu/lines.h"
#include "drive/machine.h"

enum {
    PORT_DATA_IN = 0x01,
    PORT_DATA_OUT = 0x02,
    PORT_CLOCK_IN = 0x04,
    PORT_CLOCK_OUT = 0x08,
    PORT_ATN_IN = 0x80,

    /* In cycles. */
    LONGEST_IDLE_LOOP = 1000,
    WORTH_SKIPPING = 3000,
    IDLE_CHECK_AFTER_SKIP = 1000,
    IDLE_CHECK_AFTER_MISS = 3000
};

void drive_stop_run(drive *d)
{
    d->must_stop = true;
    cpu_shorten_run(&d->state.core, 0);
}

bool drive_may_listen(drive *d)
{
    const instant sampled = instant_of(&d->state, d->state.core.cycles + 1);
    if (sampled < d->view.until) {
        d->listened = true;
        return true;
    }
    if (!d->state.blocked_at) {
        d->state.blocked_at = sampled;
        cpu_abandon(&d->state.core);
        drive_stop_run(d);
    }
    return false;
}

uint8_t drive_serial_inputs(drive *d)
{
    const unsigned others = d->view.pulled;
    const unsigned lines = others | pulled_by(d->state.outputs.now, others);
    if (others != d->last_heard) {
        d->last_heard = others;
        d->calm_since = drive_now(d);
    }
    return (uint8_t)((lines & SERIAL_DATA ? PORT_DATA_IN : 0) |
                     (lines & SERIAL_CLOCK ? PORT_CLOCK_IN : 0) |
                     (lines & SERIAL_ATN ? PORT_ATN_IN : 0));
}

unsigned drive_serial_outputs(uint8_t port)
{
    return (port & PORT_DATA_OUT ? SERIAL_DATA : 0U) | (port & PORT_CLOCK_OUT ? SERIAL_CLOCK : 0U);
}

void drive_set_outputs(drive *d, unsigned outputs)
{
    drive_state *state = &d->state;
    if (outputs != state->outputs.now) {
        state->outputs = (bus_outputs){state->outputs.now, (uint8_t)outputs,
                                       instant_of(state, state->core.cycles + 1)};
        drive_stop_run(d);
    }
}

void drive_set_clock(drive *d, bool fast)
{
    drive_state *state = &d->state;
    if (fast != state->fast) {
        state->clock_instant = drive_now(d);
        state->clock_cycle = state->core.cycles;
        state->fast = fast;
        cpu_shorten_run(&state->core, 0);
    }
}

bool drive_sensor_is_covered(drive *d)
{
    const drive_state *state = &d->state;
    const instant now = drive_now(d);
    if (now >= state->in_until) {
        return d->disk && d->disk->write_protected;
    }
    d->stirred = true;
    return now < state->out_until || now >= state->in_from;
}

static uint8_t memory_at(const cpu *core, unsigned address)
{
    const uint8_t *page = core->read_pages[address >> 8 & 0xFF];
    return page ? page[address & 0xFF] : (uint8_t)(address >> 8);
}

/* The last byte on the bus: the address's high byte, unless an index has carried into it. Then the
 * processor has just read from the page before. */
uint8_t drive_open_bus(const drive *d, uint16_t address)
{
    const cpu *core = &d->state.core;
    const unsigned opcode = memory_at(core, core->pc);
    const unsigned mode = opcode & 0x1C;
    const bool by_y = mode == 0x10 || mode == 0x18 || (opcode & 0xFE) == 0xBE;
    const unsigned index = by_y ? core->y : mode == 0x1C ? core->x : 0;
    return (address & 0xFFU) < index ? memory_at(core, address - 0x100U) : (uint8_t)(address >> 8);
}

/* Steps until the registers come round again. If memory has too, and no chip was stirred, the
 * processor will go round like that until something happens. Returns the cycles of a lap, or 0. */
static uint64_t measure_idle_loop(drive *d)
{
    cpu *core = &d->state.core;
    const uint64_t start = core->cycles;
    const uint16_t pc = core->pc;
    const uint8_t registers[] = {core->a, core->x, core->y, core->s, core->p};
    uint8_t ram[DRIVE_MAX_RAM];
    memcpy(ram, d->state.ram, d->board->ram_size);
    d->stirred = false;
    while (core->cycles - start < LONGEST_IDLE_LOOP && !irq_is_live(core)) {
        if (cpu_run(core, core->cycles + 1) == CPU_STOP_JAM) {
            d->state.jammed = true;
        }
        if (d->stirred || d->must_stop || d->state.jammed) {
            break;
        }
        const uint8_t now[] = {core->a, core->x, core->y, core->s, core->p};
        if (core->pc == pc && memcmp(now, registers, sizeof now) == 0) {
            return memcmp(ram, d->state.ram, d->board->ram_size) == 0 ? core->cycles - start : 0;
        }
    }
    return 0;
}

/* Leaves the last lap to be run, so that the processor polls its interrupt lines as it would. */
static void skip_idle_loop(drive *d, uint64_t end)
{
    cpu *core = &d->state.core;
    const bool listened_before = d->listened;
    d->listened = false;
    const uint64_t lap = measure_idle_loop(d);
    if (d->listened) {
        end = earlier(end, cycle_at(&d->state, d->view.until));
    }
    d->listened |= listened_before;
    if (lap && end > core->cycles + 2 * lap) {
        cpu_stall(core, (unsigned)((earlier(end - core->cycles, UINT32_MAX) / lap - 2) * lap));
    }
    d->next_idle_check = lap ? end + IDLE_CHECK_AFTER_SKIP : core->cycles + IDLE_CHECK_AFTER_MISS;
}

void drive_run(drive *d, instant until, bus_view view)
{
    drive_state *state = &d->state;
    cpu *core = &state->core;
    d->view = view;
    d->must_stop = d->listened = false;
    state->blocked_at = 0;
    while (!d->must_stop && core->cycles < cycle_at(state, until)) {
        uint64_t end = earlier(cycle_at(state, until), d->board->run_chips(d));
        if (state->jammed) {
            cpu_stall(core, (unsigned)earlier(end - core->cycles, UINT32_MAX));
            continue;
        }
        if (end - core->cycles > WORTH_SKIPPING && !d->plain) {
            if (core->cycles >= d->next_idle_check) {
                skip_idle_loop(d, end);
                continue;
            }
            end = earlier(end, d->next_idle_check);
        }
        state->jammed = cpu_run(core, end) == CPU_STOP_JAM;
    }
}
