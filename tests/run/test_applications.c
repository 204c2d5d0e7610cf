/* Real applications, with our files. Needs GEOSFS_GEOS. */
#include "geos_checks.h"

#include <stdio.h>
#include <string.h>

enum {
    /* The part of the screen where geoPaint shows the picture. */
    CANVAS_LEFT = 48,
    CANVAS_TOP = 16,
    CANVAS_WIDTH = 264,
    CANVAS_HEIGHT = 144
};

static void cc65_applications_run_from_every_format(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const char *drivers = i < FLOPPY_FORMATS ? geos_disk() : megapatch_disk();
        OK("run", geos_disk(), samples_disk(image_names[i]), "--geos", drivers, "--open", "Pager",
           "--script", pager_script);
    }
}

static void an_application_starts_from_its_icon_and_from_the_fourth_drive(void **state)
{
    (void)state;
    PLAY(0,
         "click icon Work\ndouble-click icon Greeter\nexpect \"Greetings from geosfs.\"\n"
         "key return\nexpect \"3 files\"",
         geos_disk(), samples_disk("work.d64"));
    PLAY(0, "expect Greetings", "system.d64", blank("b.d71"), blank("c.d81"), "work.d64", "--open",
         "greeter");
}

static void the_console_of_cc65_is_read_and_typed_into(void **state)
{
    (void)state;
    static const char source[] = "#include <conio.h>\n"
                                 "int main(void) { clrscr(); cputsxy(1, 2, \"a little list: \");"
                                 "for (;;) cputc(cgetc()); }";
    write_file("echo.c", source, strlen(source));
    save("header.grc", read_file(SAMPLES "/greeter.grc"));
    next_run.program = "cl65";
    OK("-t", "geos-cbm", "-o", "Echo.cvt", "header.grc", "echo.c");
    OK("put", geos_disk(), "Echo.cvt");
    PLAY(0, "type \"it is\"\nexpect \"a little list: it is\"", "system.d64", "--open", "Greeter");
}

static void a_desk_accessory_opens_and_returns_to_the_desktop(void **state)
{
    (void)state;
    PLAY(0, "open \"alarm clock\"\nexpect 01:46\nclick 183 100\nexpect GEOBOOT", geos_disk());
}

static void geowrite_shows_the_words_of_imported_markdown(void **state)
{
    (void)state;
    static const char markdown[] = "# Field notes\n\nSome *slanted* and **heavy** words."
                                   "\n\n- first item\n- second item\n";
    write_file("Notes.md", markdown, strlen(markdown));
    OK("put", applications_disk("work.d81"), "Notes.md", "--as", "geowrite");
    PLAY(0,
         "expect \"Field notes\"\nexpect \"Some slanted and heavy words\"\n"
         "expect \"first item\"\nexpect \"second item\"\nexpect no **",
         geos_disk(), "work.d81", "--open", "Notes");
}

static void text_that_geowrite_scrolls_is_followed(void **state)
{
    (void)state;
    FILE *file = fopen("Long.txt", "w");
    for (int line = 1; line <= 40; line++) {
        fprintf(file, "This is line %d.\n", line);
    }
    fclose(file);
    OK("put", applications_disk("work.d81"), "Long.txt", "--as", "geowrite");
    const char *script = "expect \"line 1.\"\n";
    for (int line = 1; line < 20; line++) {
        script = text("%skey down\n", script);
    }
    PLAY(0,
         text("%sexpect \"line 18. This is line 19. This is line 20.\"\nexpect no \"line 1.\"",
              script),
         geos_disk(), "work.d81", "--open", "Long");
}

static void text_typed_into_geowrite_comes_out_through_convert(void **state)
{
    (void)state;
    for (size_t i = 0; i < FLOPPY_FORMATS; i++) {
        assert_typing_is_saved(image_names[i], DIRECT);
    }
}

static void geowrite_writes_to_a_native_disk_and_the_desktop_does_not(void **state)
{
    (void)state;
    const char *native = applications_disk("work.dnp");
    PLAY(0, "click button 1\ntype \"Note\\n\"\ntype Native\nmenu file quit\nexpect Kbytes",
         geos_disk(), native, "--geos", megapatch_disk(), "--open", "GEOWRITE", "--write");
    OK("check", "--strict", native);
    assert_has(OK("convert", "work.dnp/Note", "-", "--as", "txt"), "Native");
    REFUSED(0, native, "run", "system.d64", native, "--geos", "megapatch.d81", "--write",
            "--script", script_file("click icon Work\nmenu disk validate"));
}

static void geopaint_shows_an_imported_png_pixel_for_pixel(void **state)
{
    (void)state;
    enum {
        WIDTH = 400,
        HEIGHT = 200
    };
    const geosfs_buffer pixels = noise((size_t)WIDTH * HEIGHT);
    for (size_t at = 0; at < pixels.size; at++) {
        const size_t card = at / WIDTH / 8 * 7 + at % WIDTH / 8;
        pixels.data[at] = (card + (pixels.data[at] & 0x10 ? 0 : 1 + card / 16 % 15)) % 16;
    }
    geosfs_buffer png = {0};
    assert_int_equal(gfs_png_write_colours(pixels.data, WIDTH, HEIGHT, &png, NULL), GEOSFS_OK);
    keep(png.data);
    OK("put", applications_disk("work.d81"), save("Noise.png", png), "--as", "geopaint");
    PLAY(0, "expect Noise\nmove 10 190", geos_disk(), "work.d81", "--open", "Noise", "--screenshot",
         "shown.png");
    const gfs_raster shown = picture_in("shown.png");
    for (unsigned y = 0; y < CANVAS_HEIGHT; y++) {
        for (unsigned x = 0; x < CANVAS_WIDTH; x++) {
            assert_int_equal(colour_at(shown, CANVAS_LEFT + x, CANVAS_TOP + y),
                             geosfs_colour_rgb(pixels.data[y * WIDTH + x]));
        }
    }
}

/* 32 56 is the tool for lines, whose cross draws 3 pixels right of and below the pointer. */
static void a_line_drawn_in_geopaint_comes_out_through_convert(void **state)
{
    (void)state;
    PLAY(0,
         "click button 1\ntype \"Art\\n\"\nclick 32 56\nclick 77 37\nclick 197 37\nmenu file quit",
         geos_disk(), applications_disk("work.d81"), "--open", "GEOPAINT", "--write", "--verify");
    OK("convert", "work.d81/Art", "art.png");
    const gfs_raster art = picture_in("art.png");
    for (unsigned x = 0; x < CANVAS_WIDTH; x++) {
        const bool is_ink = colour_at(art, x, 40 - CANVAS_TOP) != colour_at(art, x, 0);
        assert_int_equal(is_ink, x + CANVAS_LEFT >= 80 && x + CANVAS_LEFT <= 200);
    }
}

static void convert_2_5_accepts_our_convert_files(void **state)
{
    (void)state;
    samples_disk("source.d64");
    OK("cp", apps_disk(), "source.d64", "Roma");
    static const char *const names[] = {"Greeter", "Pager", "Roma"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const geosfs_buffer ours = fetched("source.d64", names[i]);
        OK("format", "work.d64", "--force");
        OK("cp", geos_disk(), "work.d64", "CONVERT");
        OK("put", "work.d64", save("ours.prg", ours), "--raw");
        PLAY(0, "click OURS\nclick 225 57\nexpect \"Is this correct?\"\nclick button Yes",
             "work.d64", "--geos", "system.d64", "--open", "CONVERT", "--write");
        assert_string_equal(names_on("work.d64"), text("CONVERT|%s|", names[i]));
        assert_same(fetched("work.d64", names[i]), ours);
        OK("check", "work.d64");
    }
}

static void the_megapatch_installer_reaches_its_first_dialog(void **state)
{
    (void)state;
    PLAY(0, MEGAPATCH_GREETING, geos_disk(), megapatch_disk(), "--open", "SetupMP64e");
}

/* Puts a program of a few bytes on the system disk, as "Tiny". */
static const char *with_program(uint8_t type, const uint8_t *code, size_t size)
{
    geosfs_disk *disk = NULL;
    geosfs_file *file = NULL;
    assert_int_equal(geosfs_disk_open(geos_disk(), GEOSFS_FOR_WRITING, &disk, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_file_new(GEOSFS_SEQUENTIAL, "Tiny", &file, NULL), GEOSFS_OK);
    geosfs_entry *entry = geosfs_file_entry(file);
    geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, type, NULL);
    geosfs_entry_set_number(entry, GEOSFS_LOAD_ADDRESS, 0x0400, NULL);
    geosfs_entry_set_number(entry, GEOSFS_START_ADDRESS, 0x0400, NULL);
    geosfs_file_set_data(file, (geosfs_bytes){code, size}, NULL);
    assert_int_equal(geosfs_disk_put(disk, "", file, 0, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_disk_save(disk, NULL), GEOSFS_OK);
    geosfs_file_free(file);
    geosfs_disk_close(disk);
    return "system.d64";
}

#define PROGRAM(type, ...)                                                                         \
    with_program(type, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

enum {
    APPLICATION = 6,
    AUTO_EXEC = 14
};

static void a_system_error_fails_with_its_address(void **state)
{
    (void)state;
    EXITS(1, "run", PROGRAM(APPLICATION, 0xEA, 0x00), "--open", "Tiny"); /* NOP, BRK */
    assert_said("GEOS reports a system error near $0401");
    assert_true(exists("geosfs-run-failed.png"));
}

static void an_auto_exec_file_runs_at_boot(void **state)
{
    (void)state;
    EXITS(1, "run", PROGRAM(AUTO_EXEC, 0x00));
    assert_said("system error near $0400");
    PLAY(0, "expect GEOBOOT", PROGRAM(AUTO_EXEC, 0x4C, 0x2C, 0xC2)); /* JMP EnterDeskTop */
}

static void a_loop_is_idle_only_if_it_asks_for_input(void **state)
{
    (void)state;
    EXITS(1, "run", PROGRAM(APPLICATION, 0x58, 0x4C, 0x01, 0x04), "--open", "Tiny", "--cycles",
          "20000000");
    assert_said("with the processor at $0401");
    /* CLI, and then a wait for the button, and one for a key. */
    OK("run", PROGRAM(APPLICATION, 0x58, 0xAD, 0x05, 0x85, 0x4C, 0x01, 0x04), "--open", "Tiny");
    OK("run", PROGRAM(APPLICATION, 0x58, 0x20, 0xA7, 0xC2, 0x4C, 0x01, 0x04), "--open", "Tiny");
}

static void a_program_with_a_slow_timer_becomes_idle_and_misses_no_click(void **state)
{
    (void)state;
    static const uint8_t code[] = {
        0xA9, 0x15, 0x8D, 0x9B, 0x84, 0xA9, 0x04, 0x8D, 0x9C, 0x84, /* appMain = $0415 */
        0xA9, 0x1E, 0x8D, 0xA1, 0x84, 0xA9, 0x04, 0x8D, 0xA2, 0x84, /* mouseVector = $041E */
        0x60,                                                       /* RTS */
        0xA0, 0xFF, 0xCA, 0xD0, 0xFD, 0x88, 0xD0, 0xFA, 0x60,       /* count for 17 frames */
        0xAD, 0x05, 0x85, 0x30, 0xFA, 0x00                          /* BRK if the button is down */
    };
    PLAY(1, "click 160 100", with_program(APPLICATION, code, sizeof code), "--open", "Tiny");
    assert_said("system error near $0423");
}

static void a_document_needs_its_application_and_an_open_needs_the_desktop(void **state)
{
    (void)state;
    OK("cp", apps_disk(), geos_disk(), "ReadMe");
    EXITS(1, "run", "system.d64", "--open", "ReadMe");
    assert_said("needs the application \"geoWrite");
    PLAY(1, "open CONVERT\nopen CONVERT", "system.d64");
    assert_said("script.txt:2: \"CONVERT\" can be opened only once the application has quit");
}

int main(void)
{
    find_geos();
    const struct CMUnitTest tests[] = {
        TEST(cc65_applications_run_from_every_format),
        TEST(an_application_starts_from_its_icon_and_from_the_fourth_drive),
        TEST(the_console_of_cc65_is_read_and_typed_into),
        TEST(a_desk_accessory_opens_and_returns_to_the_desktop),
        TEST(geowrite_shows_the_words_of_imported_markdown),
        TEST(text_that_geowrite_scrolls_is_followed),
        TEST(text_typed_into_geowrite_comes_out_through_convert),
        TEST(geowrite_writes_to_a_native_disk_and_the_desktop_does_not),
        TEST(geopaint_shows_an_imported_png_pixel_for_pixel),
        TEST(a_line_drawn_in_geopaint_comes_out_through_convert),
        TEST(convert_2_5_accepts_our_convert_files),
        TEST(the_megapatch_installer_reaches_its_first_dialog),
        TEST(a_system_error_fails_with_its_address),
        TEST(an_auto_exec_file_runs_at_boot),
        TEST(a_loop_is_idle_only_if_it_asks_for_input),
        TEST(a_program_with_a_slow_timer_becomes_idle_and_misses_no_click),
        TEST(a_document_needs_its_application_and_an_open_needs_the_desktop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
