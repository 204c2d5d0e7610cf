/* geosfs rm and geosfs mv. */
#include "fixtures.h"

static void deleting_frees_every_block_on_every_format(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const long empty = blocks_free(blank(image_names[i]));
        OK("set", stocked(image_names[i]), "Seq", "--border");
        OK("rm", image_names[i], "Vlir", "?e?", "p*", "plain");
        assert_string_equal(names_on(image_names[i]), "");
        assert_int_equal(blocks_free(image_names[i]), empty);
    }
}

static void one_missing_or_locked_file_spares_all(void **state)
{
    (void)state;
    REFUSED(1, stocked("a.d64"), "rm", "a.d64", "Seq", "x*");
    assert_said("\"x*\": no file matches");
    OK("set", "a.d64", "Vlir", "--lock");
    REFUSED(1, "a.d64", "rm", "a.d64", "*");
    assert_said("a.d64: \"Vlir\": it is locked");
    OK("rm", "a.d64", "*", "--force");
    assert_string_equal(names_on("a.d64"), "");
}

static void renaming_keeps_the_place_and_the_contents(void **state)
{
    (void)state;
    OK("mv", stocked("a.d64"), "V*", "New Name");
    OK("mv", "a.d64", "plain", "other");
    assert_string_equal(names_on("a.d64"), "Seq|New Name|other|");
    assert_same(fetched("a.d64", "New Name"), VLIR_CVT("New Name", 300, 0, 700));
}

static void renaming_replaces_a_file_only_by_force(void **state)
{
    (void)state;
    REFUSED(1, stocked("a.d64"), "mv", "a.d64", "Seq", "Vlir");
    assert_said("\"Vlir\": the name is taken");
    OK("mv", "a.d64", "Seq", "Seq", "--force");
    OK("mv", "a.d64", "Seq", "Vlir", "--force");
    assert_string_equal(names_on("a.d64"), "Vlir|plain|");
    assert_same(fetched("a.d64", "Vlir"), sequential_cvt("Vlir", 600));
}

static void impossible_renames_are_refused(void **state)
{
    (void)state;
    REFUSED(1, stocked("a.d64"), "mv", "a.d64", "*", "one", "--force");
    assert_said("cannot take 3 files");
    REFUSED(2, "a.d64", "mv", "a.d64", "Seq", "S*");
    REFUSED(1, "a.d64", "mv", "a.d64", "Seq", "seventeen letters");
    REFUSED(1, "a.d64", "mv", "a.d64", "Seq", "");
    REFUSED(1, "a.d64", "mv", "a.d64", "Seq", "A/B");
    assert_said("%2F");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(deleting_frees_every_block_on_every_format),
        TEST(one_missing_or_locked_file_spares_all),
        TEST(renaming_keeps_the_place_and_the_contents),
        TEST(renaming_replaces_a_file_only_by_force),
        TEST(impossible_renames_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
