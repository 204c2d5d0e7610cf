/* GEOS's own applications accept what geosfs makes. */
#include "cmd/fixtures.h"
#include "png_files.h"

#include <stdlib.h>
#include <string.h>

static char applications[4096];

static void start_disk(void)
{
    OK("cp", applications, blank("a.d81"), "DESK TOP", "GEOPAINT", "GEOWRITE", "photo manager");
}

static const char *save_plain(const char *path, unsigned side, uint32_t colour)
{
    const canvas drawn = new_canvas(side, side, colour);
    const geosfs_buffer png = png_of(drawn);
    keep(drawn.pixels);
    keep(png.data);
    return save(path, png);
}

static void use(const char *name, const char *script)
{
    write_file("script", script, strlen(script));
    OK("run", "a.d81", "--geos",
       text("%.*s/GEOS64.D64", (int)(strrchr(applications, '/') - applications), applications),
       "--open", name, "--script", "script", "--screenshot", "screen.png", "--write");
}

static size_t count_pixels(const char *path, uint32_t colour)
{
    const canvas shown = canvas_of(read_file(path));
    size_t count = 0;
    for (size_t i = 0; i < (size_t)shown.width * shown.height; i++) {
        count += shown.pixels[i] == colour;
    }
    free(shown.pixels);
    return count;
}

static void geopaint_opens_a_picture_and_pastes_a_scrap_in_its_colours(void **state)
{
    (void)state;
    start_disk();
    OK("put", "a.d81", save_plain("Green.png", 400, geosfs_colour_rgb(5)), "--as", "geopaint");
    OK("put", "a.d81", save_plain("White.png", 32, WHITE), "--as", "photo-scrap");
    use("Green", "wait 5\nclick 32 24\nwait 3\nclick 64 32\nwait 2\nmove 260 130\nwait 2\n"
                 "click 260 130\nwait 3\nmove 60 7\nwait 2\nclick 60 7\nwait 2\nclick \"paste\"\n"
                 "wait 5\nclick 95 112\nwait 15\nclick 36 7\nwait 2\nclick \"quit\"\nwait 15\n");
    OK("convert", "a.d81/Green", "after.png");
    assert_int_equal(count_pixels("after.png", geosfs_colour_rgb(5)), 400 * 400 - 32 * 32);
    assert_int_equal(count_pixels("after.png", WHITE), 640 * 720 - 400 * 400 + 32 * 32);
}

static void the_photo_manager_names_an_albums_pages_and_adds_one(void **state)
{
    (void)state;
    start_disk();
    OK("put", "a.d81", save_plain("Night.png", 16, BLACK), save_plain("Day.png", 8, WHITE), "--as",
       "photo-album");
    OK("put", "a.d81", save_plain("Red.png", 24, geosfs_colour_rgb(2)), "--as", "photo-scrap");
    use("photo manager", "wait 8\nexpect \"Night\"\nexpect \"1 of 2\"\nmenu \"edit\" \"paste\"\n"
                         "wait 8\nmenu \"file\" \"quit\"\nwait 8\n");
    assert_string_equal(OK("convert", "a.d81/Album", "p.png"),
                        "p-01.png\np-02-Night.png\np-03-Day.png\n");
    assert_int_equal(count_pixels("p-01.png", geosfs_colour_rgb(2)), 24 * 24);
}

static void geowrite_offers_a_font_and_writes_in_it(void **state)
{
    (void)state;
    static const char bdf[] =
        "STARTFONT 2.1\nFAMILY_NAME \"Blocks\"\nFONT_ASCENT 12\nSTARTCHAR x\nENCODING 120\n"
        "DWIDTH 9 0\nBBX 8 2 0 0\nBITMAP\nFF\nFF\nENDCHAR\nENDFONT\n";
    start_disk();
    write_file("a.bdf", bdf, strlen(bdf));
    write_file("Doc.txt", "a", 1);
    OK("put", "a.d81", "a.bdf", "--as", "font");
    OK("put", "a.d81", "Doc.txt", "--as", "geowrite");
    use("Doc", "wait 3\nmenu \"font\" \"Blocks\" \"12 point\"\nwait 3\ntype \"x\"\nwait 3\n"
               "screenshot one.png\ntype \"xx\"\nwait 3\n");
    const uint32_t ink = geosfs_colour_rgb(11);
    assert_int_equal(count_pixels("screen.png", ink) - count_pixels("one.png", ink), 2 * 16);
}

int main(void)
{
    snprintf(applications, sizeof applications, "%s/cbmfiles.com_GEOS64_ZIP/APPS64.D64",
             outside("GEOSFS_GEOS20"));
    const struct CMUnitTest tests[] = {
        TEST(geopaint_opens_a_picture_and_pastes_a_scrap_in_its_colours),
        TEST(the_photo_manager_names_an_albums_pages_and_adds_one),
        TEST(geowrite_offers_a_font_and_writes_in_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
