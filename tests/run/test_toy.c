/* Sessions with the toy kernal, which need no GEOS. */
#include "run_rig.h"

static const char *toy(void)
{
    return toy_disk("toy.d64", "first disk");
}

static void the_screenshot_has_one_pixel_for_each_of_the_c64(void **state)
{
    (void)state;
    OK("run", toy(), "--screenshot", "screen.png");
    const gfs_raster screen = picture_in("screen.png");
    assert_true(screen.width == 320 && screen.height == 200);
    for (unsigned bit = 0; bit < 8; bit++) { /* the toy's "t" is its code, doubled */
        const bool ink = 't' << 1 & 0x80 >> bit;
        assert_int_equal(colour_at(screen, 16 + bit, 5), geosfs_colour_rgb(ink ? 0 : 1));
        assert_int_equal(colour_at(screen, 16 + bit, 6), geosfs_colour_rgb(1));
    }
    OK("run", "toy.d64", "--screenshot", "pal.png", "--border");
    OK("run", "toy.d64", "--screenshot", "ntsc.png", "--border", "--video", "ntsc");
    assert_int_equal(picture_in("pal.png").height, 272);
    assert_int_equal(picture_in("ntsc.png").height, 247);
}

static void print_gives_the_lines_on_the_screen(void **state)
{
    (void)state;
    assert_string_equal(PLAY(0, "print", toy()),
                        "toy desk\nerase\nscroll\ninvert\nread\nwrite\ncrash\nhang\njam\nrom\n");
}

static void an_expectation_may_span_lines(void **state)
{
    (void)state;
    PLAY(0, "expect \"desk  erase\\nscr\"\nexpect no deskerase\nexpect no Toy", toy());
}

static void erased_text_is_forgotten(void **state)
{
    (void)state;
    assert_string_equal(PLAY(0, "expect erase\nclick erase\nexpect no erase\nprint", toy()), "");
}

static void scrolled_and_inverted_text_is_followed(void **state)
{
    (void)state;
    assert_has(
        PLAY(0, "click invert\nexpect \"toy desk\"\nclick scroll\nexpect no toy\nprint", toy()),
        "erase\nscroll\ninvert\n");
}

static void typed_keys_arrive_once_each_and_in_order(void **state)
{
    (void)state;
    PLAY(0, "type \"seesaw\"\nkey 3 4\nexpect seesaw34", toy());
}

static void a_failed_expectation_gives_the_line_the_text_and_a_screenshot(void **state)
{
    (void)state;
    PLAY(1, "wait\n# two\nexpect absent\nscreenshot later.png", toy());
    assert_said("script.txt:3: \"absent\" is not on the screen");
    assert_said("| toy desk");
    assert_said("geosfs-run-failed.png");
    assert_int_equal(picture_in("geosfs-run-failed.png").width, 320);
    assert_false(exists("later.png"));
    PLAY(1, "expect no desk", "toy.d64");
    assert_said("\"desk\" is on the screen");
    assert_true(exists("geosfs-run-failed-2.png"));
    PLAY(1, "click absent", "toy.d64", "--screenshot", "given.png");
    assert_true(exists("given.png"));
}

static void crashes_end_the_run_and_say_where(void **state)
{
    (void)state;
    PLAY(1, "click crash", toy());
    assert_said("script.txt:1: GEOS reports a system error near $C");
    PLAY(1, "click jam", "toy.d64");
    assert_said("jammed on the opcode $02 at $C");
    PLAY(1, "click rom", "toy.d64");
    assert_said("ROM at $FFD2, which only --true-drive has");
    PLAY(1, "click hang", "toy.d64", "--cycles", "9000000");
    assert_said("limit of 9000000 cycles is reached, with the processor at $C");
}

static void after_a_timed_wait_the_next_step_does_not_wait_for_idleness(void **state)
{
    (void)state;
    PLAY(0, "click hang\nwait 0.5\nexpect hang\nscreenshot s.png", toy(), "--cycles", "9000000");
}

static void menus_and_buttons_that_are_not_there_are_named(void **state)
{
    (void)state;
    PLAY(1, "menu file", toy());
    assert_said("no menu to pick \"file\"");
    PLAY(1, "click button OK", "toy.d64");
    assert_said("no dialog");
    EXITS(1, "run", "toy.d64", "--open", "Absent");
    assert_said("no disk in the drives has a file \"Absent\"");
    EXITS(1, "run", "toy.d64", "--open", "boot");
    assert_said("neither an application");
}

static void an_inserted_disk_is_the_one_that_is_read(void **state)
{
    (void)state;
    toy_disk("other.d64", "other disk");
    PLAY(0,
         "click read\nexpect \"first disk\"\ninsert A other.d64\nclick read\nexpect \"other disk\"",
         toy());
    PLAY(1, "insert B other.d64", "toy.d64");
    assert_said("no drive B");
    PLAY(1, "insert A other.d64", "toy.d64", "other.d64");
    assert_said("other.d64 is in drive B");
    blank("disk.d81");
    PLAY(1, "insert A disk.d81", "toy.d64");
    assert_said("drive A is a 1541");
}

static void a_snapshot_brings_back_the_screen_and_the_disks(void **state)
{
    (void)state;
    PLAY(0,
         "type sea\nsave a.snapshot\nclick write\nclick erase\nrestore a.snapshot\n"
         "expect sea\nclick read\nexpect \"first disk\"\nclick write\nsave b.snapshot",
         toy());
    PLAY(0, "restore b.snapshot\nexpect sea\nclick read\nexpect written", "toy.d64");
}

static void a_snapshot_of_other_disks_or_with_damage_is_refused(void **state)
{
    (void)state;
    PLAY(0, "save a.snapshot", toy());
    const char *changed = toy_disk("changed.d64", "newer");
    REFUSED(1, changed, "run", changed, "--write", "--script", script_file("restore a.snapshot"));
    assert_said("have changed since");
    PLAY(1, "restore a.snapshot", "toy.d64", "--video", "ntsc");
    const geosfs_buffer bytes = read_file("a.snapshot");
    bytes.data[bytes.size / 2] ^= 1;
    save("a.snapshot", bytes);
    PLAY(1, "restore a.snapshot", "toy.d64");
    assert_said("cannot be restored");
}

static void a_snapshot_tells_equal_disks_apart(void **state)
{
    (void)state;
    save("twin.d64", read_file(toy()));
    PLAY(0,
         "insert A twin.d64\nclick write\nsave a.snapshot\nrestore a.snapshot\n"
         "insert A toy.d64\nclick read\nexpect \"first disk\"\n"
         "insert A twin.d64\nclick read\nexpect written",
         "toy.d64");
    REFUSED(1, "toy.d64", "run", "toy.d64", "--write", "--script",
            script_file("restore a.snapshot"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_screenshot_has_one_pixel_for_each_of_the_c64),
        TEST(print_gives_the_lines_on_the_screen),
        TEST(an_expectation_may_span_lines),
        TEST(erased_text_is_forgotten),
        TEST(scrolled_and_inverted_text_is_followed),
        TEST(typed_keys_arrive_once_each_and_in_order),
        TEST(a_failed_expectation_gives_the_line_the_text_and_a_screenshot),
        TEST(crashes_end_the_run_and_say_where),
        TEST(after_a_timed_wait_the_next_step_does_not_wait_for_idleness),
        TEST(menus_and_buttons_that_are_not_there_are_named),
        TEST(an_inserted_disk_is_the_one_that_is_read),
        TEST(a_snapshot_brings_back_the_screen_and_the_disks),
        TEST(a_snapshot_of_other_disks_or_with_damage_is_refused),
        TEST(a_snapshot_tells_equal_disks_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
