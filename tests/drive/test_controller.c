/* The 1581's WD1772, and the 1571's WD1770. */
#include "rig.h"

enum {
    TRACK = WD + 1,
    SECTOR = WD + 2,
    DATA = WD + 3,
    WD_1571 = 0x2000,

    RESTORE = 0x0B,
    SEEK = 0x1B,
    VERIFY = 0x04,
    STEP_IN = 0x5B,
    READ_SECTOR = 0x88,
    WRITE_SECTOR = 0xA8,
    DELETED = 0x01,
    MULTIPLE = 0x10,
    READ_ADDRESS = 0xC8,
    FORCE_INTERRUPT = 0xD0,
    READ_TRACK = 0xE8,
    WRITE_TRACK = 0xF8,

    BUSY = 0x01,
    LOST_DATA = 0x04,
    TRACK_ZERO = 0x04,
    CRC_ERROR = 0x08,
    NOT_FOUND = 0x10,
    PROTECTED = 0x40,
    ERRORS = LOST_DATA | CRC_ERROR | NOT_FOUND | PROTECTED,

    NOT_READY = 0x02,
    MOTOR_OFF = 0x04,
    SAME_DISK = 0x80,
    SECTOR_SIZE = 512
};

/* Stepping shows the index pulse where a transfer asks for data, so its bytes mean nothing. */
static void seek(unsigned cylinder, unsigned flags)
{
    step(STORE, DATA, cylinder);
    step(WD_READ, 0, SEEK | flags);
}

static void transfer(operation direction, unsigned command, unsigned sector)
{
    step(STORE, SECTOR, sector);
    step(direction, 0, command);
}

TEST(a_sector_is_two_blocks_on_either_side)
{
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, false);
    for (unsigned side = 0; side < 2; side++) {
        begin(DRIVE_1581);
        step(STORE, MECHANISM_1581, side);
        seek(79, VERIFY);
        transfer(WD_READ, READ_SECTOR, 10);
        run_with(view(image));
        assert_int_equal(logged(0) & ERRORS, 0);
        assert_int_equal(logged(1) & ERRORS, 0);
        assert_buffer_holds(block_in(image, GEOSFS_D81, 80, 20 * side + 18), SECTOR_SIZE);
    }
}

TEST(an_address_comes_with_its_crc)
{
    begin(DRIVE_1581);
    seek(2, 0);
    transfer(WD_READ, READ_SECTOR, 2);
    step(WD_READ, 0, READ_ADDRESS);
    step(PEEK, SECTOR, 0);
    run_with(view(full_image(GEOSFS_D81, 80, false)));
    assert_buffer_holds((const uint8_t[]){2, 0, 3, 2, 0x41, 0x65}, 6);
    assert_int_equal(logged(3), 2);
}

TEST(stepping_keeps_count_and_verifying_finds_a_wrong_count)
{
    begin(DRIVE_1581);
    step(WD_READ, 0, STEP_IN);
    step(PEEK, TRACK, 0);
    step(STORE, TRACK, 5);
    seek(6, VERIFY);
    step(WD_READ, 0, RESTORE | VERIFY);
    run_with(view(full_image(GEOSFS_D81, 80, false)));
    assert_int_equal(logged(0) & TRACK_ZERO, 0);
    assert_int_equal(logged(1), 1);
    assert_int_equal(logged(2) & ERRORS, NOT_FOUND);
    assert_int_equal(logged(3) & ERRORS, TRACK_ZERO);
}

TEST(reading_several_sectors_ends_after_five_turns_without_the_next)
{
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, false);
    begin(DRIVE_1581);
    transfer(WD_READ, READ_SECTOR | MULTIPLE, 1);
    run_with(view(image));
    assert_buffer_holds(image.data, (size_t)10 * SECTOR_SIZE);
    assert_int_equal(logged(0) & ERRORS, NOT_FOUND);
    assert_in_range(rig.cycle, 1000000, 1002000);
}

TEST(bytes_that_are_not_fetched_are_lost_and_a_command_can_be_ended)
{
    begin(DRIVE_1581);
    step(STORE, WD, READ_SECTOR);
    step(PAUSE, 0, 10);
    step(PEEK, WD, 0);
    step(STORE, WD, FORCE_INTERRUPT);
    step(PEEK, WD, 0);
    run_with(view(full_image(GEOSFS_D81, 80, false)));
    assert_int_equal(logged(0) & (BUSY | LOST_DATA), BUSY | LOST_DATA);
    assert_int_equal(logged(1) & BUSY, 0);
}

TEST(a_written_sector_is_all_that_changes_unless_the_disk_is_protected)
{
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, false);
    for (int writable = 0; writable < 2; writable++) {
        begin(DRIVE_1581);
        memcpy(payload(), sample(SECTOR_SIZE, 1).data, SECTOR_SIZE);
        seek(3, 0);
        transfer(WD_WRITE, WRITE_SECTOR, 4);
        transfer(WD_READ, READ_SECTOR, 4);
        switch_on(view(image), !writable);
        assert_true(finishes());
        if (writable) {
            memcpy(block_in(image, GEOSFS_D81, 4, 6), payload(), SECTOR_SIZE);
        }
        assert_int_equal(logged(1) & ERRORS, writable ? 0 : PROTECTED);
        assert_int_equal(logged(2) & ERRORS, 0);
        assert_buffer_holds(block_in(image, GEOSFS_D81, 4, 6), SECTOR_SIZE);
        assert_int_equal(drive_disk_changed(rig.drive), writable);
        assert_image_is(view(image));
    }
}

static uint8_t *put_run(uint8_t *out, unsigned byte, size_t count)
{
    return (uint8_t *)memset(out, (int)byte, count) + count;
}

/* Of cylinder 0. Each sector is filled with its number. */
static void format_track(unsigned sectors, unsigned length_code)
{
    put_run(payload(), 0x4E, 6400);
    uint8_t *out = payload() + 20;
    for (unsigned sector = 1; sector <= sectors; sector++) {
        const uint8_t id[] = {0xFE, 0, 0, sector, length_code, 0xF7};
        out = put_run(put_run(out, 0, 12), 0xF5, 3);
        memcpy(out, id, sizeof id);
        out = put_run(put_run(put_run(out + sizeof id + 22, 0, 12), 0xF5, 3), 0xFB, 1);
        out = put_run(put_run(out, sector, 128U << length_code), 0xF7, 1) + 24;
    }
    step(WD_WRITE, 0, WRITE_TRACK);
}

TEST(a_formatted_track_is_read_whole_and_goes_into_the_image)
{
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, false);
    begin(DRIVE_1581);
    format_track(10, 2);
    step(WD_READ, 0, READ_TRACK);
    run_with(view(image));
    assert_int_equal((logged(0) | logged(1)) & ERRORS, 0);
    memcpy(payload() + 32, (const uint8_t[]){0xA1, 0xA1, 0xA1, 0xFE, 0, 0, 1, 2, 0xCA, 0x6F}, 10);
    assert_buffer_holds(payload(), 50);
    for (size_t sector = 0; sector < 10; sector++) {
        put_run(image.data + sector * SECTOR_SIZE, sector + 1, SECTOR_SIZE);
    }
    assert_image_is(view(image));
}

TEST(a_track_that_a_d81_cannot_hold_is_named)
{
    geosfs_buffer image;
    begin(DRIVE_1581);
    format_track(5, 3);
    run_with(view(full_image(GEOSFS_D81, 80, false)));
    assert_fails(GEOSFS_UNSUPPORTED, drive_read_image(rig.drive, &image, &problem));
    assert_problem_says("formatted track 1 with sectors of other numbers or sizes");

    begin(DRIVE_1581);
    format_track(9, 2);
    run_with(view(full_image(GEOSFS_D81, 80, false)));
    assert_fails(GEOSFS_UNSUPPORTED, drive_read_image(rig.drive, &image, &problem));
    assert_problem_at("", (place){1, 18});

    begin(DRIVE_1581);
    seek(80, 0);
    format_track(10, 2);
    run_with(view(full_image(GEOSFS_D81, 80, false)));
    assert_fails(GEOSFS_UNSUPPORTED, drive_read_image(rig.drive, &image, &problem));
    assert_problem_says("track 81");
}

TEST(a_second_sector_of_one_number_or_a_deleted_one_is_not_dropped)
{
    geosfs_buffer image;
    begin(DRIVE_1581);
    format_track(10, 2);
    payload()[20 + 15 + 3] = 2; /* the first sector's number */
    run_with(view(full_image(GEOSFS_D81, 80, true)));
    assert_fails(GEOSFS_UNSUPPORTED, drive_read_image(rig.drive, &image, &problem));
    assert_problem_says("formatted track 1 with sectors of other numbers");

    begin(DRIVE_1581);
    transfer(WD_WRITE, WRITE_SECTOR | DELETED, 2);
    run_with(view(full_image(GEOSFS_D81, 80, true)));
    assert_fails(GEOSFS_UNSUPPORTED, drive_read_image(rig.drive, &image, &problem));
    assert_problem_at("", (place){1, 2});
}

TEST(a_1571s_controller_finds_no_sector_on_a_gcr_disk_and_does_not_write)
{
    const geosfs_buffer image = full_image(GEOSFS_D71, 70, false);
    begin(DRIVE_1571);
    step(STORE, WD_1571 + 2, 7);
    step(PEEK, WD_1571 + 2, 0);
    step(STORE, WD_1571, READ_SECTOR);
    step(PAUSE, 0, 250);
    step(PEEK, WD_1571, 0);
    for (unsigned i = 0; i < 4; i++) {
        step(PAUSE, 0, 250);
    }
    step(PEEK, WD_1571, 0);
    step(STORE, WD_1571, WRITE_TRACK);
    step(PAUSE, 0, 250);
    step(PEEK, WD_1571, 0);
    run_with(view(image));
    assert_int_equal(logged(0), 7);
    assert_int_equal(logged(1) & (BUSY | ERRORS), BUSY);
    assert_int_equal(logged(2) & (BUSY | ERRORS), NOT_FOUND);
    assert_int_equal(logged(3) & (BUSY | ERRORS), PROTECTED);
    assert_false(drive_disk_changed(rig.drive));
}

TEST(error_bytes_are_faults_until_the_sector_is_written)
{
    static const unsigned faults[][2] = {
        {2, NOT_FOUND}, {4, NOT_FOUND}, {5, CRC_ERROR}, {9, NOT_FOUND | CRC_ERROR}};
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, true);
    uint8_t *errors = block_in(image, GEOSFS_D81, 81, 0);
    for (size_t i = 0; i < COUNT(faults); i++) {
        errors[1] = faults[i][0];
        errors[2] = errors[3] = 5;
        begin(DRIVE_1581);
        transfer(WD_READ, READ_SECTOR, 1);
        transfer(WD_WRITE, WRITE_SECTOR, 2);
        run_with(view(image));
        assert_int_equal(logged(0) & ERRORS, faults[i][1]);
        errors[2] = errors[3] = 1;
        put_run(image.data + SECTOR_SIZE, 0, SECTOR_SIZE);
        assert_image_is(view(image));
    }
}

TEST(a_new_disk_shows_until_the_head_steps)
{
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, false);
    begin(DRIVE_1581);
    step(PEEK, MECHANISM_1581, 0);
    step(WD_READ, 0, STEP_IN);
    step(STORE, MECHANISM_1581, MOTOR_OFF);
    step(PEEK, MECHANISM_1581, 0);
    step(PAUSE, 0, 100);
    step(PEEK, MECHANISM_1581, 0);
    switch_on(view(image), false);
    pass_time(20000);
    assert_ok(drive_insert(rig.drive, view(image), false, &problem));
    assert_true(finishes());
    assert_int_equal(logged(0) & (SAME_DISK | NOT_READY), 0);
    assert_int_equal(logged(2) & (SAME_DISK | NOT_READY), SAME_DISK | NOT_READY);
    assert_int_equal(logged(3) & SAME_DISK, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVE_TEST(a_sector_is_two_blocks_on_either_side),
        DRIVE_TEST(an_address_comes_with_its_crc),
        DRIVE_TEST(stepping_keeps_count_and_verifying_finds_a_wrong_count),
        DRIVE_TEST(reading_several_sectors_ends_after_five_turns_without_the_next),
        DRIVE_TEST(bytes_that_are_not_fetched_are_lost_and_a_command_can_be_ended),
        DRIVE_TEST(a_written_sector_is_all_that_changes_unless_the_disk_is_protected),
        DRIVE_TEST(a_formatted_track_is_read_whole_and_goes_into_the_image),
        DRIVE_TEST(a_track_that_a_d81_cannot_hold_is_named),
        DRIVE_TEST(a_second_sector_of_one_number_or_a_deleted_one_is_not_dropped),
        DRIVE_TEST(a_1571s_controller_finds_no_sector_on_a_gcr_disk_and_does_not_write),
        DRIVE_TEST(error_bytes_are_faults_until_the_sector_is_written),
        DRIVE_TEST(a_new_disk_shows_until_the_head_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
