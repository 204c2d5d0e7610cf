/* The command line itself: help, options, suggestions and exit codes. */
#include "fixtures.h"

#include <pty.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const commands[] = {"format", "ls", "info",  "get",   "put",    "rm",
                                       "mv",     "cp", "mkdir", "rmdir", "record", "set"};

static void the_version_is_the_librarys(void **state)
{
    (void)state;
    assert_string_equal(OK("--version"), text("geosfs %s\n", geosfs_version()));
}

static void every_command_is_listed_and_has_help_with_an_example(void **state)
{
    (void)state;
    const char *overview = OK("help");
    assert_string_equal(OK("--help"), overview);
    for (size_t i = 0; i < COUNT(commands); i++) {
        assert_has(overview, text("\n  %s ", commands[i]));
        const char *help = OK(commands[i], "--help");
        assert_has(help, text("Usage: geosfs %s ", commands[i]));
        assert_has(help, "Example:\n  geosfs ");
        assert_string_equal(OK("help", commands[i]), help);
    }
}

static void missing_operands_show_the_usage_on_standard_error(void **state)
{
    (void)state;
    assert_string_equal(EXITS(2, NULL), "");
    assert_said("Usage: geosfs COMMAND");
    for (size_t i = 0; i < COUNT(commands); i++) {
        assert_string_equal(EXITS(2, commands[i]), "");
        assert_said(text("Usage: geosfs %s ", commands[i]));
    }
}

static void a_mistyped_command_option_or_action_gets_a_suggestion(void **state)
{
    (void)state;
    EXITS(2, "fromat", "a.d64");
    assert_said("did you mean \"format\"?");
    EXITS(2, "extract", "a.d64");
    assert_said("did you mean \"get\"?");
    EXITS(2, "xyzzy");
    assert_lacks(last.err, "did you mean");
    EXITS(2, "ls", "--jsno", "a.d64");
    assert_said("did you mean --json?");
    EXITS(2, "get", "-force", "a.d64");
    assert_said("did you mean --force?");
    EXITS(2, "record", "apend", "a.d64", "Vlir");
    assert_said("did you mean \"append\"?");
}

static void options_come_anywhere_and_in_every_spelling(void **state)
{
    (void)state;
    OK("format", "--name", "One", "a.d64", "--id=xy");
    const json_t *disk = details("a.d64", NULL);
    assert_string_equal(text_at(disk, "name"), "One");
    assert_string_equal(text_at(disk, "id"), "xy");
    OK("get", stocked("b.d64"), "-foout.prg", "plain");
    assert_file("out.prg", noise(900));
    assert_string_equal(OK("ls", "-lR", "b.d64"), OK("ls", "b.d64", "--long", "--recursive"));
}

static void two_dashes_end_the_options(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), "--", save("--force", noise(5)));
    assert_string_equal(names_on("a.d64"), "--force|");
    OK("rm", "a.d64", "--", "--force");
    assert_string_equal(names_on("a.d64"), "");
}

static void a_malformed_option_is_a_usage_error(void **state)
{
    (void)state;
    EXITS(2, "format", "a.d64", "--name");
    assert_said("--name needs a value");
    EXITS(2, "format", "a.d64", "--force=yes");
    assert_said("--force takes no value");
    EXITS(2, "format", "a.d64", "-x");
    assert_said("no option -x");
    EXITS(2, "format", "a.d64", "b.d64");
    assert_said("\"b.d64\" is one operand too many");
    assert_false(exists("a.d64"));
}

static void an_unreadable_path_exits_2_and_a_foreign_file_1(void **state)
{
    (void)state;
    EXITS(2, "ls", "missing.d64");
    assert_said("missing.d64: cannot open it: No such file");
    EXITS(2, "ls", ".");
    EXITS(1, "ls", save("junk.d64", noise(1000)));
    assert_said("junk.d64: not a disk image");
    EXITS(1, "put", save("A.cvt", sequential_cvt("A", 9)), blank("a.d64"));
    assert_said("geosfs put IMAGE FILE.cvt");
}

static void a_result_that_cannot_be_written_is_a_failure(void **state)
{
    (void)state;
    stocked("a.d64");
    next_run.file_size_limit = 700;
    EXITS(2, "get", "a.d64", "Vlir", "-o", "-");
    assert_said("standard output: cannot write");
}

static void the_fixed_clock_gives_the_same_image_in_any_time_zone(void **state)
{
    (void)state;
    save("data", noise(10));
    const char *const zones[] = {"UTC", "XYZ-11"};
    for (size_t i = 0; i < COUNT(zones); i++) {
        setenv("TZ", zones[i], 1);
        const char *image = text("%zu.dnp", i);
        OK("format", image, "--name=same", "--tracks=2");
        OK("mkdir", image, "dir");
        OK("put", image, "data");
    }
    assert_file("0.dnp", read_file("1.dnp"));
    assert_string_equal(text_at(details("1.dnp", "dir"), "date"), "2001-09-09T01:46");
}

static void a_clock_before_1980_stores_its_two_digits(void **state)
{
    (void)state;
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    OK("set", stocked("a.d64"), "Seq", "--date=now");
    assert_memory_equal(d64_entry(read_file("a.d64"), 0) + ENTRY_DATE, "\x46\1\1\0\0", 5);
}

static void a_bad_source_date_epoch_is_an_error(void **state)
{
    (void)state;
    stocked("a.d64");
    const char *const values[] = {"yesterday", "-1", "12x", "99999999999999999999"};
    for (size_t i = 0; i < COUNT(values); i++) {
        setenv("SOURCE_DATE_EPOCH", values[i], 1);
        REFUSED(2, "a.d64", "rm", "a.d64", "Seq");
        assert_said("SOURCE_DATE_EPOCH");
    }
}

static void verifying_without_geos_exits_2_and_saves_nothing(void **state)
{
    (void)state;
    REFUSED(2, stocked("a.d64"), "rm", "a.d64", "Seq", "--verify");
    assert_said("--geos");
    REFUSED(2, "a.d64", "rm", "a.d64", "Seq", "--verify", "--geos", blank("empty.d64"));
    assert_said("no usable GEOS");
    REFUSED(2, "a.d64", "rm", "a.d64", "Seq", "--geos", "empty.d64");
    assert_said("without --verify");
    setenv("GEOSFS_GEOS", "empty.d64:absent.d64", 1);
    EXITS(2, "format", "b.d64", "--verify");
    assert_said("absent.d64");
    assert_false(exists("b.d64"));
}

static const char *listed_on_a_terminal(void)
{
    int terminal = -1;
    int device = -1;
    assert_int_equal(openpty(&terminal, &device, NULL, NULL, NULL), 0);
    next_run.output = ttyname(device);
    OK("ls", "a.d64");
    close(device);
    char *shown = keep(calloc(4096, 1));
    assert_true(read(terminal, shown, 4095) > 0);
    close(terminal);
    return shown;
}

static void colour_appears_only_on_a_terminal_and_yields_to_no_color(void **state)
{
    (void)state;
    assert_true(is_clean_text(OK("ls", stocked("a.d64"))));
    setenv("TERM", "xterm", 1);
    assert_has(listed_on_a_terminal(), "\033[");
    setenv("NO_COLOR", "1", 1);
    assert_lacks(listed_on_a_terminal(), "\033");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_version_is_the_librarys),
        TEST(every_command_is_listed_and_has_help_with_an_example),
        TEST(missing_operands_show_the_usage_on_standard_error),
        TEST(a_mistyped_command_option_or_action_gets_a_suggestion),
        TEST(options_come_anywhere_and_in_every_spelling),
        TEST(two_dashes_end_the_options),
        TEST(a_malformed_option_is_a_usage_error),
        TEST(an_unreadable_path_exits_2_and_a_foreign_file_1),
        TEST(a_result_that_cannot_be_written_is_a_failure),
        TEST(the_fixed_clock_gives_the_same_image_in_any_time_zone),
        TEST(a_clock_before_1980_stores_its_two_digits),
        TEST(a_bad_source_date_epoch_is_an_error),
        TEST(verifying_without_geos_exits_2_and_saves_nothing),
        TEST(colour_appears_only_on_a_terminal_and_yields_to_no_color),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
