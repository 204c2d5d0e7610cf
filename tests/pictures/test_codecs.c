/* geoPaint files, photo scraps and albums, against bytes written by hand and against themselves. */
#include "sketches.h"

static geosfs_file *of_class(geosfs_structure structure, const char *class_name)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_file_new(structure, "Any", &file, &problem));
    assert_ok(geosfs_entry_set_text(geosfs_file_entry(file), GEOSFS_CLASS, class_name, &problem));
    return file;
}

TEST(a_document_is_known_by_its_class_and_a_font_by_its_type)
{
    static const struct {
        const char *class_name;
        geosfs_kind kind;
    } cases[] = {
        {"Write Image V1.1", GEOSFS_GEOWRITE},    {"Paint Image v1.1", GEOSFS_GEOPAINT},
        {"Photo Scrap V1.0", GEOSFS_PHOTO_SCRAP}, {"photo album V2.1", GEOSFS_PHOTO_ALBUM},
        {"Text  Scrap V2.0", GEOSFS_TEXT_SCRAP},  {"Text Scrap  V1.1", GEOSFS_TEXT_SCRAP},
        {"text album  V1.0", GEOSFS_TEXT_ALBUM},  {"Notes       V1.0", GEOSFS_NOTE_PAD},
        {"geoCalc Img V1.0", GEOSFS_GEOCALC},     {"Calc  Scrap V1.1", GEOSFS_CALC_SCRAP},
        {"GEOCHARTSpecV1.0", GEOSFS_GEOCHART},    {"GEOFILE IMG V1.2", GEOSFS_GEOFILE},
        {"Publish Doc V1.0", GEOSFS_GEOPUBLISH},  {"geoPaint    V2.0", GEOSFS_NO_DOCUMENT},
        {"paint image V1.1", GEOSFS_NO_DOCUMENT}, {"", GEOSFS_NO_DOCUMENT},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        geosfs_file *file = of_class(GEOSFS_VLIR, cases[i].class_name);
        assert_int_equal(geosfs_file_kind(file), cases[i].kind);
        assert_ok(geosfs_entry_set_number(geosfs_file_entry(file), GEOSFS_GEOS_TYPE, 8, &problem));
        assert_int_equal(geosfs_file_kind(file), GEOSFS_FONT);
        geosfs_file_free(file);
    }
}

TEST(a_geopaint_record_fills_two_rows_of_cards_and_then_their_colours)
{
    geosfs_file *file = of_class(GEOSFS_VLIR, "Paint Image V1.1");
    /* 2 literal bytes, 6 zeros, 63 + 16 blank cards, a striped card twice, 79 cards of zeros,
     * and then 80 colours for each row. */
    const geosfs_bytes record =
        BYTES(0x02, 0x80, 0x01, 0x86, 0, 0x7F, 0, 0, 0, 0, 0, 0, 0, 0, 0x50, 0, 0, 0, 0, 0, 0, 0, 0,
              0x42, 0xF0, 0, 0, 0, 0, 0, 0, 0x0F, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFC, 0, 0xD0,
              0x27, 0xD0, 0x65, 0x00);
    assert_ok(geosfs_file_set_record(file, 1, record, &problem));
    geosfs_picture picture;
    assert_ok(geosfs_paint_read(file, &picture, &problem));
    assert_int_equal(picture.width, 640);
    assert_int_equal(picture.height, 720);
    static const unsigned probes[][3] = {{0, 0, 15},  {0, 16, 2},  {1, 16, 7},
                                         {7, 17, 2},  {8, 24, 6},  {12, 24, 5},
                                         {12, 31, 6}, {16, 24, 5}, {639, 32, 15}};
    for (size_t i = 0; i < COUNT(probes); i++) {
        assert_int_equal(geosfs_picture_colour(&picture, probes[i][0], probes[i][1]), probes[i][2]);
    }
    geosfs_picture_free(&picture);
    geosfs_file_free(file);
}

TEST(any_geopaint_page_comes_back_bit_for_bit)
{
    start_from_seed();
    for (int round = 0; round < 30; round++) {
        geosfs_picture page = random_picture(640, 720, true);
        geosfs_picture read;
        geosfs_file *file = NULL;
        assert_ok(geosfs_paint_write(&page, "Page", &file, &problem));
        assert_ok(geosfs_paint_read(file, &read, &problem));
        assert_same_picture(&page, &read);
        geosfs_picture_free(&page);
        geosfs_picture_free(&read);
        geosfs_file_free(file);
    }
}

TEST(a_strip_that_geopaint_would_show_blank_takes_no_block)
{
    geosfs_picture page;
    geosfs_file *file = NULL;
    assert_ok(geosfs_picture_new(640, 720, true, &page, &problem));
    memset(page.colours, 0xBF, (size_t)80 * 90);
    assert_ok(geosfs_paint_write(&page, "Page", &file, &problem));
    assert_int_equal(geosfs_file_size(file), 0);
    assert_int_equal(geosfs_file_record_count(file), 45);
    geosfs_picture_free(&page);
    geosfs_file_free(file);
}

TEST(a_packet_may_span_a_scraps_bits_and_colours_and_missing_colours_are_the_default)
{
    geosfs_picture picture;
    assert_ok(geosfs_photo_decode(BYTES(2, 2, 0, 0x83, 0xF0, 0x0F, 0xFF, 0x02, 0x21), &picture,
                                  &problem));
    assert_string_equal(drawing_of(&picture, 16), "####........####|########..#....#|");
    assert_memory_equal(picture.colours, "\x21\xBF", 2);
    geosfs_picture_free(&picture);
    assert_ok(geosfs_photo_decode(BYTES(1, 1, 0, 0x81, 0xF0), &picture, &problem));
    assert_null(picture.colours);
    geosfs_picture_free(&picture);
}

TEST(any_scrap_comes_back_bit_for_bit_and_has_no_group)
{
    start_from_seed();
    for (int round = 0; round < 200; round++) {
        geosfs_picture picture =
            random_picture(1 + random_below(640), 1 + random_below(60), round % 2);
        geosfs_picture read;
        geosfs_buffer scrap;
        assert_ok(geosfs_photo_encode(&picture, &scrap, &problem));
        assert_ok(geosfs_photo_decode(view(scrap), &read, &problem));
        assert_same_picture(&picture, &read);
        for (size_t at = 3; at<scrap.size; at += scrap.data[at]> 128 ? scrap.data[at] - 127 : 2) {
            assert_in_range(scrap.data[at], 1, 219);
        }
        geosfs_picture_free(&picture);
        geosfs_picture_free(&read);
        geosfs_buffer_free(&scrap);
    }
}

TEST(a_black_and_white_scrap_or_page_has_colours_for_geopaint_to_paste)
{
    const geosfs_picture picture = {8, 1, (uint8_t[]){0xF0}, NULL};
    const geosfs_bytes wanted = BYTES(1, 1, 0, 1, 0xF0, 1, 0x01);
    geosfs_file *file = NULL;
    geosfs_bytes page;
    assert_ok(geosfs_photo_scrap_write(&picture, &file, &problem));
    assert_true(same_bytes(geosfs_file_data(file), wanted));
    geosfs_file_free(file);
    assert_ok(geosfs_photo_album_write(&picture, (const char *[]){""}, 1, "A", &file, &problem));
    geosfs_file_record(file, 0, &page);
    assert_true(same_bytes(page, wanted));
    geosfs_file_free(file);
}

TEST(an_album_lists_its_names_after_its_pages_with_a_slot_to_spare)
{
    char name[GEOSFS_NAME_SIZE];
    geosfs_bytes list;
    geosfs_file *album = random_document(GEOSFS_PHOTO_ALBUM);
    assert_true(geosfs_file_record(album, 3, &list));
    assert_int_equal(list.size, 1 + 17 * 4);
    assert_memory_equal(list.data, "\003First", 7);
    assert_int_equal(geosfs_album_page_count(album), 3);
    assert_string_equal(geosfs_album_page_name(album, 2, name), "a/b");
    assert_string_equal(geosfs_album_page_name(album, 3, name), "");
    geosfs_file_free(album);
}

TEST(an_old_album_and_one_that_lost_its_list_have_only_pages)
{
    static const char *const classes[] = {"photo album V1.0", "photo album V2.1"};
    char name[GEOSFS_NAME_SIZE];
    for (unsigned i = 0; i < COUNT(classes); i++) {
        geosfs_file *album = of_class(GEOSFS_VLIR, classes[i]);
        assert_ok(geosfs_file_set_record(album, 1, BYTES(1 + i, 1, 0, 2, 0xFF), &problem));
        assert_int_equal(geosfs_album_page_count(album), 2);
        assert_string_equal(geosfs_album_page_name(album, 0, name), "");
        geosfs_file_free(album);
    }
}

TEST(a_picture_larger_than_the_page_is_refused)
{
    geosfs_picture picture = random_picture(648, 8, false);
    geosfs_file *file = NULL;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_paint_write(&picture, "Wide", &file, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_photo_scrap_write(&picture, &file, &problem));
    assert_problem_says("648 x 8");
    assert_null(file);
    geosfs_picture_free(&picture);
}

TEST(every_kind_of_picture_goes_to_png_and_back_with_each_pixel_and_name)
{
    static const geosfs_kind kinds[] = {GEOSFS_GEOPAINT, GEOSFS_PHOTO_SCRAP, GEOSFS_PHOTO_ALBUM};
    start_from_seed();
    for (size_t round = 0; round < 5 * COUNT(kinds); round++) {
        const geosfs_kind kind = kinds[round % COUNT(kinds)];
        geosfs_file *file = random_document(kind);
        geosfs_file *back = NULL;
        convert_result first = {0};
        convert_result second = {0};
        assert_ok(convert_out(file, CONVERT_PNG, &(convert_options){0}, &first, &problem));
        assert_ok(convert_back(&first, kind, &back, &second));
        assert_ok(convert_out(back, CONVERT_PNG, &(convert_options){0}, &second, &problem));
        assert_int_equal(first.note_count + second.note_count, 0);
        assert_int_equal(second.output_count, kind == GEOSFS_PHOTO_ALBUM ? 3 : 1);
        for (size_t i = 0; i < second.output_count; i++) {
            assert_string_equal(first.outputs[i].name, second.outputs[i].name);
            assert_string_equal(first.outputs[i].title, second.outputs[i].title);
            assert_same_canvas(canvas_of(first.outputs[i].bytes),
                               canvas_of(second.outputs[i].bytes));
        }
        convert_result_free(&first);
        convert_result_free(&second);
        geosfs_file_free(file);
        geosfs_file_free(back);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_document_is_known_by_its_class_and_a_font_by_its_type),
        cmocka_unit_test(a_geopaint_record_fills_two_rows_of_cards_and_then_their_colours),
        cmocka_unit_test(any_geopaint_page_comes_back_bit_for_bit),
        cmocka_unit_test(a_strip_that_geopaint_would_show_blank_takes_no_block),
        cmocka_unit_test(
            a_packet_may_span_a_scraps_bits_and_colours_and_missing_colours_are_the_default),
        cmocka_unit_test(any_scrap_comes_back_bit_for_bit_and_has_no_group),
        cmocka_unit_test(a_black_and_white_scrap_or_page_has_colours_for_geopaint_to_paste),
        cmocka_unit_test(an_album_lists_its_names_after_its_pages_with_a_slot_to_spare),
        cmocka_unit_test(an_old_album_and_one_that_lost_its_list_have_only_pages),
        cmocka_unit_test(a_picture_larger_than_the_page_is_refused),
        cmocka_unit_test(every_kind_of_picture_goes_to_png_and_back_with_each_pixel_and_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
