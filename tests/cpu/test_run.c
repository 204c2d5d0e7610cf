/* How a run ends, and what marks and callbacks can do to it. */
#include "rig.h"

static rig r;

static void a_run_ends_with_the_instruction_that_reaches_its_cycle(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    assert_int_equal(cpu_run(&r.core, 0), CPU_STOP_CYCLES);
    assert_int_equal(r.core.pc, ORIGIN);
    cpu_run(&r.core, 1000);
    assert_int_equal(r.core.cycles, 1000);
    cpu_run(&r.core, 1001);
    assert_int_equal(r.core.cycles, 1002);
    cpu_run(&r.core, 5);
    assert_int_equal(r.core.pc, ORIGIN + 501);
}

static void a_run_can_be_unlimited(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    PUT(&r, ORIGIN + 10, 0x02);
    assert_int_equal(cpu_run(&r.core, UINT64_MAX), CPU_STOP_JAM);
    assert_int_equal(r.core.pc, ORIGIN + 10);
    assert_int_equal(r.core.cycles, 22);
}

static void a_breakpoint_anywhere_stops_before_its_instruction(void **state)
{
    (void)state;
    for (unsigned distance = 0; distance < 0x110; distance++) {
        rig_init(&r, CPU_6510);
        r.marks[ORIGIN + distance] = CPU_MARK_BREAK;
        assert_int_equal(cpu_run_watched(&r.core, 1000, r.marks), CPU_STOP_BREAKPOINT);
        assert_int_equal(r.core.pc, ORIGIN + distance);
        assert_int_equal(r.core.cycles, 2 * distance);
        assert_int_equal(r.marks[ORIGIN + distance], CPU_MARK_BREAK);
    }
}

static void a_breakpoint_works_on_code_that_has_run_before(void **state)
{
    (void)state;
    rig_init(&r, CPU_6510);
    PUT(&r, ORIGIN, NOP, 0x4C, 0x00, 0x02); /* JMP ORIGIN */
    cpu_run_watched(&r.core, 50, r.marks);
    r.marks[ORIGIN + 1] |= CPU_MARK_BREAK;
    assert_int_equal(cpu_run_watched(&r.core, 100, r.marks), CPU_STOP_BREAKPOINT);
    assert_int_equal(r.core.cycles, 52);
}

static void only_opcodes_that_ran_are_marked_and_other_bits_are_kept(void **state)
{
    (void)state;
    const uint8_t expected[] = {CPU_MARK_RAN, 0, CPU_MARK_RAN | 0x80, 0, 0, CPU_MARK_RAN, 0};
    rig_init(&r, CPU_6510);
    PUT(&r, ORIGIN, 0xA9, 0x01, 0xD0, 0x01); /* LDA #1; BNE over one byte */
    r.marks[ORIGIN + 2] = 0x80;
    cpu_run_watched(&r.core, 7, r.marks);
    assert_memory_equal(r.marks + ORIGIN, expected, sizeof expected);
}

static void the_program_counter_wraps_inside_an_instruction(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    PUT(&r, 0xFFFF, 0xA9, 0x42);
    r.core.pc = 0xFFFF;
    cpu_run_watched(&r.core, 4, r.marks);
    assert_int_equal(r.core.a, 0x42);
    assert_int_equal(r.core.pc, 2);
}

/* NOP; LDA $D000, whose read is in cycle 5. */
static void prepare_io_read(void (*on_access)(rig *))
{
    rig_init(&r, CPU_6502);
    rig_unmap(&r, IO_PAGE);
    PUT(&r, ORIGIN, NOP, 0xAD, 0x00, IO_PAGE);
    r.on_access = on_access;
}

static void end_at_cycle_10(rig *target)
{
    cpu_shorten_run(&target->core, 10);
}

static void a_callback_can_shorten_a_run_but_not_lengthen_it(void **state)
{
    (void)state;
    prepare_io_read(end_at_cycle_10);
    assert_int_equal(cpu_run(&r.core, 1000), CPU_STOP_CYCLES);
    assert_int_equal(r.core.cycles, 10);
    prepare_io_read(end_at_cycle_10);
    cpu_run(&r.core, 8);
    assert_int_equal(r.core.cycles, 8);
}

static void stall_40_cycles(rig *target)
{
    cpu_stall(&target->core, 40);
}

static void a_stall_delays_the_access_and_counts_towards_the_run(void **state)
{
    (void)state;
    prepare_io_read(stall_40_cycles);
    cpu_run(&r.core, 20);
    assert_int_equal(r.log[0].cycle, 45);
    assert_int_equal(r.core.cycles, 46);
    assert_int_equal(r.core.pc, ORIGIN + 4);
}

static void pulse_so(rig *target)
{
    cpu_set_overflow(&target->core);
}

static void the_so_pin_sets_v_once_from_a_callback_or_between_runs(void **state)
{
    (void)state;
    prepare_io_read(pulse_so);
    PUT(&r, ORIGIN + 4, 0xB8, 0x85, 0x00); /* CLV; STA $00 */
    cpu_run(&r.core, 6);
    assert_true(r.core.p & CPU_OVERFLOW);
    cpu_run(&r.core, 20);
    assert_false(r.core.p & CPU_OVERFLOW);
    cpu_set_overflow(&r.core);
    cpu_run(&r.core, 30);
    assert_true(r.core.p & CPU_OVERFLOW);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_ends_with_the_instruction_that_reaches_its_cycle),
        cmocka_unit_test(a_run_can_be_unlimited),
        cmocka_unit_test(a_breakpoint_anywhere_stops_before_its_instruction),
        cmocka_unit_test(a_breakpoint_works_on_code_that_has_run_before),
        cmocka_unit_test(only_opcodes_that_ran_are_marked_and_other_bits_are_kept),
        cmocka_unit_test(the_program_counter_wraps_inside_an_instruction),
        cmocka_unit_test(a_callback_can_shorten_a_run_but_not_lengthen_it),
        cmocka_unit_test(a_stall_delays_the_access_and_counts_towards_the_run),
        cmocka_unit_test(the_so_pin_sets_v_once_from_a_callback_or_between_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
