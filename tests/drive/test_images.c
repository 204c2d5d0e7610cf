/* Images into a drive, and out again. */
#include "drive/floppy.h"
#include "rig.h"
#include "support/scarcity.h"

static const uint8_t *new_block(void)
{
    return sample(GEOSFS_BLOCK_SIZE, 1).data;
}

static void assert_unreadable(const char *words)
{
    geosfs_buffer image;
    assert_fails(GEOSFS_UNSUPPORTED, drive_read_image(rig.drive, &image, &problem));
    assert_problem_says(words);
    assert_null(image.data);
}

static geosfs_buffer as_gcr(void)
{
    geosfs_buffer file;
    assert_ok(drive_read_gcr_image(rig.drive, &file, &problem));
    return file;
}

/* By the library's decoder. */
static void assert_tracks_decode_to(geosfs_bytes image)
{
    geosfs_buffer file = as_gcr();
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open_buffer(&file, &disk, &problem));
    assert_true(same_bytes(geosfs_disk_bytes(disk), image));
    geosfs_disk_close(disk);
}

TEST(every_sector_of_an_image_is_on_its_tracks)
{
    static const unsigned sizes[] = {35, 36, 40, 42, 70};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const geosfs_buffer image =
            full_image(sizes[i] == 70 ? GEOSFS_D71 : GEOSFS_D64, sizes[i], false);
        begin(DRIVE_1571);
        switch_on(view(image), false);
        assert_tracks_decode_to(view(image));
        assert_image_is(view(image));
    }
}

TEST(error_bytes_become_faults_on_the_tracks)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, true);
    uint8_t *errors = block_in(image, GEOSFS_D64, 36, 0);
    memcpy(errors, (const uint8_t[]){2, 4, 5, 9, 11}, 5);
    memset(errors + 21, 3, 21);
    /* The decoder finds no data for these. */
    memset(image.data, 0, (size_t)2 * GEOSFS_BLOCK_SIZE);
    memset(block_in(image, GEOSFS_D64, 2, 0), 0, (size_t)21 * GEOSFS_BLOCK_SIZE);
    begin(DRIVE_1541);
    switch_on(view(image), false);
    assert_tracks_decode_to(view(image));
}

TEST(writing_mends_one_sector_and_keeps_the_data_and_errors_of_the_others)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, true);
    uint8_t *errors = block_in(image, GEOSFS_D64, 36, 0) + blocks_before(GEOSFS_D64, 18, 0);
    memcpy(errors, (const uint8_t[]){11, 0, 2, 3, 4, 5, 6, 7, 8, 9, 11, 15, 5}, 13);
    begin(DRIVE_1541);
    spin_at(18);
    write_sector(18, 12, new_block());
    run_with(view(image));
    errors[12] = 1;
    memcpy(block_in(image, GEOSFS_D64, 18, 12), new_block(), GEOSFS_BLOCK_SIZE);
    assert_image_is(view(image));
}

static void erase_track(drive_model model, unsigned half_track, bool error_bytes)
{
    begin(model);
    step(STORE, PORT_1571, model == DRIVE_1571 ? 0x04 : 0);
    move_head(half_track, 3);
    step(FILL, 31, 0x55);
    run_with(view(full_image(GEOSFS_D64, 35, error_bytes)));
}

TEST(a_track_that_the_image_cannot_hold_is_named_and_fits_a_g64)
{
    erase_track(DRIVE_1541, 34, false);
    assert_unreadable("read error 21");
    assert_problem_at("", (place){17, 0});
    erase_track(DRIVE_1541, 72, false);
    assert_unreadable("track 36 of side 1");
    erase_track(DRIVE_1571, 36, false);
    assert_unreadable("track 18 of side 2");
    erase_track(DRIVE_1541, 37, true);
    assert_unreadable("track 18.5 of side 1");

    geosfs_buffer file = as_gcr();
    const uint8_t *entry = file.data + 12 + (size_t)4 * (37 - 2);
    const uint8_t *track = file.data + (entry[0] | entry[1] << 8 | entry[2] << 16);
    assert_int_equal(track[0] | track[1] << 8, 7692);
    assert_int_equal(entry[(size_t)4 * 84], 3);
    assert_true(track[2] == 0x55 || track[2] == 0xAA);
    geosfs_buffer_free(&file);
}

TEST(error_bytes_do_not_hide_a_track_in_another_format)
{
    erase_track(DRIVE_1541, 34, true);
    assert_unreadable("cannot hold what it wrote in its place");
    assert_problem_at("", (place){17, 0});
}

TEST(a_wrong_checksum_goes_into_error_bytes_with_the_data)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, true);
    uint8_t block[GEOSFS_BLOCK_SIZE] = {0};
    uint8_t first_of_zeros[5];
    begin(DRIVE_1541);
    spin_at(18);
    encode_gcr((const uint8_t[]){7, 0, 0, 0}, 4, first_of_zeros);
    block[0] = block[9] = 0x42;
    write_sector(18, 3, block);
    memcpy(payload(), first_of_zeros, sizeof first_of_zeros);
    run_with(view(image));
    block[0] = 0;
    memcpy(block_in(image, GEOSFS_D64, 18, 3), block, sizeof block);
    block_in(image, GEOSFS_D64, 36, 0)[blocks_before(GEOSFS_D64, 18, 3)] = 5;
    assert_image_is(view(image));
}

/* The header goes where sector 3 has no data mark, so that the other sectors stay as they are. */
TEST(a_second_or_foreign_sector_on_a_track_is_named)
{
    static const uint8_t places[][2] = {{18, 7}, {18, 19}, {18, 200}, {5, 3}};
    for (size_t i = 0; i < COUNT(places); i++) {
        const geosfs_buffer image = full_image(GEOSFS_D64, 35, true);
        const uint8_t header[8] = {8, places[i][0] ^ places[i][1], places[i][1], places[i][0]};
        block_in(image, GEOSFS_D64, 36, 0)[blocks_before(GEOSFS_D64, 18, 3)] = 4;
        begin(DRIVE_1541);
        spin_at(18);
        write_sector(18, 3, new_block());
        encode_gcr(header, sizeof header, payload());
        run_with(view(image));
        assert_unreadable("given track 18 a sector twice, or one that a d64 image does not have");
    }
}

TEST(a_disk_is_not_read_in_the_middle_of_writing)
{
    begin(DRIVE_1541);
    step(FILL, 31, 0x55);
    switch_on(view(full_image(GEOSFS_D64, 35, true)), false);
    pass_time(50000);
    assert_unreadable("in the middle of writing track 18");
}

TEST(an_unformatted_image_is_taken_by_its_size)
{
    static const size_t sizes[] = {174848, 349696, 819200};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        uint8_t *zeros = calloc(sizes[i], 1);
        drive_model model = DRIVE_1541;
        assert_ok(drive_model_for((geosfs_bytes){zeros, sizes[i]}, &model, &problem));
        assert_int_equal(model, i);
        free(zeros);
    }
}

TEST(a_disk_that_does_not_fit_is_refused_and_the_old_one_stays)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    begin(DRIVE_1541);
    switch_on(view(image), false);
    assert_fails(GEOSFS_UNSUPPORTED,
                 drive_insert(rig.drive, view(full_image(GEOSFS_D71, 70, false)), false, &problem));
    assert_problem_says("for a 1571, and drive 8 is a 1541");
    geosfs_disk *native = new_disk(GEOSFS_DNP);
    assert_fails(GEOSFS_UNSUPPORTED,
                 drive_insert(rig.drive, geosfs_disk_bytes(native), false, &problem));
    assert_problem_says("CMD drive");
    geosfs_disk_close(native);
    assert_fails(GEOSFS_UNRECOGNISED, drive_insert(rig.drive, sample(1000, 1), false, &problem));
    assert_image_is(view(image));

    geosfs_buffer none;
    drive_eject(rig.drive);
    assert_false(drive_has_disk(rig.drive));
    assert_fails(GEOSFS_NOT_FOUND, drive_read_image(rig.drive, &none, &problem));
}

TEST(a_map_of_speeds_outlasts_writing_elsewhere)
{
    begin(DRIVE_1541);
    step(FILL, 1, 0x55);
    switch_on(view(full_image(GEOSFS_D64, 35, false)), false);
    geosfs_buffer file = as_gcr();
    uint8_t map[7692 / 4];
    memcpy(map, file.data + 1000, sizeof map);
    memcpy(file.data + 12 + (size_t)4 * 84, (const uint8_t[]){1000 % 256, 1000 / 256}, 2);
    assert_ok(drive_insert(rig.drive, view(file), false, &problem));
    geosfs_buffer_free(&file);
    assert_true(finishes());
    assert_ok(drive_read_image(rig.drive, &file, &problem));
    const uint8_t *speed = file.data + 12 + (size_t)4 * 84;
    assert_int_not_equal(speed[0] | speed[1] << 8, 1000);
    assert_memory_equal(file.data + (speed[0] | speed[1] << 8), map, sizeof map);
    geosfs_buffer_free(&file);
}

TEST(a_cut_or_damaged_g64_is_refused_or_can_be_used)
{
    begin(DRIVE_1541);
    switch_on(view(full_image(GEOSFS_D64, 35, false)), false);
    geosfs_buffer file = as_gcr();
    for (size_t size = 8; size < file.size - 2000; size += 1 + size / 3) {
        assert_fails(GEOSFS_TRUNCATED,
                     drive_insert(rig.drive, (geosfs_bytes){file.data, size}, false, &problem));
    }
    unsigned taken = 0;
    for (unsigned round = 0; round < 200; round++) {
        geosfs_buffer damaged = copy_of(view(file));
        const size_t entry = 12 + 4 * (34 + 84 * random_below(2));
        damaged.data[random_below(2) ? entry + random_below(3) : 8 + random_below(700)] =
            random_below(256);
        begin(DRIVE_1541);
        step(PAUSE, 0, 5);
        step(FILL, 1, 0xFF);
        switch_on((geosfs_bytes){0}, false);
        const bool fits = drive_insert(rig.drive, view(damaged), false, NULL) == GEOSFS_OK;
        geosfs_buffer_free(&damaged);
        if (fits) {
            taken++;
            assert_true(finishes());
            assert_ok(drive_read_image(rig.drive, &damaged, &problem));
            assert_ok(drive_insert(rig.drive, view(damaged), false, &problem));
            geosfs_buffer_free(&damaged);
        }
    }
    assert_in_range(taken, 20, 199);
    geosfs_buffer_free(&file);
}

TEST(a_lack_of_memory_is_reported)
{
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, false);
    const geosfs_bytes rom = program("via");
    geosfs_status status = GEOSFS_NO_MEMORY;
    unsigned failures = 0;
    for (; status == GEOSFS_NO_MEMORY; failures++) {
        drive *d = NULL;
        geosfs_buffer copy = {0};
        geosfs_buffer file = {0};
        countdown = failures + 1;
        status = drive_create(DRIVE_1541, 8, rom, &d, &problem);
        status = status ? status : drive_insert(d, view(image), false, &problem);
        status = status ? status : drive_read_image(d, &copy, &problem);
        status = status ? status : drive_read_gcr_image(d, &file, &problem);
        countdown = 0;
        geosfs_buffer_free(&copy);
        geosfs_buffer_free(&file);
        drive_destroy(d);
    }
    assert_ok(status);
    assert_true(failures > 5);
}

TEST(a_g64_track_of_no_bytes_is_like_one_that_is_left_out)
{
    /* Two half-tracks, both at speed 3. The first is at offset 28, and the second is not there. */
    static const uint8_t file[30] = {'G', 'C', 'R', '-',       '1',      '5',     '4',
                                     '1', 0,   2,   [12] = 28, [20] = 3, [24] = 3};
    floppy *disk = NULL;
    assert_ok(floppy_create((geosfs_bytes){file, sizeof file}, &disk, &problem));
    assert_true(floppy_track_at(disk, 0)->blank);
    assert_int_equal(floppy_track_at(disk, 0)->size, floppy_track_at(disk, 1)->size);
    floppy_destroy(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVE_TEST(every_sector_of_an_image_is_on_its_tracks),
        DRIVE_TEST(error_bytes_become_faults_on_the_tracks),
        DRIVE_TEST(writing_mends_one_sector_and_keeps_the_data_and_errors_of_the_others),
        DRIVE_TEST(a_track_that_the_image_cannot_hold_is_named_and_fits_a_g64),
        DRIVE_TEST(error_bytes_do_not_hide_a_track_in_another_format),
        DRIVE_TEST(a_wrong_checksum_goes_into_error_bytes_with_the_data),
        DRIVE_TEST(a_second_or_foreign_sector_on_a_track_is_named),
        DRIVE_TEST(a_disk_is_not_read_in_the_middle_of_writing),
        DRIVE_TEST(an_unformatted_image_is_taken_by_its_size),
        DRIVE_TEST(a_disk_that_does_not_fit_is_refused_and_the_old_one_stays),
        DRIVE_TEST(a_map_of_speeds_outlasts_writing_elsewhere),
        DRIVE_TEST(a_cut_or_damaged_g64_is_refused_or_can_be_used),
        cmocka_unit_test(a_g64_track_of_no_bytes_is_like_one_that_is_left_out),
        DRIVE_TEST(a_lack_of_memory_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
