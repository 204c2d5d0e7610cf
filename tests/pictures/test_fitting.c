/* PNG in and out. */
#include "convert/bitmap.h"
#include "convert/picture.h"
#include "sketches.h"

static const convert_frame page = {"a page", 640, 720, false};
static const convert_frame plain_page = {"a page", 640, 720, true};
static convert_result said;

/* Frees the PNG. */
static geosfs_status try_fit(geosfs_buffer png, convert_frame frame, geosfs_picture *picture)
{
    convert_result_free(&said);
    const geosfs_status status = convert_png_to_picture(&(convert_input){"in.png", view(png)},
                                                        frame, picture, &said, &problem);
    geosfs_buffer_free(&png);
    return status;
}

static canvas fitted(geosfs_buffer png, convert_frame frame)
{
    geosfs_picture picture;
    assert_ok(try_fit(png, frame, &picture));
    const canvas shown = canvas_showing(&picture);
    geosfs_picture_free(&picture);
    return shown;
}

/* Bars of one card each, in which every other row is the next colour. */
static canvas stripes(const uint32_t *colours, unsigned count)
{
    const canvas made = new_canvas(8 * count, 8, BLACK);
    for (unsigned i = 0; i < made.width * made.height; i++) {
        made.pixels[i] = colours[(i % made.width / 8 + i / made.width % 2) % count];
    }
    return made;
}

static canvas fitted_stripes(const uint32_t *colours, unsigned count, png_style style,
                             convert_frame frame)
{
    const canvas drawn = stripes(colours, count);
    const geosfs_buffer png = png_in_style(drawn, style);
    free(drawn.pixels);
    return fitted(png, frame);
}

static const png_style rgb = {.type = AS_RGB, .depth = 8};

TEST(any_picture_is_shown_by_its_png_and_comes_back_exactly_without_a_note)
{
    start_from_seed();
    for (int round = 0; round < 100; round++) {
        geosfs_picture picture =
            random_picture(1 + random_below(200), 1 + random_below(70), round % 4);
        geosfs_buffer png;
        assert_ok(convert_picture_to_png(&picture, &png, &problem));
        assert_same_canvas(canvas_of(png), canvas_showing(&picture));
        assert_same_canvas(fitted(png, page), canvas_showing(&picture));
        assert_int_equal(said.note_count, 0);
        geosfs_picture_free(&picture);
    }
}

TEST(a_picture_in_the_default_colours_keeps_its_bits_and_is_a_png_of_one_bit)
{
    geosfs_picture picture = random_picture(320, 200, true);
    geosfs_picture back;
    geosfs_buffer png;
    memset(picture.colours, 0xBF, (size_t)40 * 25);
    assert_ok(convert_picture_to_png(&picture, &png, &problem));
    assert_memory_equal(png.data + 24, "\x01\x03", 2);
    assert_ok(try_fit(png, page, &back));
    assert_memory_equal(picture.bits, back.bits, (size_t)40 * 200);
    geosfs_picture_free(&picture);
    geosfs_picture_free(&back);
}

TEST(every_way_of_storing_a_png_gives_the_same_picture)
{
    static const struct {
        png_type type;
        int depth;
    } ways[] = {{AS_GREY, 1},    {AS_GREY, 2},       {AS_GREY, 4},        {AS_GREY, 8},
                {AS_GREY, 16},   {AS_GREY_ALPHA, 8}, {AS_GREY_ALPHA, 16}, {AS_PALETTE, 2},
                {AS_PALETTE, 8}, {AS_RGB, 8},        {AS_RGB, 16},        {AS_RGBA, 8},
                {AS_RGBA, 16}};
    for (size_t i = 0; i < 3 * COUNT(ways); i++) {
        const png_style style = {ways[i / 3].type, ways[i / 3].depth, i % 3 == 1, i % 3 == 2};
        const uint32_t third = style.type & AS_RGB ? geosfs_colour_rgb(5)
                               : style.depth >= 8  ? geosfs_colour_rgb(12)
                                                   : BLACK;
        const uint32_t colours[] = {BLACK, WHITE, third};
        assert_same_canvas(fitted_stripes(colours, 3, style, page), stripes(colours, 3));
        assert_int_equal(said.note_count, 0);
    }
}

TEST(what_is_transparent_is_white)
{
    static const png_type types[] = {AS_PALETTE, AS_GREY_ALPHA, AS_RGBA};
    for (size_t i = 0; i < COUNT(types); i++) {
        const png_style style = {.type = types[i], .depth = 8};
        assert_same_canvas(fitted_stripes((uint32_t[]){BLACK, 0xFF000000}, 2, style, page),
                           stripes((uint32_t[]){BLACK, WHITE}, 2));
    }
}

TEST(the_colours_of_other_programs_keep_their_numbers)
{
    static const uint32_t palettes[][16] = {
        {0x000000, 0xFFFFFF, 0x68372B, 0x70A4B2, 0x6F3D86, 0x588D43, 0x352879, 0xB8C76F, 0x6F4F25,
         0x433900, 0x9A6759, 0x444444, 0x6C6C6C, 0x9AD284, 0x6C5EB5, 0x959595},
        {0x000000, 0xFFFFFF, 0x880000, 0xAAFFEE, 0xCC44CC, 0x00CC55, 0x0000AA, 0xEEEE77, 0xDD8855,
         0x664400, 0xFF7777, 0x333333, 0x777777, 0xAAFF66, 0x0088FF, 0xBBBBBB},
        /* One that geosfs does not know. */
        {0x000000, 0xFFFFFF, 0x8B3E42, 0x7CD3CD, 0x9746A0, 0x5CB254, 0x3C39A9, 0xE3E76E, 0x945731,
         0x593C07, 0xCD777C, 0x505050, 0x838383, 0xAFF8A6, 0x7F7DF4, 0xBABABA}};
    uint32_t ours[16];
    for (unsigned i = 0; i < 16; i++) {
        ours[i] = geosfs_colour_rgb(i);
    }
    for (size_t i = 0; i < COUNT(palettes); i++) {
        assert_same_canvas(fitted_stripes(palettes[i], 16, rgb, page), stripes(ours, 16));
        assert_int_equal(has_note(&said, "nearest"), i == 2);
    }
}

TEST(two_close_colours_in_one_card_stay_apart)
{
    const canvas shown = fitted_stripes((uint32_t[]){0xF0F0F0, 0xF4F4F4}, 2, rgb, page);
    assert_int_not_equal(*pixel_at(shown, 0, 0), *pixel_at(shown, 0, 1));
    assert_int_equal(*pixel_at(shown, 0, 0), *pixel_at(shown, 8, 1));
    free(shown.pixels);
}

TEST(a_third_colour_in_a_card_becomes_the_nearer_of_the_other_two)
{
    const canvas drawn = stripes((uint32_t[]){BLACK, WHITE}, 2);
    *pixel_at(drawn, 3, 0) = geosfs_colour_rgb(7);
    const geosfs_buffer png = png_of(drawn);
    *pixel_at(drawn, 3, 0) = WHITE;
    assert_same_canvas(fitted(png, page), drawn);
    assert_true(has_note(&said, "in 1 of its 8 x 8 cards"));
}

enum {
    RAMP_HEIGHT = 32
};

static int average(canvas picture, unsigned left, unsigned shift)
{
    int sum = 0;
    for (unsigned i = 0; i < 16 * RAMP_HEIGHT; i++) {
        sum += (int)(*pixel_at(picture, left + i % 16, i / 16) >> shift & 0xFF);
    }
    return sum / (16 * RAMP_HEIGHT);
}

TEST(dithering_keeps_the_shade_of_each_part)
{
    for (int round = 0; round < 3; round++) {
        const canvas ramp = new_canvas(256, RAMP_HEIGHT, BLACK);
        for (unsigned i = 0; i < 256 * RAMP_HEIGHT; i++) {
            const uint32_t x = i % 256;
            ramp.pixels[i] =
                round < 2 ? x * 0x010101 : (46 + x / 2) << 16 | (44 + x * 3 / 4) << 8 | 155;
        }
        const canvas shown = fitted(png_of(ramp), round ? page : plain_page);
        assert_true(has_note(&said, "dithered"));
        for (unsigned i = 0; i < 16 * 3; i++) {
            const int miss =
                average(shown, i / 3 * 16, i % 3 * 8) - average(ramp, i / 3 * 16, i % 3 * 8);
            assert_in_range(abs(miss), 0, round < 2 ? 8 : 30);
        }
        free(shown.pixels);
        free(ramp.pixels);
    }
}

TEST(a_large_picture_is_scaled_whole_and_in_proportion)
{
    const canvas drawn = new_canvas(1280, 32, WHITE);
    const canvas wanted = new_canvas(640, 16, WHITE);
    for (unsigned i = 0; i < 4; i++) {
        *pixel_at(drawn, 1278 + i % 2, 30 + i / 2) = BLACK;
    }
    *pixel_at(wanted, 639, 15) = BLACK;
    assert_same_canvas(fitted(png_of(drawn), page), wanted);
    assert_true(has_note(&said, "scaled from 1280 x 32 pixels to 640 x 16"));
    free(drawn.pixels);
}

TEST(a_png_of_too_many_pixels_is_refused_from_its_header_alone)
{
    /* 20,000 x 20,000, and the start of its data. */
    const geosfs_bytes head = BYTES(0x89, 'P', 'N', 'G', 13, 10, 26, 10, 0, 0, 0, 13, 'I', 'H', 'D',
                                    'R', 0, 0, 0x4E, 0x20, 0, 0, 0x4E, 0x20, 8, 2, 0, 0, 0, 0x6C,
                                    0x12, 0xD1, 0x6E, 0, 0, 0, 9, 'I', 'D', 'A', 'T');
    geosfs_picture picture;
    assert_fails(GEOSFS_UNSUPPORTED, try_fit(copy_of(head), page, &picture));
    assert_problem_says("20000 x 20000");
}

TEST(a_png_that_is_cut_short_is_refused)
{
    const canvas drawn = stripes((uint32_t[]){BLACK, WHITE}, 2);
    geosfs_buffer png = png_of(drawn);
    geosfs_picture picture;
    for (size_t size = 0; size < png.size - strlen("....IEND...."); size++) {
        assert_fails(size < 4 ? GEOSFS_UNRECOGNISED : GEOSFS_DAMAGED,
                     try_fit(copy_of((geosfs_bytes){png.data, size}), page, &picture));
        assert_null(picture.bits);
    }
    geosfs_buffer_free(&png);
    free(drawn.pixels);
}

TEST(any_icon_comes_back_bit_for_bit)
{
    start_from_seed();
    for (int round = 0; round < 100; round++) {
        geosfs_picture icon = random_picture(24, 21, false);
        uint8_t back[GEOSFS_ICON_SIZE];
        geosfs_buffer png;
        if (round < 2) {
            memset(icon.bits, -round, sizeof back);
        }
        assert_ok(convert_icon_to_png(icon.bits, &png, &problem));
        assert_ok(
            convert_png_to_icon(&(convert_input){"in.png", view(png)}, back, &said, &problem));
        assert_memory_equal(icon.bits, back, sizeof back);
        geosfs_buffer_free(&png);
        geosfs_picture_free(&icon);
    }
}

TEST(any_bare_bitmap_comes_back_from_its_width_alone)
{
    start_from_seed();
    for (int round = 0; round < 60; round++) {
        geosfs_picture picture =
            random_picture(1 + random_below(100), 1 + random_below(255), false);
        const canvas drawn = canvas_showing(&picture);
        geosfs_buffer png = png_of(drawn);
        geosfs_buffer bitmap;
        assert_ok(convert_png_to_bitmap(&(convert_input){"in.png", view(png)}, CONVERT_BYTES, "",
                                        &bitmap, &said, &problem));
        geosfs_buffer_free(&png);
        convert_result_free(&said);
        assert_ok(convert_bitmap_to_png(view(bitmap), picture.width, 0, &png, &said, &problem));
        assert_int_equal(said.note_count, 0);
        assert_same_canvas(canvas_of(png), drawn);
        geosfs_buffer_free(&png);
        geosfs_buffer_free(&bitmap);
        geosfs_picture_free(&picture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_picture_is_shown_by_its_png_and_comes_back_exactly_without_a_note),
        cmocka_unit_test(a_picture_in_the_default_colours_keeps_its_bits_and_is_a_png_of_one_bit),
        cmocka_unit_test(every_way_of_storing_a_png_gives_the_same_picture),
        cmocka_unit_test(what_is_transparent_is_white),
        cmocka_unit_test(the_colours_of_other_programs_keep_their_numbers),
        cmocka_unit_test(two_close_colours_in_one_card_stay_apart),
        cmocka_unit_test(a_third_colour_in_a_card_becomes_the_nearer_of_the_other_two),
        cmocka_unit_test(dithering_keeps_the_shade_of_each_part),
        cmocka_unit_test(a_large_picture_is_scaled_whole_and_in_proportion),
        cmocka_unit_test(a_png_of_too_many_pixels_is_refused_from_its_header_alone),
        cmocka_unit_test(a_png_that_is_cut_short_is_refused),
        cmocka_unit_test(any_icon_comes_back_bit_for_bit),
        cmocka_unit_test(any_bare_bitmap_comes_back_from_its_width_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
