/* The REU as master of the bus. It takes a cycle for each access, and yields to the VIC-II. */
#include "c64/board.h"

static void wait_for_bus(c64 *machine)
{
    if (machine->core.cycles >= machine->vic.next_hold) {
        machine->core.cycles = vic_wait_for_bus(&machine->vic, machine->core.cycles);
    }
}

static uint8_t read_host(c64 *machine)
{
    wait_for_bus(machine);
    uint8_t value = board_read(machine, machine->reu.counters.host);
    machine->core.cycles++;
    return value;
}

static void write_host(c64 *machine, uint8_t value)
{
    wait_for_bus(machine);
    board_write(machine, machine->reu.counters.host, value);
    machine->core.cycles++;
}

/* Returns false if a comparison has failed. */
static bool move_byte(c64 *machine, reu_operation operation)
{
    reu *unit = &machine->reu;
    uint8_t held = reu_load(unit);
    switch (operation) {
    case REU_STASH:
        unit->latch = read_host(machine);
        reu_store(unit, unit->latch);
        return true;
    case REU_FETCH:
        unit->latch = held;
        write_host(machine, held);
        return true;
    case REU_SWAP:
        reu_store(unit, read_host(machine));
        write_host(machine, held);
        return true;
    default:
        return read_host(machine) == held;
    }
}

static unsigned move_bytes(c64 *machine, reu_operation operation)
{
    reu *unit = &machine->reu;
    for (;;) {
        bool same = move_byte(machine, operation);
        if (reu_count(unit)) {
            return same ? REU_FINISHED : REU_FINISHED | REU_DIFFERENT;
        }
        if (!same) {
            /* It stops a cycle late, by when it may have found the last byte equal. */
            bool next_is_same = move_byte(machine, operation);
            return next_is_same && unit->counters.length == 1 ? REU_FINISHED | REU_DIFFERENT
                                                              : REU_DIFFERENT;
        }
    }
}

void board_transfer(c64 *machine)
{
    reu *unit = &machine->reu;
    reu_operation operation = reu_start(unit);
    machine->transferring = true;
    unsigned outcome = move_bytes(machine, operation);
    if (operation == REU_FETCH) {
        unit->latch = reu_load(unit); /* it reads ahead */
    }
    machine->transferring = false;
    reu_finish(unit, outcome);
    cpu_set_irq(&machine->core, SOURCE_REU, reu_is_interrupting(unit), machine->core.cycles);
}
