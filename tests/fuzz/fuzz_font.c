/* Font files: reading, drawing in every style, writing again, and converting to BDF and PNG. */
#include "documents.h"
#include "pictures/sketches.h"

enum {
    FONT_TYPE = 8,
    PLAIN_GLYPHS = 96,
    MOST_SIZES = 3,  /* that are tried one by one */
    SPECIMEN = 0xF0, /* and above */
    BDF = 0x80
};

static void add_font_seed(unsigned choice, const geosfs_font *sizes, unsigned count)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_font_write(sizes, count, 77, "Seed", &file, &problem));
    add_seed_of_kind(choice, input_of_file(file));
}

/* Its parts are cut short, because a whole one would slow every run that starts from it. */
static void add_mega_font_seed(void)
{
    geosfs_font mega = random_font(48, 40);
    geosfs_file *file = NULL;
    assert_ok(geosfs_font_write(&mega, 1, 77, "Mega", &file, &problem));
    for (unsigned record = 0; record < geosfs_file_record_count(file); record++) {
        geosfs_bytes whole = {0};
        geosfs_file_record(file, record, &whole);
        geosfs_buffer start =
            copy_of((geosfs_bytes){whole.data, whole.size < 400 ? whole.size : 400});
        assert_ok(geosfs_file_set_record(file, record, view(start), &problem));
        geosfs_buffer_free(&start);
    }
    add_seed_of_kind(0, input_of_file(file));
    geosfs_font_free(&mega);
}

void make_seeds(void)
{
    seed_random(1);
    geosfs_font sizes[] = {random_font(4, 3), random_font(9, 6)};
    add_font_seed(0, sizes, 1);
    add_font_seed(BDF, sizes, 2);
    add_font_seed(SPECIMEN, sizes, 1);
    geosfs_font_free(&sizes[0]);
    geosfs_font_free(&sizes[1]);
    add_mega_font_seed();
}

static void try_drawing(const geosfs_font *font, unsigned style)
{
    const geosfs_bytes text = BYTES(0, ' ', 'A', 'j', '~', 0x7F, 0x80, 0xFF);
    geosfs_picture picture;
    assert_ok(geosfs_picture_new(32, 12, false, &picture, &problem));
    int end = -3;
    for (size_t i = 0; i < text.size; i++) {
        end += (int)geosfs_font_width(font, text.data[i], style);
    }
    assert_int_equal(geosfs_font_draw(font, text, style, &picture, -3, 6), end);
    geosfs_picture_free(&picture);
}

static void try_size(const geosfs_file *file, unsigned size, unsigned style)
{
    geosfs_font font;
    geosfs_font again = {0};
    geosfs_file *written = NULL;
    assert_true(!succeeds(geosfs_font_read(file, size, &font, &problem)) || font.strip.bits);
    if (font.strip.bits) {
        try_drawing(&font, style);
        if (succeeds(geosfs_font_write(&font, 1, 1, "Again", &written, &problem))) {
            assert_ok(geosfs_font_read(written, size, &again, &problem));
            if (font.glyph_count == PLAIN_GLYPHS - 1) { /* the writer adds an empty one */
                font.edges[PLAIN_GLYPHS] = font.edges[font.glyph_count++];
            }
            assert_same_font(&again, &font);
        }
    }
    geosfs_file_free(written);
    geosfs_font_free(&again);
    geosfs_font_free(&font);
}

void try_input(geosfs_bytes input)
{
    const unsigned choice = take_byte(&input);
    geosfs_file *file = file_of_input(input, FONT_TYPE);
    unsigned sizes[GEOSFS_MAX_POINT_SIZE];
    const unsigned count = geosfs_font_sizes(file, sizes);
    for (unsigned i = 0; i < count && i < MOST_SIZES && choice < BDF; i++) {
        try_size(file, sizes[i], choice << 1);
    }
    convert_result result = {0};
    if (choice >= BDF) {
        converts_out(file, choice >= SPECIMEN ? CONVERT_PNG : CONVERT_BDF, (convert_options){0},
                     &result);
    }
    convert_result_free(&result);
    geosfs_file_free(file);
}
