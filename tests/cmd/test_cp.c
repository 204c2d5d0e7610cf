/* geosfs cp. */
#include "fixtures.h"

static void dates_locks_and_border_places_survive_between_all_formats(void **state)
{
    (void)state;
    const char *from = stocked("first.d64");
    OK("set", from, "Seq", "--border", "--lock");
    OK("set", from, "plain", "--date=1985-01-02");
    const json_t *original = json_object_get(parse_json(OK("ls", "--json", from)), "files");
    for (size_t i = 0; i < COUNT(image_names); from = image_names[i++]) {
        OK("cp", from, blank(image_names[i]));
        assert_string_equal(last.err, "");
        assert_true(json_equal(
            json_object_get(parse_json(OK("ls", "--json", image_names[i])), "files"), original));
    }
}

static void a_border_file_goes_into_the_directory_of_an_unsigned_disk(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "Seq", "--border");
    OK("format", "b.d64", "--no-geos");
    OK("cp", "a.d64", "b.d64");
    assert_said("1 border file went into the directory");
    assert_false(flag_at(details("b.d64", "Seq"), "border"));
}

static void a_taken_or_missing_name_copies_nothing(void **state)
{
    (void)state;
    OK("cp", stocked("a.d64"), blank("b.d64"), "plain");
    REFUSED(1, "b.d64", "cp", "a.d64", "b.d64");
    assert_said("b.d64: \"plain\": the name is taken");
    REFUSED(1, "b.d64", "cp", "a.d64", "b.d64", "Seq", "absent");
    assert_said("a.d64: \"absent\": no such file");
    OK("cp", "a.d64", "b.d64", "--force");
    assert_string_equal(names_on("b.d64"), "plain|Seq|Vlir|");
}

static void a_target_that_is_too_small_stays_as_it_was(void **state)
{
    (void)state;
    OK("put", stocked("a.d81"), save("big", noise(BLOCKS(660))));
    REFUSED(1, blank("b.d64"), "cp", "a.d81", "b.d64");
    assert_said("b.d64: \"big\": the disk is full");
}

static void the_target_must_exist(void **state)
{
    (void)state;
    EXITS(2, "cp", stocked("a.d64"), "b.d64");
    assert_said("geosfs format");
    assert_false(exists("b.d64"));
}

static void an_image_can_be_copied_into_a_directory_of_its_own(void **state)
{
    (void)state;
    OK("mkdir", stocked("a.dnp"), "copy");
    OK("cp", "a.dnp", "a.dnp", "Vlir", "--to=copy");
    assert_same(fetched("a.dnp", "copy/Vlir"), fetched("a.dnp", "Vlir"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(dates_locks_and_border_places_survive_between_all_formats),
        TEST(a_border_file_goes_into_the_directory_of_an_unsigned_disk),
        TEST(a_taken_or_missing_name_copies_nothing),
        TEST(a_target_that_is_too_small_stays_as_it_was),
        TEST(the_target_must_exist),
        TEST(an_image_can_be_copied_into_a_directory_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
