/* Commodore's DOS on each drive, used from BASIC, and GEOS's boot. Needs GEOSFS_ROMS, and for GEOS
 * a GEOS 2.0 disk first in GEOSFS_GEOS. */
#include "c64/basic.h"
#include "drive/machine.h"
#include "rig.h"
#include "setup/computer.h"

enum {
    PATIENCE = 200, /* seconds */
    BITMAP = 0xA000 /* GEOS's */
};

static const geosfs_format formats[] = {GEOSFS_D64, GEOSFS_D71, GEOSFS_D81};
static const size_t sizes[] = {174848, 349696, 819200};
static rom_set *roms;
static computer c;

static int unplug(void **state)
{
    (void)state;
    computer_switch_off(&c);
    return 0;
}

static void add_drive(drive_model model, geosfs_bytes image, bool write_protected)
{
    assert_ok(computer_add_drive(&c, roms, model, &problem));
    assert_ok(drive_insert(c.drives[c.drive_count - 1], image, write_protected, &problem));
}

static void start(c64_video video, drive_model model, geosfs_bytes image, bool write_protected)
{
    computer_switch_off(&c);
    assert_ok(computer_switch_on(&c, roms, (c64_config){.video = video}, &problem));
    add_drive(model, image, write_protected);
}

static void pass_seconds(unsigned seconds)
{
    c64_run(c.machine, c.machine->core.cycles + (uint64_t)seconds * c.machine->cycles_per_second);
    c64_catch_up(c.machine);
}

static void enter(const char *line)
{
    assert_true(computer_command(&c, line, PATIENCE));
}

static void assert_screen_shows(const char *words)
{
    char screen[COMPUTER_SCREEN_SIZE];
    if (!strstr(computer_screen(&c, screen), words)) {
        fail_msg("the screen lacks \"%s\":\n%s", words, screen);
    }
}

/* Replaces BASIC's program. */
static void send(const char *command, const char *answer)
{
    char line[80];
    snprintf(line, sizeof line, "1 OPEN1,8,15,\"%s\"", command);
    enter("NEW");
    enter(line);
    enter("2 INPUT#1,A$,B$:CLOSE1:?CHR$(147)A$\",\"B$");
    enter("RUN");
    assert_screen_shows(answer);
}

static geosfs_disk *disk_in_drive(void)
{
    geosfs_buffer image;
    geosfs_disk *disk = NULL;
    pass_seconds(2);
    assert_ok(drive_read_image(c.drives[0], &image, &problem));
    assert_ok(geosfs_disk_open_buffer(&image, &disk, &problem));
    return disk;
}

static void format_save_load_and_validate(drive_model model, c64_video video)
{
    static const unsigned blocks_free[] = {664, 1328, 3160};
    uint8_t *unformatted = calloc(sizes[model], 1);
    start(video, model, (geosfs_bytes){unformatted, sizes[model]}, false);
    free(unformatted);
    if (model == DRIVE_1571) {
        send("U0>M1", "00,OK");
    }
    send("N:FRESH,XY", "00,OK");
    enter("NEW");
    enter("1 PRINT 6*7*1001");
    enter("POKE46,40:SAVE\"LONG\",8"); /* 8 KiB */
    send("B-A 0 3 5", "00,OK");
    send("V", "00,OK");
    enter("LOAD\"LONG\",8");
    enter("RUN");
    assert_screen_shows("42042");

    char name[GEOSFS_NAME_SIZE];
    geosfs_disk *disk = disk_in_drive();
    assert_int_equal(geosfs_disk_format(disk), formats[model]);
    assert_string_equal(geosfs_disk_name(disk, name), "fresh");
    assert_int_equal(geosfs_disk_blocks_free(disk), blocks_free[model] - 33);
    assert_ok(try_read(disk, "long"));
    geosfs_disk_close(disk);
}

TEST(each_dos_formats_saves_loads_and_validates_on_pal_and_ntsc)
{
    for (drive_model model = DRIVE_1541; model <= DRIVE_1581; model++) {
        format_save_load_and_validate(model, C64_PAL);
        format_save_load_and_validate(model, C64_NTSC);
    }
}

TEST(a_format_with_a_new_id_leaves_the_tracks_after_35_alone)
{
    const size_t kept = sizes[DRIVE_1541];
    for (drive_model model = DRIVE_1541; model <= DRIVE_1571; model++) {
        const geosfs_buffer image = full_image(formats[model], model ? 70 : 40, false);
        start(C64_PAL, model, view(image), false);
        send("N:FRESH,XY", "00,OK");
        geosfs_disk *disk = disk_in_drive();
        assert_memory_equal(geosfs_disk_bytes(disk).data + kept, image.data + kept,
                            image.size - kept);
        geosfs_disk_close(disk);
    }
}

TEST(a_1581_gives_no_image_while_a_changed_track_is_only_in_its_ram)
{
    const geosfs_buffer image = full_image(GEOSFS_D81, 80, false);
    start(C64_PAL, DRIVE_1581, view(image), false);
    drive *d = c.drives[0];
    for (unsigned i = 0; i < 2000; i++) { /* through the self-test */
        c64_run(c.machine, c.machine->core.cycles + 1000);
        c64_catch_up(c.machine);
        assert_false(drive_disk_changed(d));
    }
    enter("OPEN1,8,15:OPEN2,8,2,\"#\":PRINT#1,\"U1 2 0 3 4\"");
    assert_true(computer_type(&c, "PRINT#1,\"U2 2 0 3 5\"\n", PATIENCE));
    memcpy(block_in(image, GEOSFS_D81, 3, 5), block_in(image, GEOSFS_D81, 3, 4), GEOSFS_BLOCK_SIZE);
    unsigned in_ram = 0;
    unsigned on_disk = 0;
    for (unsigned i = 0; i < 200; i++) {
        geosfs_buffer now = {0};
        c64_run(c.machine, c.machine->core.cycles + 10000);
        c64_catch_up(c.machine);
        if (drive_disk_changed(d) && drive_read_image(d, &now, &problem) == GEOSFS_OK) {
            assert_true(same_bytes(view(now), view(image)));
            on_disk++;
        } else if (drive_disk_changed(d)) {
            in_ram += strstr(problem.cause, "in its RAM") != NULL;
        }
        geosfs_buffer_free(&now);
    }
    assert_true(in_ram > 0 && on_disk > 0);
}

TEST(each_dos_notices_protection_another_disk_and_none)
{
    for (drive_model model = DRIVE_1541; model <= DRIVE_1581; model++) {
        geosfs_disk *disk = new_unsigned_disk(formats[model], 0);
        start(C64_PAL, model, geosfs_disk_bytes(disk), true);
        enter("SAVE\"X\",8");
        send("", "26,WRITE PROTECT ON");
        c64_catch_up(c.machine);
        assert_false(drive_disk_changed(c.drives[0]));

        assert_ok(geosfs_disk_set_label(disk, "other", "zz", &problem));
        assert_ok(drive_insert(c.drives[0], geosfs_disk_bytes(disk), false, &problem));
        geosfs_disk_close(disk);
        pass_seconds(1);
        enter("SAVE\"X\",8");
        send("", "00,OK");
        disk = disk_in_drive();
        char name[GEOSFS_NAME_SIZE];
        assert_string_equal(geosfs_disk_name(disk, name), "other");
        assert_ok(try_read(disk, "x"));
        geosfs_disk_close(disk);

        drive_eject(c.drives[0]);
        pass_seconds(1);
        send("I", model == DRIVE_1581 ? "74,DRIVE NOT READY" : "21,READ ERROR");
    }
}

TEST(the_dos_reports_the_errors_that_error_bytes_stand_for)
{
    static const unsigned codes[] = {2, 3, 4, 5, 9, 11};
    const geosfs_buffer image = full_image(GEOSFS_D64, 35, true);
    for (size_t i = 0; i < COUNT(codes); i++) {
        memset(block_in(image, GEOSFS_D64, 36, 0) + 21 * i, (int)codes[i], 21);
    }
    start(C64_PAL, DRIVE_1541, view(image), false);
    enter("1 OPEN1,8,15:OPEN2,8,2,\"#\":FORT=1TO7");
    enter("2 PRINT#1,\"U1 2 0\";T;0:INPUT#1,A:?A;:NEXT");
    enter("RUN");
    assert_screen_shows(" 20  21  22  23  27  29  0");
}

static geosfs_buffer geos_disk(void)
{
    char path[512];
    const char *paths = getenv("GEOSFS_GEOS");
    geosfs_buffer image = {0};
    snprintf(path, sizeof path, "%.*s", paths ? (int)strcspn(paths, ":") : 0, paths ? paths : "");
    image.data = path[0] ? basic_read_file(path[0] == '/' ? "" : ".", path, &image.size) : NULL;
    if (image.size != sizes[DRIVE_1541]) {
        free(image.data);
        skip();
    }
    return image;
}

/* The deskTop has drawn the icon of the disk's first file, where the pad's first icon goes. */
static bool desktop_shows_first_icon(geosfs_buffer image)
{
    const uint8_t *entry = block_in(image, GEOSFS_D64, 18, 1);
    const uint8_t *icon = block_in(image, GEOSFS_D64, entry[21], entry[22]) + 5;
    for (size_t i = 0; i < 63; i++) {
        const size_t y = 48 + i / 3;
        const size_t offset = y / 8 * 320 + (5 + i % 3) * 8 + y % 8;
        if (c.machine->ram[BITMAP + offset] != icon[i]) {
            return false;
        }
    }
    return true;
}

static void assert_boots_to_desktop(geosfs_buffer image)
{
    assert_true(computer_type(&c, "LOAD\"*\",8,1\n", PATIENCE));
    for (unsigned i = 0; i < PATIENCE && !desktop_shows_first_icon(image); i++) {
        pass_seconds(1);
    }
    assert_true(desktop_shows_first_icon(image));
}

TEST(geos_boots_from_a_d64_and_a_g64_in_a_1541_and_a_1571_on_pal_and_ntsc)
{
    geosfs_buffer images[2] = {geos_disk()};
    start(C64_PAL, DRIVE_1541, view(images[0]), false);
    assert_ok(drive_read_gcr_image(c.drives[0], &images[1], &problem));
    for (unsigned i = 0; i < 8; i++) {
        start(i & 4 ? C64_NTSC : C64_PAL, i & 2 ? DRIVE_1571 : DRIVE_1541, view(images[i & 1]),
              false);
        assert_boots_to_desktop(images[0]);
    }
    geosfs_buffer_free(&images[0]);
    geosfs_buffer_free(&images[1]);
}

TEST(a_boot_among_three_drives_is_the_same_without_shortcuts)
{
    geosfs_buffer image = geos_disk();
    geosfs_disk *blank = new_disk(GEOSFS_D81);
    geosfs_buffer results[2];
    for (size_t plain = 0; plain < 2; plain++) {
        start(C64_PAL, DRIVE_1571, view(image), false);
        add_drive(DRIVE_1581, geosfs_disk_bytes(blank), false);
        add_drive(DRIVE_1541, view(image), false);
        for (size_t i = 0; i < c.drive_count; i++) {
            c.drives[i]->plain = plain;
        }
        assert_boots_to_desktop(image);
        results[plain] = save_drives(c.drives, c.drive_count);
    }
    assert_true(same_bytes(view(results[0]), view(results[1])));
    geosfs_buffer_free(&results[0]);
    geosfs_buffer_free(&results[1]);
    geosfs_buffer_free(&image);
    geosfs_disk_close(blank);
}

static bool has_roms(void)
{
    c64_config config;
    bool found = basic_find_roms(&config) && rom_set_find(NULL, &roms, NULL) == GEOSFS_OK;
    for (rom_kind kind = ROM_1541; found && kind <= ROM_1581; kind++) {
        found = roms->roms[kind].grade >= ROM_OTHER_MODEL;
    }
    return found;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_dos_formats_saves_loads_and_validates_on_pal_and_ntsc),
        cmocka_unit_test(a_format_with_a_new_id_leaves_the_tracks_after_35_alone),
        cmocka_unit_test(a_1581_gives_no_image_while_a_changed_track_is_only_in_its_ram),
        cmocka_unit_test(each_dos_notices_protection_another_disk_and_none),
        cmocka_unit_test(the_dos_reports_the_errors_that_error_bytes_stand_for),
        cmocka_unit_test(geos_boots_from_a_d64_and_a_g64_in_a_1541_and_a_1571_on_pal_and_ntsc),
        cmocka_unit_test(a_boot_among_three_drives_is_the_same_without_shortcuts),
    };
    const int result = has_roms() ? cmocka_run_group_tests(tests, NULL, unplug) : 77;
    rom_set_free(roms);
    return result;
}
