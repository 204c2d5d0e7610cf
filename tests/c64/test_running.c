/* Running the machine: what stops it, and that its shortcuts change nothing. */
#include <stdlib.h>
#include <string.h>

#include "rig.h"

enum {
    ROUNDS = 12,
    SPAN = 400000,
    TRACE_PAGE = 0x0200
};

static void impossible_machines_are_refused(void **state)
{
    (void)state;
    assert_null(c64_create(&(c64_config){.reu_kib = 64}));
    assert_null(c64_create(&(c64_config){.reu_kib = 384}));
    assert_null(c64_create(&(c64_config){.reu_kib = 2 * C64_REU_MAX_KIB}));
    assert_null(c64_create(&(c64_config){.video = C64_OLD_NTSC + 1}));
}

static void running_into_a_missing_rom_jams(void **state)
{
    (void)state;
    c64 *machine = rig_create((c64_config){0});
    c64_write(machine, 1, 0x37);
    PUT(machine, ORIGIN, 0x20, 0xD2, 0xFF);
    assert_int_equal(c64_run(machine, 1000), C64_STOP_JAM);
    assert_int_equal(machine->core.pc, 0xFFD2);
    c64_destroy(machine);
}

static void a_trap_stops_before_its_instruction_each_time_round(void **state)
{
    (void)state;
    c64 *machine = rig_create((c64_config){0});
    PUT(machine, ORIGIN, 0xE8, 0x4C, ORIGIN & 0xFF, ORIGIN >> 8); /* INX; JMP */
    c64_set_trap(machine, ORIGIN, true);
    for (unsigned round = 0; round < 3; round++) {
        assert_int_equal(c64_run(machine, 1000), C64_STOP_TRAP);
        assert_int_equal(machine->core.x, round);
        c64_pass_time(machine, 10);
    }
    c64_set_trap(machine, ORIGIN, false);
    assert_int_equal(c64_run(machine, 1000), C64_STOP_CYCLES);
    c64_destroy(machine);
}

static void a_trapped_subroutine_can_be_replaced(void **state)
{
    (void)state;
    c64 *machine = rig_create((c64_config){0});
    PUT(machine, ORIGIN, 0x20, 0x00, 0x20, 0x85, 0x10, 0x02); /* JSR $2000; STA $10; JAM */
    c64_set_trap(machine, 0x2000, true);
    assert_int_equal(c64_run(machine, 1000), C64_STOP_TRAP);
    machine->core.a = 42;
    c64_return_from_subroutine(machine);
    assert_int_equal(c64_run(machine, 1000), C64_STOP_JAM);
    assert_int_equal(machine->ram[0x10], 42);
    c64_destroy(machine);
}

static void stop_at_write(void *context, uint16_t address, uint8_t value)
{
    assert_int_equal(address, 0xD7FF);
    assert_int_equal(value, 7);
    c64_stop_run(context);
}

static void a_callback_can_end_the_run(void **state)
{
    (void)state;
    c64 *machine = rig_create((c64_config){0});
    PUT(machine, ORIGIN, 0xA9, 7, 0x8D, 0xFF, 0xD7, 0x02);
    machine->io_written = stop_at_write;
    machine->io_context = machine;
    assert_int_equal(c64_run(machine, 1000), C64_STOP_REQUESTED);
    assert_int_equal(machine->core.pc, ORIGIN + 5);
    c64_destroy(machine);
}

static void the_clock_keeps_the_time_on_either_mains(void **state)
{
    (void)state;
    for (c64_video video = C64_PAL; video <= C64_NTSC; video++) {
        c64 *machine = rig_create((c64_config){.video = video});
        c64_write(machine, 0xDC0E, video == C64_PAL ? 0x80 : 0x00);
        c64_write(machine, 0xDC08, 0);
        c64_pass_time(machine, (uint64_t)machine->cycles_per_second * 754);
        assert_int_equal(machine->core.pc, ORIGIN);
        assert_int_equal(c64_read(machine, 0xDC0A), 0x12);
        assert_int_equal(c64_read(machine, 0xDC09), 0x34);
        assert_int_equal(c64_read(machine, 0xDC08), 0);
        c64_destroy(machine);
    }
}

static void restore_makes_one_nmi_for_each_press(void **state)
{
    (void)state;
    c64 *machine = rig_create((c64_config){0});
    PUT(machine, 0x2000, 0xE8, 0x40); /* INX; RTI */
    PUT(machine, CPU_NMI_VECTOR, 0x00, 0x20);
    const bool downs[] = {true, true, false, true};
    for (size_t i = 0; i < sizeof downs; i++) {
        c64_set_key(machine, C64_KEY_RESTORE, downs[i]);
        c64_run(machine, machine->core.cycles + 100);
    }
    assert_int_equal(machine->core.x, 2);
    c64_destroy(machine);
}

typedef c64 *way_to_run(c64 *machine, rng *source);

static void expect_same_as_one_run(way_to_run *run)
{
    rng source = rig_seed();
    for (unsigned round = 0; round < ROUNDS; round++) {
        rng twin = source;
        c64 *plain = rig_create_busy(&twin);
        assert_int_equal(c64_run(plain, SPAN), C64_STOP_CYCLES);
        assert_memory_not_equal(plain->ram + TRACE_PAGE, (uint8_t[256]){0}, 256);
        c64 *other = run(rig_create_busy(&source), &twin);
        assert_int_equal(other->core.cycles, plain->core.cycles);
        assert_int_equal(other->core.pc, plain->core.pc);
        /* Without the two bytes beneath the port. */
        assert_memory_equal(other->ram + 2, plain->ram + 2, C64_RAM_SIZE - 2);
        c64_destroy(plain);
        c64_destroy(other);
    }
}

static uint64_t end_of_piece(const c64 *machine, rng *source, unsigned longest)
{
    uint64_t end = machine->core.cycles + 1 + rng_below(source, longest);
    return end < SPAN ? end : SPAN;
}

static c64 *run_in_pieces(c64 *machine, rng *source)
{
    while (machine->core.cycles < SPAN) {
        c64_run(machine, end_of_piece(machine, source, 200));
    }
    return machine;
}

static void dividing_a_run_changes_nothing(void **state)
{
    (void)state;
    expect_same_as_one_run(run_in_pieces);
}

static c64 *run_drawing(c64 *machine, rng *source)
{
    static c64_frame frame;
    rig_run_drawing(machine, end_of_piece(machine, source, SPAN), &frame);
    c64_draw_still(machine, &frame);
    rig_run_drawing(machine, SPAN, &frame);
    return machine;
}

static void drawing_changes_nothing(void **state)
{
    (void)state;
    expect_same_as_one_run(run_drawing);
}

/* Trusts none of the chips' predictions. */
static c64 *run_eagerly(c64 *machine, rng *source)
{
    (void)source;
    while (machine->core.cycles < SPAN) {
        vic_run(&machine->vic, machine->core.cycles);
        cia_run(&machine->cias[0], machine->core.cycles);
        cia_run(&machine->cias[1], machine->core.cycles);
        machine->core.hold_cycle = 0;
        c64_run(machine, machine->core.cycles + 1);
    }
    return machine;
}

static void running_the_chips_after_every_instruction_changes_nothing(void **state)
{
    (void)state;
    expect_same_as_one_run(run_eagerly);
}

static c64 *run_through_snapshots(c64 *machine, rng *source)
{
    while (machine->core.cycles < SPAN) {
        c64_run(machine, end_of_piece(machine, source, SPAN / 10));
        snapshot saved = rig_save(machine);
        snapshot loading;
        c64_destroy(machine);
        machine = rig_load(&loading, saved.bytes, saved.size);
        assert_string_equal(loading.error, "");
        free(saved.bytes);
    }
    return machine;
}

static void going_on_from_snapshots_changes_nothing(void **state)
{
    (void)state;
    expect_same_as_one_run(run_through_snapshots);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(impossible_machines_are_refused),
        cmocka_unit_test(running_into_a_missing_rom_jams),
        cmocka_unit_test(a_trap_stops_before_its_instruction_each_time_round),
        cmocka_unit_test(a_trapped_subroutine_can_be_replaced),
        cmocka_unit_test(a_callback_can_end_the_run),
        cmocka_unit_test(the_clock_keeps_the_time_on_either_mains),
        cmocka_unit_test(restore_makes_one_nmi_for_each_press),
        cmocka_unit_test(dividing_a_run_changes_nothing),
        cmocka_unit_test(drawing_changes_nothing),
        cmocka_unit_test(running_the_chips_after_every_instruction_changes_nothing),
        cmocka_unit_test(going_on_from_snapshots_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
