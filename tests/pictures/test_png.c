/* PNGs that libpng warns of, or has limits for. */
#include "convert/picture.h"
#include "sketches.h"

#include <zlib.h>

enum {
    SIGNATURE_SIZE = 8,
    CHUNK_FRAME = 12 /* the length, the type and the checksum */
};

static convert_result said;

static void put_number(uint8_t *at, size_t number)
{
    for (int i = 0; i < 4; i++) {
        at[i] = (uint8_t)(number >> (24 - 8 * i));
    }
}

static size_t length_of(const uint8_t *chunk)
{
    return (size_t)chunk[0] << 24 | (size_t)chunk[1] << 16 | (size_t)chunk[2] << 8 | chunk[3];
}

static uint8_t *chunk_in(geosfs_buffer png, const char *type)
{
    uint8_t *chunk = png.data + SIGNATURE_SIZE;
    while (memcmp(chunk + 4, type, 4) != 0) {
        chunk += length_of(chunk) + CHUNK_FRAME;
    }
    return chunk;
}

static void seal(uint8_t *chunk)
{
    const size_t length = length_of(chunk);
    put_number(chunk + 8 + length, crc32(0, chunk + 4, (unsigned)length + 4));
}

/* Black, with a transparent left half whose colour is black too. */
static geosfs_buffer half_clear(void)
{
    const canvas drawn = new_canvas(16, 8, BLACK);
    for (unsigned i = 0; i < 8 * 8; i++) {
        *pixel_at(drawn, i % 8, i / 8) = 0xFF000000;
    }
    const geosfs_buffer png = png_in_style(drawn, (png_style){.type = AS_PALETTE, .depth = 8});
    free(drawn.pixels);
    return png;
}

/* The same, with a chunk of zeros before its palette. */
static geosfs_buffer with_chunk(const char *type, size_t length)
{
    geosfs_buffer old = half_clear();
    const size_t at = (size_t)(chunk_in(old, "PLTE") - old.data);
    const size_t added = length + CHUNK_FRAME;
    const geosfs_buffer png = {calloc(old.size + added, 1), old.size + added};
    memcpy(png.data, old.data, at);
    put_number(png.data + at, length);
    memcpy(png.data + at + 4, type, 4);
    seal(png.data + at);
    memcpy(png.data + at + added, old.data + at, old.size - at);
    geosfs_buffer_free(&old);
    return png;
}

/* Frees the PNG. `top` gets the picture's first row. */
static geosfs_status take_in(geosfs_buffer png, unsigned *top)
{
    const convert_frame frame = {"a page", 640, 720, false};
    geosfs_picture picture;
    convert_result_free(&said);
    const geosfs_status status = convert_png_to_picture(&(convert_input){"in.png", view(png)},
                                                        frame, &picture, &said, &problem);
    *top = picture.bits ? (unsigned)picture.bits[0] << 8 | picture.bits[1] : 0;
    geosfs_picture_free(&picture);
    geosfs_buffer_free(&png);
    return status;
}

TEST(chunks_that_are_not_the_picture_make_no_difference)
{
    static const struct {
        const char *type;
        size_t length;
    } chunks[] = {{"iCCP", 200}, {"gAMA", 4}, {"cHRM", 32},     {"sBIT", 1},
                  {"zTXt", 9},   {"prVt", 3}, {"iTXt", 9000000}};
    for (size_t i = 0; i < COUNT(chunks); i++) {
        unsigned top = 0;
        assert_ok(take_in(with_chunk(chunks[i].type, chunks[i].length), &top));
        assert_int_equal(top, 0x00FF);
        assert_int_equal(said.note_count, 0);
    }
}

TEST(transparency_that_is_lost_to_damage_gives_a_warning)
{
    const geosfs_buffer png = half_clear();
    unsigned top = 0;
    chunk_in(png, "tRNS")[8] ^= 1;
    assert_ok(take_in(png, &top));
    assert_true(has_warning(&said, "in.png is damaged (tRNS: CRC error)"));
}

TEST(rows_beyond_the_stated_height_give_a_warning)
{
    const geosfs_buffer png = half_clear();
    unsigned top = 0;
    put_number(chunk_in(png, "IHDR") + 12, 4);
    seal(chunk_in(png, "IHDR"));
    assert_ok(take_in(png, &top));
    assert_true(has_warning(&said, "Too much image data"));
}

TEST(a_cut_after_the_last_pixel_gives_the_picture_and_a_warning)
{
    for (size_t cut = 1; cut <= CHUNK_FRAME; cut++) {
        geosfs_buffer png = half_clear();
        unsigned top = 0;
        png.size -= cut;
        assert_ok(take_in(png, &top));
        assert_int_equal(top, 0x00FF);
        assert_true(has_warning(&said, "cut short"));
    }
}

TEST(no_changed_byte_passes_in_silence)
{
    for (size_t at = 0, size = 1; at < size; at++) {
        const geosfs_buffer png = half_clear();
        unsigned top = 0;
        size = png.size;
        png.data[at] ^= 0x20;
        if (take_in(png, &top) == GEOSFS_OK && !has_warning(&said, "damaged")) {
            fail_msg("nothing was said of byte %zu", at);
        }
    }
}

TEST(a_side_of_over_a_million_pixels_is_too_large_and_not_damaged)
{
    for (size_t side = 0; side < 2; side++) {
        const geosfs_buffer png = half_clear();
        unsigned top = 0;
        put_number(chunk_in(png, "IHDR") + 8 + 4 * side, 1000001);
        seal(chunk_in(png, "IHDR"));
        assert_fails(GEOSFS_UNSUPPORTED, take_in(png, &top));
        assert_problem_says("a million on a side");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chunks_that_are_not_the_picture_make_no_difference),
        cmocka_unit_test(transparency_that_is_lost_to_damage_gives_a_warning),
        cmocka_unit_test(rows_beyond_the_stated_height_give_a_warning),
        cmocka_unit_test(a_cut_after_the_last_pixel_gives_the_picture_and_a_warning),
        cmocka_unit_test(no_changed_byte_passes_in_silence),
        cmocka_unit_test(a_side_of_over_a_million_pixels_is_too_large_and_not_damaged),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    convert_result_free(&said);
    return failed;
}
