/* Every file is reachable by the name shown, and nothing unprintable gets out. */
#include "fixtures.h"

#include <string.h>

static const char *const awkward[][2] = {{"A/B", "a%2Fb"},
                                         {".", "%2E"},
                                         {"..", "%2E."},
                                         {"  X", "  x"},
                                         {"\xB0\x60\xAE", "%B0%60%AE"},
                                         {"../../UP", "%2E.%2F..%2Fup"},
                                         {"TWIN", "twin"},
                                         {"TWIN", "twin~2"}};

static void rename_slot(geosfs_buffer image, unsigned slot, const char *bytes)
{
    uint8_t *name = memset(d64_entry(image, slot) + ENTRY_NAME, 0xA0, 16);
    for (; *bytes; bytes++) {
        *name++ = (uint8_t)*bytes;
    }
}

/* File i holds 10 + i bytes. */
static const char *awkward_disk(void)
{
    blank("a.d64");
    for (unsigned i = 0; i < COUNT(awkward); i++) {
        OK("put", "a.d64", save("data", noise(10 + i)), text("--name=%u", i));
    }
    const geosfs_buffer image = read_file("a.d64");
    for (unsigned i = 0; i < COUNT(awkward); i++) {
        rename_slot(image, i, awkward[i][0]);
    }
    return save("a.d64", image);
}

static void holds_the_awkward_files(const char *image)
{
    for (size_t i = 0; i < COUNT(awkward); i++) {
        assert_same(fetched(image, awkward[i][1]), noise(10 + i));
    }
}

static void awkward_names_are_reachable_as_shown_and_land_inside_the_folder(void **state)
{
    (void)state;
    holds_the_awkward_files(awkward_disk());
    OK("get", "a.d64", "-o", "out/");
    size_t count = 0;
    files_under("out", &count);
    assert_int_equal(count, COUNT(awkward));
    for (size_t i = 0; i < COUNT(awkward); i++) {
        assert_has(names_on("a.d64"), text("%s|", awkward[i][1]));
        assert_file(text("out/%s.prg", awkward[i][1]), noise(10 + i));
    }
}

static void put_takes_back_what_get_wrote_in_any_order(void **state)
{
    (void)state;
    OK("get", awkward_disk(), "-o", "out/");
    const char *backwards[COUNT(awkward) + 1] = {0};
    for (size_t i = 0; i < COUNT(awkward); i++) {
        backwards[i] = text("out/%s.prg", awkward[COUNT(awkward) - 1 - i][1]);
    }
    run_with_list(WORDS("put", blank("b.d64")), backwards);
    holds_the_awkward_files("b.d64");
    REFUSED(1, "b.d64", "put", "b.d64", "out/twin~2.prg");
    run_with_list(WORDS("put", "b.d64", "--force"), backwards);
    holds_the_awkward_files("b.d64");
    assert_int_equal(number_at(details("b.d64", NULL), "file_count"), COUNT(awkward));
}

static void two_geos_files_of_one_name_come_back_as_two(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save("Twin.cvt", sequential_cvt("Twin", 1)),
       save("Twin~2.cvt", sequential_cvt("Twin", 2)));
    OK("get", "a.d64", "-o", "out/");
    assert_file("out/Twin.cvt", sequential_cvt("Twin", 1));
    assert_file("out/Twin~2.cvt", sequential_cvt("Twin", 2));
}

static void cp_keeps_awkward_and_repeated_names(void **state)
{
    (void)state;
    OK("cp", awkward_disk(), blank("b.dnp"));
    OK("cp", "a.d64", "b.dnp", "--force");
    assert_string_equal(names_on("b.dnp"), names_on("a.d64"));
    holds_the_awkward_files("b.dnp");
}

static void removing_one_namesake_spares_the_other(void **state)
{
    (void)state;
    OK("rm", awkward_disk(), "twin");
    assert_same(fetched("a.d64", "twin"), noise(17));
    OK("rm", awkward_disk(), "twin", "twin~2");
    assert_lacks(names_on("a.d64"), "twin");
}

static void control_codes_never_reach_the_output(void **state)
{
    (void)state;
    const geosfs_buffer cvt = sequential_cvt("\033[2J\n\x9B\xFF", 5);
    memcpy(cvt.data + CVT_INFO + 0xA0, (uint8_t[]){7, 27, 0xC3, 13, 'x', 0x7F}, 6);
    cvt.data[CVT_INFO + 0x4D] = cvt.data[CVT_INFO + 0x61] = '\b';
    const char *image = "bad\033\xFF\xC2\x9B\xED\xA0\x80 \xC3\xA9.d64";
    OK("format", image, "--name=%93%0D", "--id=%1B%00");
    OK("put", image, save("a.cvt", cvt));
    const char *const outputs[] = {OK("ls", "-l", image), OK("ls", "--json", image),
                                   OK("info", image), OK("info", image, "*"),
                                   OK("info", image, "*", "--json")};
    for (size_t i = 0; i < COUNT(outputs); i++) {
        assert_true(is_clean_text(outputs[i]));
        assert_lacks(outputs[i], "\\u00");
    }
    assert_string_equal(text_at(parse_json(outputs[1]), "image"),
                        "bad%1B%FF%C2%9B%ED%A0%80 \xC3\xA9.d64");
    assert_string_equal(text_at(parse_json(outputs[4]), "note"), "%07%1B%C3%0Dx%7F.");
    EXITS(1, "rm", image, "no\033\x80such");
    assert_said("no%1B%80such");
}

static void geos_and_petscii_names_are_each_found_as_typed(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save("g.cvt", sequential_cvt("geoWrite", 5)),
       save("hello", noise(6)));
    const geosfs_buffer image = read_file("a.d64");
    assert_memory_equal(d64_entry(image, 0) + ENTRY_NAME, "geoWrite\xA0", 9);
    assert_memory_equal(d64_entry(image, 1) + ENTRY_NAME, "HELLO\xA0", 6);
    assert_string_equal(names_on("a.d64"), "geoWrite|hello|");
    OK("rm", "a.d64", "geoWrite", "hello");
    assert_string_equal(names_on("a.d64"), "");
}

static void only_reading_ignores_case_and_only_if_that_finds_one_file(void **state)
{
    (void)state;
    assert_same(fetched(stocked("a.d64"), "PLAIN"), noise(900));
    assert_string_equal(text_at(details("a.d64", "v*"), "name"), "Vlir");
    REFUSED(1, "a.d64", "rm", "a.d64", "vlir");
    assert_said("did you mean \"Vlir\"?");
    OK("put", "a.d64", save("a.cvt", sequential_cvt("VLIR", 5)));
    assert_string_equal(text_at(details("a.d64", "VLIR"), "structure"), "sequential");
    EXITS(1, "get", "a.d64", "vlir");
    assert_said("\"Vlir\" and \"VLIR\"");
}

static void an_escaped_wildcard_is_an_ordinary_character(void **state)
{
    (void)state;
    OK("put", stocked("a.d64"), save("pl*", noise(3)));
    OK("rm", "a.d64", "pl%2A");
    assert_string_equal(names_on("a.d64"), "Seq|Vlir|plain|");
}

static void a_host_name_that_does_not_fit_is_refused_not_cut(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save("exactly sixteen!.prg", noise(1)));
    REFUSED(1, "a.d64", "put", "a.d64", "--force", save("exactly sixteen!!.prg", noise(2)));
    assert_said("17 characters");
    assert_said("--name");
    REFUSED(1, "a.d64", "put", "a.d64", save("caf\xC3\xA9", noise(2)));
    assert_said("PETSCII");
}

static void two_inputs_of_one_name_are_refused_even_by_force(void **state)
{
    (void)state;
    save("same.prg", noise(1));
    save("same.seq", noise(2));
    REFUSED(1, blank("a.d64"), "put", "a.d64", "same.prg", "same.seq");
    REFUSED(1, "a.d64", "put", "a.d64", "same.prg", "same.seq", "--force");
    assert_said("\"same\": two of the files given");
    /* These read differently, and have the same bytes on the disk. */
    REFUSED(1, "a.d64", "put", "a.d64", "same.prg", save("a.cvt", sequential_cvt("SAME", 3)),
            "--force");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(awkward_names_are_reachable_as_shown_and_land_inside_the_folder),
        TEST(put_takes_back_what_get_wrote_in_any_order),
        TEST(two_geos_files_of_one_name_come_back_as_two),
        TEST(cp_keeps_awkward_and_repeated_names),
        TEST(removing_one_namesake_spares_the_other),
        TEST(control_codes_never_reach_the_output),
        TEST(geos_and_petscii_names_are_each_found_as_typed),
        TEST(only_reading_ignores_case_and_only_if_that_finds_one_file),
        TEST(an_escaped_wildcard_is_an_ordinary_character),
        TEST(a_host_name_that_does_not_fit_is_refused_not_cut),
        TEST(two_inputs_of_one_name_are_refused_even_by_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
