/* The fast engine must be invisible. Random programs run on a machine with RAM, ROM and I/O, and on
 * a twin that reaches the same things through callbacks alone; no difference may show. */
#include <string.h>

#include "rig.h"

enum {
    MACHINES = 60,
    RUNS_PER_MACHINE = 4000
};

typedef enum {
    RAM,
    ROM_OVER_RAM,
    IO,
    IO_READS_ONLY,
    IO_WRITES_ONLY,
    PAGE_KINDS
} page_kind;

typedef struct {
    cpu core;
    uint8_t ram[MEMORY_SIZE];
    uint8_t marks[MEMORY_SIZE];
    uint64_t io_digest; /* of the cycle, address and value of every I/O access */
} machine;

static machine mapped, twin;
static page_kind kinds[256];
static uint8_t rom[MEMORY_SIZE];
static uint64_t seed = 1;

static unsigned random_below(unsigned limit)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(seed >> 33) % limit;
}

static void digest(machine *m, unsigned event)
{
    m->io_digest = (m->io_digest * 1000003 + m->core.cycles) * 1000003 + event;
}

static bool reads_io(size_t page)
{
    return kinds[page] == IO || kinds[page] == IO_READS_ONLY;
}

static bool writes_io(size_t page)
{
    return kinds[page] == IO || kinds[page] == IO_WRITES_ONLY;
}

/* Does one of the things that a read callback may, chosen by all that has happened so far. */
static void meddle(machine *m)
{
    cpu *core = &m->core;
    switch ((m->io_digest >> 8) % 24) {
    case 0:
        cpu_set_irq(core, 2, true, core->cycles - 1);
        break;
    case 1:
        cpu_set_irq(core, 2, true, core->cycles - 2);
        cpu_set_irq(core, 2, false, core->cycles + m->io_digest % 2);
        break;
    case 2:
        cpu_set_nmi(core, 2, true, core->cycles - 1);
        cpu_set_nmi(core, 2, false, core->cycles);
        break;
    case 3:
        cpu_set_overflow(core);
        break;
    case 4:
        cpu_stall(core, 3);
        break;
    case 5:
        cpu_shorten_run(core, core->cycles + m->io_digest % 8);
        break;
    case 6:
        cpu_abandon(core);
        break;
    case 7:
        core->hold_cycle = core->cycles + m->io_digest % 8;
        break;
    default:
        cpu_set_irq(core, 2, false, core->cycles + 1);
    }
}

static void hold(void *context)
{
    machine *m = context;
    digest(m, 3U << 24);
    cpu_stall(&m->core, 2);
    m->core.hold_cycle = UINT64_MAX;
}

static uint8_t read_byte(void *context, uint16_t address)
{
    machine *m = context;
    if (reads_io(address >> 8)) {
        const cpu *core = &m->core;
        digest(m, address | m->ram[1] << 16);
        digest(m, core->pc | core->p << 16);
        digest(m, core->a | core->x << 8 | core->y << 16 | (unsigned)core->s << 24);
        meddle(m);
    }
    return kinds[address >> 8] == ROM_OVER_RAM ? rom[address] : m->ram[address];
}

static void write_byte(void *context, uint16_t address, uint8_t value)
{
    machine *m = context;
    if (writes_io(address >> 8)) {
        digest(m, 1U << 24 | value << 16 | address);
    }
    m->ram[address] = value;
}

static void note_pins(void *context, uint8_t pins)
{
    digest(context, 2U << 24 | pins);
}

/* Bytes that lead to the port, the stack and the ends of pages come up more often. */
static uint8_t random_byte(void)
{
    static const uint8_t edges[] = {0x00, 0x01, 0xFD, 0xFE, 0xFF};
    return random_below(8) ? random_below(256) : edges[random_below(sizeof edges)];
}

static void build_machines(cpu_model model)
{
    memset(&twin, 0, sizeof twin);
    for (size_t i = 0; i < MEMORY_SIZE; i++) {
        twin.ram[i] = random_byte();
        twin.marks[i] = random_below(200) ? random_below(2) * CPU_MARK_RAN : CPU_MARK_BREAK;
        rom[i] = random_byte();
    }
    cpu_init(&twin.core, model, NULL);
    twin.core.read = read_byte;
    twin.core.write = write_byte;
    twin.core.port_changed = note_pins;
    twin.core.hold = hold;
    twin.core.context = &twin;
    mapped = twin;
    mapped.core.context = &mapped;
    for (size_t page = 0; page < 256; page++) {
        kinds[page] = page < 2 || random_below(2) ? RAM : random_below(PAGE_KINDS);
        const uint8_t *source = kinds[page] == ROM_OVER_RAM ? rom : mapped.ram;
        mapped.core.read_pages[page] = reads_io(page) ? NULL : source + page * 256;
        mapped.core.write_pages[page] = writes_io(page) ? NULL : mapped.ram + page * 256;
    }
}

static void disturb_both(void)
{
    uint64_t cycle = twin.core.cycles - random_below(4);
    unsigned choice = random_below(16);
    if (choice < 6) {
        cpu_set_irq(&mapped.core, 1, choice < 2, cycle);
        cpu_set_irq(&twin.core, 1, choice < 2, cycle);
    } else if (choice < 8) {
        cpu_set_nmi(&mapped.core, 1, choice == 6, cycle);
        cpu_set_nmi(&twin.core, 1, choice == 6, cycle);
    }
}

static void expect_same_state(void)
{
    assert_int_equal(mapped.core.pc, twin.core.pc);
    assert_int_equal(mapped.core.cycles, twin.core.cycles);
    assert_int_equal(mapped.core.a, twin.core.a);
    assert_int_equal(mapped.core.x, twin.core.x);
    assert_int_equal(mapped.core.y, twin.core.y);
    assert_int_equal(mapped.core.s, twin.core.s);
    assert_int_equal(mapped.core.p, twin.core.p);
    assert_int_equal(mapped.io_digest, twin.io_digest);
}

static void compare_machines(cpu_model model, bool watched)
{
    build_machines(model);
    for (unsigned run = 0; run < RUNS_PER_MACHINE; run++) {
        uint64_t until = twin.core.cycles + 4 + random_below(40);
        cpu_stop stop = cpu_run_watched(&twin.core, until, watched ? twin.marks : NULL);
        assert_int_equal(cpu_run_watched(&mapped.core, until, watched ? mapped.marks : NULL), stop);
        expect_same_state();
        disturb_both();
        if (stop != CPU_STOP_CYCLES || random_below(4) == 0) {
            mapped.core.pc = twin.core.pc = random_byte() << 8 | random_byte();
        }
    }
    assert_memory_equal(mapped.ram, twin.ram, MEMORY_SIZE);
    assert_memory_equal(mapped.marks, twin.marks, MEMORY_SIZE);
}

static void both_engines_agree_on_random_6502_programs(void **state)
{
    (void)state;
    for (unsigned i = 0; i < MACHINES; i++) {
        compare_machines(CPU_6502, i % 2);
    }
}

static void both_engines_agree_on_random_6510_programs(void **state)
{
    (void)state;
    for (unsigned i = 0; i < MACHINES; i++) {
        compare_machines(CPU_6510, i % 2);
    }
}

static void promise_ten_laps(rig *r)
{
    cpu_promise_steady(&r->core, r->core.cycles + 70);
}

static void a_promised_read_is_not_made_again_until_it_may_differ(void **state)
{
    (void)state;
    static rig r;
    rig_init(&r, CPU_6510);
    rig_unmap(&r, IO_PAGE);
    r.on_access = promise_ten_laps;
    PUT(&r, ORIGIN, 0xAD, 0x00, IO_PAGE, 0x4C, ORIGIN & 0xFF, ORIGIN >> 8); /* LDA; JMP */
    cpu_run(&r.core, 210);
    assert_int_equal(r.accesses, 3);
    assert_int_equal(r.log[1].cycle, 73);
    assert_int_equal(r.core.a, NOP);

    /* A write ends the promise, and another address never had it. */
    r.accesses = 0;
    PUT(&r, ORIGIN + 3, 0x8D, 0x01, IO_PAGE, 0xAD, 0x00, IO_PAGE, 0xAD, 0x02, IO_PAGE);
    cpu_run(&r.core, r.core.cycles + 16);
    assert_int_equal(r.accesses, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_engines_agree_on_random_6502_programs),
        cmocka_unit_test(both_engines_agree_on_random_6510_programs),
        cmocka_unit_test(a_promised_read_is_not_made_again_until_it_may_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
