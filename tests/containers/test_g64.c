#include "containers/support/abuse.h"

static geosfs_disk *stocked(geosfs_format format, unsigned tracks)
{
    geosfs_disk *disk = new_unsigned_disk(format, tracks);
    put(disk, new_file(GEOSFS_PLAIN, "game", 500 * DATA_SIZE));
    put(disk, NEW_VLIR("Letter", 300, 0, 700));
    return disk;
}

static void assert_decodes(geosfs_format format, unsigned tracks, gcr_style style)
{
    geosfs_disk *original = stocked(format, tracks);
    geosfs_disk *disk = open_taking(gcr_image(original, style));
    assert_int_equal(geosfs_disk_container(disk), format == GEOSFS_D71 ? GEOSFS_G71 : GEOSFS_G64);
    assert_true(same_bytes(geosfs_disk_bytes(disk), geosfs_disk_bytes(original)));
    geosfs_disk_close(disk);
    geosfs_disk_close(original);
}

TEST(every_size_of_disk_decodes_to_its_image)
{
    assert_decodes(GEOSFS_D64, 35, (gcr_style){0});
    assert_decodes(GEOSFS_D64, 42, (gcr_style){.sync_bits = 10});
    assert_decodes(GEOSFS_D71, 70, (gcr_style){.sync_bits = 43, .turn_bits = 1001});
}

static geosfs_buffer directory_track(gcr_style style)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 35);
    put(disk, new_file(GEOSFS_PLAIN, "game", 1));
    style.directory_only = true;
    const geosfs_buffer image = gcr_image(disk, style);
    geosfs_disk_close(disk);
    return image;
}

TEST(a_track_may_start_at_any_bit_of_a_sync_header_or_block)
{
    for (unsigned turn = 0; turn < 120; turn++) {
        geosfs_disk *disk = open_taking(directory_track((gcr_style){
            .sync_bits = turn % 2 ? 10 : 21, .turn_bits = turn / 2 * (turn < 60 ? 1 : 3)}));
        const geosfs_bytes bytes = geosfs_disk_bytes(disk);
        assert_memory_equal(bytes.data + 174848 + 357, "\1\1\2", 3);
        assert_lists(disk, "", "game");
        geosfs_disk_close(disk);
    }
}

TEST(each_fault_of_a_sector_becomes_the_drives_error)
{
    static const char *const errors[] = {
        [GCR_NO_HEADER] = "error 20", [GCR_NO_TRACK] = "error 21",
        [GCR_NO_DATA] = "error 22",   [GCR_DATA_CHECKSUM] = "error 23",
        [GCR_BAD_CODE] = "error 24",  [GCR_HEADER_CHECKSUM] = "error 27",
        [GCR_WRONG_ID] = "error 29"};
    geosfs_disk *original = stocked(GEOSFS_D64, 35);
    for (gcr_fault fault = GCR_NO_HEADER; fault <= GCR_WRONG_ID; fault++) {
        geosfs_disk *disk =
            open_taking(gcr_image(original, (gcr_style){.fault = fault, .track = 17}));
        assert_fails(GEOSFS_READ_ERROR, try_read(disk, "game"));
        assert_problem_at("game", AT(17, 0));
        assert_problem_says(errors[fault]);
        assert_holds(disk, "Letter", read_file(original, "Letter"));
        if (fault == GCR_DATA_CHECKSUM || fault >= GCR_HEADER_CHECKSUM) {
            assert_memory_equal(block_at(disk, AT(17, 0)), block_at(original, AT(17, 0)), 256);
        }
        geosfs_disk_close(disk);
    }
    geosfs_disk_close(original);
}

TEST(every_change_is_refused_with_the_way_to_convert)
{
    geosfs_disk *disk = open_taking(directory_track((gcr_style){0}));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_delete(disk, "game", 0, &problem));
    assert_problem_says("'geosfs cp' to a new d64");
    assert_refused(disk, GEOSFS_READ_ONLY,
                   geosfs_block_write(disk, 1, 0, sample(256, 0).data, &problem));
    geosfs_disk_close(disk);
}

TEST(an_unknown_version_is_named)
{
    geosfs_disk *disk = NULL;
    geosfs_buffer image = directory_track((gcr_style){0});
    image.data[8] = 7;
    assert_fails(GEOSFS_UNSUPPORTED, geosfs_disk_open_buffer(&image, &disk, &problem));
    assert_problem_says("version 7");
    geosfs_buffer_free(&image);
}

static unsigned opened;

static void open_and_read(geosfs_bytes bytes)
{
    geosfs_disk *disk = NULL;
    if (geosfs_disk_open_memory(bytes, &disk, &problem) == GEOSFS_OK) {
        assert_true(geosfs_disk_has_error_bytes(disk));
        read_everything(disk);
        opened++;
    } else {
        assert_problem_says(bytes.size >= 8 && memcmp(bytes.data, "GCR-15", 6) == 0 &&
                                    strchr("47", bytes.data[6]) && bytes.data[6] &&
                                    bytes.data[7] == '1'
                                ? " file: "
                                : "not a disk image");
    }
    geosfs_disk_close(disk);
}

TEST(a_file_cut_at_any_length_gives_what_it_has_or_a_reason)
{
    geosfs_buffer image = directory_track((gcr_style){0});
    opened = 0;
    try_every_cut(view(image), open_and_read);
    assert_in_range(opened, 350, 720);
    geosfs_buffer_free(&image);
}

TEST(random_damage_gives_read_errors_or_a_reason)
{
    geosfs_buffer image = directory_track((gcr_style){.sync_bits = 13});
    opened = 0;
    try_random_damage(view(image), 0, 12 + 4 * 84, 100, open_and_read);
    try_random_damage(view(image), 12 + 8 * 84, image.size - (12 + 8 * 84), 100, open_and_read);
    assert_in_range(opened, 100, 199);
    geosfs_buffer_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_size_of_disk_decodes_to_its_image),
        cmocka_unit_test(a_track_may_start_at_any_bit_of_a_sync_header_or_block),
        cmocka_unit_test(each_fault_of_a_sector_becomes_the_drives_error),
        cmocka_unit_test(every_change_is_refused_with_the_way_to_convert),
        cmocka_unit_test(an_unknown_version_is_named),
        cmocka_unit_test(a_file_cut_at_any_length_gives_what_it_has_or_a_reason),
        cmocka_unit_test(random_damage_gives_read_errors_or_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
