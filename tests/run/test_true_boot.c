/* GEOS from power-on, through its own fast loaders. Needs GEOSFS_GEOS and GEOSFS_ROMS. */
#include "drive/drive.h"
#include "geos_checks.h"

static void both_ways_reach_the_same_desktop(void **state)
{
    (void)state;
    OK("run", geos_disk(), "--true-drive", "--screenshot", "true.png");
    assert_shows_icons_of_system_disk("true.png");
    OK("run", "system.d64", "--screenshot", "direct.png");
    assert_file("true.png", read_file("direct.png"));
}

static void a_g64_boots_on_an_ntsc_machine_and_is_never_written(void **state)
{
    (void)state;
    static const uint8_t no_rom[0x4000];
    const geosfs_buffer blocks = read_file(geos_disk());
    geosfs_buffer tracks = {0};
    drive *mastering = NULL;
    drive_create(DRIVE_1541, 8, (geosfs_bytes){no_rom, sizeof no_rom}, &mastering, NULL);
    drive_insert(mastering, (geosfs_bytes){blocks.data, blocks.size}, true, NULL);
    assert_int_equal(drive_read_gcr_image(mastering, &tracks, NULL), GEOSFS_OK);
    drive_destroy(mastering);
    keep(tracks.data);
    PLAY(0, "menu geos \"alarm clock\"\nclick 183 100\nexpect CONFIGURE",
         save("system.g64", tracks), "--true-drive", "--video", "ntsc");
    assert_said("what GEOS wrote is not saved");
    EXITS(2, "run", "system.g64", "--true-drive", "--write");
    assert_file("system.g64", tracks);
}

static void the_megapatch_installer_reaches_its_first_dialog(void **state)
{
    (void)state;
    PLAY(0, MEGAPATCH_GREETING, geos_disk(), megapatch_disk(), "--open", "SetupMP64e",
         "--true-drive");
}

static void a_megapatch_disk_made_by_its_installer_boots_and_runs_a_program(void **state)
{
    (void)state;
    OK("cp", geos_disk(), samples_disk("boot.d81"), "DESK TOP");
    /* 188 132 is drive C. */
    PLAY(0, "click button 1\nclick 188 132\nclick button 1\nexpect \"files completed\"",
         "system.d64", megapatch_disk(), "boot.d81", "--open", "SetupMP64e", "--write", "--verify");
    OK("run", "boot.d81", "--true-drive", "--reu", "1024", "--open", "Pager", "--script",
       pager_script);
}

static void a_snapshot_saves_the_boot_and_disks_can_be_changed(void **state)
{
    (void)state;
    samples_disk("work.d64");
    PLAY(0, "save desk.snapshot", geos_disk(), "--true-drive");
    PLAY(0,
         "restore desk.snapshot\ninsert A work.d64\nmenu disk open\nopen Greeter\nexpect Greetings",
         "system.d64", "--true-drive", "--cycles", "20000000");
}

static void basic_is_idle_once_geos_has_left_for_it(void **state)
{
    (void)state;
    PLAY(1, "menu options BASIC\nwait\nopen CONVERT", geos_disk(), "--true-drive");
    assert_said("script.txt:3: \"CONVERT\" cannot be opened, because GEOS has left for BASIC");
}

static void a_disk_without_geos_and_a_native_one_are_refused(void **state)
{
    (void)state;
    EXITS(1, "run", blank("disk.d64"), "--true-drive");
    assert_said("does not boot GEOS");
    EXITS(2, "run", geos_disk(), blank("disk.dnp"), "--true-drive");
}

int main(void)
{
    outside("GEOSFS_ROMS");
    find_geos();
    const struct CMUnitTest tests[] = {
        TEST(both_ways_reach_the_same_desktop),
        TEST(a_g64_boots_on_an_ntsc_machine_and_is_never_written),
        TEST(the_megapatch_installer_reaches_its_first_dialog),
        TEST(a_megapatch_disk_made_by_its_installer_boots_and_runs_a_program),
        TEST(a_snapshot_saves_the_boot_and_disks_can_be_changed),
        TEST(basic_is_idle_once_geos_has_left_for_it),
        TEST(a_disk_without_geos_and_a_native_one_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
