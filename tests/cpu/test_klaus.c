/* Klaus Dormann's functional test, from the file that GEOSFS_KLAUS names. */
#include <stdio.h>
#include <stdlib.h>

#include "rig.h"

enum {
    START = 0x0400,
    SUCCESS = 0x3469,
    CYCLES_TO_SUCCESS = 96241364
};

static rig r;

static void load(cpu_model model)
{
    rig_init(&r, model);
    assert_int_equal(read_file(NULL, getenv("GEOSFS_KLAUS"), r.ram, MEMORY_SIZE), MEMORY_SIZE);
    r.core.pc = START;
    r.marks[SUCCESS] = CPU_MARK_BREAK;
}

static void expect_success(void)
{
    cpu_run_watched(&r.core, 2ULL * CYCLES_TO_SUCCESS, r.marks);
    assert_int_equal(r.core.pc, SUCCESS);
    assert_int_equal(r.core.cycles, CYCLES_TO_SUCCESS);
}

static void a_6502_passes_in_the_exact_number_of_cycles(void **state)
{
    (void)state;
    load(CPU_6502);
    expect_success();
}

static void a_6510_passes_in_the_exact_number_of_cycles(void **state)
{
    (void)state;
    load(CPU_6510);
    expect_success();
}

static void the_exact_engine_passes_alone_with_one_access_a_cycle(void **state)
{
    (void)state;
    load(CPU_6502);
    rig_unmap_all(&r);
    expect_success();
    assert_int_equal(r.accesses, CYCLES_TO_SUCCESS);
}

int main(void)
{
    if (!getenv("GEOSFS_KLAUS")) {
        puts("skipped: set GEOSFS_KLAUS to the path of 6502_functional_test.bin");
        return EXIT_SKIP;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_6502_passes_in_the_exact_number_of_cycles),
        cmocka_unit_test(a_6510_passes_in_the_exact_number_of_cycles),
        cmocka_unit_test(the_exact_engine_passes_alone_with_one_access_a_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
