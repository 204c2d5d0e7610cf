/* Writing to a folder that ignores case. A second link stands in for one, as few hosts have any. */
#include "common/host_write.h"
#include "rig.h"

#include <string.h>
#include <unistd.h>

static exit_code write_text(const write_rules *rules, const char *path, const char *content)
{
    return write_host_file(rules, path, (geosfs_bytes){(const uint8_t *)content, strlen(content)},
                           NULL);
}

static void force_never_replaces_what_the_same_command_has_written(void **state)
{
    (void)state;
    selection written = {0};
    const write_rules rules = {.image = "", .force = true, .written = &written};
    assert_int_equal(write_text(&rules, "Letter", "first"), EXIT_DONE);
    assert_int_equal(link("Letter", "LETTER"), 0);
    assert_int_equal(write_text(&rules, "LETTER", "second"), EXIT_PROBLEM);
    assert_int_equal(remove_host_file(&rules, "LETTER"), EXIT_PROBLEM);
    assert_string_equal((const char *)read_file("LETTER").data, "first");
    selection_free(&written);
}

static void names_that_differ_in_case_are_two_files_where_the_host_has_them_so(void **state)
{
    (void)state;
    write_file("first", "1", 1);
    write_file("second", "2", 1);
    OK("format", "a.d64");
    OK("put", "a.d64", "first", "--name", "Letter");
    OK("put", "a.d64", "second", "--name", "LETTER");
    for (int round = 0; round < 2; round++) {
        OK("get", "a.d64", "--force");
        assert_string_equal((const char *)read_file("Letter.prg").data, "1");
        assert_string_equal((const char *)read_file("LETTER.prg").data, "2");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(force_never_replaces_what_the_same_command_has_written),
        TEST(names_that_differ_in_case_are_two_files_where_the_host_has_them_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
