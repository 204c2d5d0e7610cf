/* geosfs put: names, types, and all or none. */
#include "fixtures.h"

#include <string.h>
#include <unistd.h>

static void the_type_comes_from_the_option_then_the_extension_and_else_is_prg(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save("one.SEQ", noise(1)), save("two.usr", noise(2)),
       save("notes.txt", noise(3)));
    OK("put", "a.d64", "two.usr", "--type=seq", "--name=three");
    assert_string_equal(names_on("a.d64"), "one|two|notes.txt|three|");
    assert_string_equal(text_at(details("a.d64", "one"), "type"), "seq");
    assert_string_equal(text_at(details("a.d64", "two"), "type"), "usr");
    assert_string_equal(text_at(details("a.d64", "notes.txt"), "type"), "prg");
    assert_string_equal(text_at(details("a.d64", "three"), "type"), "seq");
}

static void a_p00_file_brings_its_own_name(void **state)
{
    (void)state;
    const geosfs_buffer p00 = copy_of((geosfs_buffer){(uint8_t *)"C64File\0INNER", 13}, 26 + 50);
    memcpy(p00.data + 26, noise(50).data, 50);
    OK("put", blank("a.d64"), save("outer.s00", p00), save("kept.prg", p00));
    assert_string_equal(text_at(details("a.d64", "inner"), "type"), "seq");
    assert_same(fetched("a.d64", "inner"), noise(50));
    assert_same(fetched("a.d64", "kept"), p00);
    REFUSED(1, "a.d64", "put", "a.d64", save("fake.r00", noise(50)));
    assert_said("not a P00 file");
}

static void standard_input_needs_a_name_unless_it_is_a_convert_file(void **state)
{
    (void)state;
    blank("a.d64");
    next_run.input = save("data", noise(70000));
    REFUSED(2, "a.d64", "put", "a.d64", "-");
    assert_said("--name");
    next_run.input = "data";
    OK("put", "a.d64", "-", "--name", "piped");
    next_run.input = save("data", sequential_cvt("Own", 5));
    OK("put", "a.d64", "-");
    assert_string_equal(names_on("a.d64"), "piped|Own|");
    assert_same(fetched("a.d64", "piped"), noise(70000));
}

static void a_convert_file_can_be_given_another_name(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save("a.cvt", sequential_cvt("Old", 5)), "--name", "New");
    assert_same(fetched("a.d64", "New"), sequential_cvt("New", 5));
}

static void only_a_dnp_dates_plain_files(void **state)
{
    (void)state;
    assert_string_equal(text_at(details(stocked("a.dnp"), "plain"), "date"), "2001-09-09T01:46");
    assert_string_equal(text_at(details("a.dnp", "Seq"), "date"), "1988-08-22T13:05");
    assert_true(json_is_null(json_object_get(details(stocked("a.d81"), "plain"), "date")));
}

static void one_bad_file_keeps_all_out(void **state)
{
    (void)state;
    save("good", noise(10));
    REFUSED(2, stocked("a.d64"), "put", "a.d64", "good", "absent");
    assert_said("absent: cannot open it");
    REFUSED(1, "a.d64", "put", "a.d64", "good", "in/plain.prg");
    assert_said("a.d64: \"plain\": the name is taken");
}

static void force_replaces_a_file_even_a_locked_one(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "plain", "--lock");
    const long before = blocks_free("a.d64");
    OK("put", "a.d64", save("plain.prg", noise(10)), "--force");
    assert_same(fetched("a.d64", "plain"), noise(10));
    assert_int_equal(blocks_free("a.d64"), before + 3);
    REFUSED(1, "a.d64", "put", "a.d64", save("plain.prg", noise(BLOCKS(700))), "--force");
}

static void options_that_make_no_sense_are_refused(void **state)
{
    (void)state;
    REFUSED(2, stocked("a.d64"), "put", "a.d64", "in/Seq.cvt", "in/Vlir.cvt", "--name=x");
    assert_said("one file");
    REFUSED(2, "a.d64", "put", "a.d64", "in/plain.prg", "--type=exe");
    REFUSED(2, "a.d64", "put", "a.d64", "in/plain.prg", "--type=rel");
    assert_said("--record-length");
    REFUSED(2, "a.d64", "put", "a.d64", "in/plain.prg", "--record-length=255");
    REFUSED(2, "a.d64", "put", "a.d64", "in/Seq.cvt", "--type=rel");
    assert_said("a GEOS file cannot be REL");
}

static void input_larger_than_any_disk_is_refused_unread(void **state)
{
    (void)state;
    assert_int_equal(truncate(save("huge", noise(0)), (off_t)1 << 30), 0);
    REFUSED(1, blank("a.d64"), "put", "a.d64", "huge");
    assert_said("huge: it is too large");
    next_run.input = "/dev/zero";
    REFUSED(1, "a.d64", "put", "a.d64", "-", "--name=endless");
    assert_said("standard input: it is too large");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_type_comes_from_the_option_then_the_extension_and_else_is_prg),
        TEST(a_p00_file_brings_its_own_name),
        TEST(standard_input_needs_a_name_unless_it_is_a_convert_file),
        TEST(a_convert_file_can_be_given_another_name),
        TEST(only_a_dnp_dates_plain_files),
        TEST(one_bad_file_keeps_all_out),
        TEST(force_replaces_a_file_even_a_locked_one),
        TEST(options_that_make_no_sense_are_refused),
        TEST(input_larger_than_any_disk_is_refused_unread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
