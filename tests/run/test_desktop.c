/* The real deskTop, after a direct boot. Needs GEOSFS_GEOS. */
#include "geos_checks.h"

#include <stdlib.h>

static void the_desktop_shows_the_icons_of_its_disk(void **state)
{
    (void)state;
    OK("run", geos_disk(), "--screenshot", "desk.png");
    assert_shows_icons_of_system_disk("desk.png");
}

static void two_runs_are_alike_to_the_bit(void **state)
{
    (void)state;
    const char *system = geos_disk();
    PLAY(0, "menu geos \"alarm clock\"\nwait 3\nsave one.snapshot", system);
    PLAY(0, "menu geos \"alarm clock\"\nwait 3\nsave two.snapshot", system);
    assert_file("one.snapshot", read_file("two.snapshot"));
}

static void the_clock_starts_at_the_source_date_and_keeps_time(void **state)
{
    (void)state;
    PLAY(0, "expect \"09/09/01 01:46 AM\"\nwait 120\nexpect 01:48", geos_disk());
    setenv("SOURCE_DATE_EPOCH", "1000037000", 1);
    PLAY(0, "expect \"12:03 PM\"\nwait 120\nexpect 12:05", "system.d64", "--video", "ntsc");
    setenv("SOURCE_DATE_EPOCH", "999993700", 1);
    PLAY(0, "expect \"09/09/01 12:01 AM\"", "system.d64");
}

static void text_under_a_menu_goes_and_comes_back(void **state)
{
    (void)state;
    PLAY(0,
         "expect GEOBOOT\nmenu disk\nexpect validate\nexpect no GEOBOOT\nmove 20 190\n"
         "expect no validate\nexpect GEOBOOT",
         geos_disk());
    PLAY(1, "menu disk polish", "system.d64");
    assert_said("the menu has no \"polish\", but \"open\", \"close\"");
}

static void validate_leaves_our_disks_unchanged(void **state)
{
    (void)state;
    for (size_t i = 0; i < FLOPPY_FORMATS; i++) {
        assert_validate_changes_nothing(image_names[i], DIRECT);
    }
}

static void validate_zeroes_only_the_size_in_a_deleted_entry(void **state)
{
    (void)state;
    OK("rm", samples_disk("disk.d64"), "Pager");
    const geosfs_buffer expected = read_file("disk.d64");
    assert_int_not_equal(d64_entry(expected, 1)[ENTRY_BLOCKS], 0);
    d64_entry(expected, 1)[ENTRY_BLOCKS] = 0;
    PLAY(0, "click icon Work\nmenu disk validate", geos_disk(), "disk.d64", "--write");
    assert_file("disk.d64", expected);
}

static void a_file_copied_between_unlike_drives_arrives_whole(void **state)
{
    (void)state;
    for (size_t i = 0; i < FLOPPY_FORMATS; i++) {
        assert_desktop_copies_to(image_names[i], DIRECT);
    }
}

static void the_desktop_formats_a_disk(void **state)
{
    (void)state;
    PLAY(0, "click icon Work\nmenu disk format\ntype \"Fresh\\n\"\nexpect \"0 files\"", geos_disk(),
         samples_disk("disk.d81"), "--write");
    assert_string_equal(names_on("disk.d81"), "");
    assert_has(OK("ls", "disk.d81"), "\"Fresh\"");
    OK("check", "--strict", "disk.d81");
}

static void the_third_drive_can_be_swapped_in(void **state)
{
    (void)state;
    OK("format", "second.d71", "--name", "Second");
    PLAY(0, "click icon Work\nclick icon Second\ndouble-click icon Greeter\nexpect Greetings",
         geos_disk(), "second.d71", samples_disk("disk.d81"));
}

static void an_inserted_disk_is_opened(void **state)
{
    (void)state;
    samples_disk("disk.d64");
    PLAY(0, "insert A disk.d64\nmenu disk open\nexpect Pager\nexpect no GEOBOOT", geos_disk());
}

static void either_input_driver_works(void **state)
{
    (void)state;
    PLAY(0, "click icon GEOBOOT\nexpect \"1 selected\"", geos_disk(), "--input", "mouse");
    PLAY(0, "click icon GEOBOOT\nexpect \"1 selected\"", "system.d64", "--input", "joystick");
    OK("rm", "system.d64", "COMM 1351*", "--force");
    EXITS(1, "run", "system.d64", "--input", "mouse");
    assert_said("no disk in the drives has an input driver");
}

static void drives_of_two_kinds_need_an_reu(void **state)
{
    (void)state;
    EXITS(2, "run", geos_disk(), blank("disk.d81"), "--reu", "0");
    assert_said("need an REU");
    PLAY(0, "click icon Work\nexpect Pager", "system.d64", samples_disk("disk.d64"), "--reu", "0");
}

static void disks_without_a_desktop_fail_unless_something_is_opened(void **state)
{
    (void)state;
    EXITS(1, "run", samples_disk("disk.d81"), "--geos", geos_disk());
    assert_said("deskTop");
    PLAY(0, "expect Greetings", "disk.d81", "--geos", "system.d64", "--open", "Greeter");
}

int main(void)
{
    find_geos();
    const struct CMUnitTest tests[] = {
        TEST(the_desktop_shows_the_icons_of_its_disk),
        TEST(two_runs_are_alike_to_the_bit),
        TEST(the_clock_starts_at_the_source_date_and_keeps_time),
        TEST(text_under_a_menu_goes_and_comes_back),
        TEST(validate_leaves_our_disks_unchanged),
        TEST(validate_zeroes_only_the_size_in_a_deleted_entry),
        TEST(a_file_copied_between_unlike_drives_arrives_whole),
        TEST(the_desktop_formats_a_disk),
        TEST(the_third_drive_can_be_swapped_in),
        TEST(an_inserted_disk_is_opened),
        TEST(either_input_driver_works),
        TEST(drives_of_two_kinds_need_an_reu),
        TEST(disks_without_a_desktop_fail_unless_something_is_opened),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
