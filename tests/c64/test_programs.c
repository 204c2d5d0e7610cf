/* The self-checking programs in programs/, on each kind of machine. They need no ROM. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "basic.h"
#include "rig.h"

enum {
    PROGRAM_START = 0x0400,
    PASSED = 0x0300,
    CYCLE_LIMIT = 5000000,
    SENT_BYTE = 0xB4,
    BIT_CYCLES = 100
};

typedef void preparation(c64 *machine);

static uint64_t run_program(const char *name, c64_config config, preparation *prepare,
                            c64_frame *frame)
{
    char file[64];
    size_t size = 0;
    snprintf(file, sizeof file, "%s.bin", name);
    uint8_t *program = basic_read_file(PROGRAM_FOLDER, file, &size);
    assert_non_null(program);
    c64 *machine = c64_create(&config);
    assert_non_null(machine);
    rig_put(machine, PROGRAM_START, program, size);
    free(program);
    machine->core.pc = PROGRAM_START;
    c64_set_trap(machine, PASSED, true);
    if (prepare) {
        prepare(machine);
    }
    c64_stop stop =
        frame ? rig_run_drawing(machine, CYCLE_LIMIT, frame) : c64_run(machine, CYCLE_LIMIT);
    if (stop != C64_STOP_TRAP) {
        fail_msg("stopped at $%04X with A = $%02X: see %s/%s.lst", machine->core.pc,
                 machine->core.a, PROGRAM_FOLDER, name);
    }
    uint64_t cycles = machine->core.cycles;
    c64_destroy(machine);
    return cycles;
}

static void expect_program_to_pass(const char *name, c64_config config, preparation *prepare)
{
    static c64_frame frame;
    for (config.video = C64_PAL; config.video <= C64_OLD_NTSC; config.video++) {
        config.cias = config.video == C64_NTSC ? CIA_8521 : CIA_6526;
        uint64_t cycles = run_program(name, config, prepare, NULL);
        assert_int_equal(run_program(name, config, prepare, &frame), cycles);
    }
}

static void mark_roms(c64 *machine)
{
    memset(machine->basic, 0xBA, sizeof machine->basic);
    memset(machine->kernal, 0xE0, sizeof machine->kernal);
    memset(machine->characters, 0xC4, sizeof machine->characters);
}

static void the_port_banks_roms_and_chips_over_the_ram(void **state)
{
    (void)state;
    expect_program_to_pass("memory", (c64_config){0}, mark_roms);
}

static void the_vic_interrupts_takes_cycles_and_finds_collisions(void **state)
{
    (void)state;
    expect_program_to_pass("vic", (c64_config){0}, NULL);
}

static void each_display_mode_has_its_own_foreground(void **state)
{
    (void)state;
    expect_program_to_pass("modes", (c64_config){0}, NULL);
}

static void state_size_of_frame(c64 *machine)
{
    static const unsigned lines[] = {[C64_PAL] = 312, [C64_NTSC] = 263, [C64_OLD_NTSC] = 262};
    static const unsigned columns[] = {[C64_PAL] = 63, [C64_NTSC] = 65, [C64_OLD_NTSC] = 64};
    unsigned cycles = lines[machine->video] * columns[machine->video];
    PUT(machine, 0x20, (lines[machine->video] - 1) & 0xFF, 0, cycles & 0xFF, cycles >> 8);
}

static void each_video_standard_has_its_own_size_of_frame(void **state)
{
    (void)state;
    expect_program_to_pass("standards", (c64_config){0}, state_size_of_frame);
}

static void the_cias_count_interrupt_shift_and_tell_the_time(void **state)
{
    (void)state;
    expect_program_to_pass("cia", (c64_config){0}, NULL);
}

static void the_sid_shows_its_third_voice(void **state)
{
    (void)state;
    expect_program_to_pass("sid", (c64_config){0}, NULL);
}

static void the_reu_makes_all_four_kinds_of_transfer(void **state)
{
    (void)state;
    expect_program_to_pass("reu", (c64_config){.reu_kib = C64_REU_MAX_KIB}, NULL);
}

static void hold_controls(c64 *machine)
{
    c64_set_key(machine, C64_KEY_A, true);
    c64_set_key(machine, C64_KEY_S, true);
    c64_set_key(machine, C64_KEY_D, true);
    c64_set_joystick(machine, C64_PORT_2, C64_JOYSTICK_LEFT);
    c64_connect_mouse(machine, C64_PORT_1, true);
    c64_move_mouse(machine, 5, 3);
    c64_set_joystick(machine, C64_PORT_1, C64_MOUSE_LEFT_BUTTON);
}

static void keys_a_joystick_and_a_mouse_can_be_read(void **state)
{
    (void)state;
    expect_program_to_pass("input", (c64_config){0}, hold_controls);
}

/* The device that serial.s describes. */
static struct {
    serial_device device;
    const serial_bus *bus;
    uint64_t sends_from, now;
} sender;

static void run_sender(void *context, uint64_t cycle)
{
    (void)context;
    assert_true(cycle >= sender.now);
    sender.now = cycle;
    uint64_t time = cycle - sender.sends_from;
    sender.device.pulled = sender.bus->computer_pulls & SERIAL_ATN ? SERIAL_DATA : 0;
    if (sender.sends_from && time / BIT_CYCLES < 8) {
        sender.device.pulled = (time % BIT_CYCLES < BIT_CYCLES / 2 ? SERIAL_CLOCK : 0) |
                               (SENT_BYTE >> time / BIT_CYCLES & 1 ? 0 : SERIAL_DATA);
    }
}

static void tell_sender(void *context, unsigned changed, uint64_t cycle)
{
    assert_int_equal(cycle, sender.now);
    if (changed & SERIAL_ATN) {
        sender.sends_from = sender.bus->computer_pulls & SERIAL_ATN ? 0 : cycle;
        run_sender(context, cycle);
    }
}

/* Undriven, the port's pins pull every line. */
static void attach_sender(c64 *machine)
{
    c64_write(machine, 0xDD02, 0x3F);
    sender.device = (serial_device){.catch_up = run_sender, .lines_changed = tell_sender};
    sender.bus = &machine->serial;
    sender.sends_from = sender.now = 0;
    assert_true(serial_attach(&machine->serial, &sender.device));
}

static void a_serial_device_keeps_time_with_the_computer(void **state)
{
    (void)state;
    expect_program_to_pass("serial", (c64_config){0}, attach_sender);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_port_banks_roms_and_chips_over_the_ram),
        cmocka_unit_test(the_vic_interrupts_takes_cycles_and_finds_collisions),
        cmocka_unit_test(each_display_mode_has_its_own_foreground),
        cmocka_unit_test(each_video_standard_has_its_own_size_of_frame),
        cmocka_unit_test(the_cias_count_interrupt_shift_and_tell_the_time),
        cmocka_unit_test(the_sid_shows_its_third_voice),
        cmocka_unit_test(the_reu_makes_all_four_kinds_of_transfer),
        cmocka_unit_test(keys_a_joystick_and_a_mouse_can_be_read),
        cmocka_unit_test(a_serial_device_keeps_time_with_the_computer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
