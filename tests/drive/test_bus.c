/* The VIA, the CIA, and the serial bus between a computer and its drives. */
#include "c64/c64.h"
#include "rig.h"

static const geosfs_bytes no_disk;
static const drive_model models[] = {DRIVE_1541, DRIVE_1571, DRIVE_1581};

static unsigned lines_after(uint64_t microseconds)
{
    rig.cycle += microseconds;
    return serial_read(&rig.bus, rig.cycle);
}

static void pull(unsigned lines)
{
    serial_pull(&rig.bus, lines, rig.cycle);
}

static unsigned serial_port(void)
{
    return rig.model == DRIVE_1581 ? SERIAL_PORT_1581 : SERIAL_PORT;
}

TEST(the_via_passes_its_own_program)
{
    begin(DRIVE_1541);
    memcpy(rig.rom, program("via").data, PROGRAM_SIZE);
    run_with(no_disk);
}

TEST(the_cia_of_a_1571_and_a_1581_passes_its_own_program)
{
    for (drive_model model = DRIVE_1571; model <= DRIVE_1581; model++) {
        begin(model);
        memcpy(rig.rom, program("cia").data, PROGRAM_SIZE);
        run_with(no_disk);
    }
}

TEST(a_drive_reads_each_line_that_the_computer_pulls)
{
    static const unsigned inputs[][2] = {{SERIAL_CLOCK, 0x04}, {SERIAL_DATA, 0x01}, {0, 0}};
    for (size_t i = 0; i < COUNT(models) * COUNT(inputs); i++) {
        begin(models[i / COUNT(inputs)]);
        step(PEEK, serial_port(), 0);
        pull(inputs[i % COUNT(inputs)][0]);
        run_with(no_disk);
        assert_int_equal(logged(0) & 0x85, inputs[i % COUNT(inputs)][1]);
    }
}

TEST(a_gate_answers_atn_at_once_until_the_program_takes_over)
{
    for (size_t i = 0; i < COUNT(models); i++) {
        const unsigned answering = models[i] == DRIVE_1581 ? 0x10 : 0x00;
        begin(models[i]);
        step(STORE, serial_port(), answering);
        step(AWAIT_SET, serial_port(), 0x80);
        step(STORE, serial_port(), answering ^ 0x10);
        switch_on(no_disk, false);
        assert_int_equal(lines_after(5000), 0);
        pull(SERIAL_ATN);
        assert_int_equal(lines_after(1), SERIAL_ATN | SERIAL_DATA);
        assert_int_equal(lines_after(500), SERIAL_ATN);
        pull(0);
        assert_int_equal(lines_after(1), models[i] == DRIVE_1581 ? 0 : SERIAL_DATA);
    }
}

TEST(each_pull_of_atn_interrupts_once)
{
    for (size_t i = 0; i < COUNT(models); i++) {
        begin(models[i]);
        if (models[i] == DRIVE_1581) {
            step(STORE, 0x400D, 0x90);
            step(ALLOW_INTERRUPTS, 0x400D, 0);
        } else {
            step(STORE, 0x180C, 0x01);
            step(STORE, 0x180E, 0x82);
            step(ALLOW_INTERRUPTS, 0x1801, 0);
        }
        run_with(no_disk);
        for (unsigned edge = 1; edge <= 6; edge++) {
            pull(edge % 2 ? SERIAL_ATN : 0);
            pass_time(20000);
            assert_int_equal(drive_peek(rig.drive, INTERRUPT_COUNT), (edge + 1) / 2);
        }
    }
}

/* The loop takes up to seven cycles and the answer eight. The way there and back adds one. */
TEST(an_answer_takes_nine_to_fifteen_microseconds)
{
    unsigned seen = 0;
    for (unsigned phase = 0; phase < 7; phase++) {
        begin(DRIVE_1541);
        step(ECHO, 0, 0);
        switch_on(no_disk, false);
        pass_time(5000 + phase);
        pull(SERIAL_CLOCK);
        unsigned delay = 1;
        while (delay < 31 && !(lines_after(1) & SERIAL_DATA)) {
            delay++;
        }
        seen |= 1U << delay;
    }
    assert_int_equal(seen, 0x7F << 9);
}

TEST(four_drives_know_their_units_and_hear_each_other)
{
    begin(DRIVE_1581);
    step(PEEK, MECHANISM_1581, 0);
    step(AWAIT_SET, SERIAL_PORT_1581, 0x01);
    step(STORE, SERIAL_PORT_1581, 0x08);
    drive *last = new_drive(DRIVE_1581, 11, rig.rom);
    begin(DRIVE_1571);
    step(PEEK, SERIAL_PORT, 0);
    drive *others[] = {new_drive(DRIVE_1571, 9, rig.rom), new_drive(DRIVE_1541, 10, rig.rom), last};
    begin(DRIVE_1541);
    step(PAUSE, 0, 5);
    step(STORE, SERIAL_PORT, 0x02);
    switch_on(no_disk, false);
    for (size_t i = 0; i < COUNT(others); i++) {
        assert_true(drive_attach(others[i], &rig.bus, 0));
    }
    drive *fifth = new_drive(DRIVE_1541, 8, rig.rom);
    assert_false(drive_attach(fifth, &rig.bus, 0));
    drive_destroy(fifth);

    assert_int_equal(lines_after(4000), 0);
    assert_int_equal(lines_after(4000), SERIAL_DATA | SERIAL_CLOCK);
    assert_int_equal(drive_peek(others[0], LOG) >> 5 & 3, 1);
    assert_int_equal(drive_peek(others[1], LOG) >> 5 & 3, 2);
    assert_int_equal(drive_peek(last, LOG) >> 3 & 3, 3);
    for (size_t i = 0; i < COUNT(others); i++) {
        drive_destroy(others[i]);
    }
    assert_int_equal(lines_after(1), SERIAL_DATA);
}

static void transfer(drive_model model, c64_video video)
{
    char name[32];
    snprintf(name, sizeof name, "transfer_%s", drive_model_name(model));
    c64 *machine = c64_create(&(c64_config){.video = video});
    drive *d = new_drive(model, 8, program(name).data);
    assert_true(drive_attach(d, &machine->serial, machine->core.cycles));
    const geosfs_bytes code = program("transfer_c64");
    memcpy(machine->ram + 0x0400, code.data, code.size);
    machine->core.pc = 0x0400;
    assert_int_equal(c64_run(machine, 1000000), C64_STOP_JAM);
    for (unsigned byte = 0; byte < 256; byte++) {
        assert_int_equal(machine->ram[0x2000 + byte], byte);
    }
    drive_destroy(d);
    c64_destroy(machine);
}

TEST(a_fast_transfer_works_both_ways_with_each_drive_on_pal_and_ntsc)
{
    for (size_t i = 0; i < COUNT(models); i++) {
        transfer(models[i], C64_PAL);
        transfer(models[i], C64_NTSC);
    }
}

TEST(a_jammed_drive_says_so_and_keeps_its_lines)
{
    begin(DRIVE_1541);
    memset(rig.rom, 0x02, sizeof rig.rom);
    rig.rom[PROGRAM_SIZE - 3] = 0xC0;
    switch_on(no_disk, false);
    assert_int_equal(lines_after(1000000), SERIAL_CLOCK | SERIAL_DATA);
    assert_true(drive_get_status(rig.drive).jammed);
    assert_int_equal(drive_get_status(rig.drive).pc, 0xC002);
}

TEST(a_wrong_unit_or_rom_is_refused)
{
    drive *d = NULL;
    const geosfs_bytes rom = program("via");
    assert_fails(GEOSFS_INVALID_ARGUMENT, drive_create(DRIVE_1541, 12, rom, &d, &problem));
    assert_problem_says("unit 8 to 11");
    assert_fails(GEOSFS_INVALID_ARGUMENT, drive_create(DRIVE_1581, 8, rom, &d, &problem));
    assert_problem_says("32768 bytes");
    assert_null(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVE_TEST(the_via_passes_its_own_program),
        DRIVE_TEST(the_cia_of_a_1571_and_a_1581_passes_its_own_program),
        DRIVE_TEST(a_drive_reads_each_line_that_the_computer_pulls),
        DRIVE_TEST(a_gate_answers_atn_at_once_until_the_program_takes_over),
        DRIVE_TEST(each_pull_of_atn_interrupts_once),
        DRIVE_TEST(an_answer_takes_nine_to_fifteen_microseconds),
        DRIVE_TEST(four_drives_know_their_units_and_hear_each_other),
        DRIVE_TEST(a_fast_transfer_works_both_ways_with_each_drive_on_pal_and_ntsc),
        DRIVE_TEST(a_jammed_drive_says_so_and_keeps_its_lines),
        DRIVE_TEST(a_wrong_unit_or_rom_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
