/* Records. */
#include "support/support.h"

static void assert_records(geosfs_disk *disk, geosfs_file *expected)
{
    assert_ok(geosfs_entry_set_date(geosfs_file_entry(expected), FIXED_CLOCK, &problem));
    assert_holds(disk, "F", expected);
    assert_sound(disk);
}

TEST(an_empty_record_is_kept_apart_from_an_absent_one)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_file *font = new_file(GEOSFS_VLIR, "F", 0);
    assert_ok(geosfs_file_set_record(font, 2, sample(9, 9), &problem));
    assert_ok(geosfs_file_set_record(font, 4, sample(0, 0), &problem));
    assert_int_equal(geosfs_file_record_count(font), 5);
    put(disk, font);
    assert_place(record_of(disk, 0, 0), 0, 0xFF);
    assert_place(record_of(disk, 0, 4), 0, 0xFF);
    assert_place(record_of(disk, 0, 5), 0, 0);
    assert_holds(disk, "F", NEW_VLIR("F", 0, 0, 9, 0, 0));

    geosfs_buffer data;
    assert_ok(geosfs_record_read(disk, "F", 4, &data, &problem));
    assert_int_equal(data.size, 0);
    geosfs_buffer_free(&data);
    assert_ok(geosfs_record_read(disk, "F", 2, &data, &problem));
    assert_true(same_bytes(view(data), sample(9, 9)));
    geosfs_buffer_free(&data);
    assert_fails(GEOSFS_INVALID_RECORD, geosfs_record_read(disk, "F", 5, &data, &problem));
    geosfs_disk_close(disk);
}

TEST(each_edit_moves_the_later_records_and_stamps_the_date)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_disk(format);
        put(disk, new_file(GEOSFS_VLIR, "F", 0));
        assert_ok(
            geosfs_record_append(disk, "F", GEOSFS_LAST_RECORD, sample(600, 600), 0, &problem));
        assert_records(disk, NEW_VLIR("F", 600));
        assert_ok(geosfs_record_insert(disk, "F", 0, sample(5, 5), 0, &problem));
        assert_records(disk, NEW_VLIR("F", 5, 600));
        assert_ok(geosfs_record_append(disk, "F", 0, sample(0, 0), 0, &problem));
        assert_records(disk, NEW_VLIR("F", 5, 0, 600));
        assert_ok(geosfs_record_write(disk, "F", 1, sample(255, 255), 0, &problem));
        assert_ok(geosfs_record_write(disk, "F", 2, sample(0, 0), 0, &problem));
        assert_records(disk, NEW_VLIR("F", 5, 255, 0));
        assert_ok(geosfs_record_delete(disk, "F", 0, 0, &problem));
        assert_records(disk, NEW_VLIR("F", 255, 0));
        geosfs_disk_close(disk);
    }
}

TEST(only_a_record_that_exists_can_be_edited)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("F", 1, 2));
    put(disk, new_file(GEOSFS_SEQUENTIAL, "S", 1));
    const geosfs_bytes data = sample(1, 1);
    assert_refused(disk, GEOSFS_INVALID_RECORD,
                   geosfs_record_write(disk, "F", 2, data, 0, &problem));
    assert_refused(disk, GEOSFS_INVALID_RECORD,
                   geosfs_record_insert(disk, "F", 2, data, 0, &problem));
    assert_refused(disk, GEOSFS_INVALID_RECORD,
                   geosfs_record_append(disk, "F", 2, data, 0, &problem));
    assert_refused(disk, GEOSFS_INVALID_RECORD, geosfs_record_delete(disk, "F", 999, 0, &problem));
    assert_refused(disk, GEOSFS_WRONG_STRUCTURE, geosfs_record_delete(disk, "S", 0, 0, &problem));
    geosfs_disk_close(disk);
}

TEST(a_file_has_127_records_at_most)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_file *file = new_file(GEOSFS_VLIR, "F", 0);
    const geosfs_bytes data = sample(1, 1);
    assert_fails(GEOSFS_OUT_OF_RECORDS, geosfs_file_set_record(file, 127, data, &problem));
    assert_ok(geosfs_file_set_record(file, 126, data, &problem));
    put(disk, file);
    assert_refused(disk, GEOSFS_OUT_OF_RECORDS,
                   geosfs_record_insert(disk, "F", 0, data, 0, &problem));
    assert_refused(disk, GEOSFS_OUT_OF_RECORDS,
                   geosfs_record_append(disk, "F", GEOSFS_LAST_RECORD, data, 0, &problem));
    assert_ok(geosfs_record_delete(disk, "F", 0, 0, &problem));
    assert_place(record_of(disk, 0, 126), 0, 0);
    assert_ok(geosfs_record_append(disk, "F", 125, data, 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_record_that_does_not_fit_leaves_the_old_one)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("F", 400 * DATA_SIZE));
    assert_refused(disk, GEOSFS_DISK_FULL,
                   geosfs_record_write(disk, "F", 0, sample(662 * DATA_SIZE, 0), 0, &problem));
    assert_ok(geosfs_record_write(disk, "F", 0, sample(661 * DATA_SIZE, 0), 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_record_hidden_after_the_end_mark_is_copied_freed_and_never_pushed_out)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_file *file = NEW_VLIR("F", 5);
    assert_ok(geosfs_file_set_record(file, 126, sample(600, 0), &problem));
    put(disk, file);
    poke_link(disk, start_of(disk, 0), 4, AT(0, 0));
    assert_refused(disk, GEOSFS_DAMAGED,
                   geosfs_record_insert(disk, "F", 0, sample(1, 1), 0, &problem));
    assert_ok(try_put(disk, "", read_file(disk, "F"), GEOSFS_REPEAT_NAME));
    assert_place(record_of(disk, 1, 1), 0, 0);
    assert_holds(disk, "F~2", read_file(disk, "F"));
    assert_int_equal(number_of(disk, "F~2", GEOSFS_BLOCKS), 6);
    assert_ok(geosfs_disk_delete(disk, "F", 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(junk_in_the_links_of_the_index_and_info_blocks_is_ignored)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("F", 600));
    poke_link(disk, start_of(disk, 0), 0, AT(18, 0));
    poke_link(disk, info_of(disk, 0), 0, AT(99, 99));
    assert_ok(try_read(disk, "F"));
    assert_ok(geosfs_disk_delete(disk, "F", 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_record_is_kept_apart_from_an_absent_one),
        cmocka_unit_test(each_edit_moves_the_later_records_and_stamps_the_date),
        cmocka_unit_test(only_a_record_that_exists_can_be_edited),
        cmocka_unit_test(a_file_has_127_records_at_most),
        cmocka_unit_test(a_record_that_does_not_fit_leaves_the_old_one),
        cmocka_unit_test(a_record_hidden_after_the_end_mark_is_copied_freed_and_never_pushed_out),
        cmocka_unit_test(junk_in_the_links_of_the_index_and_info_blocks_is_ignored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
