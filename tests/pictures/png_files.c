#include "png_files.h"

#include <png.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

canvas new_canvas(unsigned width, unsigned height, uint32_t colour)
{
    const canvas made = {width, height, calloc((size_t)width * height, sizeof *made.pixels)};
    for (size_t i = 0; i < (size_t)width * height; i++) {
        made.pixels[i] = colour;
    }
    return made;
}

uint32_t *pixel_at(canvas picture, unsigned x, unsigned y)
{
    return &picture.pixels[(size_t)y * picture.width + x];
}

typedef struct palette {
    png_color colours[256];
    png_byte alphas[256];
    uint32_t pixels[256];
    int count;
} palette;

static uint8_t index_in(palette *known, uint32_t pixel)
{
    int i = 0;
    while (i < known->count && known->pixels[i] != pixel) {
        i++;
    }
    known->count += i == known->count;
    known->pixels[i] = pixel;
    known->colours[i] = (png_color){pixel >> 16, pixel >> 8, pixel};
    known->alphas[i] = ~pixel >> 24;
    return i;
}

/* A byte for each sample, or two. */
static uint8_t *store(uint8_t *out, uint32_t pixel, png_style style, palette *known)
{
    if (style.type == AS_PALETTE) {
        *out++ = index_in(known, pixel);
        return out;
    }
    const uint8_t samples[] = {pixel >> 16, pixel >> 8, pixel, ~pixel >> 24};
    const int end = style.type & PNG_COLOR_MASK_ALPHA ? 4 : 3;
    for (int i = style.type & PNG_COLOR_MASK_COLOR ? 0 : 2; i < end; i++) {
        *out++ = style.depth < 8 ? samples[i] >> (8 - style.depth) : samples[i];
        if (style.depth == 16) {
            *out++ = samples[i];
        }
    }
    return out;
}

geosfs_buffer png_in_style(canvas picture, png_style style)
{
    palette known = {0};
    uint8_t *samples = malloc((size_t)picture.width * picture.height * 8);
    uint8_t **rows = calloc(picture.height, sizeof *rows);
    uint8_t *end = samples;
    for (unsigned y = 0; y < picture.height; y++) {
        rows[y] = end;
        for (unsigned x = 0; x < picture.width; x++) {
            end = store(end, *pixel_at(picture, x, y), style, &known);
        }
    }
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_compression_level(png, 1);
    png_set_IHDR(png, info, picture.width, picture.height, style.depth, (int)style.type,
                 style.interlaced, 0, 0);
    if (style.type == AS_PALETTE) {
        png_set_PLTE(png, info, known.colours, known.count);
        png_set_tRNS(png, info, known.alphas, known.count, NULL);
    }
    if (style.gamma > 0) {
        png_set_gAMA(png, info, style.gamma);
    }
    png_set_rows(png, info, rows);
    png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
    free(rows);
    free(samples);
    return (geosfs_buffer){(uint8_t *)bytes, size};
}

geosfs_buffer png_of(canvas picture)
{
    return png_in_style(picture, (png_style){.type = AS_RGB, .depth = 8});
}

canvas canvas_of(geosfs_buffer png)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, png.data, png.size));
    image.format = PNG_FORMAT_RGB;
    uint8_t *rgb = malloc((size_t)image.width * image.height * 3);
    assert_true(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    const canvas read = new_canvas(image.width, image.height, BLACK);
    for (size_t i = 0; i < (size_t)read.width * read.height; i++) {
        read.pixels[i] = (uint32_t)rgb[3 * i] << 16 | rgb[3 * i + 1] << 8 | rgb[3 * i + 2];
    }
    free(rgb);
    return read;
}

void assert_same_canvas(canvas a, canvas b)
{
    assert_int_equal(a.width, b.width);
    assert_int_equal(a.height, b.height);
    for (size_t i = 0; i < (size_t)a.width * a.height; i++) {
        if (a.pixels[i] != b.pixels[i]) {
            fail_msg("pixel %zu, %zu is %06X in one and %06X in the other", i % a.width,
                     i / a.width, a.pixels[i], b.pixels[i]);
        }
    }
    free(a.pixels);
    free(b.pixels);
}
