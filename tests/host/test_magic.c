/* Naming foreign files, and share/geos.magic. */
#include "archives.h"

#include <magic.h>
#include <string.h>

static const char *magic_says(const char *path, int flags)
{
    magic_t cookie = magic_open(flags);
    assert_int_equal(magic_load(cookie, GEOS_MAGIC), 0);
    const char *words = text("%s", magic_file(cookie, path));
    magic_close(cookie);
    return words;
}

static void a_foreign_file_is_named(void **state)
{
    (void)state;
    const geosfs_buffer pdf = bytes_of("%PDF-1.4\n1 0 obj\n");
    EXITS(1, "ls", save("a.d64", pdf));
    assert_string_equal(last.err, "geosfs: a.d64: not a disk image: this is a PDF document\n");
    REFUSED(1, "a.d64", "rm", "a.d64", "x");
    assert_said("this is a PDF document");
    EXITS(1, "get", PACK("a.zip", {"a.d64", pdf}));
    assert_said("a.zip/a.d64: not a disk image: this is a PDF document");
    EXITS(1, "ls", save("b", bytes_of("Dear reader,\n")), save("c", zeros(0)),
          save("d", sequential_cvt("D", 9)));
    assert_said("b: not a disk image: this is ASCII text");
    assert_said("c: not a disk image: this is an empty file");
    assert_said("d: not a disk image: this is a Convert file");
}

static void an_image_that_is_cut_short_keeps_the_message_about_its_size(void **state)
{
    (void)state;
    EXITS(1, "ls", save("a.d64", copy_of(blank_d64(), 170000)));
    assert_said("170000 bytes");
}

static void geos_magic_describes_convert_files(void **state)
{
    (void)state;
    assert_string_equal(
        magic_says(save("s", sequential_cvt("My Letter", 9)), 0),
        "GEOS Convert file, \"My Letter\", sequential application, class \"Fixture     V1.0\"");
    assert_has(magic_says(save("v", VLIR_CVT("Sixteen letters!", 9)), 0),
               "\"Sixteen letters!\", VLIR");
    assert_string_equal(magic_says("v", MAGIC_MIME_TYPE), "application/x-geos-convert");
    OK("record", "put", stocked("a.d81"), "Vlir", "0", save("long", noise(BLOCKS(256))));
    assert_has(magic_says(save("g", fetched("a.d81", "Vlir")), 0),
               "GEOS Convert file (G98), \"Vlir\"");
}

static void geos_magic_describes_geos_disks_and_no_others(void **state)
{
    (void)state;
    const char *const kinds[] = {"D64, \"disk\"", "D71, \"disk\"", "D81, \"disk\"",
                                 "DNP, \"disk\", 16 tracks"};
    for (size_t i = 0; i < COUNT(image_names); i++) {
        assert_string_equal(magic_says(blank(image_names[i]), 0),
                            text("GEOS disk image, %s", kinds[i]));
        assert_string_equal(magic_says(image_names[i], MAGIC_MIME_TYPE), "application/x-geos-disk");
    }
    OK("format", "plain.d64", "--no-geos");
    assert_lacks(magic_says("plain.d64", 0), "GEOS");
    assert_lacks(magic_says(save("noise", noise(500000)), 0), "GEOS");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_foreign_file_is_named),
        TEST(an_image_that_is_cut_short_keeps_the_message_about_its_size),
        TEST(geos_magic_describes_convert_files),
        TEST(geos_magic_describes_geos_disks_and_no_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
