#include "cmd/fixtures.h"
#include "containers/support/stocked.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

static const char *one_file(const char *image)
{
    OK("put", blank(image), save("A.cvt", sequential_cvt("One", 600)));
    return image;
}

static void the_map_shows_each_block_where_geos_put_it(void **state)
{
    (void)state;
    OK("map", one_file("a.d64"));
    assert_has(last.out, " 1 ...A....A..A....A....\n");
    assert_has(last.out, "18 #=.................\n");
    assert_has(last.out, "19 ........+..........\n");
    assert_has(last.out, "A     4  \"One\"");
    assert_lacks(last.out, "!");
}

static void empty_tracks_of_a_dnp_share_a_line(void **state)
{
    (void)state;
    OK("map", one_file("a.dnp"));
    assert_has(last.out, "1/64  .+AAAA...");
    assert_has(last.out, "2-16  all .");
}

static void json_gives_every_block_to_one_owner(void **state)
{
    (void)state;
    const size_t blocks[] = {683, 1366, 3200, 4096};
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const json_t *volume = json_array_get(
            json_object_get(parse_json(OK("map", "--json", stocked(image_names[i]))), "volumes"),
            0);
        const json_t *owners = json_object_get(volume, "owners");
        size_t total = 0;
        for (size_t n = 0; n < json_array_size(owners); n++) {
            total += json_array_size(json_object_get(json_array_get(owners, n), "blocks"));
        }
        assert_int_equal(total, blocks[i]);
        assert_int_equal(json_array_size(json_object_get(volume, "at_risk")), 0);
    }
}

static size_t red_pixels(const char *path)
{
    png_image picture = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&picture, path));
    picture.format = PNG_FORMAT_RGB;
    const size_t size = (size_t)3 * picture.width * picture.height;
    uint8_t *rgb = keep(malloc(size));
    assert_true(png_image_finish_read(&picture, NULL, rgb, 0, NULL));
    size_t red = 0;
    for (size_t i = 0; i < size; i += 3) {
        red += memcmp(rgb + i, "\xFF\0\0", 3) == 0;
    }
    return red;
}

static void a_block_at_risk_stands_out_in_text_and_picture(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(one_file("a.d64"));
    OK("map", "a.d64", "-o", "a.png");
    assert_int_equal(red_pixels("a.png"), 0);
    d64_block(image, 18, 0)[5] |= 1 << 3;
    assert_has(OK("map", save("b.d64", image)), " 1 ...!....A");
    OK("map", "b.d64", "-o", "b.png");
    assert_int_equal(red_pixels("b.png"), 2 * 13 * 13); /* the block, and its place in the key */
}

static void a_picture_overwrites_nothing_unasked(void **state)
{
    (void)state;
    const geosfs_buffer old = noise(10);
    assert_int_not_equal((RUN("map", blank("a.d64"), "-o", save("a.png", old)), last.status), 0);
    assert_file("a.png", old);
    REFUSED(2, "a.d64", "map", "a.d64", "-o", "a.d64", "--force");
    OK("map", "a.d64", "-o", "a.png", "--force");
    assert_int_equal(red_pixels("a.png"), 0);
}

static void every_partition_is_shown_but_a_picture_holds_one(void **state)
{
    (void)state;
    assert_has(OK("map", stocked_d81("a.d81")), "a.d81/outer/inner: ");
    assert_lacks(OK("map", "a.d81", "--partition", "outer"), "a.d81/outer/inner: ");
    EXITS(2, "map", stocked_d2m("a.d2m"), "-o", "a.png");
    assert_said("--partition");
    OK("map", "a.d2m", "-o", "a.png", "--partition", "double");
    assert_int_equal(red_pixels("a.png"), 0);
    EXITS(1, "map", "a.d2m", "--partition", "none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_map_shows_each_block_where_geos_put_it),
        TEST(empty_tracks_of_a_dnp_share_a_line),
        TEST(json_gives_every_block_to_one_owner),
        TEST(a_block_at_risk_stands_out_in_text_and_picture),
        TEST(every_partition_is_shown_but_a_picture_holds_one),
        TEST(a_picture_overwrites_nothing_unasked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
