#include "cmd/fixtures.h"
#include "containers/support/stocked.h"

static void copy_a_to_b(void)
{
    save("b.d64", read_file(stocked("a.d64")));
}

static void equal_disks_print_nothing(void **state)
{
    (void)state;
    copy_a_to_b();
    assert_string_equal(OK("diff", "a.d64", "b.d64"), "");
    assert_true(flag_at(parse_json(OK("diff", "a.d64", "b.d64", "--json")), "same"));
}

static void the_same_files_on_any_format_are_equal_as_files(void **state)
{
    (void)state;
    stocked("a.d64");
    for (size_t i = 0; i < COUNT(image_names); i++) {
        OK("cp", "a.d64", blank(image_names[i]));
        assert_string_equal(OK("diff", "--files", "a.d64", image_names[i]), "");
    }
    assert_has(EXITS(1, "diff", "a.d64", "disk.d81"), "format: \"d64\" -> \"d81\"");
    assert_lacks(last.out, "block");
}

static void each_change_to_a_file_is_named(void **state)
{
    (void)state;
    copy_a_to_b();
    OK("mv", "b.d64", "plain", "other");
    OK("set", "b.d64", "Seq", "--lock", "--note", "New", "--date", "1990-01-02", "--load",
       "0x1234");
    EXITS(1, "diff", "a.d64", "b.d64", "--files");
    assert_has(last.out, "\"plain\": only in a.d64");
    assert_has(last.out, "\"other\": only in b.d64");
    assert_has(last.out, "\"Seq\": locked only in b.d64");
    assert_has(last.out, "-> \"New\"");
    assert_has(last.out, "date: \"1988-08-22 13:05\" -> \"1990-01-02 00:00\"");
    assert_has(last.out, "-> $1234");
    assert_lacks(last.out, "Vlir");
}

static void an_empty_record_differs_from_an_absent_one(void **state)
{
    (void)state;
    copy_a_to_b();
    OK("record", "append", "b.d64", "Vlir");
    OK("record", "put", "b.d64", "Vlir", "1", save("five", noise(5)));
    EXITS(1, "diff", "a.d64", "b.d64");
    assert_has(last.out, "\"Vlir\", record 3: only in b.d64 (0 bytes)");
    assert_has(last.out, "\"Vlir\", record 1: 0 -> 5 bytes");
    assert_has(last.out, "\"Vlir\", record 1: 1 record block differs");
    assert_lacks(last.out, "record 2");
}

static void one_byte_is_found_in_its_file_and_its_block(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    const uint8_t *start = d64_entry(image, 0) + ENTRY_START;
    d64_follow(image, start)[12] ^= 1;
    const json_t *found = json_object_get(
        parse_json(EXITS(1, "diff", "a.d64", save("b.d64", image), "--json")), "differences");
    assert_int_equal(json_array_size(found), 2);
    assert_string_equal(text_at(json_array_get(found, 0), "message"),
                        "1 of 600 bytes differs, from offset 10");
    assert_string_equal(text_at(json_array_get(found, 1), "file"), "Seq");
    assert_has(last.out, text("[[%u,", start[0]));
}

static void a_free_block_counts_unless_only_files_are_compared(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    d64_block(image, 35, 16)[255] = 1;
    assert_string_equal(EXITS(1, "diff", "a.d64", save("b.d64", image)),
                        "1 free block differs: 35/16\n");
    OK("diff", "a.d64", "b.d64", "--files");
}

static void damage_and_missing_images_are_reported(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    d64_follow(image, d64_entry(image, 0) + ENTRY_START)[0] = 99;
    assert_has(EXITS(1, "diff", "a.d64", save("b.d64", image)), "\"Seq\": 600 -> 254 bytes");
    assert_said("b.d64: \"Seq\"");
    EXITS(2, "diff", "a.d64", "none.d64");
    assert_said("none.d64");
}

static void partitions_are_compared_one_by_one(void **state)
{
    (void)state;
    const char *const images[] = {stocked_d2m("a.d2m"), stocked_d81("a.d81")};
    const char *const paths[] = {"double/Vlir", "outer/inner/Vlir"};
    for (size_t i = 0; i < COUNT(images); i++) {
        OK("diff", images[i], save("b", read_file(images[i])));
        OK("record", "append", "b", paths[i], save("five", noise(5)));
        assert_has(EXITS(1, "diff", images[i], "b"),
                   text("\"%s\": 1 index block differs", paths[i]));
    }
    assert_has(EXITS(1, "diff", "a.d2m", "a.d81"), "\"double\": only in a.d2m");
    EXITS(1, "diff", "a.d81", "a.d2m");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(equal_disks_print_nothing),
        TEST(the_same_files_on_any_format_are_equal_as_files),
        TEST(each_change_to_a_file_is_named),
        TEST(an_empty_record_differs_from_an_absent_one),
        TEST(one_byte_is_found_in_its_file_and_its_block),
        TEST(a_free_block_counts_unless_only_files_are_compared),
        TEST(partitions_are_compared_one_by_one),
        TEST(damage_and_missing_images_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
