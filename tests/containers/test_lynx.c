#include "containers/support/abuse.h"

static geosfs_file *member_at(geosfs_bytes archive, size_t index)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_lynx_read(archive, index, &file, &problem));
    return file;
}

static geosfs_buffer letter_as_convert(void)
{
    geosfs_buffer bytes;
    geosfs_file *file = NEW_VLIR("Letter", 300, 0, 70);
    assert_ok(geosfs_convert_write(file, &bytes, &problem));
    geosfs_file_free(file);
    return bytes;
}

TEST(files_of_every_type_and_length_come_out_exactly)
{
    const lynx_member members[] = {{"ONE", 'P', 0, sample(1, 1)},
                                   {"EMPTY", 'S', 0, {0}},
                                   {"SIXTEEN LETTERS!", 'U', 0, sample(254, 2)},
                                   {"LINE\rEND", 'D', 0, sample(255, 3)},
                                   {"TABLE", 'R', 254, sample(120 * DATA_SIZE, 4)},
                                   {"LONGER", 'R', 10, sample(120 * DATA_SIZE + 10, 5)},
                                   {"LAST", 'P', 0, sample(600, 6)}};
    static const char *const names[] = {
        "one", "empty", "sixteen letters!", "line%0Dend", "table", "longer", "last"};
    static const unsigned types[] = {GEOSFS_PRG, GEOSFS_SEQ, GEOSFS_USR, GEOSFS_DEL,
                                     GEOSFS_REL, GEOSFS_REL, GEOSFS_PRG};
    for (unsigned flags = 0; flags <= (LYNX_NO_PROGRAM | LYNX_NO_LAST_LENGTH); flags++) {
        geosfs_buffer archive = lynx_archive(members, COUNT(members), flags);
        size_t count = 0;
        assert_ok(geosfs_lynx_count(view(archive), &count, &problem));
        assert_int_equal(count, COUNT(members));
        for (size_t i = 0; i < COUNT(members); i++) {
            geosfs_file *file = member_at(view(archive), i);
            const geosfs_entry *entry = geosfs_file_entry(file);
            assert_string_equal(geosfs_entry_name(entry), names[i]);
            assert_int_equal(geosfs_entry_number(entry, GEOSFS_DOS_TYPE), types[i]);
            assert_int_equal(geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH),
                             members[i].record_length);
            assert_true(same_bytes(geosfs_file_data(file), members[i].data));
            geosfs_file_free(file);
        }
        geosfs_file *none = NULL;
        assert_fails(GEOSFS_NOT_FOUND, geosfs_lynx_read(view(archive), count, &none, &problem));
        geosfs_buffer_free(&archive);
    }
}

TEST(a_convert_file_becomes_its_geos_file_and_a_broken_one_spares_the_rest)
{
    geosfs_buffer convert = letter_as_convert();
    const lynx_member members[] = {{"CUT.CVT", 'S', 0, {convert.data, convert.size - 1}},
                                   {"LETTER.CVT", 'P', 0, view(convert)}};
    geosfs_buffer archive = lynx_archive(members, COUNT(members), 0);
    geosfs_file *file = NULL;
    assert_fails(GEOSFS_TRUNCATED, geosfs_lynx_read(view(archive), 0, &file, &problem));
    geosfs_file *expected = NEW_VLIR("Letter", 300, 0, 70);
    file = member_at(view(archive), 1);
    assert_string_equal(geosfs_entry_name(geosfs_file_entry(file)), "Letter");
    assert_same_file(file, expected);
    geosfs_file_free(file);
    geosfs_file_free(expected);
    geosfs_buffer_free(&archive);
    geosfs_buffer_free(&convert);
}

TEST(other_files_are_not_taken_for_archives)
{
    static const char *const texts[] = {"", " 1  LYNX", "LYNX\r 1 \r", " 1  LINKS\r 1 \r",
                                        "10 THINGS ABOUT THE LYNX\rIT IS A CAT\r"};
    size_t count = 1;
    for (size_t i = 0; i < COUNT(texts); i++) {
        const geosfs_bytes bytes = {(const uint8_t *)texts[i], strlen(texts[i])};
        assert_fails(GEOSFS_UNRECOGNISED, geosfs_lynx_count(bytes, &count, &problem));
        assert_int_equal(count, 0);
    }
    assert_fails(GEOSFS_UNRECOGNISED, geosfs_lynx_count(sample(5000, 0), &count, &problem));
}

static geosfs_buffer small_archive(void)
{
    geosfs_buffer convert = letter_as_convert();
    const lynx_member members[] = {{"GAME", 'P', 0, sample(300, 1)},
                                   {"LETTER.CVT", 'S', 0, view(convert)},
                                   {"TABLE", 'R', 20, sample(400, 2)}};
    const geosfs_buffer archive = lynx_archive(members, COUNT(members), 0);
    geosfs_buffer_free(&convert);
    return archive;
}

static void read_cut(geosfs_bytes bytes)
{
    geosfs_file *file = NULL;
    const geosfs_status status = geosfs_lynx_read(bytes, 2, &file, &problem);
    assert_true(status == GEOSFS_TRUNCATED || (status == GEOSFS_UNRECOGNISED && bytes.size < 40));
    if (bytes.size >= 2 * DATA_SIZE + 300) {
        file = member_at(bytes, 0);
        assert_int_equal(geosfs_file_size(file), 300);
    }
    geosfs_file_free(file);
}

TEST(an_archive_cut_at_any_length_says_so_and_gives_up_the_files_before_the_cut)
{
    geosfs_buffer archive = small_archive();
    try_every_cut(view(archive), read_cut);
    geosfs_buffer_free(&archive);
}

static unsigned refusals;

static void read_damaged(geosfs_bytes bytes)
{
    for (size_t i = 0; i < 4; i++) {
        geosfs_file *file = NULL;
        if (geosfs_lynx_read(bytes, i, &file, &problem) == GEOSFS_OK) {
            assert_in_range(geosfs_file_size(file), 0, bytes.size);
        } else {
            assert_null(file);
            assert_problem_says(strstr(problem.cause, "Convert") ? "Convert file" : "Lynx");
            refusals += i < 3;
        }
        geosfs_file_free(file);
    }
}

TEST(random_damage_to_the_directory_gives_a_file_or_a_reason)
{
    geosfs_buffer archive = small_archive();
    try_random_damage(view(archive), 0, 140, 3000, read_damaged);
    assert_in_range(refusals, 1000, 8999);
    geosfs_buffer_free(&archive);
}

TEST(an_archive_that_claims_too_many_files_is_refused)
{
    static const char head[] = " 1  *LYNX\r 2001 \r";
    size_t count = 0;
    const geosfs_bytes bytes = {(const uint8_t *)head, sizeof head - 1};
    assert_fails(GEOSFS_DAMAGED, geosfs_lynx_count(bytes, &count, &problem));
    assert_problem_says("more than 2000 files");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_of_every_type_and_length_come_out_exactly),
        cmocka_unit_test(a_convert_file_becomes_its_geos_file_and_a_broken_one_spares_the_rest),
        cmocka_unit_test(other_files_are_not_taken_for_archives),
        cmocka_unit_test(
            an_archive_cut_at_any_length_says_so_and_gives_up_the_files_before_the_cut),
        cmocka_unit_test(random_damage_to_the_directory_gives_a_file_or_a_reason),
        cmocka_unit_test(an_archive_that_claims_too_many_files_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
