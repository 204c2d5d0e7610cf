/* A damaged document gives what can be read, and a warning. */
#include "sketches.h"

static void cut_record(geosfs_file *file, unsigned number, size_t size)
{
    geosfs_bytes record;
    geosfs_file_record(file, number, &record);
    assert_ok(geosfs_file_set_record(file, number, (geosfs_bytes){record.data, size}, &problem));
}

static convert_result converted(const geosfs_file *file, convert_format format)
{
    convert_result result = {0};
    assert_ok(convert_out(file, format, &(convert_options){0}, &result, &problem));
    return result;
}

TEST(a_broken_geopaint_strip_spoils_no_other)
{
    geosfs_picture page = random_picture(640, 720, true);
    geosfs_file *file = NULL;
    assert_ok(geosfs_paint_write(&page, "Page", &file, &problem));
    cut_record(file, 2, 1);
    memset(page.bits + (size_t)32 * 80, 0, (size_t)16 * 80);
    memset(page.colours + (size_t)4 * 80, 0xBF, (size_t)2 * 80);
    convert_result result = converted(file, CONVERT_PNG);
    assert_true(has_warning(&result, "rows 32 to 47 are incomplete"));
    assert_same_canvas(canvas_of(result.outputs->bytes), canvas_showing(&page));
    convert_result_free(&result);
    geosfs_picture_free(&page);
    geosfs_file_free(file);
}

TEST(a_scrap_that_is_cut_short_keeps_its_size_and_its_first_rows)
{
    geosfs_picture picture;
    assert_fails(GEOSFS_TRUNCATED,
                 geosfs_photo_decode(BYTES(1, 3, 0, 0x83, 0xF0), &picture, &problem));
    assert_string_equal(drawing_of(&picture, 8), "####....|........|........|");
    geosfs_picture_free(&picture);
    assert_fails(GEOSFS_TRUNCATED,
                 geosfs_photo_decode(BYTES(255, 255, 255, 1, 0), &picture, &problem));
    assert_int_equal(picture.height, 2048);
    geosfs_picture_free(&picture);
}

TEST(an_albums_other_pages_keep_their_numbers_when_one_is_lost)
{
    geosfs_file *album = random_document(GEOSFS_PHOTO_ALBUM);
    cut_record(album, 0, 2);
    convert_result result = converted(album, CONVERT_PNG);
    assert_true(has_warning(&result, "page 1: "));
    assert_int_equal(result.output_count, 2);
    assert_string_equal(result.outputs[0].name, "Sketch-02.png");
    assert_string_equal(result.outputs[1].name, "Sketch-03-a%2Fb.png");
    convert_result_free(&result);
    geosfs_file_free(album);
}

TEST(a_fonts_damaged_size_is_kept_in_part_or_left_out)
{
    geosfs_file *file = random_document(GEOSFS_FONT);
    cut_record(file, 9, 250);
    convert_result result = converted(file, CONVERT_BDF);
    assert_true(has_warning(&result, "the 9 point size has"));
    assert_int_equal(result.output_count, 2);
    convert_result_free(&result);
    cut_record(file, 9, 5);
    result = converted(file, CONVERT_BDF);
    assert_true(has_warning(&result, "no table of characters"));
    assert_string_equal(result.outputs->title, "12 point");
    convert_result_free(&result);
    cut_record(file, 12, 5);
    assert_fails(GEOSFS_DAMAGED,
                 convert_out(file, CONVERT_PNG, &(convert_options){0}, &result, &problem));
    convert_result_free(&result);
    geosfs_file_free(file);
}

TEST(a_convert_file_that_is_cut_short_gives_the_start_of_its_records)
{
    geosfs_file *file = random_document(GEOSFS_FONT);
    geosfs_file *salvaged = NULL;
    geosfs_buffer bytes;
    geosfs_bytes whole;
    geosfs_bytes part;
    assert_ok(geosfs_convert_write(file, &bytes, &problem));
    assert_fails(GEOSFS_TRUNCATED,
                 geosfs_convert_salvage((geosfs_bytes){bytes.data, 762}, &salvaged, &problem));
    assert_null(salvaged);
    assert_fails(GEOSFS_TRUNCATED,
                 geosfs_convert_salvage((geosfs_bytes){bytes.data, 862}, &salvaged, &problem));
    geosfs_file_record(file, 9, &whole);
    geosfs_file_record(salvaged, 9, &part);
    assert_true(same_bytes(part, (geosfs_bytes){whole.data, 100}));
    assert_int_equal(geosfs_file_size(salvaged), 100);
    geosfs_buffer_free(&bytes);
    geosfs_file_free(salvaged);
    geosfs_file_free(file);
}

static void spoil(geosfs_buffer *bytes, size_t from)
{
    for (unsigned left = 1 + random_below(8); left > 0; left--) {
        const size_t reach = bytes->size - from;
        bytes->data[from + random_below(left % 2 && reach > 8 ? 8 : reach)] = random_below(256);
    }
    bytes->size -= random_below(4) ? 0 : random_below(bytes->size - from);
}

TEST(any_damage_to_a_document_gives_readable_pngs_or_a_reason)
{
    static const geosfs_kind kinds[] = {GEOSFS_GEOPAINT, GEOSFS_PHOTO_SCRAP, GEOSFS_PHOTO_ALBUM,
                                        GEOSFS_FONT};
    unsigned warned = 0;
    start_from_seed();
    for (size_t round = 0; round < 60 * COUNT(kinds); round++) {
        geosfs_file *file = random_document(kinds[round % COUNT(kinds)]);
        convert_result result = {0};
        geosfs_buffer bytes;
        assert_ok(geosfs_convert_write(file, &bytes, &problem));
        spoil(&bytes, geosfs_file_record_count(file) ? 3 * DATA_SIZE : 2 * DATA_SIZE);
        geosfs_file_free(file);
        geosfs_convert_salvage(view(bytes), &file, &problem);
        if (file &&
            convert_out(file, CONVERT_PNG, &(convert_options){0}, &result, &problem) != GEOSFS_OK) {
            assert_in_range(problem.status, GEOSFS_TRUNCATED, GEOSFS_DAMAGED);
        }
        for (size_t i = 0; i < result.output_count; i++) {
            free(canvas_of(result.outputs[i].bytes).pixels);
        }
        warned += has_warning(&result, "");
        convert_result_free(&result);
        geosfs_buffer_free(&bytes);
        geosfs_file_free(file);
    }
    assert_true(warned > 60);
}

TEST(any_damage_to_a_bdf_gives_a_sound_font_or_a_reason)
{
    static const char likely[] = "0123456789-F \n";
    start_from_seed();
    for (int round = 0; round < 200; round++) {
        geosfs_file *file = random_document(GEOSFS_FONT);
        convert_result out = converted(file, CONVERT_BDF);
        convert_result in = {0};
        geosfs_file_free(file);
        for (int i = 0; i < 3; i++) {
            out.outputs->bytes.data[random_below(out.outputs->bytes.size)] =
                likely[random_below(sizeof likely - 1)];
        }
        problem.cause[0] = '\0';
        if (convert_back(&out, GEOSFS_FONT, &file, &in) == GEOSFS_OK) {
            assert_ok(convert_out(file, CONVERT_BDF, &(convert_options){0}, &in, &problem));
            assert_false(has_warning(&in, ""));
        } else {
            assert_true(problem.cause[0] && !file);
        }
        convert_result_free(&out);
        convert_result_free(&in);
        geosfs_file_free(file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_broken_geopaint_strip_spoils_no_other),
        cmocka_unit_test(a_scrap_that_is_cut_short_keeps_its_size_and_its_first_rows),
        cmocka_unit_test(an_albums_other_pages_keep_their_numbers_when_one_is_lost),
        cmocka_unit_test(a_fonts_damaged_size_is_kept_in_part_or_left_out),
        cmocka_unit_test(a_convert_file_that_is_cut_short_gives_the_start_of_its_records),
        cmocka_unit_test(any_damage_to_a_document_gives_readable_pngs_or_a_reason),
        cmocka_unit_test(any_damage_to_a_bdf_gives_a_sound_font_or_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
