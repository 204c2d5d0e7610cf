/* geosfs set. */
#include "fixtures.h"

#include <string.h>

static void every_detail_of_a_file_can_be_set(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "Seq", "--author=Me", "--class=Mine        V2.0",
       "--note=One%0DTwo", "--application=Opener      V1.0", "--date=2024-02-29T23:59",
       "--type=prg", "--geos-type=application-data", "--load=$1000", "--end=0x1FFF", "--start=4097",
       "--c128-flags=0x40", "--lock");
    const json_t *file = details("a.d64", "Seq");
    static const char *const texts[][2] = {{"author", "Me"},
                                           {"class", "Mine        V2.0"},
                                           {"note", "One%0DTwo"},
                                           {"application", "Opener      V1.0"},
                                           {"date", "2024-02-29T23:59"},
                                           {"type", "prg"},
                                           {"geos_type", "application data"}};
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_string_equal(text_at(file, texts[i][0]), texts[i][1]);
    }
    assert_int_equal(number_at(file, "load_address"), 0x1000);
    assert_int_equal(number_at(file, "end_address"), 0x1FFF);
    assert_int_equal(number_at(file, "start_address"), 0x1001);
    assert_int_equal(number_at(file, "c128_flags"), 0x40);
    assert_true(flag_at(file, "locked"));
}

static void setting_one_detail_changes_no_other_byte(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    OK("set", "a.d64", "Seq", "--author=Some Authos");
    d64_follow(image, d64_entry(image, 0) + ENTRY_INFO)[0x61 + 10] = 's';
    assert_file("a.d64", image);
}

static void the_icon_comes_from_a_sprite_or_a_convert_file(void **state)
{
    (void)state;
    const geosfs_buffer expected = sequential_cvt("Seq", 600);
    stocked("a.d64");
    for (size_t size = 63; size <= 64; size++) {
        OK("set", "a.d64", "Seq", "--icon", save("sprite", noise(size)));
        memcpy(expected.data + CVT_INFO + 5, noise(size).data, 63);
        assert_same(fetched("a.d64", "Seq"), expected);
    }
    OK("set", "a.d64", "Seq", "--icon", "in/Vlir.cvt");
    assert_file("in/Seq.cvt", fetched("a.d64", "Seq"));
    REFUSED(1, "a.d64", "set", "a.d64", "Seq", "--icon", "in/plain.prg");
    assert_said("this has 900 bytes");
}

static void locks_and_border_places_go_on_and_off_by_pattern(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "*", "--lock", "--border");
    OK("set", "a.d64", "Vlir", "--no-lock", "--no-border");
    assert_string_equal(names_on("a.d64"), "Vlir|Seq|plain|");
    assert_false(flag_at(details("a.d64", "Vlir"), "locked"));
    assert_true(flag_at(details("a.d64", "plain"), "locked"));
    assert_true(flag_at(details("a.d64", "plain"), "border"));
}

static void the_border_takes_eight_files(void **state)
{
    (void)state;
    blank("a.d64");
    for (int i = 0; i < 9; i++) {
        OK("put", "a.d64", save(text("f%d", i), noise(1)));
    }
    REFUSED(1, "a.d64", "set", "a.d64", "*", "--border");
    assert_said("\"f8\": the border is full");
}

static void bad_values_are_refused_by_name(void **state)
{
    (void)state;
    static const char *const options[] = {
        "--date=2023-02-29",       "--date=1979-12-31", "--date=22.8.1988",
        "--date=1988-08-22 24:00", "--load=0x10000",    "--geos-type=0",
        "--geos-type=game",        "--type=rel",        "--author=twenty characters..."};
    stocked("a.d64");
    for (size_t i = 0; i < COUNT(options); i++) {
        REFUSED(2, "a.d64", "set", "a.d64", "Seq", "--lock", options[i]);
        assert_said(text("%.*s", (int)strcspn(options[i], "="), options[i]));
    }
    REFUSED(2, "a.d64", "set", "a.d64", "--name=seventeen letters");
    REFUSED(1, "a.d64", "set", "a.d64", "*", "--note=all");
    assert_said("\"plain\": --note: it is not a GEOS file");
}

static void a_request_must_say_what_to_set_and_on_what(void **state)
{
    (void)state;
    REFUSED(2, stocked("a.d64"), "set", "a.d64");
    REFUSED(2, "a.d64", "set", "a.d64", "Seq");
    REFUSED(2, "a.d64", "set", "a.d64", "--lock");
    assert_said("needs a NAME");
    REFUSED(2, "a.d64", "set", "a.d64", "Seq", "--name=New");
    assert_said("geosfs mv");
    REFUSED(2, "a.d64", "set", "a.d64", "Seq", "--lock", "--no-lock");
}

static void a_disk_signed_and_labelled_later_equals_one_made_so(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const char *image = image_names[i];
        const char *tracks = i == 3 ? "--tracks=2" : NULL;
        OK("format", image, "--name=Final", "--id=ZZ", tracks);
        const geosfs_buffer expected = read_file(image);
        OK("format", image, "--no-geos", "--force", tracks);
        OK("set", image, "--name=Final", "--sign");
        OK("set", image, "--id=ZZ", "--sign");
        assert_file(image, expected);
    }
}

static void the_border_needs_a_signed_disk(void **state)
{
    (void)state;
    OK("format", "a.d64", "--no-geos");
    OK("put", "a.d64", save("file", noise(1)));
    REFUSED(1, "a.d64", "set", "a.d64", "file", "--border");
    assert_said("sign the disk");
    OK("set", "a.d64", "file", "--border", "--sign");
    assert_true(flag_at(details("a.d64", "file"), "border"));
}

static void signing_over_a_dolphindos_map_is_refused(void **state)
{
    (void)state;
    OK("format", "a.d64", "--no-geos", "--tracks=40");
    const geosfs_buffer image = read_file("a.d64");
    uint8_t *header = d64_block(image, 18, 0);
    memset(header + 0xC0, 0, 20);
    for (size_t track = 0; track < 5; track++) {
        memcpy(header + 0xAC + 4 * track, (uint8_t[]){17, 0xFF, 0xFF, 0x01}, 4);
    }
    REFUSED(1, save("a.d64", image), "set", "a.d64", "--sign");
    assert_said("DolphinDOS");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_detail_of_a_file_can_be_set),
        TEST(setting_one_detail_changes_no_other_byte),
        TEST(the_icon_comes_from_a_sprite_or_a_convert_file),
        TEST(locks_and_border_places_go_on_and_off_by_pattern),
        TEST(the_border_takes_eight_files),
        TEST(bad_values_are_refused_by_name),
        TEST(a_request_must_say_what_to_set_and_on_what),
        TEST(a_disk_signed_and_labelled_later_equals_one_made_so),
        TEST(the_border_needs_a_signed_disk),
        TEST(signing_over_a_dolphindos_map_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
