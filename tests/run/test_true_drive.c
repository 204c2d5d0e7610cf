/* GEOS writes through true drives. Needs GEOSFS_GEOS and GEOSFS_ROMS. */
#include "geos_checks.h"

static void validate_leaves_our_disks_unchanged_in_each_drive(void **state)
{
    (void)state;
    for (size_t i = 0; i < FLOPPY_FORMATS; i++) {
        assert_validate_changes_nothing(image_names[i], "--true-drive");
    }
}

static void a_file_is_copied_to_a_1571(void **state)
{
    (void)state;
    assert_desktop_copies_to("disk.d71", "--true-drive");
}

static void typing_is_saved_on_a_1581(void **state)
{
    (void)state;
    assert_typing_is_saved("disk.d81", "--true-drive");
}

static void a_run_that_ends_in_the_middle_of_a_write_finishes_it(void **state)
{
    (void)state;
    samples_disk("disk.d64");
    PLAY(0, "click icon Work\nmenu disk format\ntype \"Fresh\\n\"\nwait 1", geos_disk(), "disk.d64",
         "--true-drive", "--write", "--verify");
    assert_string_equal(names_on("disk.d64"), "");
    assert_has(OK("ls", "disk.d64"), "\"Fresh\"");
}

int main(void)
{
    outside("GEOSFS_ROMS");
    find_geos();
    const struct CMUnitTest tests[] = {
        TEST(validate_leaves_our_disks_unchanged_in_each_drive),
        TEST(a_file_is_copied_to_a_1571),
        TEST(typing_is_saved_on_a_1581),
        TEST(a_run_that_ends_in_the_middle_of_a_write_finishes_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
