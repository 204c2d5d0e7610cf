/* geoPaint pictures, photo scraps and photo albums: to PNG, and back to what they showed. */
#include "documents.h"
#include "pictures/sketches.h"

enum {
    APPLICATION_DATA = 7,
    MOST_PIXELS = 40000, /* in an album or scrap that is converted; more only cost time */

    MONOCHROME = 1,
    FIRST_PAGE = 2,
    COSTLY = 0xFC /* with all of these set, a whole geoPaint page is converted and written */
};

void make_seeds(void)
{
    static const geosfs_kind kinds[] = {GEOSFS_GEOPAINT, GEOSFS_PHOTO_SCRAP, GEOSFS_PHOTO_ALBUM};
    for (unsigned i = 0; i < 2 * COUNT(kinds); i++) {
        seed_random(i + 1);
        add_seed_of_kind(i ? i : COSTLY, input_of_file(random_document(kinds[i / 2])));
    }
}

static void try_paint(const geosfs_file *file, bool writing)
{
    geosfs_picture picture;
    assert_true(!succeeds(geosfs_paint_read(file, &picture, &problem)) || picture.bits);
    if (picture.bits && writing) {
        geosfs_file *written = NULL;
        geosfs_picture again;
        assert_ok(geosfs_paint_write(&picture, "Again", &written, &problem));
        assert_ok(geosfs_paint_read(written, &again, &problem));
        assert_same_picture(&again, &picture);
        geosfs_picture_free(&again);
        geosfs_file_free(written);
    }
    geosfs_picture_free(&picture);
}

static size_t pixels_claimed_by(geosfs_bytes scrap)
{
    const size_t columns = take_byte(&scrap);
    const size_t rows = take_byte(&scrap);
    return 8 * columns * (rows + (size_t)256 * take_byte(&scrap));
}

static bool is_small(const geosfs_file *file)
{
    size_t pixels = pixels_claimed_by(geosfs_file_data(file));
    for (unsigned page = 0; page < geosfs_album_page_count(file); page++) {
        char name[GEOSFS_NAME_SIZE];
        geosfs_bytes scrap = {0};
        assert_printable(geosfs_album_page_name(file, page, name));
        geosfs_file_record(file, page, &scrap);
        pixels += pixels_claimed_by(scrap);
    }
    return pixels <= MOST_PIXELS;
}

/* A PNG that came from a scrap fits one, and so goes in and out unchanged. */
static void try_way_back(const convert_output *png)
{
    const convert_result out = {.outputs = (convert_output[]){*png}, .output_count = 1};
    convert_result said = {0};
    convert_result again = {0};
    geosfs_file *scrap = NULL;
    assert_ok(convert_back(&out, GEOSFS_PHOTO_SCRAP, &scrap, &said));
    if (said.note_count == 0) {
        assert_true(converts_out(scrap, CONVERT_PNG, (convert_options){0}, &again));
        assert_same_canvas(canvas_of(again.outputs[0].bytes), canvas_of(png->bytes));
    }
    geosfs_file_free(scrap);
    convert_result_free(&said);
    convert_result_free(&again);
}

void try_input(geosfs_bytes input)
{
    const unsigned flags = take_byte(&input);
    const bool costly = (flags & COSTLY) == COSTLY;
    geosfs_file *file = file_of_input(input, APPLICATION_DATA);
    const bool is_paint = geosfs_file_kind(file) == GEOSFS_GEOPAINT;
    if (is_paint) {
        try_paint(file, costly);
    }
    const convert_options options = {.monochrome = flags & MONOCHROME,
                                     .page = flags & FIRST_PAGE ? 1 : 0};
    convert_result result = {0};
    if ((is_paint ? costly : is_small(file)) && converts_out(file, CONVERT_PNG, options, &result) &&
        !is_paint) {
        try_way_back(&result.outputs[0]);
    }
    convert_result_free(&result);
    geosfs_file_free(file);
}
