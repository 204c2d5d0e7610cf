/* The processor tests of Wolfgang Lorenz's suite 2.15, from the folder that GEOSFS_LORENZ names, on
 * the ROMs in GEOSFS_ROMS. Each program ends by loading the next, so they are run as that chain. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lorenz/machine.h"
#include "rig.h"

enum {
    LOAD_ADDRESS = 0x0801,
    SYS_TOKEN = 0x9E,
    NAME_LENGTH = 0xB7,
    NAME_POINTER = 0xBB,
    BASIC_LOAD = 0xE16F,
    KEYBOARD_WAIT = 0xE5CD,
    CHROUT = 0xFFD2,
    GETIN = 0xFFE4, /* a program that has found a fault waits for a key */
    CYCLE_LIMIT = 500000000,
    NAME_SIZE = 17
};

static rom_set roms;
static machine m;

static char ascii(uint8_t petscii)
{
    int letter = petscii & 0x7F;
    return (char)(isprint(letter) ? tolower(letter) : ' ');
}

static void boot_and_load(const char *name)
{
    machine_power_on(&m, &roms);
    m.marks[KEYBOARD_WAIT] = CPU_MARK_BREAK;
    assert_int_equal(machine_run(&m, CYCLE_LIMIT), CPU_STOP_BREAKPOINT);
    m.marks[KEYBOARD_WAIT] = 0;

    uint8_t *file = m.ram + LOAD_ADDRESS - 2;
    assert_true(read_file(getenv("GEOSFS_LORENZ"), name, file, MEMORY_SIZE - LOAD_ADDRESS) > 2);
    assert_int_equal(file[0] | file[1] << 8, LOAD_ADDRESS);
    file[0] = file[1] = 0;
    const char *sys = memchr(file, SYS_TOKEN, 32);
    assert_non_null(sys);
    m.core.pc = strtoul(sys + 1, NULL, 10);
    m.marks[BASIC_LOAD] = m.marks[CHROUT] = m.marks[GETIN] = CPU_MARK_BREAK;
}

static void expect_program_to_pass(const char *name)
{
    char output[256] = "";
    size_t length = 0;
    boot_and_load(name);
    while (machine_run(&m, CYCLE_LIMIT) == CPU_STOP_BREAKPOINT && m.core.pc == CHROUT) {
        if (length < sizeof output - 1) {
            output[length++] = ascii(m.core.a);
        }
        cpu_run(&m.core, m.core.cycles + 1);
    }
    if (m.core.pc != BASIC_LOAD || !strstr(output, " - ok")) {
        fail_msg("%s stopped at $%04X after printing: %s", name, m.core.pc, output);
    }
}

/* The name that the program asks for, as it is spelt in the folder: "sbcb(eb)" is "sbcb_eb". */
static void get_next_name(char name[NAME_SIZE])
{
    const uint8_t *asked = m.ram + (m.ram[NAME_POINTER] | m.ram[NAME_POINTER + 1] << 8);
    size_t length = 0;
    assert_in_range(m.ram[NAME_LENGTH], 1, NAME_SIZE - 1);
    for (size_t i = 0; i < m.ram[NAME_LENGTH] && asked[i] != ')'; i++) {
        name[length++] = ascii(asked[i] == '(' ? '_' : asked[i]);
    }
    name[length] = '\0';
}

/* Returns the number of programs from `first` to `last`. */
static unsigned expect_chain_to_pass(const char *first, const char *last)
{
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s", first);
    for (unsigned count = 1;; count++) {
        expect_program_to_pass(name);
        if (strcmp(name, last) == 0) {
            return count;
        }
        get_next_name(name);
    }
}

static void every_opcode_program_passes(void **state)
{
    (void)state;
    assert_int_equal(expect_chain_to_pass("_start", "sbcb_eb"), 222);
}

static void instructions_work_across_every_boundary(void **state)
{
    (void)state;
    assert_int_equal(expect_chain_to_pass("trap1", "branchwrap"), 18);
}

static void the_port_switches_banks(void **state)
{
    (void)state;
    expect_program_to_pass("mmufetch");
    expect_program_to_pass("mmu");
    expect_program_to_pass("cpuport");
}

static void a_timer_measures_the_right_cycles_for_every_opcode(void **state)
{
    (void)state;
    expect_program_to_pass("cputiming");
}

static void an_irq_in_any_cycle_of_any_opcode_is_taken_on_time(void **state)
{
    (void)state;
    expect_program_to_pass("irq");
}

static void an_nmi_in_any_cycle_of_any_opcode_is_taken_on_time(void **state)
{
    (void)state;
    expect_program_to_pass("nmi");
}

static bool load_rom(const char *name, uint8_t *rom, size_t size)
{
    return read_file(getenv("GEOSFS_ROMS"), name, rom, size) == size;
}

int main(void)
{
    if (!getenv("GEOSFS_LORENZ") || !getenv("GEOSFS_ROMS")) {
        puts("skipped: set GEOSFS_LORENZ to the suite's folder and GEOSFS_ROMS to the C64 ROMs'");
        return EXIT_SKIP;
    }
    if (!load_rom("basic-901226-01.bin", roms.basic, sizeof roms.basic) ||
        !load_rom("kernal-901227-03.bin", roms.kernal, sizeof roms.kernal) ||
        !load_rom("chargen-901225-01.bin", roms.characters, sizeof roms.characters)) {
        puts("skipped: GEOSFS_ROMS lacks a C64 ROM");
        return EXIT_SKIP;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_program_passes),
        cmocka_unit_test(instructions_work_across_every_boundary),
        cmocka_unit_test(the_port_switches_banks),
        cmocka_unit_test(a_timer_measures_the_right_cycles_for_every_opcode),
        cmocka_unit_test(an_irq_in_any_cycle_of_any_opcode_is_taken_on_time),
        cmocka_unit_test(an_nmi_in_any_cycle_of_any_opcode_is_taken_on_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
