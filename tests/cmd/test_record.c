/* geosfs record. */
#include "fixtures.h"

#include <string.h>

static void ls_lists_empty_records_and_not_absent_ones(void **state)
{
    (void)state;
    assert_string_equal(OK("record", "ls", stocked("a.d64"), "vlir"), "Record  Blocks     Bytes\n"
                                                                      "     0       2       300\n"
                                                                      "     1       0         0\n"
                                                                      "     2       3       700\n");
    const json_t *records =
        json_object_get(parse_json(OK("record", "ls", "a.d64", "Vlir", "--json")), "records");
    assert_int_equal(json_array_size(records), 3);
    assert_int_equal(number_at(json_array_get(records, 2), "blocks"), 3);
}

static void get_writes_to_standard_output_or_a_new_file(void **state)
{
    (void)state;
    OK("record", "get", stocked("a.d64"), "Vlir", "2");
    assert_int_equal(last.out_size, 700);
    assert_memory_equal(last.out, noise(700).data, 700);
    assert_string_equal(OK("record", "get", "a.d64", "Vlir", "1"), "");
    OK("record", "get", "a.d64", "Vlir", "0", "out");
    EXITS(1, "record", "get", "a.d64", "Vlir", "2", "-o", "out");
    assert_file("out", noise(300));
}

static void each_change_lands_in_its_place_on_every_format(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const char *image = stocked(image_names[i]);
        OK("record", "put", image, "Vlir", "1", save("data", noise(11)));
        OK("record", "insert", image, "Vlir", "0", save("data", noise(12)));
        OK("record", "append", image, "Vlir", "1", save("data", noise(13)));
        OK("record", "append", image, "Vlir", save("000", noise(14)));
        OK("record", "rm", image, "Vlir", "4");
        next_run.input = save("data", noise(15));
        OK("record", "append", image, "Vlir");
        OK("record", "put", image, "Vlir", "1", "/dev/null");
        const geosfs_buffer expected = VLIR_CVT("Vlir", 12, 0, 13, 11, 14, 15);
        memcpy(expected.data + ENTRY_DATE, (uint8_t[]){1, 9, 9, 1, 46}, 5);
        assert_same(fetched(image, "Vlir"), expected);
    }
}

static void a_lone_number_after_append_is_the_record_unless_that_is_ambiguous(void **state)
{
    (void)state;
    stocked("a.d64");
    next_run.input = save("data", noise(9));
    OK("record", "append", "a.d64", "Vlir", "0");
    OK("record", "get", "a.d64", "Vlir", "1", "1");
    assert_file("1", noise(9));
    REFUSED(2, "a.d64", "record", "append", "a.d64", "Vlir", "1");
    assert_said("both a record and a file");
}

static void a_record_that_is_not_there_is_reported(void **state)
{
    (void)state;
    REFUSED(1, stocked("a.d64"), "record", "put", "a.d64", "Vlir", "3", "in/plain.prg");
    assert_said("a.d64: \"Vlir\": there is no record 3");
    EXITS(1, "record", "get", "a.d64", "Vlir", "3");
    EXITS(1, "record", "ls", "a.d64", "Seq");
    assert_said("not a VLIR file");
    REFUSED(1, "a.d64", "record", "rm", "a.d64", "*", "0");
    assert_said("matches 3 files");
}

static void a_128th_record_is_refused(void **state)
{
    (void)state;
    const size_t sizes[GEOSFS_MAX_RECORDS] = {[126] = 1};
    OK("put", blank("a.d64"), save("a.cvt", vlir_cvt("Full", sizes, COUNT(sizes))));
    REFUSED(1, "a.d64", "record", "insert", "a.d64", "Full", "0", "a.cvt");
    assert_said("127");
}

static void a_locked_file_changes_only_by_force(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "Vlir", "--lock");
    REFUSED(1, "a.d64", "record", "rm", "a.d64", "Vlir", "0");
    OK("record", "rm", "a.d64", "Vlir", "0", "--force");
    assert_int_equal(number_at(details("a.d64", "Vlir"), "size"), 700);
}

static void malformed_requests_are_usage_errors(void **state)
{
    (void)state;
    REFUSED(2, stocked("a.d64"), "record", "rm", "a.d64", "Vlir");
    REFUSED(2, "a.d64", "record", "rm", "a.d64", "Vlir", "127");
    REFUSED(2, "a.d64", "record", "rm", "a.d64", "Vlir", "one");
    REFUSED(2, "a.d64", "record", "rm", "a.d64", "Vlir", "0", "1");
    REFUSED(2, "a.d64", "record", "rm", "a.d64", "Vlir", "0", "--json");
    REFUSED(2, "a.d64", "record", "ls", "a.d64", "Vlir", "--verify");
    assert_said("--verify does not apply to ls");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(ls_lists_empty_records_and_not_absent_ones),
        TEST(get_writes_to_standard_output_or_a_new_file),
        TEST(each_change_lands_in_its_place_on_every_format),
        TEST(a_lone_number_after_append_is_the_record_unless_that_is_ambiguous),
        TEST(a_record_that_is_not_there_is_reported),
        TEST(a_128th_record_is_refused),
        TEST(a_locked_file_changes_only_by_force),
        TEST(malformed_requests_are_usage_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
