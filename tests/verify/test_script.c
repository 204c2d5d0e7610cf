#include "bench.h"

#include <stdlib.h>
#include <string.h>

#define HASH "00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff"

static const char tidy[] =
    "geosfs-script 1\n"
    "\ndisk dnp tracks=2\nkernal " HASH "\ndriver " HASH "\n"
    "put \"\" \"A %22b%22 #1\" structure=2 records=3 size=600 seed=7 => 0 0000abcd\n"
    "get \"A\" => 5 0000abcd 12345678\n"
    "mkdir \"sub\" ~> 0 ffffffff\n"
    "\nimage \"100%25 %C3%A9.d64\"\nlist\n";

static void assert_reads_as_tidy(geosfs_bytes text)
{
    script whole;
    assert_int_equal(script_read(text, &whole, NULL), GEOSFS_OK);
    assert_string_equal(whole.scenarios[1].image, "100% \xC3\xA9.d64");
    char *written = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&written, &size);
    script_write(out, whole.scenarios, whole.count);
    fclose(out);
    assert_string_equal(written, tidy);
    free(written);
    script_free(&whole);
}

static void a_script_is_written_as_it_was_read(void **state)
{
    (void)state;
    assert_reads_as_tidy(bytes_of(tidy));
}

static void line_ends_comments_and_marks_make_no_difference(void **state)
{
    (void)state;
    const char *const ends[] = {"\r\n", "\r", " \t\n", "\xC2\xA0\n", " # caf\xE9 \"\n\n"};
    for (size_t i = 0; i < GFS_COUNT(ends); i++) {
        char text[1024] = "\xEF\xBB\xBF# made by hand\n";
        char *out = text + strlen(text);
        for (const char *c = tidy; *c; c++) {
            out += *c == '\n' ? sprintf(out, "%s", ends[i]) : sprintf(out, "%c", *c);
        }
        assert_reads_as_tidy(bytes_of(text));
    }
    assert_reads_as_tidy((geosfs_bytes){(const uint8_t *)tidy, strlen(tidy) - 1});
}

static void utf16_reads_in_either_order_with_or_without_a_mark(void **state)
{
    (void)state;
    for (size_t big = 0; big <= 1; big++) {
        uint8_t wide[2 * sizeof tidy] = {0};
        wide[big] = 0xFF;
        wide[1 - big] = 0xFE;
        for (size_t i = 0; tidy[i]; i++) {
            wide[2 + 2 * i + big] = (uint8_t)tidy[i];
        }
        assert_reads_as_tidy((geosfs_bytes){wide, sizeof wide});
        assert_reads_as_tidy((geosfs_bytes){wide + 2, sizeof wide - 2});
    }
}

static void assert_refused(geosfs_bytes text, const char *cause)
{
    script whole;
    geosfs_error error;
    assert_int_equal(script_read(text, &whole, &error), GEOSFS_INVALID_ARGUMENT);
    assert_contains(error.cause, cause);
    script_free(&whole);
}

#define START "geosfs-script 1\ndisk d64\n"

static void a_mistake_is_named_with_its_line(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"", "no operations"},
        {START, "no operations"},
        {"disk d64\nlist", "line 1: this is not a verify script"},
        {"geosfs-script 2", "version 1 of the format, not 2"},
        {"geosfs-script 1\nlist", "line 2: 'list' comes before any disk"},
        {"geosfs-script 1\ndisk d82", "line 2: a disk is"},
        {"geosfs-script 1\ndisk d64 one-sided=1", "only a d71"},
        {START "\n\x1B[2J", "line 4: there is no operation '?[2J'"},
        {START "get \"A", "line 3: a quote is not closed"},
        {START "get A", "double quotes"},
        {START "put colour=1", "no key 'colour'"},
        {START "put size=-1", "size must be a number"},
        {START "put seed=99999999999999999999999", "seed must be a number"},
        {START "bitmap-up width=41 height=1", "from 0 to 40"},
        {START "bitmap-clip width=2 height=1 left=1 right=1", "nothing to draw"},
        {START "crc size=40000", "1 to 30480"},
        {START "allocate-file", "at least 1"},
        {START "list => 0 00000000", "needs the kernal and driver lines"},
        {START "kernal 1234", "64 hexadecimal digits"},
    };
    for (size_t i = 0; i < GFS_COUNT(cases); i++) {
        assert_refused(bytes_of(cases[i][0]), cases[i][1]);
    }
    assert_refused((geosfs_bytes){(const uint8_t *)"abc\0def", 7}, "not text");
    assert_refused((geosfs_bytes){(const uint8_t *)"", SCRIPT_MAX_SIZE + 1}, "16 MiB");
}

static void a_script_cut_anywhere_is_read_or_refused_with_a_cause(void **state)
{
    (void)state;
    for (size_t size = 0; size < sizeof tidy; size++) {
        script whole;
        geosfs_error error = {0};
        const geosfs_status status =
            script_read((geosfs_bytes){(const uint8_t *)tidy, size}, &whole, &error);
        assert_true(status == GEOSFS_OK ? whole.count > 0 : error.cause[0] != '\0');
        script_free(&whole);
    }
}

static void whatever_is_read_can_be_written_and_read_again(void **state)
{
    (void)state;
    script whole;
    assert_int_equal(
        script_read(bytes_of(START "kernal " HASH "\nget \"\xC3\xA9\t\""), &whole, NULL),
        GEOSFS_OK);
    assert_string_equal(whole.scenarios->steps->path, "%C3%A9%09");
    char *written = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&written, &size);
    script_write(out, whole.scenarios, whole.count);
    fclose(out);
    script_free(&whole);
    assert_int_equal(script_read(bytes_of(written), &whole, NULL), GEOSFS_OK);
    script_free(&whole);
    free(written);

    char name[STEP_TEXT_SIZE / 3 + 2] = "";
    char text[2 * STEP_TEXT_SIZE];
    memset(name, 0xE9, sizeof name - 1);
    snprintf(text, sizeof text, START "get \"%s\"", name);
    assert_refused(bytes_of(text), "up to 159 characters");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_script_is_written_as_it_was_read),
        cmocka_unit_test(line_ends_comments_and_marks_make_no_difference),
        cmocka_unit_test(utf16_reads_in_either_order_with_or_without_a_mark),
        cmocka_unit_test(a_mistake_is_named_with_its_line),
        cmocka_unit_test(a_script_cut_anywhere_is_read_or_refused_with_a_cause),
        cmocka_unit_test(whatever_is_read_can_be_written_and_read_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
