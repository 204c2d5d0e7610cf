/* Telling images apart, their headers, error bytes and transactions. */
#include "support/support.h"

#include "disk/disk.h"

static void assert_recognised(geosfs_disk *disk, geosfs_format format, unsigned tracks, size_t size)
{
    assert_int_equal(geosfs_disk_format(disk), format);
    assert_int_equal(geosfs_disk_tracks(disk), tracks);
    put(disk, new_file(GEOSFS_SEQUENTIAL, "File", 600));
    assert_int_equal(geosfs_disk_bytes(disk).size, size);
    assert_sound(disk);
}

TEST(every_floppy_size_is_recognised_with_and_without_error_bytes)
{
    static const struct {
        geosfs_format format;
        unsigned tracks;
        size_t blocks;
    } sizes[] = {{GEOSFS_D64, 35, 683}, {GEOSFS_D64, 36, 700}, {GEOSFS_D64, 37, 717},
                 {GEOSFS_D64, 38, 734}, {GEOSFS_D64, 39, 751}, {GEOSFS_D64, 40, 768},
                 {GEOSFS_D64, 41, 785}, {GEOSFS_D64, 42, 802}, {GEOSFS_D71, 70, 1366},
                 {GEOSFS_D81, 80, 3200}};
    for (size_t i = 0; i < 2 * COUNT(sizes); i++) {
        const bool error_bytes = i % 2;
        geosfs_disk *disk = new_unsigned_disk(sizes[i / 2].format, sizes[i / 2].tracks);
        disk = error_bytes ? reopen_with_error_byte(disk, AT(1, 0), 0) : reopen(disk);
        assert_int_equal(geosfs_disk_has_error_bytes(disk), error_bytes);
        assert_recognised(disk, sizes[i / 2].format, sizes[i / 2].tracks,
                          sizes[i / 2].blocks * (error_bytes ? 257 : 256));
        geosfs_disk_close(disk);
    }
}

TEST(a_dnp_of_any_size_is_recognised)
{
    static const unsigned sizes[] = {1, 2, 3, 7, 8, 9, 128, 255};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        geosfs_disk *disk = reopen(new_unsigned_disk(GEOSFS_DNP, sizes[i]));
        assert_int_equal(geosfs_disk_blocks_free(disk), sizes[i] * 256 - 64);
        assert_recognised(disk, GEOSFS_DNP, sizes[i], (size_t)sizes[i] * 65536);
        geosfs_disk_close(disk);
    }
}

TEST(a_three_track_dnp_that_holds_a_d64_header_as_data_is_still_a_dnp)
{
    geosfs_disk *floppy = new_unsigned_disk(GEOSFS_D64, 40);
    geosfs_disk *native = new_unsigned_disk(GEOSFS_DNP, 3);
    put(native, new_file(GEOSFS_PLAIN, "big", 500 * DATA_SIZE));
    poke(native, AT(2, 101), 2, block_at(floppy, AT(18, 0)) + 2, DATA_SIZE);
    native = reopen(native);
    assert_int_equal(geosfs_disk_format(native), GEOSFS_DNP);
    geosfs_disk_close(native);
    geosfs_disk_close(floppy);
}

TEST(a_header_that_was_edited_for_looks_is_recognised)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 35);
    put(disk, new_file(GEOSFS_PLAIN, "game", 10));
    poke(disk, AT(18, 0), 0, "\x00\xFFX", 3);
    poke(disk, AT(18, 0), 0xA0, "--THE BEST-", 11);
    disk = reopen(disk);
    assert_lists(disk, "", "game");
    geosfs_disk_close(disk);
}

TEST(a_change_that_would_take_the_last_mark_of_a_header_is_refused)
{
    static const uint8_t one_free_block[GEOSFS_BLOCK_SIZE] = {[4] = 1, 1};
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 35);
    poke(disk, AT(18, 0), 0, one_free_block, sizeof one_free_block);
    disk = reopen(disk);
    remember_bytes(disk);
    assert_fails(GEOSFS_DAMAGED, try_put(disk, "", new_file(GEOSFS_PLAIN, "last", 10), 0));
    assert_problem_says("would not be recognised");
    assert_true(bytes_are_as_remembered(disk));
    assert_int_equal(geosfs_disk_blocks_free(disk), 1);
    geosfs_disk_close(disk);
}

TEST(the_right_size_without_a_header_is_said_plainly)
{
    static const size_t sizes[] = {174848, 175531, 196608, 349696, 819200, 65536};
    static uint8_t zeros[819200];
    geosfs_disk *disk = NULL;
    for (size_t i = 0; i < 2 * COUNT(sizes); i++) {
        const geosfs_bytes bytes =
            i % 2 ? sample(sizes[i / 2], 1) : (geosfs_bytes){zeros, sizes[i / 2]};
        assert_fails(GEOSFS_UNRECOGNISED, geosfs_disk_open_memory(bytes, &disk, &problem));
        assert_problem_says("no valid header");
        assert_null(disk);
    }
    assert_fails(GEOSFS_UNRECOGNISED, geosfs_disk_open_memory(sample(174847, 0), &disk, &problem));
    assert_problem_says("174847 bytes");
    assert_fails(GEOSFS_UNRECOGNISED, geosfs_disk_open_memory((geosfs_bytes){0}, &disk, &problem));
}

TEST(a_disk_cannot_be_made_with_a_size_or_label_that_its_drive_lacks)
{
    geosfs_disk *disk = NULL;
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_disk_new(GEOSFS_D64, 43, "a", "01", true, &disk, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_disk_new(GEOSFS_D81, 81, "a", "01", true, &disk, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_disk_new(GEOSFS_DNP, 256, "a", "01", true, &disk, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_disk_new((geosfs_format)0, 0, "a", "01", true, &disk, &problem));
    assert_fails(GEOSFS_BAD_NAME,
                 geosfs_disk_new(GEOSFS_D64, 0, "seventeen letters", "01", true, &disk, &problem));
    assert_fails(GEOSFS_BAD_NAME,
                 geosfs_disk_new(GEOSFS_D64, 0, "a", "012", true, &disk, &problem));
    assert_null(disk);
}

TEST(a_blank_disk_has_its_drives_header)
{
#define PAD "\xA0"
#define NAME "WORK" PAD PAD PAD PAD PAD PAD PAD PAD PAD PAD PAD PAD PAD PAD "01" PAD
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D71, 0);
    assert_memory_equal(block_at(disk, AT(18, 0)), "\x12\x01\x41\x80\x15\xFF\xFF\x1F", 8);
    assert_memory_equal(block_at(disk, AT(18, 0)) + 0x90, NAME "2A" PAD PAD PAD PAD, 28);
    geosfs_disk_close(disk);
    disk = new_unsigned_disk(GEOSFS_D81, 0);
    assert_memory_equal(block_at(disk, AT(40, 0)), "\x28\x03\x44\0" NAME "3D" PAD PAD, 30);
    assert_memory_equal(block_at(disk, AT(40, 1)), "\x28\x02\x44\xBB\x30\x31\xC0", 8);
    assert_memory_equal(block_at(disk, AT(40, 2)), "\x00\xFF\x44\xBB\x30\x31\xC0", 8);
    geosfs_disk_close(disk);
    disk = new_unsigned_disk(GEOSFS_DNP, 4);
    assert_memory_equal(block_at(disk, AT(1, 1)), "\x01\x22\x48\0" NAME "1H" PAD PAD "\0\0\0\1\1",
                        35);
    assert_memory_equal(block_at(disk, AT(1, 2)), "\0\0\x48\xB7\x30\x31\xC0\0\4", 9);
    assert_memory_equal(block_at(disk, AT(1, 2)) + 32, "\0\0\0\0\x1F\xFF", 6);
    assert_int_equal(block_at(disk, AT(1, 33))[255], 0xFF);
    geosfs_disk_close(disk);
}

TEST(the_label_is_ascii_on_a_geos_disk_and_petscii_on_any_other)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        char text[GEOSFS_NAME_SIZE];
        const size_t offset = format <= GEOSFS_D71 ? 0x90 : 0x04;
        geosfs_disk *disk = new_unsigned_disk(format, 0);
        assert_ok(geosfs_disk_set_label(disk, "Ab", NULL, &problem));
        assert_memory_equal(block_at(disk, header_of(disk)) + offset, "\xC1\x42\xA0", 3);
        assert_string_equal(geosfs_disk_name(disk, text), "Ab");
        assert_ok(geosfs_disk_sign(disk, &problem));
        assert_ok(geosfs_disk_set_label(disk, "Ab", "xy", &problem));
        assert_memory_equal(block_at(disk, header_of(disk)) + offset, "Ab\xA0", 3);
        assert_string_equal(geosfs_disk_id(disk, text), "xy");
        if (format >= GEOSFS_D81) {
            assert_memory_equal(block_at(disk, AT(header_of(disk).track, 2)) + 4, "xy", 2);
        }
        assert_refused(disk, GEOSFS_BAD_NAME, geosfs_disk_set_label(disk, "ok", "xyz", &problem));
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

TEST(a_d81_that_repeats_its_name_keeps_both_copies_true)
{
    geosfs_disk *disk = new_disk(GEOSFS_D81);
    poke(disk, AT(40, 0), 0x90, block_at(disk, AT(40, 0)) + 4, 25);
    assert_ok(geosfs_disk_set_label(disk, "Other", "zz", &problem));
    assert_memory_equal(block_at(disk, AT(40, 0)) + 4, "Other", 5);
    assert_memory_equal(block_at(disk, AT(40, 0)) + 0x90, block_at(disk, AT(40, 0)) + 4, 25);
    geosfs_disk_close(disk);
}

TEST(an_error_byte_names_the_file_and_the_block)
{
    for (int part = 0; part < 3; part++) {
        geosfs_disk *disk = new_disk(GEOSFS_D64);
        put(disk, NEW_VLIR("Letter", 10, 600));
        put(disk, new_file(GEOSFS_PLAIN, "other", 600));
        const place blocks[] = {info_of(disk, 0), start_of(disk, 0),
                                follow(disk, record_of(disk, 0, 1), 1)};
        disk = reopen_with_error_byte(disk, blocks[part], 5);
        assert_fails(GEOSFS_READ_ERROR, try_read(disk, "Letter"));
        assert_problem_at("Letter", blocks[part]);
        assert_problem_says("read error 23");
        assert_int_equal(problem.record, part == 2 ? 1 : -1);

        geosfs_file *salvaged = NULL;
        geosfs_file *whole = NEW_VLIR("Letter", 10, 600);
        assert_fails(GEOSFS_READ_ERROR, geosfs_disk_salvage(disk, "Letter", &salvaged, &problem));
        assert_same_file(salvaged, whole);
        geosfs_file_free(salvaged);
        geosfs_file_free(whole);
        assert_holds(disk, "other", new_file(GEOSFS_PLAIN, "other", 600));
        geosfs_disk_close(disk);
    }
}

TEST(a_block_with_an_error_byte_is_never_allocated)
{
    geosfs_disk *disk = reopen_with_error_byte(new_disk(GEOSFS_D64), AT(1, 8), 5);
    geosfs_buffer before = copy_of(geosfs_disk_bytes(disk));
    put(disk, new_file(GEOSFS_SEQUENTIAL, "File", 10));
    assert_place(info_of(disk, 0), 1, 9);
    assert_memory_equal(geosfs_disk_bytes(disk).data + 174848, before.data + 174848, 683);
    geosfs_buffer_free(&before);
    geosfs_disk_close(disk);
}

TEST(a_block_outside_the_disk_is_refused)
{
    static const place outside[] = {{0, 0}, {36, 0}, {1, 21}, {35, 17}, {257, 0}, {1, 256}};
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    uint8_t block[GEOSFS_BLOCK_SIZE] = {1};
    for (size_t i = 0; i < COUNT(outside); i++) {
        const place at = outside[i];
        assert_fails(GEOSFS_BAD_BLOCK,
                     geosfs_block_read(disk, at.track, at.sector, block, &problem));
        assert_refused(disk, GEOSFS_BAD_BLOCK,
                       geosfs_block_write(disk, at.track, at.sector, block, &problem));
    }
    geosfs_disk_close(disk);
}

TEST(each_rollback_returns_to_its_own_begin)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_buffer states[16];
    char name[GEOSFS_NAME_SIZE];
    for (size_t depth = 0; depth < COUNT(states); depth++) {
        states[depth] = copy_of(geosfs_disk_bytes(disk));
        assert_ok(geosfs_disk_begin(disk, &problem));
        snprintf(name, sizeof name, "f%zu", depth);
        put(disk, new_file(GEOSFS_PLAIN, name, (600 - depth) * DATA_SIZE));
        assert_ok(geosfs_disk_delete(disk, name, 0, &problem));
        put(disk, new_file(GEOSFS_PLAIN, name, 1));
    }
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_disk_begin(disk, &problem));
    for (size_t depth = COUNT(states); depth-- > 0;) {
        geosfs_disk_rollback(disk);
        assert_true(same_bytes(geosfs_disk_bytes(disk), view(states[depth])));
        geosfs_buffer_free(&states[depth]);
    }
    assert_lists(disk, "", "");
    geosfs_disk_close(disk);
}

TEST(a_failure_inside_a_transaction_undoes_only_itself)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    assert_ok(geosfs_disk_begin(disk, &problem));
    put(disk, new_file(GEOSFS_PLAIN, "kept", 600));
    assert_refused(disk, GEOSFS_DISK_FULL,
                   try_put(disk, "", new_file(GEOSFS_PLAIN, "big", 700 * DATA_SIZE), 0));
    geosfs_disk_commit(disk);
    geosfs_disk_rollback(disk);
    assert_lists(disk, "", "kept");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(an_outer_rollback_undoes_what_an_inner_transaction_committed)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 2);
    geosfs_buffer before = copy_of(geosfs_disk_bytes(disk));
    assert_ok(geosfs_disk_begin(disk, &problem));
    assert_ok(geosfs_disk_begin(disk, &problem));
    assert_ok(geosfs_disk_sign(disk, &problem));
    assert_ok(geosfs_disk_mkdir(disk, "a", &problem));
    poke_byte(disk, AT(2, 9), 9, 9);
    geosfs_disk_commit(disk);
    geosfs_disk_rollback(disk);
    assert_true(same_bytes(geosfs_disk_bytes(disk), view(before)));
    assert_lists(disk, "", "");
    geosfs_buffer_free(&before);
    geosfs_disk_close(disk);
}

TEST(a_long_transaction_logs_each_block_once)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_buffer before = copy_of(geosfs_disk_bytes(disk));
    assert_ok(geosfs_disk_begin(disk, &problem));
    for (size_t size = 1; size <= 200; size++) {
        assert_ok(try_put(disk, "", new_file(GEOSFS_PLAIN, "f", size), GEOSFS_REPLACE));
    }
    /* The BAM, the directory and the data. */
    assert_int_equal(disk->image.log_count, 3);
    geosfs_disk_rollback(disk);
    assert_true(same_bytes(geosfs_disk_bytes(disk), view(before)));
    geosfs_buffer_free(&before);
    geosfs_disk_close(disk);
}

TEST(the_checksum_is_crc_16_ccitt)
{
    assert_int_equal(geosfs_crc((geosfs_bytes){(const uint8_t *)"123456789", 9}), 0x29B1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_floppy_size_is_recognised_with_and_without_error_bytes),
        cmocka_unit_test(a_dnp_of_any_size_is_recognised),
        cmocka_unit_test(a_three_track_dnp_that_holds_a_d64_header_as_data_is_still_a_dnp),
        cmocka_unit_test(a_header_that_was_edited_for_looks_is_recognised),
        cmocka_unit_test(a_change_that_would_take_the_last_mark_of_a_header_is_refused),
        cmocka_unit_test(the_right_size_without_a_header_is_said_plainly),
        cmocka_unit_test(a_disk_cannot_be_made_with_a_size_or_label_that_its_drive_lacks),
        cmocka_unit_test(a_blank_disk_has_its_drives_header),
        cmocka_unit_test(the_label_is_ascii_on_a_geos_disk_and_petscii_on_any_other),
        cmocka_unit_test(a_d81_that_repeats_its_name_keeps_both_copies_true),
        cmocka_unit_test(an_error_byte_names_the_file_and_the_block),
        cmocka_unit_test(a_block_with_an_error_byte_is_never_allocated),
        cmocka_unit_test(a_block_outside_the_disk_is_refused),
        cmocka_unit_test(each_rollback_returns_to_its_own_begin),
        cmocka_unit_test(a_failure_inside_a_transaction_undoes_only_itself),
        cmocka_unit_test(an_outer_rollback_undoes_what_an_inner_transaction_committed),
        cmocka_unit_test(a_long_transaction_logs_each_block_once),
        cmocka_unit_test(the_checksum_is_crc_16_ccitt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
