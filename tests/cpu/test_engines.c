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

static uint8_t read_byte(void *context, uint16_t address)
{
    machine *m = context;
    if (reads_io(address >> 8)) {
        digest(m, address);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_engines_agree_on_random_6502_programs),
        cmocka_unit_test(both_engines_agree_on_random_6510_programs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
