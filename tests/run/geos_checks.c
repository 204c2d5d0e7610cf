#include "geos_checks.h"

#include <string.h>

enum {
    /* Where the deskTop's pad has its eight icons. */
    PAD_LEFT = 40,
    PAD_TOP = 48,
    PAD_COLUMN = 56,
    PAD_ROW = 40,
    DARK_GREY = 11
};

const char *applications_disk(const char *image)
{
    OK("format", image, "--name", "Work");
    OK("cp", apps_disk(), image, "GEO*", "Roma", "University", "California");
    return image;
}

void assert_shows_icons_of_system_disk(const char *png)
{
    const gfs_raster screen = picture_in(png);
    geosfs_disk *disk = NULL;
    geosfs_listing *files = NULL;
    assert_int_equal(geosfs_disk_open(geos_disk(), GEOSFS_FOR_READING, &disk, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_disk_list(disk, "", &files, NULL), GEOSFS_OK);
    for (unsigned i = 0; i < 8; i++) {
        const uint8_t *icon = geosfs_entry_icon(geosfs_listing_entry(files, i));
        for (unsigned bit = 0; bit < GEOSFS_ICON_SIZE * 8; bit++) {
            const uint32_t shown =
                colour_at(screen, PAD_LEFT + i % 4 * PAD_COLUMN + bit % GEOSFS_ICON_WIDTH,
                          PAD_TOP + i / 4 * PAD_ROW + bit / GEOSFS_ICON_WIDTH);
            assert_int_equal(shown == geosfs_colour_rgb(DARK_GREY),
                             icon[bit / 8] >> (7 - bit % 8) & 1);
        }
    }
    geosfs_listing_free(files);
    geosfs_disk_close(disk);
}

/* Every kind of file, records that have been changed, the border, and so much data that the second
 * side or the second half of the BAM is in use. */
static void fill(const char *image)
{
    samples_disk(image);
    OK("put", image, save("Gone.cvt", sequential_cvt("Gone", 3000)));
    OK("put", image, save("Vlir.cvt", VLIR_CVT("Vlir", 600, 0, 254, 1, 9000)));
    OK("rm", image, "Gone");
    OK("record", "put", image, "Vlir", "1", save("record", noise(700)));
    OK("record", "rm", image, "Vlir", "0");
    OK("set", image, "Greeter", "--border");
    for (int i = 0; blocks_free(image) > 300; i++) {
        const char *name = text("Big%d", i);
        OK("put", image, save("Big.cvt", VLIR_CVT(name, 25000, 25000, 9000)));
    }
    OK("put", image, save("plain.prg", noise(5000)));
}

/* A leaked block shows that validate really ran: it must give back the disk without the leak. */
void assert_validate_changes_nothing(const char *image, const char *way)
{
    static const char script[] = "click icon Work\nmenu disk validate\nexpect Pager";
    fill(image);
    const geosfs_buffer made = read_file(image);
    if (strcmp(way, DIRECT) == 0) {
        PLAY(0, script, geos_disk(), image, "--write");
        assert_file(image, made);
    }

    const geosfs_buffer leaky = read_file(image);
    const bool is_1581 = strstr(image, ".d81");
    uint8_t *track = is_1581 ? leaky.data + (39 * 40 + 1) * (size_t)256 + 0x10 + 39 * (size_t)6
                             : d64_block(leaky, 18, 0) + 18 * (size_t)4;
    assert_true(track[2] & 0x80); /* sector 15 of the directory's track is free */
    track[0]--;
    track[2] &= 0x7F;
    PLAY(0, script, geos_disk(), save(image, leaky), "--write", way);
    assert_file(image, made);
}

void assert_desktop_copies_to(const char *image, const char *way)
{
    OK("format", image, "--name", "Work");
    /* On a 1581 the copy then lands in the half of the BAM that lies within the driver. */
    OK("put", image, save("big.prg", noise(BLOCKS(blocks_free(image) - 200))));
    PLAY(0, "click icon CONVERT\nclick icon CONVERT\nclick icon Work", geos_disk(), image,
         "--write", way);
    assert_same(fetched(image, "CONVERT"), fetched("system.d64", "CONVERT"));
    OK("check", image);
}

void assert_typing_is_saved(const char *image, const char *way)
{
    PLAY(0,
         "click button 1\nexpect \"new filename\"\ntype \"Letter\\n\"\n"
         "type \"Dear reader,\\nall 12 {odd} keys_work: \\\"yes\\\"!x\"\nkey delete\n"
         "expect \"all 12 {odd}\"\nmenu file quit\nexpect Kbytes",
         geos_disk(), applications_disk(image), "--open", "GEOWRITE", "--write", way);
    OK("check", image);
    assert_string_equal(
        OK("convert", text("%s/Letter", image), "-", "--as", "txt", "--charset", "us"),
        "Dear reader,\nall 12 {odd} keys_work: \"yes\"!");
}
