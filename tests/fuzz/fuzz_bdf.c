/* BDF files. The font that is made of one can be read, and goes out and in again unchanged. */
#include "documents.h"
#include "pictures/sketches.h"

#define GLYPH(encoding, box, rows)                                                                 \
    "STARTCHAR c\nENCODING " #encoding "\nSWIDTH 500 0\nDWIDTH 4 0\nBBX " box "\nBITMAP\n" rows    \
    "ENDCHAR\n"

enum {
    MOST_BYTES_TO_REPEAT = 2000
};

static const convert_options us = {.charset_given = true, .charset = GEOSFS_CHARSET_US};

void make_seeds(void)
{
    add_seed(text_bytes("STARTFONT 2.1\nCOMMENT by hand\nFONT -a-b-c\nSIZE 4 75 75\n"
                        "FONTBOUNDINGBOX 4 4 0 -1\nCHARS 2\n" GLYPH(65, "2 2 1 0", "80\nc0\n")
                            GLYPH(196, "9 1 -1 -2", "FF80\n") "ENDFONT\n"));
    seed_random(1);
    geosfs_font font = random_font(3, 4);
    geosfs_file *file = NULL;
    convert_result result = {0};
    font.glyph_count = 3;
    assert_ok(geosfs_font_write(&font, 1, 77, "Seed", &file, &problem));
    assert_true(converts_out(file, CONVERT_BDF, us, &result));
    add_seed(view(result.outputs[0].bytes));
    convert_result_free(&result);
    geosfs_file_free(file);
    geosfs_font_free(&font);
}

static geosfs_font only_size_of(const geosfs_file *file)
{
    unsigned sizes[GEOSFS_MAX_POINT_SIZE];
    geosfs_font font;
    assert_int_equal(geosfs_font_sizes(file, sizes), 1);
    assert_ok(geosfs_font_read(file, sizes[0], &font, &problem));
    return font;
}

static void try_again(const geosfs_file *file, const geosfs_font *font)
{
    convert_result out = {0};
    convert_result said = {0};
    geosfs_file *again = NULL;
    assert_true(converts_out(file, CONVERT_BDF, us, &out));
    assert_ok(convert_back(&out, GEOSFS_FONT, &again, &said));
    geosfs_font second = only_size_of(again);
    assert_same_font(&second, font);
    assert_int_equal(geosfs_font_id(again), geosfs_font_id(file));
    geosfs_font_free(&second);
    geosfs_file_free(again);
    convert_result_free(&out);
    convert_result_free(&said);
}

void try_input(geosfs_bytes input)
{
    convert_result said = {0};
    geosfs_file *file = NULL;
    if (succeeds(convert_in(&(convert_input){"in.bdf", input}, 1, GEOSFS_FONT,
                            &(convert_options){0}, &file, &said, &problem))) {
        geosfs_font font = only_size_of(file);
        if (geosfs_file_size(file) <= MOST_BYTES_TO_REPEAT) {
            try_again(file, &font);
        }
        geosfs_font_free(&font);
    }
    geosfs_file_free(file);
    convert_result_free(&said);
}
