/* What `geosfs run` refuses before it switches the machine on. */
#include "run_rig.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void a_disk_without_geos_says_where_to_get_it(void **state)
{
    (void)state;
    EXITS(2, "run", blank("disk.d64"));
    assert_said("no usable GEOS");
    assert_said("--true-drive");
}

static void the_kernal_may_come_from_another_disk(void **state)
{
    (void)state;
    const char *toy = toy_disk("toy.d64", "");
    PLAY(0, "expect \"toy desk\"", blank("disk.d64"), "--geos", toy);
    setenv("GEOSFS_GEOS", toy, 1);
    PLAY(0, "expect \"toy desk\"", "disk.d64");
}

static void a_missing_driver_is_named(void **state)
{
    (void)state;
    EXITS(2, "run", toy_disk("toy.d64", ""), blank("disk.d81"));
    assert_said("no 1581 driver");
}

static void missing_roms_are_named(void **state)
{
    (void)state;
    assert_int_equal(mkdir("roms", 0777), 0);
    EXITS(2, "run", toy_disk("toy.d64", ""), "--true-drive", "--roms", "roms");
    assert_said("BASIC");
}

static void bad_options_are_refused(void **state)
{
    (void)state;
    const char *toy = toy_disk("toy.d64", "");
    static const char *const mistakes[][3] = {{"--video", "secam", "pal or ntsc"},
                                              {"--reu", "100", "128, 256"},
                                              {"--input", "pen", "joystick or mouse"},
                                              {"--cycles", "0", "--cycles"},
                                              {"--roms", ".", "--true-drive"},
                                              {"--script", "absent.txt", "absent.txt"},
                                              {"--screenshot", "absent/x.png", "folder"},
                                              {"--screenshot", "", "name of a file"},
                                              {"./toy.d64", "--", "two drives"}};
    for (size_t i = 0; i < COUNT(mistakes); i++) {
        EXITS(2, "run", toy, mistakes[i][0], mistakes[i][1]);
        assert_said(mistakes[i][2]);
    }
    EXITS(2, "run", "a", "b", "c", "d", "e");
}

static void a_mistake_in_the_script_stops_the_run_before_its_first_line(void **state)
{
    (void)state;
    PLAY(2, "screenshot first.png\n\nclick", toy_disk("toy.d64", ""));
    assert_said("script.txt:3: the form is: click");
    assert_false(exists("first.png"));
    PLAY(2, "screenshot first.png\ninsert A absent.d64", "toy.d64");
    assert_false(exists("first.png"));
}

static void a_script_that_is_empty_too_long_or_no_text_is_refused(void **state)
{
    (void)state;
    EXITS(2, "run", toy_disk("toy.d64", ""), "--script", "toy.d64");
    const geosfs_buffer blanks = noise((1 << 20) + 1);
    memset(blanks.data, ' ', blanks.size);
    EXITS(2, "run", "toy.d64", "--script", save("long.txt", blanks));
    assert_said("1 MiB");
    PLAY(2, "# nothing\n", "toy.d64");
    assert_said("no commands");
}

static void a_script_is_read_as_editors_save_it(void **state)
{
    (void)state;
    static const char script[] = "click read\r\nexpect \"one two\"\r\nprint\r\n";
    uint8_t wide[2 * sizeof script] = {0xFF, 0xFE};
    for (size_t i = 0; script[i]; i++) {
        wide[2 + 2 * i] = (uint8_t)script[i];
    }
    write_file("wide.txt", wide, sizeof wide);
    const char *toy = toy_disk("toy.d64", "one two");
    assert_has(OK("run", toy, "--script", "wide.txt"), "one two\n");
    assert_has(PLAY(0, text("\xEF\xBB\xBF%s", script), toy), "one two\n");
    next_run.input = "wide.txt";
    assert_has(OK("run", toy, "--script", "-"), "one two\n");
}

static void no_file_is_overwritten_unasked_and_no_input_at_all(void **state)
{
    (void)state;
    const char *toy = toy_disk("toy.d64", "");
    write_file("old.png", "old", 3);
    REFUSED(1, "old.png", "run", toy, "--screenshot", "old.png");
    REFUSED(1, "old.png", "run", toy, "--script", script_file("save old.png"));
    OK("run", toy, "--screenshot", "old.png", "--force");
    assert_int_equal(picture_in("old.png").width, 320);
    const char *second = blank("disk.d64");
    REFUSED(1, second, "run", toy, second, "--screenshot", "./disk.d64", "--force");
    PLAY(1, "screenshot script.txt", toy, "--force");
    assert_said("never overwritten");
    next_run.program = "tar";
    OK("cf", "disks.tar", second);
    REFUSED(1, "disks.tar", "run", toy, "disks.tar/disk.d64", "--screenshot", "disks.tar", "-f");
    setenv("GEOSFS_GEOS", toy, 1);
    REFUSED(1, toy, "run", second, "--screenshot", toy, "--force");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_disk_without_geos_says_where_to_get_it),
        TEST(the_kernal_may_come_from_another_disk),
        TEST(a_missing_driver_is_named),
        TEST(missing_roms_are_named),
        TEST(bad_options_are_refused),
        TEST(a_mistake_in_the_script_stops_the_run_before_its_first_line),
        TEST(a_script_that_is_empty_too_long_or_no_text_is_refused),
        TEST(a_script_is_read_as_editors_save_it),
        TEST(no_file_is_overwritten_unasked_and_no_input_at_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
