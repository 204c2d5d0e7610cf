/* The head of the 1541 and the 1571. */
#include "containers/support/writers.h"
#include "rig.h"

enum {
    WRITABLE = 0x10,
    SECOND_SIDE = 0x04,
    FAST_CLOCK = 0x20
};

static void read_sector(unsigned track, unsigned sector)
{
    find_sector(track, sector);
    step(READ, 0, 0);
}

/* The time between the first two PEEK steps, to ten microseconds. */
static uint64_t time_between_peeks(void)
{
    uint64_t times[2];
    for (unsigned i = 0; i < 2; i++) {
        while (drive_peek(rig.drive, 0x01) <= i && rig.cycle < 2000000) {
            pass_time(10);
        }
        times[i] = rig.cycle;
    }
    return times[1] - times[0];
}

TEST(a_sector_is_read_in_each_zone)
{
    static const unsigned places[][2] = {{1, 20}, {17, 0}, {18, 18}, {25, 17}, {31, 3}, {42, 16}};
    const geosfs_buffer image = full_image(GEOSFS_D64, 42, false);
    for (size_t i = 0; i < COUNT(places); i++) {
        begin(DRIVE_1541);
        spin_at(places[i][0]);
        read_sector(places[i][0], places[i][1]);
        run_with(view(image));
        assert_buffer_holds_sector(block_in(image, GEOSFS_D64, places[i][0], places[i][1]));
        assert_int_equal(drive_get_status(rig.drive).half_track, 2 * places[i][0]);
        assert_false(drive_disk_changed(rig.drive));
    }
}

TEST(the_disk_turns_five_times_a_second)
{
    begin(DRIVE_1541);
    spin_at(17);
    for (unsigned i = 0; i < 2; i++) {
        find_sector(17, 5);
        step(PEEK, 0, 0);
    }
    switch_on(view(full_image(GEOSFS_D64, 35, false)), false);
    assert_in_range(time_between_peeks(), 200000 - 20, 200000 + 20);
}

TEST(a_byte_is_written_in_26_to_32_microseconds_by_zone)
{
    for (unsigned zone = 0; zone < 4; zone++) {
        begin(DRIVE_1541);
        move_head(36, zone);
        step(PEEK, 0, 0);
        step(FILL, 10, 0x55);
        step(PEEK, 0, 0);
        switch_on(view(full_image(GEOSFS_D64, 35, false)), false);
        assert_int_equal(time_between_peeks() / 2560, 32 - 2 * zone);
    }
}

TEST(the_fastest_zone_cannot_be_read_at_the_slowest_rate)
{
    begin(DRIVE_1541);
    move_head(34, 0);
    find_sector(17, 0); /* has three cells between two flux changes */
    step(READ, 0, 0);
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    switch_on(view(image), false);
    assert_false(finishes());
}

TEST(there_is_no_sync_between_tracks_or_without_a_disk)
{
    for (unsigned half_track = 36; half_track <= 37; half_track++) {
        begin(DRIVE_1541);
        move_head(half_track, 2);
        step(READ, 0, 0);
        switch_on(half_track % 2 ? view(full_image(GEOSFS_D64, 35, false)) : (geosfs_bytes){0},
                  false);
        assert_false(finishes());
    }
}

TEST(the_head_stops_at_track_one_and_slips_if_it_is_hurried)
{
    begin(DRIVE_1571);
    step(PEEK, PORT_1571, 0);
    for (unsigned i = 1; i <= 4; i++) {
        step(STORE, DISK_PORT, 0x04 | (2 + i) % 4);
    }
    spin_at(18);
    step(PAUSE, 0, 100);
    for (unsigned i = 1; i <= 50; i++) {
        step(STORE, DISK_PORT, 0x04 | (102 - i) % 4);
        step(PAUSE, 0, 3);
    }
    step(PEEK, PORT_1571, 0);
    switch_on((geosfs_bytes){0}, false);
    pass_time(50000);
    assert_int_equal(drive_get_status(rig.drive).half_track, 36);
    assert_true(finishes());
    assert_int_equal(drive_get_status(rig.drive).half_track, 2);
    assert_int_equal(logged(0) & 1, 1);
    assert_int_equal(logged(1) & 1, 0);
}

TEST(a_written_sector_is_read_back_and_is_all_that_changes)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 40, false);
    const uint8_t *block = sample(GEOSFS_BLOCK_SIZE, 1).data;
    begin(DRIVE_1541);
    spin_at(38);
    write_sector(38, 7, block);
    read_sector(38, 7);
    run_with(view(image));
    assert_buffer_holds_sector(block);
    assert_true(drive_disk_changed(rig.drive));
    memcpy(block_in(image, GEOSFS_D64, 38, 7), block, GEOSFS_BLOCK_SIZE);
    assert_image_is(view(image));
}

TEST(a_protected_disk_shows_and_takes_no_writing)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    begin(DRIVE_1541);
    step(PEEK, DISK_PORT, 0);
    step(FILL, 4, 0x00);
    switch_on(view(image), true);
    assert_true(finishes());
    assert_int_equal(logged(0) & WRITABLE, 0);
    assert_false(drive_disk_changed(rig.drive));
    assert_image_is(view(image));
}

TEST(a_change_of_disk_covers_the_sensor_twice)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    begin(DRIVE_1541);
    for (unsigned i = 0; i < 5; i++) {
        step(PEEK, DISK_PORT, 0);
        step(PAUSE, 0, 50);
    }
    switch_on(view(image), false);
    pass_time(25000);
    assert_ok(drive_insert(rig.drive, view(image), false, &problem));
    assert_true(finishes());
    for (unsigned i = 0; i < 5; i++) {
        assert_int_equal(logged(i) & WRITABLE, i % 2 ? 0 : WRITABLE);
    }
}

TEST(a_1571_reads_and_writes_its_second_side_at_2_mhz)
{
    const geosfs_buffer image = full_image(GEOSFS_D71, 70, false);
    const uint8_t *block = sample(GEOSFS_BLOCK_SIZE, 2).data;
    begin(DRIVE_1571);
    step(STORE, PORT_1571, SECOND_SIDE | FAST_CLOCK);
    step(PEEK, 0, 0);
    step(PAUSE, 0, 100);
    step(PEEK, 0, 0);
    spin_at(20);
    write_sector(55, 1, block);
    find_sector(55, 2);
    step(READ_POLLED, 0, 0);
    switch_on(view(image), false);
    assert_int_equal(time_between_peeks() / 1000, 50);
    assert_true(finishes());
    assert_buffer_holds_sector(block_in(image, GEOSFS_D71, 55, 2));
    memcpy(block_in(image, GEOSFS_D71, 55, 1), block, GEOSFS_BLOCK_SIZE);
    assert_image_is(view(image));
}

TEST(a_g64_is_read_off_the_byte_boundaries)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open_memory(view(image), &disk, &problem));
    geosfs_buffer file = gcr_image(disk, (gcr_style){.sync_bits = 83, .turn_bits = 1001});
    geosfs_disk_close(disk);
    begin(DRIVE_1541);
    spin_at(16);
    read_sector(16, 0);
    run_with(view(file));
    assert_buffer_holds_sector(block_in(image, GEOSFS_D64, 16, 0));
    assert_image_is(view(file));
    geosfs_buffer_free(&file);
}

TEST(a_g64_is_written_without_harm_even_if_it_gives_no_speeds)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    const uint8_t *block = sample(GEOSFS_BLOCK_SIZE, 3).data;
    geosfs_buffer file;
    begin(DRIVE_1541);
    spin_at(1);
    write_sector(1, 4, block);
    switch_on(view(image), false);
    assert_ok(drive_read_gcr_image(rig.drive, &file, &problem));
    const size_t table_size = (size_t)4 * 84;
    memset(file.data + 12 + table_size, 0, table_size);
    file.data[12 + 2 * table_size] -= 3; /* the length of track 1 */
    assert_ok(drive_insert(rig.drive, view(file), false, &problem));
    geosfs_buffer_free(&file);
    assert_true(finishes());

    geosfs_disk *disk = NULL;
    assert_ok(drive_read_image(rig.drive, &file, &problem));
    assert_ok(geosfs_disk_open_buffer(&file, &disk, &problem));
    memcpy(block_in(image, GEOSFS_D64, 1, 4), block, GEOSFS_BLOCK_SIZE);
    for (unsigned sector = 0; sector < 13; sector++) { /* the cut is in the next */
        uint8_t found[GEOSFS_BLOCK_SIZE];
        assert_ok(geosfs_block_read(disk, 1, sector, found, &problem));
        assert_memory_equal(found, block_in(image, GEOSFS_D64, 1, sector), sizeof found);
    }
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVE_TEST(a_sector_is_read_in_each_zone),
        DRIVE_TEST(the_disk_turns_five_times_a_second),
        DRIVE_TEST(a_byte_is_written_in_26_to_32_microseconds_by_zone),
        DRIVE_TEST(the_fastest_zone_cannot_be_read_at_the_slowest_rate),
        DRIVE_TEST(there_is_no_sync_between_tracks_or_without_a_disk),
        DRIVE_TEST(the_head_stops_at_track_one_and_slips_if_it_is_hurried),
        DRIVE_TEST(a_written_sector_is_read_back_and_is_all_that_changes),
        DRIVE_TEST(a_protected_disk_shows_and_takes_no_writing),
        DRIVE_TEST(a_change_of_disk_covers_the_sensor_twice),
        DRIVE_TEST(a_1571_reads_and_writes_its_second_side_at_2_mhz),
        DRIVE_TEST(a_g64_is_read_off_the_byte_boundaries),
        DRIVE_TEST(a_g64_is_written_without_harm_even_if_it_gives_no_speeds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
