#include "c64/cia_interrupts.h"

enum {
    ALL_SOURCES = 0x1F,
    SUMMARY = 0x80,
    SET_MASK_BITS = 0x80
};

enum {
    NOW = 0x01,
    ONE_CYCLE = 0x02,
    TWO_CYCLES = 0x04
};

static void interrupt_in(cia_interrupts *unit, uint8_t delay)
{
    unit->line_due |= delay;
    unit->summary_due |= delay;
}

void cia_interrupts_note(cia_interrupts *unit, unsigned sources)
{
    unit->flags |= (uint8_t)sources;
    if (sources & CIA_FROM_TIMER_B) {
        /* The 6526 loses this flag if it comes just after a read, though it still interrupts. */
        unit->hides_timer_b = unit->slow && unit->reads & ONE_CYCLE;
    }
}

void cia_interrupts_tick(cia_interrupts *unit, unsigned sources)
{
    unit->reads = (uint8_t)(unit->reads << 1) & (ONE_CYCLE | TWO_CYCLES);
    unit->line_due >>= 1;
    unit->summary_due >>= 1;
    if (unit->reads & TWO_CYCLES) {
        unit->flags &= (uint8_t) ~(unit->slow ? SUMMARY : unit->doomed_flags);
        unit->doomed_flags = 0;
    }
    unit->doomed_flags &= (uint8_t)~sources;
    cia_interrupts_note(unit, sources);
    if (sources & unit->mask) {
        interrupt_in(unit, unit->slow || unit->reads & ONE_CYCLE ? ONE_CYCLE : NOW);
    }
    if (unit->summary_due & NOW) {
        unit->flags |= SUMMARY;
    }
    unit->active |= unit->line_due & NOW;
}

bool cia_interrupts_are_settled(const cia_interrupts *unit)
{
    return !(unit->reads | unit->line_due | unit->summary_due);
}

unsigned cia_interrupts_armed(const cia_interrupts *unit)
{
    return unit->active && unit->flags & SUMMARY ? 0 : unit->mask;
}

/* The read drops the line at once. The 6526 clears its summary two cycles later, and the newer chip
 * all its flags. */
uint8_t cia_interrupts_read(cia_interrupts *unit)
{
    if (unit->hides_timer_b) {
        unit->flags &= (uint8_t)~CIA_FROM_TIMER_B;
        unit->hides_timer_b = false;
    }
    uint8_t value = unit->flags;
    if (unit->slow) {
        unit->flags &= SUMMARY;
    } else {
        if (unit->line_due & ONE_CYCLE && value & ALL_SOURCES) {
            value = unit->flags |= SUMMARY;
        }
        unit->doomed_flags |= value ? value | SUMMARY : 0;
        unit->summary_due &= (uint8_t)~ONE_CYCLE;
    }
    unit->line_due &= (uint8_t)~ONE_CYCLE;
    unit->reads |= NOW;
    unit->active = false;
    return value;
}

void cia_interrupts_write(cia_interrupts *unit, uint8_t value)
{
    unit->mask = (value & SET_MASK_BITS ? unit->mask | value : unit->mask & ~value) & ALL_SOURCES;
    if (!(unit->flags & unit->mask)) {
        if (unit->slow && unit->reads & TWO_CYCLES) {
            unit->line_due &= (uint8_t)~ONE_CYCLE;
            unit->summary_due &= (uint8_t)~ONE_CYCLE;
        }
    } else if (!unit->active && (unit->slow || !(unit->reads & ONE_CYCLE))) {
        interrupt_in(unit, unit->slow ? TWO_CYCLES : ONE_CYCLE);
    }
}

void cia_interrupts_snapshot(cia_interrupts *unit, snapshot *s)
{
    snapshot_bool(s, &unit->active);
    snapshot_u8(s, &unit->flags);
    snapshot_u8(s, &unit->mask);
    snapshot_u8(s, &unit->doomed_flags);
    snapshot_bool(s, &unit->hides_timer_b);
    snapshot_u8(s, &unit->reads);
    snapshot_u8(s, &unit->line_due);
    snapshot_u8(s, &unit->summary_due);
}
