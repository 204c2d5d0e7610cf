/* The parser of `geosfs run`'s scripts. */
#include "session/script.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static run_script script;

static int forget(void **state)
{
    (void)state;
    run_script_free(&script);
    script = (run_script){0};
    return 0;
}

static const run_step *parsed(const char *text)
{
    forget(NULL);
    size_t line = 0;
    geosfs_error error;
    if (run_script_parse(text, &script, &line, &error) != GEOSFS_OK) {
        fail_msg("line %zu: %s", line, error.cause);
    }
    return script.steps;
}

static void comments_blank_lines_and_the_version_make_no_steps(void **state)
{
    (void)state;
    const run_step *steps = parsed("# first\ngeosfs-run 1\n\n  \t\nWAIT # why\nexpect \"# 1\"");
    assert_int_equal(script.count, 2);
    assert_int_equal(steps[0].kind, STEP_WAIT);
    assert_int_equal(steps[0].line, 5);
    assert_string_equal(steps[1].text, "# 1");
}

static void a_place_is_a_point_text_an_icon_or_a_button(void **state)
{
    (void)state;
    const run_step *steps =
        parsed("click 319 199\nmove \"12\"\ndrag icon \"A b\" to button ok\ndouble-click \"icon\"");
    assert_int_equal(steps[0].targets[0].kind, TARGET_POINT);
    assert_int_equal(steps[0].targets[0].point.x, 319);
    assert_int_equal(steps[0].targets[0].point.y, 199);
    assert_int_equal(steps[1].targets[0].kind, TARGET_TEXT);
    assert_int_equal(steps[2].targets[0].kind, TARGET_ICON);
    assert_string_equal(steps[2].targets[0].text, "A b");
    assert_int_equal(steps[2].targets[1].kind, TARGET_BUTTON);
    assert_int_equal(steps[3].targets[0].kind, TARGET_TEXT);
}

static void a_no_break_space_is_a_space(void **state)
{
    (void)state;
    assert_string_equal(parsed("\u00A0expect\u00A0\"a\u00A0b\"\u00A0")->text, "a b");
}

static void each_level_of_a_menu_is_a_step(void **state)
{
    (void)state;
    const run_step *steps = parsed("menu a b c d e f g h i j k l m n o p q \"r s\"");
    assert_int_equal(script.count, 18);
    assert_string_equal(steps[17].text, "r s");
    assert_int_equal(steps[17].line, 1);
}

static void text_and_names_become_keys(void **state)
{
    (void)state;
    const run_step *steps = parsed("type \"A\\\"\\\\\\n\"\nkey Commodore+shift+Q left + '");
    assert_int_equal(steps[0].chord_count, 4);
    assert_true(steps[0].chords[0].key == C64_KEY_A && steps[0].chords[0].shift);
    assert_true(steps[0].chords[1].key == C64_KEY_2 && steps[0].chords[1].shift);
    assert_int_equal(steps[0].chords[3].key, C64_KEY_RETURN);
    const key_chord *keys = steps[1].chords;
    assert_true(keys[0].key == C64_KEY_Q && keys[0].commodore && keys[0].shift && !keys[0].control);
    assert_true(keys[1].key == C64_KEY_RIGHT && keys[1].shift);
    assert_int_equal(keys[2].key, C64_KEY_PLUS);
}

static void numbers_are_milliseconds_and_drives(void **state)
{
    (void)state;
    const run_step *steps =
        parsed("wait 1.001\ninsert b x.d64\ninsert 11 \"é y.d81\"\nexpect no x");
    assert_int_equal(steps[0].number, 1001);
    assert_int_equal(steps[1].number, 1);
    assert_int_equal(steps[2].number, 3);
    assert_string_equal(steps[2].text, "é y.d81");
    assert_int_equal(steps[3].kind, STEP_EXPECT_NO);
}

static void each_mistake_is_named_with_its_line(void **state)
{
    (void)state;
    static const char *const mistakes[][2] = {
        {"wait\nclik 1 2", "no command \"clik\""},
        {"wait\nclick 320 0", "0 0 to 319 199"},
        {"wait\nclick 7", "X and Y"},
        {"wait\nclick button Maybe", "\"Maybe\""},
        {"wait\nclick button 0", "from 1"},
        {"wait\nexpect two words",
         "\"words\" is a word too many; the form is: expect [no] \"TEXT\""},
        {"wait\nexpect \"open", "closing quote"},
        {"wait\nexpect \"a\"b", "space must follow"},
        {"wait\nexpect no 'word'", "straight double quotes"},
        {"wait\nexpect no “word”", "straight double quotes"},
        {"wait\nexpect \" \"", "blank"},
        {"wait\nexpect \"\"", "the form is"},
        {"wait\ntype \"\\q\"", "backslash"},
        {"wait\ntype \"café\"", "only ASCII"},
        {"wait\nkey commodore+", "no key"},
        {"wait\nwait -1", "seconds"},
        {"wait\nwait 1e3", "seconds"},
        {"wait\nwait 86401", "seconds"},
        {"wait\ninsert E x.d64", "A|B|C|D"},
        {"wait\ndrag 1 2 3 4", "to PLACE"},
        {"wait\ngeosfs-run 1", "first line"},
        {"\ngeosfs-run 2", "version 2"},
        {"\ngeosfs-script 1", "geosfs verify"},
    };
    for (size_t i = 0; i < GFS_COUNT(mistakes); i++) {
        size_t line = 0;
        geosfs_error error = {0};
        assert_int_not_equal(run_script_parse(mistakes[i][0], &script, &line, &error), GEOSFS_OK);
        if (line != 2 || !strstr(error.cause, mistakes[i][1])) {
            fail_msg("%s: line %zu: %s", mistakes[i][0], line, error.cause);
        }
        forget(NULL);
    }
}

static void a_script_with_any_byte_changed_is_read_or_refused(void **state)
{
    (void)state;
    char text[] = "geosfs-run 1\nmenu a \"b\\n\"\ndrag icon x to 1 2\nkey shift+f1\nwait .5\n"
                  "insert A b\ntype \"\\\\\" #\nclick button 12";
    for (size_t at = 0; at + 1 < sizeof text; at++) {
        const char original = text[at];
        for (int byte = 0; byte <= UINT8_MAX; byte++) {
            text[at] = (char)byte;
            size_t line = 0;
            geosfs_error error = {0};
            if (run_script_parse(text, &script, &line, &error) != GEOSFS_OK) {
                assert_in_range(line, 1, 9);
                assert_true(*error.cause);
            }
            forget(NULL);
        }
        text[at] = original;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(comments_blank_lines_and_the_version_make_no_steps),
        cmocka_unit_test(a_place_is_a_point_text_an_icon_or_a_button),
        cmocka_unit_test(a_no_break_space_is_a_space),
        cmocka_unit_test(each_level_of_a_menu_is_a_step),
        cmocka_unit_test(text_and_names_become_keys),
        cmocka_unit_test_teardown(numbers_are_milliseconds_and_drives, forget),
        cmocka_unit_test(each_mistake_is_named_with_its_line),
        cmocka_unit_test(a_script_with_any_byte_changed_is_read_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, forget);
}
