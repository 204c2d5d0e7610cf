/* Names, entries and the border. */
#include "support/support.h"

static void assert_name(geosfs_structure structure, const char *typed, const char *bytes,
                        const char *shown)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(structure, typed, 5));
    uint8_t padded[16];
    for (size_t i = 0; i < sizeof padded; i++) {
        padded[i] = i < strlen(bytes) ? (uint8_t)bytes[i] : 0xA0;
    }
    assert_memory_equal(entry_at(disk, 0) + ENTRY_NAME, padded, sizeof padded);
    assert_lists(disk, "", shown);
    assert_ok(try_read(disk, shown));
    geosfs_disk_close(disk);
}

TEST(a_geos_name_is_ascii_and_any_other_is_petscii)
{
    assert_name(GEOSFS_SEQUENTIAL, "geoWrite", "geoWrite", "geoWrite");
    assert_name(GEOSFS_PLAIN, "hello", "HELLO", "hello");
    assert_name(GEOSFS_PLAIN, "Hi", "\xC8I", "Hi");
    assert_name(GEOSFS_PLAIN, "[\\]^_@", "[\\]^_@", "[\\]^_@");
    assert_name(GEOSFS_PLAIN, "sixteen letters.", "SIXTEEN LETTERS.", "sixteen letters.");
}

TEST(characters_that_mean_something_in_a_path_are_escaped)
{
    assert_name(GEOSFS_SEQUENTIAL, "A/B", "A/B", "A%2FB");
    assert_name(GEOSFS_SEQUENTIAL, ".", ".", "%2E");
    assert_name(GEOSFS_SEQUENTIAL, "..", "..", "%2E.");
    assert_name(GEOSFS_SEQUENTIAL, "  a ", "  a ", "  a ");
    assert_name(GEOSFS_SEQUENTIAL, "5%*?~2", "5%*?~2", "5%25%2A%3F%7E2");
    assert_name(GEOSFS_SEQUENTIAL, "%1b%0d", "\x1B\r", "%1B%0D");
    assert_name(GEOSFS_PLAIN, "%B0%A0%73", "\xB0\xA0\x73", "%B0%A0%73");
    assert_name(GEOSFS_PLAIN, "%A0", "", "%A0");
}

TEST(every_byte_in_either_character_set_gives_a_printable_name_that_finds_its_file)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 8);
    char name[GEOSFS_NAME_SIZE];
    for (unsigned i = 0; i < 512; i++) {
        snprintf(name, sizeof name, "%%%02X", i / 2);
        geosfs_file *file = new_file(i % 2 ? GEOSFS_SEQUENTIAL : GEOSFS_PLAIN, name, i);
        assert_ok(try_put(disk, "", file, GEOSFS_REPEAT_NAME));
    }
    geosfs_listing *listing = NULL;
    assert_ok(geosfs_disk_list(disk, "", &listing, &problem));
    assert_int_equal(geosfs_listing_count(listing), 512);
    for (size_t i = 0; i < 512; i++) {
        const char *shown = geosfs_entry_name(geosfs_listing_entry(listing, i));
        for (const char *character = shown; *character; character++) {
            assert_in_range(*character, ' ', '~');
        }
        geosfs_file *file = read_file(disk, shown);
        assert_int_equal(geosfs_file_size(file), i);
        assert_string_equal(geosfs_entry_name(geosfs_file_entry(file)), shown);
        geosfs_file_free(file);
    }
    assert_null(geosfs_listing_entry(listing, 512));
    geosfs_listing_free(listing);
    geosfs_disk_close(disk);
}

TEST(a_name_that_does_not_fit_is_refused_and_not_cut)
{
    static const char *const names[] = {"", "seventeen letters", "caf\xC3\xA9", "a\tb", "{"};
    geosfs_file *file = NULL;
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_fails(GEOSFS_BAD_NAME, geosfs_file_new(GEOSFS_PLAIN, names[i], &file, &problem));
        assert_null(file);
    }
}

TEST(a_name_matches_exactly_and_a_missing_one_is_reported_printably)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_SEQUENTIAL, "geoWrite", 1));
    assert_ok(try_read(disk, "geo%57rite"));
    assert_fails(GEOSFS_NOT_FOUND, try_read(disk, "geowrite"));
    assert_fails(GEOSFS_NOT_FOUND, try_read(disk, "geoWrite~2"));
    assert_fails(GEOSFS_NOT_FOUND, try_read(disk, ""));
    assert_fails(GEOSFS_NOT_FOUND, try_read(disk, "a\033b"));
    assert_problem_says("\"a?b\": no such file");
    geosfs_disk_close(disk);
}

TEST(files_of_one_name_are_numbered_in_directory_order)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_PLAIN, "a", 1));
    assert_refused(disk, GEOSFS_EXISTS, try_put(disk, "", new_file(GEOSFS_PLAIN, "a", 2), 0));
    assert_ok(try_put(disk, "", new_file(GEOSFS_PLAIN, "a", 2), GEOSFS_REPEAT_NAME));
    assert_ok(try_put(disk, "", new_file(GEOSFS_SEQUENTIAL, "a", 3), GEOSFS_REPEAT_NAME));
    assert_lists(disk, "", "a|a~2|a~3");
    assert_false(has_property(disk, "a", GEOSFS_REPEATS_NAME));
    assert_true(has_property(disk, "a~3", GEOSFS_REPEATS_NAME));
    assert_ok(try_put(disk, "", new_file(GEOSFS_PLAIN, "a", 4), GEOSFS_REPLACE));
    assert_ok(geosfs_disk_move(disk, "a~2", "b", 0, &problem));
    assert_lists(disk, "", "a|b|a~2");
    assert_holds(disk, "a", new_file(GEOSFS_PLAIN, "a", 4));
    assert_holds(disk, "a~2", new_file(GEOSFS_SEQUENTIAL, "a", 3));
    geosfs_disk_close(disk);
}

TEST(a_name_is_taken_if_either_geos_or_a_reader_could_confuse_it)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_PLAIN, "hello", 1));
    assert_refused(disk, GEOSFS_EXISTS, try_put(disk, "", NEW_VLIR("hello", 1), 0));
    assert_refused(disk, GEOSFS_EXISTS, try_put(disk, "", NEW_VLIR("HELLO", 1), 0));
    put(disk, NEW_VLIR("Hello", 1));
    assert_lists(disk, "", "hello|Hello");
    geosfs_disk_close(disk);
}

TEST(replacing_is_refused_if_the_name_clashes_with_two_different_files)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("HELLO", 1));
    put(disk, NEW_VLIR("hello", 2));
    assert_refused(disk, GEOSFS_EXISTS,
                   try_put(disk, "", new_file(GEOSFS_PLAIN, "hello", 3), GEOSFS_REPLACE));
    assert_lists(disk, "", "HELLO|hello");
    geosfs_disk_close(disk);
}

TEST(wildcards_count_an_escape_as_one_character)
{
    static const struct {
        const char *pattern, *name;
        bool exactly, in_any_case;
    } rows[] = {{"*", "a", true, true},
                {"a*c", "abcbc", true, true},
                {"a*c", "abcb", false, false},
                {"a?c", "a%2Fc", true, true},
                {"a???c", "a%2Fc", false, false},
                {"*F", "a%2F", false, false},
                {"a%2A", "ab", false, false},
                {"a%2a", "a%2A", true, true},
                {"GEO*", "geoWrite", false, true},
                {"a?", "a", false, false},
                {".*", "%2Ea", true, true},
                {"a*", "%61b", false, false},
                {"%61*", "ab", false, false},
                {"%61*", "%61b", true, true}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_int_equal(geosfs_name_matches(rows[i].pattern, rows[i].name, false),
                         rows[i].exactly);
        assert_int_equal(geosfs_name_matches(rows[i].pattern, rows[i].name, true),
                         rows[i].in_any_case);
    }
}

TEST(renaming_changes_the_name_and_nothing_else)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_disk *expected = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("A long old name", 300));
    put(expected, NEW_VLIR("New", 300));
    assert_ok(geosfs_disk_move(disk, "A long old name", "New", 0, &problem));
    assert_ok(geosfs_disk_move(disk, "New", "New", 0, &problem));
    assert_true(same_bytes(geosfs_disk_bytes(disk), geosfs_disk_bytes(expected)));
    put(disk, NEW_VLIR("Other", 5));
    assert_refused(disk, GEOSFS_EXISTS, geosfs_disk_move(disk, "New", "Other", 0, &problem));
    assert_refused(disk, GEOSFS_BAD_NAME, geosfs_disk_move(disk, "New", "", 0, &problem));
    assert_ok(geosfs_disk_move(disk, "New", "Other", GEOSFS_REPLACE, &problem));
    assert_holds(disk, "Other", NEW_VLIR("Other", 300));
    assert_sound(disk);
    geosfs_disk_close(disk);
    geosfs_disk_close(expected);
}

TEST(a_locked_file_is_changed_only_on_request)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("A", 300));
    assert_ok(try_set(disk, "A", GEOSFS_IS_LOCKED, true));
    assert_int_equal(entry_at(disk, 0)[ENTRY_TYPE], 0xC3);
    assert_refused(disk, GEOSFS_LOCKED, geosfs_disk_delete(disk, "A", 0, &problem));
    assert_refused(disk, GEOSFS_LOCKED, try_put(disk, "", NEW_VLIR("A", 1), GEOSFS_REPLACE));
    assert_refused(disk, GEOSFS_LOCKED, geosfs_record_delete(disk, "A", 0, 0, &problem));
    assert_ok(geosfs_record_delete(disk, "A", 0, GEOSFS_IGNORE_LOCK, &problem));
    assert_ok(geosfs_disk_delete(disk, "A", GEOSFS_IGNORE_LOCK, &problem));
    assert_lists(disk, "", "");
    geosfs_disk_close(disk);
}

TEST(a_replacement_that_does_not_fit_keeps_the_old_file)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("A", 400 * DATA_SIZE));
    assert_refused(disk, GEOSFS_DISK_FULL,
                   try_put(disk, "", NEW_VLIR("A", 700 * DATA_SIZE), GEOSFS_REPLACE));
    assert_holds(disk, "A", NEW_VLIR("A", 400 * DATA_SIZE));
    assert_ok(try_put(disk, "", NEW_VLIR("A", 600 * DATA_SIZE), GEOSFS_REPLACE));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_border_file_is_listed_last_read_and_counted_as_in_use)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_disk(format);
        put(disk, NEW_VLIR("Edge", 600));
        put(disk, NEW_VLIR("Page", 5));
        const unsigned blocks_free = geosfs_disk_blocks_free(disk);
        assert_ok(try_set(disk, "Edge", GEOSFS_IS_ON_BORDER, true));
        disk = reopen(disk);
        assert_memory_equal(block_at(disk, border_of(disk)) + 2 + ENTRY_NAME, "Edge", 4);
        assert_lists(disk, "", "Page|Edge");
        assert_true(has_property(disk, "Edge", GEOSFS_IS_ON_BORDER));
        assert_holds(disk, "Edge", NEW_VLIR("Edge", 600));
        assert_int_equal(geosfs_disk_blocks_free(disk), blocks_free);
        assert_refused(disk, GEOSFS_EXISTS, try_put(disk, "", NEW_VLIR("Edge", 1), 0));
        assert_sound(disk);
        assert_ok(try_set(disk, "Edge", GEOSFS_IS_ON_BORDER, false));
        assert_lists(disk, "", "Edge|Page");
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

TEST(the_border_takes_eight_files_and_a_ninth_is_put_in_the_directory)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    for (char name[] = "1"; name[0] <= '9'; name[0]++) {
        geosfs_file *file = NEW_VLIR(name, 1);
        assert_ok(geosfs_entry_set(geosfs_file_entry(file), GEOSFS_IS_ON_BORDER, true, &problem));
        put(disk, file);
    }
    assert_lists(disk, "", "9|1|2|3|4|5|6|7|8");
    assert_refused(disk, GEOSFS_DIRECTORY_FULL, try_set(disk, "9", GEOSFS_IS_ON_BORDER, true));
    assert_ok(geosfs_disk_delete(disk, "4", 0, &problem));
    assert_ok(try_set(disk, "9", GEOSFS_IS_ON_BORDER, true));
    assert_lists(disk, "", "1|2|3|9|5|6|7|8");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(geos_files_work_on_an_unsigned_disk_and_do_not_sign_it)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_unsigned_disk(format, 0);
        put(disk, NEW_VLIR("A", 600, 0, 1));
        put(disk, NEW_VLIR("B", 600));
        assert_ok(geosfs_disk_delete(disk, "B", 0, &problem));
        assert_false(geosfs_disk_is_geos(disk));
        assert_refused(disk, GEOSFS_UNSUPPORTED, try_set(disk, "A", GEOSFS_IS_ON_BORDER, true));
        assert_ok(geosfs_disk_sign(disk, &problem));
        assert_ok(geosfs_disk_sign(disk, &problem));
        assert_memory_equal(block_at(disk, header_of(disk)) + HEADER_SIGNATURE, "GEOS format V1.0",
                            17);
        assert_ok(try_set(disk, "A", GEOSFS_IS_ON_BORDER, true));
        assert_holds(disk, "A", NEW_VLIR("A", 600, 0, 1));
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

TEST(directory_art_is_listed_read_as_empty_copied_and_deleted_without_touching_the_bam)
{
    static const place starts[] = {{0, 0}, {18, 0}, {18, 1}};
    for (size_t i = 0; i < COUNT(starts); i++) {
        geosfs_disk *disk = new_disk(GEOSFS_D64);
        geosfs_buffer header = copy_of((geosfs_bytes){block_at(disk, AT(18, 0)), 256});
        poke(disk, AT(18, 1), 2, "\x82\0\0----------------", 19);
        poke_entry_link(disk, 0, ENTRY_START, starts[i]);
        geosfs_file *art = read_file(disk, "----------------");
        assert_int_equal(geosfs_file_size(art), 0);
        assert_ok(try_put(disk, "", art, GEOSFS_REPEAT_NAME));
        assert_ok(geosfs_disk_delete(disk, "----------------", 0, &problem));
        assert_lists(disk, "", "----------------");
        assert_memory_equal(block_at(disk, AT(18, 0)), header.data, header.size);
        geosfs_buffer_free(&header);
        geosfs_disk_close(disk);
    }
}

TEST(directory_art_that_is_given_data_becomes_a_file_of_its_type)
{
    for (unsigned type = GEOSFS_DEL; type <= GEOSFS_PARTITION; type++) {
        geosfs_disk *disk = new_disk(GEOSFS_D64);
        put(disk, new_file(GEOSFS_PLAIN, "art", 1));
        mark_free(disk, start_of(disk, 0));
        poke_entry_link(disk, 0, ENTRY_START, AT(0, 0));
        poke_entry(disk, 0, ENTRY_TYPE, 0x80 | type);
        poke_entry(disk, 0, ENTRY_STRUCTURE, 100);
        geosfs_file *file = read_file(disk, "art");
        assert_ok(geosfs_file_set_data(file, sample(300, 0), &problem));
        if (type == GEOSFS_PARTITION) {
            assert_refused(disk, GEOSFS_UNSUPPORTED, try_put(disk, "", file, GEOSFS_REPLACE));
        } else {
            assert_ok(geosfs_disk_put(disk, "", file, GEOSFS_REPLACE, &problem));
            assert_holds(disk, "art", file);
            assert_sound(disk);
        }
        geosfs_disk_close(disk);
    }
}

TEST(a_1581_partition_is_listed_and_its_blocks_are_protected)
{
    geosfs_disk *disk = new_disk(GEOSFS_D81);
    put(disk, new_file(GEOSFS_PLAIN, "part", 40 * DATA_SIZE));
    poke_entry(disk, 0, ENTRY_TYPE, 0x85);
    poke_link(disk, AT(39, 0), 0, AT(99, 99));
    assert_lists(disk, "", "part");
    assert_ok(try_read(disk, "part"));
    assert_refused(disk, GEOSFS_UNSUPPORTED, geosfs_disk_delete(disk, "part", 0, &problem));
    put(disk, NEW_VLIR("A", 1));
    mark_free(disk, AT(39, 39));
    assert_refused(disk, GEOSFS_BAD_BAM, try_put(disk, "", NEW_VLIR("B", 1), 0));
    assert_problem_at("part", AT(39, 39));
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_geos_name_is_ascii_and_any_other_is_petscii),
        cmocka_unit_test(characters_that_mean_something_in_a_path_are_escaped),
        cmocka_unit_test(
            every_byte_in_either_character_set_gives_a_printable_name_that_finds_its_file),
        cmocka_unit_test(a_name_that_does_not_fit_is_refused_and_not_cut),
        cmocka_unit_test(a_name_matches_exactly_and_a_missing_one_is_reported_printably),
        cmocka_unit_test(files_of_one_name_are_numbered_in_directory_order),
        cmocka_unit_test(a_name_is_taken_if_either_geos_or_a_reader_could_confuse_it),
        cmocka_unit_test(replacing_is_refused_if_the_name_clashes_with_two_different_files),
        cmocka_unit_test(wildcards_count_an_escape_as_one_character),
        cmocka_unit_test(renaming_changes_the_name_and_nothing_else),
        cmocka_unit_test(a_locked_file_is_changed_only_on_request),
        cmocka_unit_test(a_replacement_that_does_not_fit_keeps_the_old_file),
        cmocka_unit_test(a_border_file_is_listed_last_read_and_counted_as_in_use),
        cmocka_unit_test(the_border_takes_eight_files_and_a_ninth_is_put_in_the_directory),
        cmocka_unit_test(geos_files_work_on_an_unsigned_disk_and_do_not_sign_it),
        cmocka_unit_test(
            directory_art_is_listed_read_as_empty_copied_and_deleted_without_touching_the_bam),
        cmocka_unit_test(directory_art_that_is_given_data_becomes_a_file_of_its_type),
        cmocka_unit_test(a_1581_partition_is_listed_and_its_blocks_are_protected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
