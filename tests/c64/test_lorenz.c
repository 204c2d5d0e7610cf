/* Wolfgang Lorenz's suite 2.15, from the folder that GEOSFS_LORENZ names, on the ROMs in
 * GEOSFS_ROMS. Each program ends by loading the next, so they are run as that chain. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "basic.h"
#include "rig.h"

enum {
    NAME_LENGTH = 0xB7,
    NAME_POINTER = 0xBB,
    BASIC_LOAD = 0xE16F,
    CHROUT = 0xF1CA,
    GETIN = 0xF13E, /* a program that has found a fault waits for a key */
    CYCLE_LIMIT = 500000000,
    NAME_SIZE = 17,
    PROGRAMS = 264
};

static c64_config config;

static char ascii(uint8_t petscii)
{
    int letter = petscii & 0x7F;
    return (char)(isprint(letter) ? tolower(letter) : ' ');
}

/* The name that the program asks for, as it is spelt in the folder: "sbcb(eb)" is "sbcb_eb". */
static void get_next_name(const uint8_t *ram, char name[NAME_SIZE])
{
    const uint8_t *asked = ram + (ram[NAME_POINTER] | ram[NAME_POINTER + 1] << 8);
    size_t length = 0;
    assert_in_range(ram[NAME_LENGTH], 1, NAME_SIZE - 1);
    for (size_t i = 0; i < ram[NAME_LENGTH] && asked[i] != ')'; i++) {
        name[length++] = ascii(asked[i] == '(' ? '_' : asked[i]);
    }
    name[length] = '\0';
}

/* Replaces the name by that of the next program. */
static void expect_program_to_pass(char name[NAME_SIZE])
{
    char output[256] = "";
    size_t length = 0;
    c64 *machine = c64_create(&config);
    assert_non_null(machine);
    assert_true(basic_await_prompt(machine));
    assert_true(basic_start_program(machine, getenv("GEOSFS_LORENZ"), name));
    c64_set_trap(machine, BASIC_LOAD, true);
    c64_set_trap(machine, CHROUT, true);
    c64_set_trap(machine, GETIN, true);
    while (c64_run(machine, CYCLE_LIMIT) == C64_STOP_TRAP && machine->core.pc == CHROUT) {
        if (length < sizeof output - 1) {
            output[length++] = ascii(machine->core.a);
        }
    }
    if (machine->core.pc != BASIC_LOAD || !strstr(output, " - ok")) {
        fail_msg("%s stopped at $%04X after printing: %s", name, machine->core.pc, output);
    }
    get_next_name(machine->ram, name);
    c64_destroy(machine);
}

static void every_program_from_start_to_finish_passes(void **state)
{
    (void)state;
    char name[NAME_SIZE] = "_start";
    unsigned count = 0;
    for (; strcmp(name, "finish") != 0; count++) {
        expect_program_to_pass(name);
    }
    assert_int_equal(count, PROGRAMS);
}

int main(void)
{
    if (!getenv("GEOSFS_LORENZ")) {
        puts("skipped: set GEOSFS_LORENZ to the suite's folder");
        return EXIT_SKIP;
    }
    if (!basic_find_roms(&config)) {
        return EXIT_SKIP;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_program_from_start_to_finish_passes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
