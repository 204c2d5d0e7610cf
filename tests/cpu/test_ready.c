/* Waiting for RDY, and abandoning an instruction. */
#include "rig.h"

enum {
    CLI = 0x58,
    SEI = 0x78,
    WAIT = 40
};

static rig r;
static uint64_t held_at;
static bool irq_in_wait;

static void hold_once(void *context)
{
    (void)context;
    held_at = r.core.cycles;
    if (irq_in_wait) {
        cpu_set_irq(&r.core, 1, true, held_at + 10);
    }
    cpu_stall(&r.core, WAIT);
    r.core.hold_cycle = UINT64_MAX;
}

static void prepare(uint64_t hold_cycle, bool with_irq)
{
    rig_init(&r, CPU_6502);
    r.core.hold = hold_once;
    r.core.hold_cycle = hold_cycle;
    irq_in_wait = with_irq;
}

/* The code repeats every nine cycles: NOP, then INC $1000,X, which writes in its last two. */
static void the_first_read_from_the_hold_cycle_on_waits(void **state)
{
    (void)state;
    for (uint64_t cycle = 0; cycle < 45; cycle++) {
        prepare(cycle, false);
        for (unsigned i = 0; i < 10; i++) {
            PUT(&r, ORIGIN + 4 * i, NOP, 0xFE, 0x00, 0x10);
        }
        cpu_run(&r.core, 90 + WAIT);
        assert_int_equal(held_at, cycle % 9 < 7 ? cycle : cycle - cycle % 9 + 9);
        assert_int_equal(r.ram[0x1000], NOP + 10);
        assert_int_equal(r.core.cycles, 90 + WAIT);
    }
}

static bool irq_in_last_cycle_is_taken_next(uint8_t opcode, uint8_t flags, unsigned cycles)
{
    prepare(cycles - 1, true);
    PUT(&r, ORIGIN, opcode, 0x1A); /* a distance, or another NOP */
    r.core.p = flags;
    assert_int_equal(rig_step(&r), cycles + WAIT);
    rig_step(&r);
    return r.core.pc == IRQ_HANDLER;
}

static void an_irq_during_a_wait_meets_the_new_flag_and_misses_a_branch(void **state)
{
    (void)state;
    assert_true(irq_in_last_cycle_is_taken_next(NOP, 0, 2));
    assert_true(irq_in_last_cycle_is_taken_next(CLI, CPU_INTERRUPT, 2));
    assert_false(irq_in_last_cycle_is_taken_next(SEI, 0, 2));
    assert_false(irq_in_last_cycle_is_taken_next(0xD0, 0, 3));
}

static void a_wait_just_before_shx_writes_spares_its_value(void **state)
{
    (void)state;
    for (uint64_t cycle = 2; cycle <= 3; cycle++) {
        prepare(cycle, false);
        PUT(&r, ORIGIN, 0x9E, 0x00, 0x10);
        r.core.x = 0xFF;
        rig_step(&r);
        assert_int_equal(r.ram[0x1000], cycle == 3 ? 0xFF : 0x11);
    }
}

static void abandon_first_access(rig *abandoning)
{
    if (abandoning->accesses == 0) {
        cpu_abandon(&abandoning->core);
    }
}

static void an_abandoned_instruction_leaves_no_trace_and_runs_again(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    rig_unmap(&r, IO_PAGE);
    r.on_access = abandon_first_access;
    PUT(&r, ORIGIN, NOP, 0xEE, 0x00, IO_PAGE);
    assert_int_equal(cpu_run(&r.core, 100), CPU_STOP_CYCLES);
    assert_int_equal(r.core.cycles, 2);
    assert_int_equal(r.core.pc, ORIGIN + 1);
    assert_int_equal(r.ram[IO_PAGE << 8], NOP);
    assert_int_equal(rig_step(&r), 6);
    assert_int_equal(r.ram[IO_PAGE << 8], NOP + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_read_from_the_hold_cycle_on_waits),
        cmocka_unit_test(an_irq_during_a_wait_meets_the_new_flag_and_misses_a_branch),
        cmocka_unit_test(a_wait_just_before_shx_writes_spares_its_value),
        cmocka_unit_test(an_abandoned_instruction_leaves_no_trace_and_runs_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
