/* Keeps the table in docs/c64.md true. `test_c64_testbench CIA/tod/` explains a group instead. */
#include "rig.h"
#include "testbench.h"

static void the_manual_gives_the_results_of(void **state)
{
    assert_true(testbench_matches_document(*state, NULL, "c64.md"));
}

#define GROUP(name)                                                                                \
    {                                                                                              \
        name, the_manual_gives_the_results_of, NULL, NULL, name                                    \
    }

int main(int argc, char **argv)
{
    if (!testbench_is_available()) {
        return EXIT_SKIP;
    }
    if (argc > 1) {
        return testbench_explain(argv[1], NULL) != 0;
    }
    const struct CMUnitTest tests[] = {
        GROUP("general/"), GROUP("CPU/"), GROUP("interrupts/"),
        GROUP("CIA/"),     GROUP("REU/"), GROUP("VICII/"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
