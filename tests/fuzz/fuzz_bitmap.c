/* Compacted bitmaps, and the photo scraps that are made of them. Each input is decoded, and also
 * taken as pixels, which have to come back from the encoder. */
#include "pictures/sketches.h"
#include "target.h"

enum {
    STREAM,
    PIXELS,
    SCRAP,
    KINDS,

    MOST_SCRAP_BYTES = 4000 /* beyond which the round trip only costs time */
};

void make_seeds(void)
{
    for (unsigned i = 1; i <= 4; i++) {
        seed_random(i);
        geosfs_picture picture = random_picture(16 * i, 4 * i, i % 2);
        const geosfs_bytes pixels = {picture.bits, (size_t)picture.width / 8 * picture.height};
        geosfs_buffer bytes = {0};
        add_seed_of_kind(PIXELS, copy_of(pixels));
        assert_ok(geosfs_bitmap_encode(pixels, &bytes, &problem));
        add_seed_of_kind(STREAM + KINDS * 20 * i, bytes);
        assert_ok(geosfs_photo_encode(&picture, &bytes, &problem));
        add_seed_of_kind(SCRAP, bytes);
        geosfs_picture_free(&picture);
    }
}

/* What the decoder did not use makes no difference. */
static void try_stream(geosfs_bytes stream, size_t size)
{
    geosfs_buffer pixels = copy_of(sample(size, 0));
    geosfs_buffer again = copy_of(sample(size, 1));
    size_t used = 0;
    if (succeeds(geosfs_bitmap_decode(stream, pixels.data, size, &used, &problem))) {
        assert_true(used <= stream.size);
        stream.size = used;
        assert_ok(geosfs_bitmap_decode(stream, again.data, size, NULL, &problem));
        assert_same_bytes(view(again), view(pixels));
    }
    geosfs_buffer_free(&pixels);
    geosfs_buffer_free(&again);
}

static void try_pixels(geosfs_bytes pixels)
{
    geosfs_buffer stream = {0};
    geosfs_buffer again = copy_of(sample(pixels.size, 0));
    size_t used = 0;
    assert_ok(geosfs_bitmap_encode(pixels, &stream, &problem));
    assert_ok(geosfs_bitmap_decode(view(stream), again.data, again.size, &used, &problem));
    assert_same_bytes(view(again), pixels);
    assert_int_equal(used, stream.size);
    assert_true(stream.size <= pixels.size + pixels.size / 90 + 1);
    geosfs_buffer_free(&stream);
    geosfs_buffer_free(&again);
}

static void try_scrap(geosfs_bytes scrap)
{
    geosfs_picture picture;
    geosfs_picture again = {0};
    geosfs_buffer written = {0};
    assert_true(!succeeds(geosfs_photo_decode(scrap, &picture, &problem)) || picture.bits);
    if (picture.bits && (size_t)picture.width / 8 * picture.height <= MOST_SCRAP_BYTES &&
        succeeds(geosfs_photo_encode(&picture, &written, &problem))) {
        assert_ok(geosfs_photo_decode(view(written), &again, &problem));
        assert_same_picture(&again, &picture);
    }
    geosfs_buffer_free(&written);
    geosfs_picture_free(&picture);
    geosfs_picture_free(&again);
}

void try_input(geosfs_bytes input)
{
    const size_t choice = take_byte(&input);
    if (choice % KINDS == STREAM) {
        try_stream(input, choice * choice / 64);
    } else {
        (choice % KINDS == PIXELS ? try_pixels : try_scrap)(input);
    }
}
