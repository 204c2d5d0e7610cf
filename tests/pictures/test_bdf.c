/* Fonts as BDF files and as specimens. */
#include "sketches.h"

#define HEAD                                                                                       \
    "STARTFONT 2.1\nSTARTPROPERTIES 3\nFAMILY_NAME \"Hand Made\"\nFONT_ASCENT 3\nFONT_DESCENT "    \
    "1\nENDPROPERTIES\n"
#define GLYPH(encoding, advance, box, rows)                                                        \
    "STARTCHAR c\nENCODING " #encoding "\nDWIDTH " #advance " 0\nBBX " box "\nBITMAP\n" rows       \
    "ENDCHAR\n"
#define LETTER_A GLYPH(65, 4, "2 2 1 0", "80\nc0\n")

static convert_result said;

static geosfs_status try_bdf(geosfs_bytes bdf, geosfs_file **file)
{
    convert_result_free(&said);
    return convert_in(&(convert_input){"in.bdf", bdf}, 1, GEOSFS_FONT, &(convert_options){0}, file,
                      &said, &problem);
}

static geosfs_file *font_from(const char *bdf)
{
    geosfs_file *file = NULL;
    assert_ok(try_bdf((geosfs_bytes){(const uint8_t *)bdf, strlen(bdf)}, &file));
    return file;
}

static void assert_glyph(const geosfs_file *file, unsigned size, uint8_t code, const char *drawing)
{
    geosfs_font font;
    geosfs_picture picture;
    assert_ok(geosfs_font_read(file, size, &font, &problem));
    assert_ok(geosfs_picture_new(16, size, false, &picture, &problem));
    const int width =
        geosfs_font_draw(&font, (geosfs_bytes){&code, 1}, 0, &picture, 0, (int)font.baseline);
    assert_string_equal(drawing_of(&picture, width), drawing);
    geosfs_picture_free(&picture);
    geosfs_font_free(&font);
}

TEST(a_glyphs_box_is_placed_in_its_cell_and_the_font_gains_a_space_and_an_eraser)
{
    geosfs_file *file = font_from(HEAD LETTER_A GLYPH(127, 1, "1 1 0 0", "80\n")
                                      GLYPH(61568, 1, "0 0 0 0", "") "ENDFONT\n");
    assert_string_equal(geosfs_entry_name(geosfs_file_entry(file)), "Hand Made");
    assert_glyph(file, 4, 'A', "....|.#..|.##.|....|");
    assert_glyph(file, 4, ' ', "..|..|..|..|");
    assert_glyph(file, 4, 0x7F, "....|....|....|....|");
    assert_true(has_note(&said, "lacks 94 of") && has_note(&said, "no code for 2 of"));
    assert_in_range(geosfs_font_id(file), 768, 1023);
    geosfs_file_free(file);
}

TEST(ink_outside_a_cell_makes_the_cell_larger)
{
    geosfs_file *file = font_from(HEAD GLYPH(106, 1, "3 3 -1 -2", "20\n40\n80\n") "ENDFONT\n");
    assert_glyph(file, 5, 'j', "...|...|..#|.#.|#..|");
    assert_true(has_note(&said, "1 got more room"));
    geosfs_file_free(file);
}

TEST(umlauts_take_the_places_of_brackets_in_a_german_font)
{
    geosfs_file *file = font_from(HEAD GLYPH(196, 1, "1 1 0 2", "80\n") "ENDFONT\n");
    assert_glyph(file, 4, '[', "#|.|.|.|");
    assert_true(has_note(&said, "German"));
    for (int german = 0; german < 2; german++) {
        const convert_options options = {.charset_given = true, .charset = german};
        convert_result_free(&said);
        assert_ok(convert_out(file, CONVERT_BDF, &options, &said, &problem));
        assert_non_null(
            strstr((char *)said.outputs->bytes.data, german ? "ENCODING 196\n" : "ENCODING 91\n"));
    }
    geosfs_file_free(file);
}

TEST(a_bdf_saved_by_windows_gives_the_same_font)
{
    static const char clean[] = HEAD LETTER_A "ENDFONT\n";
    uint8_t saved[4 * sizeof clean] = {0xFF, 0xFE};
    size_t size = 2;
    for (const char *at = clean; *at; at++, size += 2) {
        if (*at == '\n') {
            saved[size] = '\r';
            size += 2;
        }
        saved[size] = *at;
    }
    geosfs_file *wanted = font_from(clean);
    geosfs_file *file = NULL;
    assert_ok(try_bdf((geosfs_bytes){saved, size}, &file));
    assert_same_file(file, wanted);
    geosfs_file_free(file);
    geosfs_file_free(wanted);
}

TEST(a_bad_bdf_is_refused_with_its_line_and_cause)
{
    static const char *const cases[][2] = {
        {"Dear Sir\n", "not a BDF font"},
        {HEAD LETTER_A, "line 14: the file is cut short"},
        {HEAD GLYPH(65, 4, "2 x 1 0", "") "ENDFONT\n", "line 10: BBX needs 4 numbers"},
        {HEAD GLYPH(65, 4, "2 2 1 0", "80\n") "ENDFONT\n", "line 13: the bitmap is not as large"},
        {HEAD GLYPH(65, 4, "9 1 0 0", "80\n") "ENDFONT\n", "line 12: the bitmap is not as large"},
        {HEAD GLYPH(65, 4, "1 1 0 62", "80\n") "ENDFONT\n", "64 pixels high"},
        {HEAD GLYPH(65, 256, "0 0 0 0", "") "ENDFONT\n", "256 pixels wide"},
        {HEAD GLYPH(1040, 4, "0 0 0 0", "") "ENDFONT\n", "none of GEOS's characters"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        geosfs_file *file = NULL;
        assert_true(
            try_bdf((geosfs_bytes){(const uint8_t *)cases[i][0], strlen(cases[i][0])}, &file));
        assert_problem_says(cases[i][1]);
        assert_null(file);
    }
}

TEST(any_font_goes_to_bdf_and_back_byte_for_byte)
{
    start_from_seed();
    for (int round = 0; round < 30; round++) {
        geosfs_font sizes[] = {random_font(48, 40), random_font(1 + random_below(47), 30)};
        const unsigned count = 1 + round % 2;
        geosfs_file *file = NULL;
        geosfs_file *back = NULL;
        convert_result out = {0};
        assert_ok(
            geosfs_font_write(sizes, count, random_below(1024), "A \"b\"-c", &file, &problem));
        assert_ok(convert_out(file, CONVERT_BDF, &(convert_options){.stem = "f"}, &out, &problem));
        assert_string_equal(out.outputs[count - 1].name, count == 1 ? "f.bdf" : "f-48.bdf");
        assert_ok(convert_back(&out, GEOSFS_FONT, &back, &said));
        assert_same_file(file, back);
        assert_string_equal(geosfs_entry_name(geosfs_file_entry(back)), "A \"b\"-c");
        convert_result_free(&out);
        geosfs_file_free(file);
        geosfs_file_free(back);
        geosfs_font_free(&sizes[0]);
        geosfs_font_free(&sizes[1]);
    }
}

TEST(a_specimen_shows_the_sample_and_then_every_glyph)
{
    geosfs_file *file = font_from(HEAD LETTER_A "ENDFONT\n");
    assert_ok(convert_out(file, CONVERT_PNG, &(convert_options){0}, &said, &problem));
    const canvas shown = canvas_of(said.outputs->bytes);
    size_t ink = 0;
    for (size_t i = 0; i < (size_t)shown.width * shown.height; i++) {
        ink += shown.pixels[i] == BLACK;
    }
    /* The A of "Hand", "Made" and "lazy", and the one in the list. */
    assert_int_equal(ink, 4 * 3);
    free(shown.pixels);
    geosfs_file_free(file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_glyphs_box_is_placed_in_its_cell_and_the_font_gains_a_space_and_an_eraser),
        cmocka_unit_test(ink_outside_a_cell_makes_the_cell_larger),
        cmocka_unit_test(umlauts_take_the_places_of_brackets_in_a_german_font),
        cmocka_unit_test(a_bdf_saved_by_windows_gives_the_same_font),
        cmocka_unit_test(a_bad_bdf_is_refused_with_its_line_and_cause),
        cmocka_unit_test(any_font_goes_to_bdf_and_back_byte_for_byte),
        cmocka_unit_test(a_specimen_shows_the_sample_and_then_every_glyph),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
