/* The self-checking programs in programs/, each on both engines. */
#include <stdio.h>

#include "rig.h"

enum {
    PROGRAM_START = 0x0400,
    PASSED = 0x0300,
    CYCLE_LIMIT = 100000000
};

static rig r;

static uint64_t run_program(const char *name, bool exact)
{
    char file[64];
    snprintf(file, sizeof file, "%s.bin", name);
    rig_init(&r, CPU_6502);
    assert_true(read_file(PROGRAM_FOLDER, file, r.ram + PROGRAM_START, 0x7000) > 0);
    if (exact) {
        rig_unmap_all(&r);
    }
    r.core.pc = PROGRAM_START;
    r.marks[PASSED] = CPU_MARK_BREAK;
    if (cpu_run_watched(&r.core, CYCLE_LIMIT, r.marks) != CPU_STOP_BREAKPOINT) {
        fail_msg("stopped at $%04X: see %s/%s.lst", r.core.pc, PROGRAM_FOLDER, name);
    }
    return r.core.cycles;
}

static void expect_program_to_pass(const char *name)
{
    uint64_t cycles = run_program(name, false);
    assert_int_equal(run_program(name, true), cycles);
}

static void every_addressing_mode_finds_its_operand(void **state)
{
    (void)state;
    expect_program_to_pass("addressing");
}

static void documented_operations_give_their_results_and_flags(void **state)
{
    (void)state;
    expect_program_to_pass("arithmetic");
}

static void jumps_branches_and_the_stack_work(void **state)
{
    (void)state;
    expect_program_to_pass("control");
}

static void decimal_mode_follows_its_model_for_every_operand(void **state)
{
    (void)state;
    expect_program_to_pass("decimal");
}

static void undocumented_operations_give_their_results_and_flags(void **state)
{
    (void)state;
    expect_program_to_pass("undocumented");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_addressing_mode_finds_its_operand),
        cmocka_unit_test(documented_operations_give_their_results_and_flags),
        cmocka_unit_test(jumps_branches_and_the_stack_work),
        cmocka_unit_test(decimal_mode_follows_its_model_for_every_operand),
        cmocka_unit_test(undocumented_operations_give_their_results_and_flags),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
