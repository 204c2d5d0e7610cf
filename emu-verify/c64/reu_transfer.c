/* The REU as master of the bus. It takes a cycle for each access, and yields to the VIC-II, though
 * not at the same moment in every kind of transfer. */
#include "c64/board.h"

enum {
    LAST_WARNING_CYCLE = 2 /* after its claim, the VIC-II leaves the bus alone until then */
};

typedef struct {
    c64 *machine;
    reu *unit;
    bool overstayed; /* the last write was made though the bus had been claimed */
} transfer;

static vic_claim claim(const transfer *t)
{
    c64 *machine = t->machine;
    if (machine->core.cycles < machine->vic.next_hold) {
        return VIC_CLAIMS_NOTHING;
    }
    return vic_claim_in(&machine->vic, machine->core.cycles);
}

static bool sees_claim(const transfer *t)
{
    return claim(t) >= VIC_CLAIMS_FOR_SPRITE;
}

static void wait_for_bus(const transfer *t)
{
    t->machine->core.cycles = vic_wait_for_bus(&t->machine->vic, t->machine->core.cycles);
}

static uint8_t read_host(const transfer *t)
{
    uint8_t value = board_read(t->machine, t->unit->counters.host);
    t->machine->core.cycles++;
    return value;
}

static void write_host(const transfer *t, uint8_t value)
{
    c64 *machine = t->machine;
    if (machine->vic.fetching && vic_collisions_are_watched(&machine->vic)) {
        vic_run(&machine->vic, machine->core.cycles + 1);
    }
    board_write(machine, t->unit->counters.host, value);
    machine->core.cycles++;
}

static uint8_t read_host_when_free(const transfer *t)
{
    if (sees_claim(t)) {
        wait_for_bus(t);
    }
    return read_host(t);
}

/* The unit writes once more after a claim has begun, unless that byte is the last. */
static void fetch_byte(transfer *t)
{
    if (t->overstayed || (t->unit->counters.length == 1 && sees_claim(t))) {
        wait_for_bus(t);
    }
    t->overstayed = sees_claim(t);
    t->unit->latch = reu_load(t->unit);
    write_host(t, t->unit->latch);
}

/* A claim stretches the read, which then takes its byte at the last moment. If a claim begins just
 * as the write is due, the byte is read again. Returns with the bus free for the write. */
static uint8_t read_for_swap(const transfer *t)
{
    for (;;) {
        vic_claim at_read = claim(t);
        if (at_read && t->unit->counters.length == 1) {
            return read_host(t); /* the last byte fits into the warning */
        }
        t->machine->core.cycles += at_read ? LAST_WARNING_CYCLE : 0;
        uint8_t value = read_host(t);
        while (at_read && claim(t) == at_read) {
            t->machine->core.cycles++;
        }
        if (!claim(t)) {
            return value;
        }
        wait_for_bus(t);
        if (at_read == VIC_CLAIMS_LATE) {
            return value;
        }
    }
}

static void swap_byte(const transfer *t)
{
    uint8_t value = read_for_swap(t);
    write_host(t, reu_load(t->unit));
    reu_store(t->unit, value);
}

/* Returns false if a comparison has failed. */
static bool move_byte(transfer *t, reu_operation operation)
{
    switch (operation) {
    case REU_STASH:
        t->unit->latch = read_host_when_free(t);
        reu_store(t->unit, t->unit->latch);
        return true;
    case REU_FETCH:
        fetch_byte(t);
        return true;
    case REU_SWAP:
        swap_byte(t);
        return true;
    default:
        return read_host_when_free(t) == reu_load(t->unit);
    }
}

static unsigned move_bytes(transfer *t, reu_operation operation)
{
    for (;;) {
        bool same = move_byte(t, operation);
        if (reu_count(t->unit)) {
            return same ? REU_FINISHED : REU_FINISHED | REU_DIFFERENT;
        }
        if (!same) {
            /* It stops a cycle late, by when it may have found the last byte equal. */
            bool next_is_same = move_byte(t, operation);
            return next_is_same && t->unit->counters.length == 1 ? REU_FINISHED | REU_DIFFERENT
                                                                 : REU_DIFFERENT;
        }
    }
}

void board_transfer(c64 *machine)
{
    transfer t = {.machine = machine, .unit = &machine->reu};
    reu_operation operation = reu_start(t.unit);
    machine->transferring = true;
    wait_for_bus(&t);
    unsigned outcome = move_bytes(&t, operation);

    if (operation == REU_FETCH) {
        t.unit->latch = reu_load(t.unit); /* it reads ahead */
    }
    machine->transferring = false;
    reu_finish(t.unit, outcome);
    cpu_set_irq(&machine->core, SOURCE_REU, reu_is_interrupting(t.unit), machine->core.cycles);
}
