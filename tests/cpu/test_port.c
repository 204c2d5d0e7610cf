/* The 6510's port at addresses 0 and 1. */
#include "rig.h"

static rig r;
static unsigned changes;
static uint8_t last_pins;

static void note_change(void *context, uint8_t pins)
{
    (void)context;
    changes++;
    last_pins = pins;
}

static void prepare(cpu_model model)
{
    rig_init(&r, model);
    r.core.port_changed = note_change;
    changes = 0;
}

static void inputs_read_as_a_c64_pulls_them(void **state)
{
    (void)state;
    prepare(CPU_6510);
    assert_int_equal(cpu_port_read(&r.core, 0), 0x00);
    assert_int_equal(cpu_port_read(&r.core, 1), 0x17);
    cpu_port_write(&r.core, 0, 0x2F);
    cpu_port_write(&r.core, 1, 0xE5);
    assert_int_equal(cpu_port_read(&r.core, 1), 0x35);
}

static void a_floating_pin_keeps_the_level_that_it_last_drove(void **state)
{
    (void)state;
    prepare(CPU_6510);
    cpu_port_write(&r.core, 0, 0xFF);
    cpu_port_write(&r.core, 1, 0xA8);
    cpu_port_write(&r.core, 0, 0x00);
    cpu_port_write(&r.core, 1, 0x40);
    assert_int_equal(cpu_port_read(&r.core, 1), 0x88 | 0x17);
}

static void the_host_hears_only_of_writes_that_change_a_pin(void **state)
{
    (void)state;
    prepare(CPU_6510);
    cpu_port_write(&r.core, 1, 0x05);
    assert_int_equal(changes, 0);
    cpu_port_write(&r.core, 0, 0x07);
    assert_int_equal(changes, 1);
    assert_int_equal(last_pins, 0x15);
}

/* LDA #$2F; STA $00; LDA #$E5; STA $FFFF,X; LDX $00; LDY $0001, with X = 2. */
static void run_port_program(cpu_model model)
{
    prepare(model);
    PUT(&r, ORIGIN, 0xA9, 0x2F, 0x85, 0, 0xA9, 0xE5, 0x9D, 0xFF, 0xFF, 0xA6, 0, 0xAC, 1, 0);
    r.core.x = 2;
    cpu_run(&r.core, 30);
    assert_int_equal(r.core.x, 0x2F);
}

static void a_program_reaches_the_port_and_not_the_ram_beneath(void **state)
{
    (void)state;
    run_port_program(CPU_6510);
    assert_int_equal(r.core.y, 0x35);
    assert_int_equal(last_pins, 0x35);
    assert_int_equal(r.ram[0], NOP);
    assert_int_equal(r.ram[1], NOP);
}

static void a_6502_has_ram_there(void **state)
{
    (void)state;
    run_port_program(CPU_6502);
    assert_int_equal(r.core.y, 0xE5);
    assert_int_equal(r.ram[1], 0xE5);
    assert_int_equal(changes, 0);
}

static void bank_in_rom(void *context, uint8_t pins)
{
    static const uint8_t rom[256] = {NOP, NOP, 0xA2, 0x42}; /* LDX #$42 */
    (void)pins;
    ((rig *)context)->core.read_pages[ORIGIN >> 8] = rom;
}

static void the_next_instruction_comes_from_the_new_bank(void **state)
{
    (void)state;
    prepare(CPU_6510);
    r.core.port_changed = bank_in_rom;
    r.core.a = 0x07;
    PUT(&r, ORIGIN, 0x85, 0x00); /* STA $00 */
    cpu_run(&r.core, 5);
    assert_int_equal(r.core.x, 0x42);
}

static void a_reset_makes_every_pin_an_input(void **state)
{
    (void)state;
    prepare(CPU_6510);
    cpu_port_write(&r.core, 0, 0x07);
    cpu_reset(&r.core);
    assert_int_equal(cpu_port_read(&r.core, 0), 0);
    assert_int_equal(last_pins, 0x17);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inputs_read_as_a_c64_pulls_them),
        cmocka_unit_test(a_floating_pin_keeps_the_level_that_it_last_drove),
        cmocka_unit_test(the_host_hears_only_of_writes_that_change_a_pin),
        cmocka_unit_test(a_program_reaches_the_port_and_not_the_ram_beneath),
        cmocka_unit_test(a_6502_has_ram_there),
        cmocka_unit_test(the_next_instruction_comes_from_the_new_bank),
        cmocka_unit_test(a_reset_makes_every_pin_an_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
