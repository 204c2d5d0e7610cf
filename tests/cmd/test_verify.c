/* `geosfs verify` without GEOS. */
#include "fixtures.h"

#include <string.h>

#define HASH "00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff"

static void without_geos_it_replays_recordings_and_says_so(void **state)
{
    (void)state;
    OK("verify", "--type", "d64");
    assert_has(last.out, "RECORDED");
    assert_has(last.out, "0 differences in 3600 recorded operations");
    assert_lacks(last.out, "Live");
    const json_t *report = parse_json(OK("verify", "--json"));
    assert_false(flag_at(report, "live"));
    assert_true(number_at(report, "operations") >= 4L * 3600);
    assert_int_equal(number_at(report, "differences"), 0);
    assert_int_equal(json_array_size(json_object_get(report, "drivers")), 4);
}

static void what_needs_geos_exits_with_2_without_it(void **state)
{
    (void)state;
    EXITS(2, "verify", blank("a.d64"));
    assert_said("none was supplied");
    EXITS(2, "verify", "--random", "10");
    EXITS(2, "verify", "--record", "out.txt");
    assert_false(exists("out.txt"));
    EXITS(2, "verify", "--geos", "a.d64");
    assert_said("no usable GEOS was found");
    EXITS(2, "verify", "--geos", "missing.d64");
    assert_said("missing.d64");
}

static void options_that_do_not_fit_are_refused(void **state)
{
    (void)state;
    EXITS(2, "verify", "--random", "0");
    assert_said("--random");
    EXITS(2, "verify", "--type", "d82");
    assert_said("d82");
    EXITS(2, "verify", "--script", "s.txt", "--random", "5");
    assert_said("does not go with");
    EXITS(2, "verify", "--random", "100001", "--record", "out.txt");
    assert_said("100000");
}

static void a_recording_replaces_no_disk_and_a_bad_path_is_refused_before_the_run(void **state)
{
    (void)state;
    REFUSED(1, blank("a.d64"), "verify", "a.d64", "--random", "5", "--record", "./a.d64", "-f");
    assert_said("never overwritten");
    REFUSED(1, "a.d64", "verify", "--geos", "a.d64", "--record", "a.d64", "-f");
    assert_said("never overwritten");
    REFUSED(1, "a.d64", "verify", "--record", "a.d64");
    assert_said("add --force");
    EXITS(2, "verify", "--record", "missing/out.txt");
    assert_said("its folder does not exist");
}

static const char *script_of(const char *steps)
{
    const char *whole =
        text("geosfs-script 1\ndisk d64\nkernal " HASH "\ndriver " HASH "\n%s", steps);
    write_file("s.txt", whole, strlen(whole));
    return "s.txt";
}

static void a_script_that_differs_exits_with_1_and_a_bad_one_with_2(void **state)
{
    (void)state;
    const json_t *report =
        parse_json(EXITS(1, "verify", "--json", "--script", script_of("get \"A\" => 0 00000000")));
    assert_int_equal(number_at(report, "differences"), 1);
    assert_has(EXITS(1, "verify", "--script", "s.txt"),
               "line 5: result: kernal 0 (no error), library 5");
    EXITS(2, "verify", "--script", "s.txt", "--type", "d81");
    assert_said("no operations on a d81");
    EXITS(2, "verify", "--script", script_of("gte \"A\""));
    assert_said("s.txt: line 5: there is no operation 'gte'");
    EXITS(2, "verify", "--script", script_of("list"));
    assert_said("needs the real GEOS");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(without_geos_it_replays_recordings_and_says_so),
        TEST(what_needs_geos_exits_with_2_without_it),
        TEST(options_that_do_not_fit_are_refused),
        TEST(a_recording_replaces_no_disk_and_a_bad_path_is_refused_before_the_run),
        TEST(a_script_that_differs_exits_with_1_and_a_bad_one_with_2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
