#include "containers/support/abuse.h"

#define TRACKS(count) ((size_t)(count)*40 * GEOSFS_BLOCK_SIZE)

TEST(formatted_partitions_are_directories_however_deep)
{
    geosfs_disk *disk = nested_d81();
    assert_lists(disk, "", "outer|raw");
    assert_lists(disk, "outer", "inner");
    assert_volumes(disk, "|outer|outer/inner|");
    assert_true(has_property(disk, "outer/inner", GEOSFS_IS_DIRECTORY));
    assert_false(has_property(disk, "raw", GEOSFS_IS_DIRECTORY));
    assert_int_equal(geosfs_disk_blocks_free(volume_of(disk, "outer")), 15 * 40);
    assert_int_equal(geosfs_disk_blocks_free(volume_of(disk, "outer/inner")), 3 * 40);
    assert_fails(GEOSFS_WRONG_STRUCTURE, try_read(disk, "raw/file"));
    assert_problem_says("not formatted");
    geosfs_disk_close(disk);
}

TEST(the_deepest_nesting_that_fits_is_walked_to_its_end)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D81, 0);
    for (unsigned first = 41; first <= 78; first++) {
        reserve_tracks(disk, first - 1, "****************", first, 81 - first);
        format_tracks(disk, first, 81 - first);
    }
    geosfs_disk *volume = disk;
    for (unsigned first = 41; first <= 78; first++) {
        volume = volume_of(volume, "****************");
    }
    put(volume, NEW_VLIR("A", 1));
    assert_int_equal(read_everything(disk), 1);
    geosfs_disk_close(disk);
}

TEST(files_fill_a_partition_upwards_and_change_nothing_outside_it)
{
    geosfs_disk *disk = nested_d81();
    geosfs_disk *inner = volume_of(disk, "outer/inner");
    geosfs_buffer before = copy_of(geosfs_disk_bytes(disk));
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "first", 2 * DATA_SIZE));
    assert_place(link_at(block_at(disk, AT(10, 3)) + 3), 11, 0);
    assert_chain(disk, AT(11, 0), "11/0 11/1");
    put_in(disk, "outer/inner", NEW_VLIR("Letter", 300, 0, 114 * DATA_SIZE));
    assert_int_equal(geosfs_disk_blocks_free(inner), 0);
    assert_refused(disk, GEOSFS_DISK_FULL, try_put(inner, "", NEW_VLIR("B", 1), 0));
    assert_same_outside(geosfs_disk_bytes(disk), view(before), TRACKS(9), TRACKS(4));
    disk = reopen(disk);
    assert_holds(disk, "outer/inner/Letter", NEW_VLIR("Letter", 300, 0, 114 * DATA_SIZE));
    assert_ok(geosfs_disk_delete(disk, "outer/inner/Letter", 0, &problem));
    assert_int_equal(geosfs_disk_blocks_free(volume_of(disk, "outer/inner")), 118);
    geosfs_buffer_free(&before);
    geosfs_disk_close(disk);
}

TEST(the_sector_carries_over_to_a_partitions_next_track)
{
    geosfs_disk *disk = nested_d81();
    poke(disk, AT(10, 1), 0x10 + 6 * (11 - 1), "\x01\x20\0\0\0\0", 6);
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "first", 2 * DATA_SIZE));
    assert_chain(disk, AT(11, 5), "11/5 12/6");
    geosfs_disk_close(disk);
}

TEST(a_partitions_directory_grows_on_its_first_track)
{
    geosfs_disk *disk = nested_d81();
    for (unsigned i = 0; i < 9; i++) {
        const char name[] = {(char)('A' + i), '\0'};
        put_in(disk, "outer", NEW_VLIR(name, 1));
    }
    assert_chain(disk, AT(5, 3), "5/3 5/4");
    geosfs_disk_close(disk);
}

TEST(a_bam_or_link_that_reaches_outside_the_partition_is_not_followed)
{
    geosfs_disk *disk = nested_d81();
    for (size_t track = 1; track <= 40; track++) {
        if (track < 10 || track > 13) {
            poke(disk, AT(10, 1), 0x10 + 6 * (track - 1), "\x28\xFF\xFF\xFF\xFF\xFF", 6);
        }
    }
    assert_refused(disk, GEOSFS_DISK_FULL,
                   try_put(disk, "outer/inner", new_file(GEOSFS_PLAIN, "big", 121 * DATA_SIZE), 0));
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "file", 300));
    poke_link(disk, AT(11, 0), 0, AT(40, 3));
    assert_fails(GEOSFS_BAD_BLOCK, try_read(disk, "outer/inner/file"));
    assert_refused(disk, GEOSFS_BAD_BLOCK,
                   geosfs_disk_delete(disk, "outer/inner/file", 0, &problem));
    geosfs_disk_close(disk);
}

TEST(a_partition_that_shares_a_block_with_anything_outside_is_only_read)
{
    geosfs_disk *disk = nested_d81();
    put(disk, new_file(GEOSFS_PLAIN, "file", 300));
    poke_link(disk, start_of(disk, 2), 0, AT(20, 7));
    assert_lists(disk, "outer/inner", "");
    assert_refused(disk, GEOSFS_CROSS_LINK, try_put(disk, "outer", NEW_VLIR("A", 1), 0));
    assert_refused(disk, GEOSFS_CROSS_LINK, try_put(disk, "outer/inner", NEW_VLIR("A", 1), 0));
    geosfs_disk_close(disk);

    disk = nested_d81();
    reserve_tracks(disk, 40, "TWIN", 5, 20);
    assert_volumes(disk, "|outer|outer/inner|");
    assert_refused(disk, GEOSFS_CROSS_LINK, try_put(disk, "outer", NEW_VLIR("A", 1), 0));
    geosfs_disk_close(disk);
}

TEST(only_whole_tracks_that_avoid_the_directory_make_a_subdirectory)
{
    static const struct {
        size_t offset;
        unsigned value;
    } faults[] = {{ENTRY_START + 1, 1},
                  {ENTRY_BLOCKS, 0x21},
                  {ENTRY_BLOCKS + 1, 8},
                  {ENTRY_BLOCKS + 1, 0xFD}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        geosfs_disk *disk = nested_d81();
        poke_entry(disk, 0, faults[i].offset, faults[i].value);
        assert_volumes(disk, "|");
        geosfs_disk_close(disk);
    }
}

TEST(an_unformatted_partition_is_read_as_whole_blocks)
{
    geosfs_disk *disk = nested_d81();
    poke(disk, AT(52, 39), 0, sample(256, 1).data, 256);
    geosfs_file *file = read_file(disk, "raw");
    assert_true(
        same_bytes(geosfs_file_data(file), (geosfs_bytes){block_at(disk, AT(50, 0)), TRACKS(3)}));
    geosfs_file_free(file);
    assert_refused(disk, GEOSFS_UNSUPPORTED, geosfs_disk_delete(disk, "raw", 0, &problem));
    disk = reopen_with_error_byte(disk, AT(51, 2), 5);
    assert_fails(GEOSFS_READ_ERROR, try_read(disk, "raw"));
    assert_problem_at("raw", AT(51, 2));
    geosfs_disk_close(disk);
}

TEST(error_bytes_reach_into_nested_partitions)
{
    geosfs_disk *disk = nested_d81();
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "file", 300));
    disk = reopen_with_error_byte(disk, AT(11, 1), 5);
    assert_fails(GEOSFS_READ_ERROR, try_read(disk, "outer/inner/file"));
    assert_problem_at("file", AT(11, 1));
    geosfs_disk_close(disk);
}

TEST(a_partition_can_be_renamed_locked_and_when_empty_removed)
{
    geosfs_disk *disk = nested_d81();
    geosfs_disk *inner = volume_of(disk, "outer/inner");
    assert_ok(geosfs_disk_move(disk, "outer", "top", 0, &problem));
    assert_ptr_equal(volume_of(disk, "top/inner"), inner);
    assert_refused(disk, GEOSFS_NOT_EMPTY, geosfs_disk_rmdir(disk, "top", 0, &problem));
    assert_refused(disk, GEOSFS_UNSUPPORTED, geosfs_disk_sign(inner, &problem));
    assert_ok(try_set(disk, "top/inner", GEOSFS_IS_LOCKED, true));
    assert_refused(disk, GEOSFS_LOCKED, geosfs_disk_rmdir(disk, "top/inner", 0, &problem));
    assert_ok(geosfs_disk_rmdir(disk, "top/inner", GEOSFS_IGNORE_LOCK, &problem));
    assert_int_equal(geosfs_disk_blocks_free(volume_of(disk, "top")), 19 * 40);
    assert_refused(disk, GEOSFS_NOT_FOUND, try_put(inner, "", NEW_VLIR("A", 1), 0));
    geosfs_disk_close(disk);
}

TEST(a_rollback_undoes_what_a_partition_and_its_disk_did_to_one_block)
{
    geosfs_disk *disk = reopen(nested_d81());
    remember_bytes(disk);
    assert_ok(geosfs_disk_begin(disk, &problem));
    poke_byte(disk, AT(11, 0), 9, 1);
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "file", 300));
    poke_byte(disk, AT(11, 0), 9, 2);
    poke_byte(disk, AT(11, 2), 9, 3);
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "more", 300));
    poke_byte(disk, AT(10, 3), 5, 'N');
    assert_lists(disk, "outer/inner", "nile|more");
    geosfs_disk_rollback(disk);
    assert_true(bytes_are_as_remembered(disk));
    geosfs_disk_close(disk);
}

static void assert_checks_clean(void *context, const char *path, geosfs_disk *volume,
                                const geosfs_error *trouble)
{
    (void)context;
    (void)path;
    geosfs_report *report = NULL;
    assert_null(trouble);
    assert_ok(geosfs_disk_check(volume, &report, &problem));
    assert_int_equal(geosfs_report_count(report), 0);
    geosfs_report_free(report);
}

TEST(the_checker_finds_edited_partitions_sound)
{
    geosfs_disk *disk = nested_d81();
    put_in(disk, "outer", new_rel("table", 30, 130 * DATA_SIZE));
    put_in(disk, "outer/inner", new_file(GEOSFS_PLAIN, "file", 3000));
    assert_ok(geosfs_disk_move(disk, "outer/inner/file", "file", 0, &problem));
    assert_ok(geosfs_disk_each_volume(disk, assert_checks_clean, NULL, &problem));
    geosfs_disk_close(disk);
}

static unsigned writes, repairs;

static void assert_only_changed(geosfs_disk *disk, const geosfs_disk *volume, geosfs_bytes before)
{
    const geosfs_bytes own = geosfs_disk_bytes(volume);
    assert_same_outside(geosfs_disk_bytes(disk), before,
                        (size_t)(own.data - geosfs_disk_bytes(disk).data), own.size);
}

static void repair_damage(geosfs_bytes bytes)
{
    geosfs_disk *disk = open_taking(copy_of(bytes));
    geosfs_disk *volume = NULL;
    geosfs_report *report = NULL;
    assert_ok(geosfs_disk_volume(disk, "outer", &volume, NULL, &problem));
    if (volume != disk) {
        assert_ok(geosfs_disk_repair(volume, &report, &problem));
        assert_only_changed(disk, volume, bytes);
        repairs += !same_bytes(geosfs_disk_bytes(disk), bytes);
    }
    geosfs_report_free(report);
    geosfs_disk_close(disk);
}

static void write_into_damage(geosfs_bytes bytes)
{
    geosfs_disk *disk = open_taking(copy_of(bytes));
    read_everything(disk);
    if (try_put(disk, "outer", NEW_VLIR("New", 30000), 0) == GEOSFS_OK) {
        assert_only_changed(disk, volume_of(disk, "outer"), bytes);
        assert_holds(disk, "outer/New", NEW_VLIR("New", 30000));
        writes++;
    } else {
        assert_true(same_bytes(geosfs_disk_bytes(disk), bytes));
    }
    geosfs_disk_close(disk);
}

TEST(random_damage_never_lets_a_write_or_a_repair_leave_its_partition)
{
    geosfs_disk *disk = nested_d81();
    put_in(disk, "outer", NEW_VLIR("A", 300, 700));
    put(disk, NEW_VLIR("B", 300));
    const geosfs_bytes bytes = geosfs_disk_bytes(disk);
    try_random_damage(bytes, TRACKS(39) + 0x300, 96, 50, write_into_damage);
    try_random_damage(bytes, TRACKS(4), 0x340, 70, write_into_damage);
    try_random_damage(bytes, TRACKS(4), 0x340, 60, repair_damage);
    assert_in_range(writes, 30, 119);
    assert_in_range(repairs, 10, 60);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formatted_partitions_are_directories_however_deep),
        cmocka_unit_test(the_deepest_nesting_that_fits_is_walked_to_its_end),
        cmocka_unit_test(files_fill_a_partition_upwards_and_change_nothing_outside_it),
        cmocka_unit_test(the_sector_carries_over_to_a_partitions_next_track),
        cmocka_unit_test(a_partitions_directory_grows_on_its_first_track),
        cmocka_unit_test(a_bam_or_link_that_reaches_outside_the_partition_is_not_followed),
        cmocka_unit_test(a_partition_that_shares_a_block_with_anything_outside_is_only_read),
        cmocka_unit_test(only_whole_tracks_that_avoid_the_directory_make_a_subdirectory),
        cmocka_unit_test(an_unformatted_partition_is_read_as_whole_blocks),
        cmocka_unit_test(error_bytes_reach_into_nested_partitions),
        cmocka_unit_test(a_partition_can_be_renamed_locked_and_when_empty_removed),
        cmocka_unit_test(a_rollback_undoes_what_a_partition_and_its_disk_did_to_one_block),
        cmocka_unit_test(the_checker_finds_edited_partitions_sound),
        cmocka_unit_test(random_damage_never_lets_a_write_or_a_repair_leave_its_partition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
