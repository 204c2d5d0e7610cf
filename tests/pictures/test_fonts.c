/* Font files, and drawing with them. */
#include "sketches.h"

static unsigned word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

/* Four rows high, standing on the third. It has a space of one column, and "!" as an L. */
static geosfs_font tiny_font(void)
{
    geosfs_file *file = NULL;
    geosfs_font font;
    assert_ok(geosfs_file_new(GEOSFS_VLIR, "Tiny", &file, &problem));
    assert_ok(geosfs_entry_set_number(geosfs_file_entry(file), GEOSFS_GEOS_TYPE, 8, &problem));
    const geosfs_bytes record =
        BYTES(2, 1, 0, 4, 8, 0, 14, 0, 0, 0, 1, 0, 4, 0, 0x40, 0x40, 0x60, 0x00);
    assert_ok(geosfs_file_set_record(file, 4, record, &problem));
    assert_ok(geosfs_font_read(file, 4, &font, &problem));
    geosfs_file_free(file);
    return font;
}

static void assert_draws(const char *text, unsigned style, int x, int y, int end,
                         const char *drawing)
{
    geosfs_font font = tiny_font();
    geosfs_picture picture;
    assert_ok(geosfs_picture_new(8, 4, false, &picture, &problem));
    const geosfs_bytes codes = {(const uint8_t *)text, strlen(text)};
    assert_int_equal(geosfs_font_draw(&font, codes, style, &picture, x, y), end);
    assert_string_equal(drawing_of(&picture, 8), drawing);
    geosfs_picture_free(&picture);
    geosfs_font_free(&font);
}

TEST(glyphs_stand_on_the_baseline_and_those_that_the_font_lacks_take_no_room)
{
    assert_draws("!\tZ\xFF !", 0, 0, 2, 7, "#...#...|#...#...|##..##..|........|");
}

TEST(text_is_clipped_at_every_edge)
{
    assert_draws("!!!!", 0, -1, 0, 11, "#.##.##.|........|........|........|");
    assert_draws("!", 0, 7, 5, 10, "........|........|........|.......#|");
}

TEST(each_style_is_worked_out_from_the_plain_glyph)
{
    assert_draws("!", GEOSFS_STYLE_BOLD, 0, 2, 4, "##......|##......|###.....|........|");
    assert_draws("!", GEOSFS_STYLE_UNDERLINE, 0, 2, 3, "#.......|#.......|##......|###.....|");
    assert_draws("!", GEOSFS_STYLE_REVERSE, 0, 2, 3, ".##.....|.##.....|..#.....|###.....|");
    assert_draws("!", GEOSFS_STYLE_ITALIC, 0, 2, 3, ".#......|.#......|##......|........|");
    assert_draws("!", GEOSFS_STYLE_OUTLINE, 0, 2, 5, "#.#.....|#.##....|#..#....|####....|");
}

TEST(the_info_block_lists_the_sizes_in_order_with_their_lengths)
{
    geosfs_font sizes[] = {random_font(18, 9), random_font(9, 9)};
    geosfs_file *file = NULL;
    assert_ok(geosfs_font_write(sizes, 2, 700, "Two", &file, &problem));
    const uint8_t *info = geosfs_entry_info(geosfs_file_entry(file));
    assert_int_equal(word_at(info + 0x80), 700);
    for (size_t i = 0; i < 2; i++) {
        geosfs_bytes record;
        geosfs_file_record(file, 9 + 9 * i, &record);
        assert_int_equal(word_at(info + 0x82 + 2 * i), 700 * 64 + 9 + 9 * i);
        assert_int_equal(word_at(info + 0x61 + 2 * i), record.size);
        assert_int_equal(word_at(record.data + 6), 202);
        geosfs_font_free(&sizes[i]);
    }
    assert_int_equal(word_at(info + 0x86), 0);
    geosfs_file_free(file);
}

/* Frees the font. */
static geosfs_file *written_and_read_back(geosfs_font font)
{
    unsigned sizes[GEOSFS_MAX_POINT_SIZE];
    geosfs_font read;
    geosfs_file *file = NULL;
    assert_ok(geosfs_font_write(&font, 1, 1023, "One", &file, &problem));
    assert_int_equal(geosfs_font_id(file), 1023);
    assert_int_equal(geosfs_font_sizes(file, sizes), 1);
    assert_ok(geosfs_font_read(file, sizes[0], &read, &problem));
    assert_same_font(&font, &read);
    geosfs_font_free(&font);
    geosfs_font_free(&read);
    return file;
}

TEST(any_font_comes_back_with_every_glyph)
{
    start_from_seed();
    for (int round = 0; round < 100; round++) {
        geosfs_file_free(
            written_and_read_back(random_font(1 + random_below(63), 1 + random_below(60))));
    }
}

TEST(a_large_48_point_font_is_spread_over_seven_records)
{
    const geosfs_font font = random_font(48, 48);
    geosfs_file *file = written_and_read_back(font);
    geosfs_bytes record;
    geosfs_file_record(file, 54, &record);
    assert_int_equal(record.size, 202);
    assert_int_equal(word_at(record.data + 200), font.edges[96]);
    geosfs_file_record(file, 49, &record);
    assert_int_equal(word_at(record.data + 200), 80 + font.edges[32] - font.edges[16]);
    geosfs_file_free(file);
}

TEST(a_font_that_geos_cannot_hold_is_refused)
{
    geosfs_font sizes[] = {random_font(9, 9), random_font(9, 9), random_font(63, 255)};
    geosfs_file *file = NULL;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_font_write(sizes, 2, 1, "F", &file, &problem));
    assert_problem_says("given twice");
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_font_write(sizes + 2, 1, 1, "F", &file, &problem));
    assert_problem_says("room for 65535");
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_font_write(sizes, 1, 1024, "F", &file, &problem));
    sizes->edges[96] = sizes->strip.width + 1;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_font_write(sizes, 1, 1, "F", &file, &problem));
    assert_null(file);
    for (size_t i = 0; i < COUNT(sizes); i++) {
        geosfs_font_free(&sizes[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glyphs_stand_on_the_baseline_and_those_that_the_font_lacks_take_no_room),
        cmocka_unit_test(text_is_clipped_at_every_edge),
        cmocka_unit_test(each_style_is_worked_out_from_the_plain_glyph),
        cmocka_unit_test(the_info_block_lists_the_sizes_in_order_with_their_lengths),
        cmocka_unit_test(any_font_comes_back_with_every_glyph),
        cmocka_unit_test(a_large_48_point_font_is_spread_over_seven_records),
        cmocka_unit_test(a_font_that_geos_cannot_hold_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
