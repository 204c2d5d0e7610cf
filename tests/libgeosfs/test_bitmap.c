/* Compacted bitmaps. */
#include "support/support.h"

#define BYTES(...)                                                                                 \
    ((geosfs_bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})

enum {
    SMALL = 96
};

static void assert_decodes(geosfs_bytes stream, geosfs_bytes expected)
{
    geosfs_buffer pixels = copy_of(sample(expected.size, 1));
    size_t used = 0;
    assert_ok(geosfs_bitmap_decode(stream, pixels.data, pixels.size, &used, &problem));
    assert_true(same_bytes(view(pixels), expected));
    assert_int_equal(used, stream.size);
    geosfs_buffer_free(&pixels);
}

TEST(runs_literals_and_groups_are_decoded)
{
    assert_decodes(BYTES(3, 7), BYTES(7, 7, 7));
    assert_decodes(BYTES(0x83, 1, 2, 3), BYTES(1, 2, 3));
    assert_decodes(BYTES(0xE0, 3, 2, 0xAA, 0x81, 0x55),
                   BYTES(0xAA, 0xAA, 0x55, 0xAA, 0xAA, 0x55, 0xAA, 0xAA, 0x55));
    assert_decodes(BYTES(1, 9, 0xDE, 2, 1, 8, 1, 7), BYTES(9, 8, 8, 7));
}

TEST(codes_0_and_128_draw_nothing)
{
    assert_decodes(BYTES(0, 9, 0x80, 1, 5), BYTES(5));
}

TEST(a_packet_that_runs_past_the_bitmap_is_cut_off)
{
    assert_decodes(BYTES(127, 4), BYTES(4, 4));
    assert_decodes(BYTES(0xDE, 255, 127, 4), BYTES(4, 4));
}

TEST(a_group_counts_as_used_in_whichever_repeat_the_bitmap_ends)
{
    for (size_t size = 1; size <= 4; size++) {
        assert_decodes(BYTES(0xE0, 2, 1, 4, 1, 4), (geosfs_bytes){BYTES(4, 4, 4, 4).data, size});
    }
    /* A run goes on into the last repeat, where $DE is then a code and starts a shorter group. */
    assert_decodes(BYTES(0xE3, 2, 1, 0xDE, 1, 1, 7, 7, 1),
                   BYTES(0xDE, 1, 7, 7, 7, 7, 7, 7, 7, 1, 7));
}

TEST(a_stream_cut_at_any_length_is_reported_and_draws_only_true_bytes)
{
    const geosfs_bytes stream = BYTES(0x82, 1, 2, 0xE0, 2, 2, 3, 0x81, 4, 2, 5);
    const geosfs_bytes whole = BYTES(1, 2, 3, 3, 4, 3, 3, 4, 5, 5);
    for (size_t size = 0; size < stream.size; size++) {
        uint8_t pixels[10] = {0};
        geosfs_buffer cut = copy_of((geosfs_bytes){stream.data, size});
        assert_fails(GEOSFS_TRUNCATED,
                     geosfs_bitmap_decode(view(cut), pixels, sizeof pixels, NULL, &problem));
        for (size_t i = 0; i < sizeof pixels; i++) {
            assert_true(pixels[i] == 0 || pixels[i] == whole.data[i]);
        }
        geosfs_buffer_free(&cut);
    }
}

TEST(an_empty_or_nested_group_is_malformed)
{
    uint8_t pixels[8];
    assert_fails(GEOSFS_DAMAGED,
                 geosfs_bitmap_decode(BYTES(220, 2, 8, 1), pixels, 8, NULL, &problem));
    assert_fails(GEOSFS_DAMAGED,
                 geosfs_bitmap_decode(BYTES(224, 2, 222, 2, 2, 1), pixels, 8, NULL, &problem));
}

TEST(any_bytes_decode_within_bounds)
{
    for (unsigned seed = 0; seed < 2000; seed++) {
        uint8_t pixels[700];
        size_t used = 0;
        geosfs_buffer stream = copy_of(sample(seed % 60, seed));
        geosfs_bitmap_decode(view(stream), pixels, sizeof pixels, &used, NULL);
        assert_true(used <= stream.size);
        geosfs_buffer_free(&stream);
    }
}

/* No reserved code, and groups that hold whole packets and repeat at least twice. */
static void assert_well_formed(geosfs_bytes stream)
{
    size_t group_end = 0;
    for (size_t at = 0; at < stream.size;) {
        const unsigned code = stream.data[at];
        const size_t next = at + (code > 128 && code < 220 ? code - 127 : 2);
        assert_true(code != 0 && code != 128 && code != 220);
        assert_true(at >= group_end || (code < 220 && next <= group_end));
        if (code > 220) {
            assert_true(stream.data[at + 1] >= 2);
            group_end = next + code - 220;
        }
        at = next;
    }
}

static size_t encoded_size(geosfs_bytes pixels)
{
    geosfs_buffer stream;
    assert_ok(geosfs_bitmap_encode(pixels, &stream, &problem));
    assert_well_formed(view(stream));
    assert_decodes(view(stream), pixels);
    const size_t size = stream.size;
    geosfs_buffer_free(&stream);
    return size;
}

static void lower(size_t *best, size_t candidate)
{
    *best = candidate < *best ? candidate : *best;
}

/* Tries every packet that can start at every position, given the cheapest way to get there. */
static size_t shortest(const uint8_t *pixels, size_t size)
{
    static size_t simple[SMALL + 1][SMALL + 1]; /* from, to: with runs and literals alone */
    size_t best[SMALL + 1] = {0};
    for (size_t to = 1; to <= size; to++) {
        best[to] = SIZE_MAX;
        for (size_t from = to; from-- > 0;) {
            const size_t length = to - from;
            const bool run = memcmp(pixels + from, pixels + from + 1, length - 1) == 0;
            simple[from][to] = run ? 2 : length <= 91 ? 1 + length : SIZE_MAX;
            for (size_t middle = from + 1; middle < to; middle++) {
                lower(&simple[from][to], simple[from][middle] + simple[middle][to]);
            }
            lower(&best[to], best[from] + simple[from][to]);
            for (size_t period = 1; period <= length / 2; period++) {
                if (length % period == 0 && simple[from][from + period] <= 35 &&
                    memcmp(pixels + from, pixels + from + period, length - period) == 0) {
                    lower(&best[to], best[from] + 2 + simple[from][from + period]);
                }
            }
        }
    }
    return best[size];
}

TEST(every_bitmap_of_two_values_up_to_12_bytes_gets_its_shortest_stream)
{
    uint8_t pixels[12];
    for (size_t size = 0; size <= sizeof pixels; size++) {
        for (unsigned bits = 0; bits < 1U << size; bits += 2) {
            for (size_t i = 0; i < sizeof pixels; i++) {
                pixels[i] = bits >> i & 1;
            }
            assert_int_equal(encoded_size((geosfs_bytes){pixels, size}), shortest(pixels, size));
        }
    }
}

/* Noise, runs and repeats of what came before, in stretches of up to `stretch` bytes. */
static void draw(uint8_t *pixels, size_t size, size_t stretch)
{
    const unsigned values = random_below(2) ? 3 : 256;
    for (size_t at = 0; at < size;) {
        const size_t period = random_below(random_below(2) ? 5 : stretch / 2);
        for (size_t left = 1 + random_below(period ? stretch : 6); left > 0 && at < size;
             left--, at++) {
            pixels[at] =
                period && period <= at ? pixels[at - period] : (uint8_t)random_below(values);
        }
    }
}

TEST(small_patterned_bitmaps_get_their_shortest_stream)
{
    uint8_t pixels[SMALL] = {0};
    seed_random(1);
    for (int round = 0; round < 400; round++) {
        const size_t size = 1 + random_below(SMALL);
        draw(pixels, size, 60);
        assert_int_equal(encoded_size((geosfs_bytes){pixels, size}), shortest(pixels, size));
    }
}

TEST(large_bitmaps_come_back_and_are_never_longer_than_literals)
{
    static uint8_t pixels[4000];
    seed_random(2);
    for (size_t stretch = 4; stretch < sizeof pixels; stretch *= 2) {
        draw(pixels, sizeof pixels, stretch);
        assert_true(encoded_size((geosfs_bytes){pixels, sizeof pixels}) <= 4000 + 44);
    }
}

TEST(each_kind_of_packet_is_used_up_to_its_limit)
{
    static uint8_t pixels[1024];
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 127}), 2);
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 128}), 4);
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 1024}), 4);
    for (size_t i = 0; i < sizeof pixels; i++) {
        pixels[i] = (uint8_t)i;
    }
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 91}), 92);
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 92}), 94);
    for (size_t period = 34; period <= 35; period++) {
        for (size_t i = 0; i < sizeof pixels; i++) {
            pixels[i] = (uint8_t)(i % period);
        }
        assert_int_equal(encoded_size((geosfs_bytes){pixels, 2 * period}), period == 34 ? 37 : 71);
    }
    for (size_t i = 0; i < sizeof pixels; i++) {
        pixels[i] = i % 2;
    }
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 510}), 5);
    assert_int_equal(encoded_size((geosfs_bytes){pixels, 512}), 7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_literals_and_groups_are_decoded),
        cmocka_unit_test(codes_0_and_128_draw_nothing),
        cmocka_unit_test(a_packet_that_runs_past_the_bitmap_is_cut_off),
        cmocka_unit_test(a_group_counts_as_used_in_whichever_repeat_the_bitmap_ends),
        cmocka_unit_test(a_stream_cut_at_any_length_is_reported_and_draws_only_true_bytes),
        cmocka_unit_test(an_empty_or_nested_group_is_malformed),
        cmocka_unit_test(any_bytes_decode_within_bounds),
        cmocka_unit_test(every_bitmap_of_two_values_up_to_12_bytes_gets_its_shortest_stream),
        cmocka_unit_test(small_patterned_bitmaps_get_their_shortest_stream),
        cmocka_unit_test(large_bitmaps_come_back_and_are_never_longer_than_literals),
        cmocka_unit_test(each_kind_of_packet_is_used_up_to_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
