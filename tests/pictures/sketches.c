#include "sketches.h"

void start_from_seed(void)
{
    const char *seed = getenv("GEOSFS_SEED");
    seed_random(seed && *seed ? strtoul(seed, NULL, 10) : 1);
}

static void scribble(uint8_t *bytes, size_t size, size_t row)
{
    for (size_t at = 0; at < size;) {
        const unsigned manner = random_below(4);
        const uint8_t run = random_below(3) ? (uint8_t)-random_below(2) : random_below(256);
        for (size_t left = 1 + random_below(random_below(8) ? 40 : 20 * row); left && at < size;
             left--, at++) {
            bytes[at] = manner == 0 ? random_below(256) : manner == 1 ? run : at / row * manner;
        }
    }
}

geosfs_picture random_picture(unsigned width, unsigned height, bool coloured)
{
    geosfs_picture picture;
    assert_ok(geosfs_picture_new(width, height, coloured, &picture, &problem));
    const size_t row = picture.width / 8;
    scribble(picture.bits, row * height, row);
    scribble(picture.colours, coloured ? row * ((height + 7) / 8) : 0, row);
    return picture;
}

geosfs_font random_font(unsigned point_size, unsigned widest)
{
    geosfs_font font = {
        .point_size = point_size, .baseline = random_below(point_size), .glyph_count = 96};
    for (unsigned i = 0; i < font.glyph_count; i++) {
        font.edges[i + 1] = font.edges[i] + random_below(widest + 1);
    }
    font.strip = random_picture(font.edges[font.glyph_count] + 1, point_size, false);
    return font;
}

geosfs_file *random_document(geosfs_kind kind)
{
    static const char *const names[] = {"First", "", "a/b"};
    geosfs_picture pages[COUNT(names)];
    geosfs_font sizes[] = {random_font(9, 8), random_font(12, 20)};
    for (size_t i = 0; i < COUNT(pages); i++) {
        pages[i] = random_picture(8 + random_below(100), 8 + random_below(40), i != 1);
    }
    geosfs_file *file = NULL;
    assert_ok(
        kind == GEOSFS_GEOPAINT      ? geosfs_paint_write(pages, "Sketch", &file, &problem)
        : kind == GEOSFS_PHOTO_SCRAP ? geosfs_photo_scrap_write(pages, &file, &problem)
        : kind == GEOSFS_FONT
            ? geosfs_font_write(sizes, COUNT(sizes), 77, "Sketch", &file, &problem)
            : geosfs_photo_album_write(pages, names, COUNT(pages), "Sketch", &file, &problem));
    for (size_t i = 0; i < COUNT(pages); i++) {
        geosfs_picture_free(&pages[i]);
    }
    geosfs_font_free(&sizes[0]);
    geosfs_font_free(&sizes[1]);
    return file;
}

bool ink_at(const geosfs_picture *picture, unsigned x, unsigned y)
{
    return picture->bits[y * (picture->width / 8) + x / 8] >> (7 - x % 8) & 1;
}

canvas canvas_showing(const geosfs_picture *picture)
{
    const canvas shown = new_canvas(picture->width, picture->height, BLACK);
    for (unsigned y = 0; y < picture->height; y++) {
        for (unsigned x = 0; x < picture->width; x++) {
            *pixel_at(shown, x, y) = geosfs_colour_rgb(geosfs_picture_colour(picture, x, y));
        }
    }
    return shown;
}

const char *drawing_of(const geosfs_picture *picture, unsigned width)
{
    static char drawing[1024];
    char *end = drawing;
    assert_true((size_t)(width + 1) * picture->height < sizeof drawing);
    for (unsigned y = 0; y < picture->height; y++) {
        for (unsigned x = 0; x < width; x++) {
            *end++ = ink_at(picture, x, y) ? '#' : '.';
        }
        *end++ = '|';
    }
    *end = '\0';
    return drawing;
}

void assert_same_picture(const geosfs_picture *a, const geosfs_picture *b)
{
    assert_int_equal(a->width, b->width);
    assert_int_equal(a->height, b->height);
    assert_memory_equal(a->bits, b->bits, (size_t)a->width / 8 * a->height);
    assert_int_equal(!a->colours, !b->colours);
    if (a->colours) {
        assert_memory_equal(a->colours, b->colours, (size_t)a->width / 8 * ((a->height + 7) / 8));
    }
}

void assert_same_font(const geosfs_font *a, const geosfs_font *b)
{
    assert_int_equal(a->point_size, b->point_size);
    assert_int_equal(a->baseline, b->baseline);
    assert_int_equal(a->strip.height, b->strip.height);
    assert_int_equal(a->glyph_count, b->glyph_count);
    assert_memory_equal(a->edges, b->edges, (a->glyph_count + 1) * sizeof *a->edges);
    size_t differences = 0;
    for (unsigned y = 0; y < a->strip.height; y++) {
        for (unsigned x = 0; x < a->edges[a->glyph_count]; x++) {
            differences += ink_at(&a->strip, x, y) != ink_at(&b->strip, x, y);
        }
    }
    assert_int_equal(differences, 0);
}

static bool has(const convert_result *result, bool warning, const char *words)
{
    for (size_t i = 0; i < result->note_count; i++) {
        if (result->notes[i].warning == warning && strstr(result->notes[i].text, words)) {
            return true;
        }
    }
    return false;
}

bool has_note(const convert_result *result, const char *words)
{
    return has(result, false, words);
}

bool has_warning(const convert_result *result, const char *words)
{
    return has(result, true, words);
}

geosfs_status convert_back(const convert_result *out, geosfs_kind kind, geosfs_file **file,
                           convert_result *result)
{
    convert_input inputs[GEOSFS_MAX_RECORDS];
    for (size_t i = 0; i < out->output_count; i++) {
        inputs[i] = (convert_input){out->outputs[i].name, view(out->outputs[i].bytes)};
    }
    return convert_in(inputs, out->output_count, kind, &(convert_options){0}, file, result,
                      &problem);
}
