/* Data chains, REL files, dates and the info block. */
#include "support/support.h"

TEST(data_of_every_awkward_size_survives_and_takes_the_fewest_blocks)
{
    static const size_t sizes[][2] = {{0, 1},   {1, 1},   {2, 1},   {253, 1},
                                      {254, 1}, {255, 2}, {508, 2}, {509, 3}};
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_disk(format);
        for (size_t i = 0; i < 2 * COUNT(sizes); i++) {
            const geosfs_structure structure = i % 2 ? GEOSFS_SEQUENTIAL : GEOSFS_PLAIN;
            const size_t size = sizes[i / 2][0];
            assert_ok(try_put(disk, "", new_file(structure, "f", size), GEOSFS_REPLACE));
            assert_holds(disk, "f", new_file(structure, "f", size));
            assert_int_equal(number_of(disk, "f", GEOSFS_BLOCKS), sizes[i / 2][1] + i % 2);
            assert_sound(disk);
        }
        geosfs_disk_close(disk);
    }
}

TEST(a_last_block_ends_in_zeros_whatever_it_held_before)
{
    static const uint8_t zeros[DATA_SIZE];
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_PLAIN, "f", 254));
    assert_ok(try_put(disk, "", new_file(GEOSFS_PLAIN, "f", 3), GEOSFS_REPLACE));
    assert_place(follow(disk, AT(17, 0), 1), 0, 4);
    assert_memory_equal(block_at(disk, AT(17, 0)) + 5, zeros, 251);
    geosfs_disk_close(disk);
}

TEST(size_comes_from_the_chain_and_a_last_byte_of_0_means_a_full_block)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_SEQUENTIAL, "F", 508));
    poke_entry(disk, 0, ENTRY_BLOCKS, 200);
    poke_byte(disk, follow(disk, start_of(disk, 0), 1), 1, 0);
    assert_int_equal(number_of(disk, "F", GEOSFS_BLOCKS), 200);
    assert_holds(disk, "F", new_file(GEOSFS_SEQUENTIAL, "F", 508));
    assert_ok(geosfs_disk_delete(disk, "F", 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(the_kernals_empty_file_which_starts_at_0_255_is_read_and_deleted)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_SEQUENTIAL, "F", 0));
    mark_free(disk, start_of(disk, 0));
    poke_entry_link(disk, 0, ENTRY_START, AT(0, 255));
    assert_holds(disk, "F", new_file(GEOSFS_SEQUENTIAL, "F", 0));
    assert_ok(geosfs_disk_delete(disk, "F", 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_rel_file_is_copied_whole_with_side_sectors_for_each_drive)
{
    static const struct {
        unsigned length, records, data_blocks, side_sectors;
    } rows[] = {{164, 3, 2, 1}, {254, 120, 120, 1}, {254, 121, 121, 2}, {164, 900, 582, 5}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const size_t size = (size_t)rows[i].length * rows[i].records;
        geosfs_file *file = new_rel("table", rows[i].length, size);
        for (int step = 0; step <= GEOSFS_DNP; step++) {
            const geosfs_format format = (geosfs_format)(step % GEOSFS_DNP + 1);
            geosfs_disk *disk = new_disk(format);
            put(disk, file);
            assert_sound(disk);
            assert_int_equal(number_of(disk, "table", GEOSFS_BLOCKS),
                             rows[i].data_blocks + rows[i].side_sectors + (format >= GEOSFS_D81));
            assert_holds(disk, "table", new_rel("table", rows[i].length, size));
            file = read_file(disk, "table");
            assert_ok(geosfs_disk_delete(disk, "table", 0, &problem));
            assert_sound(disk);
            geosfs_disk_close(disk);
        }
        geosfs_file_free(file);
    }
}

TEST(a_rel_files_data_steps_round_its_side_sector)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 0);
    put(disk, new_file(GEOSFS_PLAIN, "first", 1));
    put(disk, new_rel("table", 150, 900));
    assert_chain(disk, start_of(disk, 1), "17/1 17/12 17/2 17/13");
    assert_chain(disk, info_of(disk, 1), "17/11");
    geosfs_disk_close(disk);
}

TEST(a_rel_file_over_720_blocks_needs_a_drive_with_super_side_sectors)
{
    for (geosfs_format format = GEOSFS_D71; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_disk(format);
        geosfs_file *file = new_rel("table", 254, 721 * DATA_SIZE);
        if (format == GEOSFS_D71) {
            assert_refused(disk, GEOSFS_UNSUPPORTED, try_put(disk, "", file, 0));
        } else {
            put(disk, file);
            assert_int_equal(number_of(disk, "table", GEOSFS_BLOCKS), 721 + 7 + 1);
        }
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

TEST(a_rel_file_with_an_impossible_record_length_is_not_stored)
{
    for (unsigned length = 0; length <= 255; length += 255) {
        geosfs_disk *disk = new_disk(GEOSFS_D64);
        put(disk, new_rel("table", 10, 100));
        poke_entry(disk, 0, ENTRY_STRUCTURE, length);
        assert_refused(disk, GEOSFS_INVALID_ARGUMENT,
                       try_put(disk, "", read_file(disk, "table"), GEOSFS_REPLACE));
        geosfs_disk_close(disk);
    }
}

TEST(a_date_stores_two_digits_of_a_year_from_1980_to_2079)
{
    static const geosfs_date good[] = {
        {1980, 1, 1, 0, 0}, {1999, 12, 31, 23, 59}, {2000, 2, 29, 1, 2}, {2079, 6, 30, 12, 0}};
    static const geosfs_date bad[] = {{1979, 1, 1, 0, 0},  {2080, 1, 1, 0, 0},  {1999, 2, 29, 0, 0},
                                      {1999, 13, 1, 0, 0}, {1999, 4, 31, 0, 0}, {1999, 1, 1, 24, 0},
                                      {1999, 1, 1, 0, 60}, {1999, 1, 0, 0, 0}};
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_file *file = NEW_VLIR("F", 1);
    geosfs_entry *entry = geosfs_file_entry(file);
    geosfs_date date;
    assert_false(geosfs_entry_date(entry, &date));
    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_entry_set_date(entry, bad[i], &problem));
    }
    for (size_t i = 0; i < COUNT(good); i++) {
        assert_ok(geosfs_entry_set_date(entry, good[i], &problem));
        assert_true(geosfs_entry_date(entry, &date));
        assert_memory_equal(&date, &good[i], sizeof date);
    }
    put(disk, file);
    assert_memory_equal(entry_at(disk, 0) + ENTRY_DATE, "\x4F\x06\x1E\x0C\x00", 5);
    geosfs_disk_close(disk);
}

TEST(a_year_counted_from_1900_is_read_and_copied_as_it_is)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("F", 1));
    poke(disk, AT(18, 1), 2 + ENTRY_DATE, (uint8_t[]){123, 4, 5, 6, 7}, 5);
    geosfs_file *file = read_file(disk, "F");
    geosfs_date date;
    assert_true(geosfs_entry_date(geosfs_file_entry(file), &date));
    assert_int_equal(date.year, 2023);
    assert_ok(try_put(disk, "", file, GEOSFS_REPEAT_NAME));
    assert_int_equal(entry_at(disk, 1)[ENTRY_DATE], 123);
    geosfs_disk_close(disk);
}

static void set_every_field(geosfs_entry *entry)
{
    assert_ok(geosfs_entry_set_icon(entry, sample(GEOSFS_ICON_SIZE, 7).data, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, GEOSFS_PRG, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, 6, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_LOAD_ADDRESS, 0x0401, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_END_ADDRESS, 0x5FFE, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_START_ADDRESS, 0x1234, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_C128_FLAGS, 0x40, &problem));
    assert_ok(geosfs_entry_set_text(entry, GEOSFS_CLASS, "Tool        V1.2", &problem));
    assert_ok(geosfs_entry_set_text(entry, GEOSFS_AUTHOR, "Ada", &problem));
    assert_ok(geosfs_entry_set_text(entry, GEOSFS_APPLICATION, "App", &problem));
    assert_ok(geosfs_entry_set_text(entry, GEOSFS_NOTE, "Hi%0D", &problem));
}

TEST(each_info_field_has_its_place_and_every_other_byte_is_kept)
{
    uint8_t info[GEOSFS_BLOCK_SIZE];
    memset(info, 0xEE, sizeof info);
    info[0x4D] = info[0x61 + 6] = info[0x75] = info[0xA0] = 0;
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_file *file = new_file(GEOSFS_SEQUENTIAL, "Tool", 10);
    assert_ok(geosfs_entry_set_info(geosfs_file_entry(file), info, &problem));
    put(disk, file);
    file = read_file(disk, "Tool");
    set_every_field(geosfs_file_entry(file));
    assert_ok(geosfs_disk_update(disk, "Tool", geosfs_file_entry(file), &problem));

    memcpy(info, (uint8_t[]){0, 0xFF, 3, 21, 0xBF}, 5);
    memcpy(info + 0x05, sample(GEOSFS_ICON_SIZE, 7).data, GEOSFS_ICON_SIZE);
    memcpy(info + 0x44, (uint8_t[]){0x82, 6, 0xEE, 0x01, 0x04, 0xFE, 0x5F, 0x34, 0x12}, 9);
    memcpy(info + 0x4D, "Tool        V1.2", 17);
    info[0x60] = 0x40;
    memcpy(info + 0x61, "Ada\0\0\0", 7);
    memcpy(info + 0x75, "App", 4);
    memcpy(info + 0xA0, "Hi\r", 4);
    assert_memory_equal(block_at(disk, info_of(disk, 0)), info, sizeof info);
    assert_int_equal(entry_at(disk, 0)[ENTRY_TYPE], 0x82);
    assert_int_equal(entry_at(disk, 0)[ENTRY_GEOS_TYPE], 6);
    assert_int_equal(number_of(disk, "Tool", GEOSFS_END_ADDRESS), 0x5FFE);
    assert_int_equal(number_of(disk, "Tool", GEOSFS_C128_FLAGS), 0x40);
    assert_memory_equal(geosfs_entry_icon(geosfs_file_entry(file)), info + 5, GEOSFS_ICON_SIZE);
    assert_holds(disk, "Tool", file);
    geosfs_disk_close(disk);
}

TEST(a_text_takes_its_field_less_one_byte_for_the_zero)
{
    static const size_t longest[] = {18, 19, 19, 95};
    geosfs_file *file = new_file(GEOSFS_VLIR, "F", 0);
    geosfs_entry *entry = geosfs_file_entry(file);
    for (geosfs_text which = GEOSFS_CLASS; which <= GEOSFS_NOTE; which++) {
        char typed[100] = "";
        char shown[GEOSFS_TEXT_SIZE];
        memset(typed, 'x', longest[which] + 1);
        assert_fails(GEOSFS_BAD_NAME, geosfs_entry_set_text(entry, which, typed, &problem));
        assert_ok(geosfs_entry_set_text(entry, which, typed + 1, &problem));
        assert_string_equal(geosfs_entry_text(entry, which, shown), typed + 1);
    }
    geosfs_file_free(file);
}

TEST(a_text_is_shown_printably_and_ends_with_its_field)
{
    uint8_t info[GEOSFS_BLOCK_SIZE];
    char text[GEOSFS_TEXT_SIZE];
    memset(info, 0x1B, sizeof info);
    memcpy(info + 0x61, "5% %41\r\x80", 9);
    geosfs_file *file = new_file(GEOSFS_VLIR, "F", 0);
    geosfs_entry *entry = geosfs_file_entry(file);
    assert_ok(geosfs_entry_set_info(entry, info, &problem));
    assert_int_equal(strlen(geosfs_entry_text(entry, GEOSFS_NOTE, text)), 3 * 96);
    assert_string_equal(geosfs_entry_text(entry, GEOSFS_AUTHOR, text), "5% %2541%0D%80");
    assert_ok(geosfs_entry_set_text(entry, GEOSFS_AUTHOR, text, &problem));
    assert_memory_equal(geosfs_entry_info(entry) + 2, info + 2, DATA_SIZE);
    geosfs_file_free(file);
}

TEST(a_font_has_no_author_because_its_sizes_lie_there)
{
    char text[GEOSFS_TEXT_SIZE];
    geosfs_file *file = new_file(GEOSFS_VLIR, "F", 0);
    geosfs_entry *entry = geosfs_file_entry(file);
    set_every_field(entry);
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, 8, &problem));
    assert_string_equal(geosfs_geos_type_name(8), "font");
    assert_string_equal(geosfs_entry_text(entry, GEOSFS_AUTHOR, text), "");
    assert_fails(GEOSFS_WRONG_STRUCTURE,
                 geosfs_entry_set_text(entry, GEOSFS_AUTHOR, "x", &problem));
    assert_fails(GEOSFS_WRONG_STRUCTURE,
                 geosfs_entry_set_text(entry, GEOSFS_APPLICATION, "x", &problem));
    geosfs_file_free(file);
}

TEST(a_field_refuses_what_it_cannot_hold)
{
    static const struct {
        geosfs_number number;
        unsigned value;
    } rows[] = {{GEOSFS_BLOCKS, 1},      {GEOSFS_DOS_TYPE, GEOSFS_REL}, {GEOSFS_GEOS_TYPE, 0},
                {GEOSFS_GEOS_TYPE, 256}, {GEOSFS_LOAD_ADDRESS, 65536},  {(geosfs_number)8, 0}};
    geosfs_file *file = new_file(GEOSFS_VLIR, "F", 0);
    geosfs_entry *entry = geosfs_file_entry(file);
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_fails(GEOSFS_INVALID_ARGUMENT,
                     geosfs_entry_set_number(entry, rows[i].number, rows[i].value, &problem));
    }
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_entry_set(entry, GEOSFS_IS_VLIR, false, &problem));
    assert_fails(GEOSFS_WRONG_STRUCTURE,
                 geosfs_entry_set_number(entry, GEOSFS_RECORD_LENGTH, 9, &problem));
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_file_set_data(file, sample(1, 0), &problem));
    geosfs_file_free(file);
}

TEST(a_plain_file_has_no_info_block_and_cannot_be_given_one_in_place)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_file *plain = new_file(GEOSFS_PLAIN, "f", 1);
    geosfs_file *geos = new_file(GEOSFS_SEQUENTIAL, "f", 1);
    geosfs_entry *entry = geosfs_file_entry(plain);
    assert_null(geosfs_entry_icon(entry));
    assert_string_equal(geosfs_dos_type_name(geosfs_entry_number(entry, GEOSFS_DOS_TYPE)), "prg");
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_entry_set_text(entry, GEOSFS_NOTE, "x", &problem));
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_file_set_record(plain, 0, sample(1, 0), &problem));
    put(disk, plain);
    assert_refused(disk, GEOSFS_WRONG_STRUCTURE,
                   geosfs_disk_update(disk, "f", geosfs_file_entry(geos), &problem));
    geosfs_file_free(geos);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_of_every_awkward_size_survives_and_takes_the_fewest_blocks),
        cmocka_unit_test(a_last_block_ends_in_zeros_whatever_it_held_before),
        cmocka_unit_test(size_comes_from_the_chain_and_a_last_byte_of_0_means_a_full_block),
        cmocka_unit_test(the_kernals_empty_file_which_starts_at_0_255_is_read_and_deleted),
        cmocka_unit_test(a_rel_file_is_copied_whole_with_side_sectors_for_each_drive),
        cmocka_unit_test(a_rel_files_data_steps_round_its_side_sector),
        cmocka_unit_test(a_rel_file_over_720_blocks_needs_a_drive_with_super_side_sectors),
        cmocka_unit_test(a_rel_file_with_an_impossible_record_length_is_not_stored),
        cmocka_unit_test(a_date_stores_two_digits_of_a_year_from_1980_to_2079),
        cmocka_unit_test(a_year_counted_from_1900_is_read_and_copied_as_it_is),
        cmocka_unit_test(each_info_field_has_its_place_and_every_other_byte_is_kept),
        cmocka_unit_test(a_text_takes_its_field_less_one_byte_for_the_zero),
        cmocka_unit_test(a_text_is_shown_printably_and_ends_with_its_field),
        cmocka_unit_test(a_font_has_no_author_because_its_sizes_lie_there),
        cmocka_unit_test(a_field_refuses_what_it_cannot_hold),
        cmocka_unit_test(a_plain_file_has_no_info_block_and_cannot_be_given_one_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
