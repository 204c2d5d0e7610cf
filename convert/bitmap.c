#include "convert/bitmap.h"

#include "convert/kinds.h"
#include "convert/picture.h"
#include "convert/printer.h"
#include "picture/picture.h"

#include <geosfs/bitmap.h>

#include <ctype.h>
#include <string.h>

enum {
    BYTES_A_LINE = 12,
    MOST_ROWS = 255 /* BitmapUp takes the height in a byte */
};

static void make_identifier(const char *label, char name[GEOSFS_NAME_SIZE])
{
    /* One letter alone may be a register's name. */
    const bool good_start = isalpha((uint8_t)label[0]) && label[1];
    snprintf(name, GEOSFS_NAME_SIZE, "%s%s", good_start ? "" : "bitmap_", label);
    for (; *name; name++) {
        *name = isalnum((uint8_t)*name) ? *name : '_';
    }
}

static void write_ca65(FILE *out, const char *name, const geosfs_picture *picture,
                       geosfs_bytes stream)
{
    fprintf(out, "; For BitmapUp. The width is in cards of 8 pixels.\n");
    fprintf(out, "%s_width = %u\n%s_height = %u\n%s_bitmap:", name, picture->width / GFS_CARD, name,
            picture->height, name);
    for (size_t i = 0; i < stream.size; i++) {
        fprintf(out, "%s$%02X", i % BYTES_A_LINE ? ", " : "\n    .byte ", stream.data[i]);
    }
    fputc('\n', out);
}

static void write_c(FILE *out, const char *name, const geosfs_picture *picture, geosfs_bytes stream)
{
    fprintf(out, "/* For BitmapUp. The width is in cards of 8 pixels. */\n");
    fprintf(out, "#define %s_width %u\n#define %s_height %u\n", name, picture->width / GFS_CARD,
            name, picture->height);
    fprintf(out, "const unsigned char %s_bitmap[%zu] = {", name, stream.size);
    for (size_t i = 0; i < stream.size; i++) {
        fprintf(out, "%s0x%02X,", i % BYTES_A_LINE ? " " : "\n    ", stream.data[i]);
    }
    fputs("\n};\n", out);
}

static geosfs_status write_source(const geosfs_picture *picture, geosfs_bytes stream,
                                  convert_language language, const char *label,
                                  geosfs_buffer *source, geosfs_error *error)
{
    char name[GEOSFS_NAME_SIZE];
    convert_printer printer;
    make_identifier(label, name);
    GFS_TRY(convert_printer_open(&printer, error));
    (language == CONVERT_C ? write_c : write_ca65)(printer.stream, name, picture, stream);
    return convert_printer_close(&printer, source, error);
}

geosfs_status convert_png_to_bitmap(const convert_input *png, convert_language language,
                                    const char *label, geosfs_buffer *bitmap,
                                    convert_result *result, geosfs_error *error)
{
    const convert_frame frame = {"a bitmap", GEOSFS_PAINT_WIDTH, MOST_ROWS, true};
    geosfs_picture picture;
    geosfs_buffer stream;
    *bitmap = (geosfs_buffer){0};
    GFS_TRY(convert_png_to_picture(png, frame, &picture, result, error));
    geosfs_status status =
        geosfs_bitmap_encode((geosfs_bytes){picture.bits, gfs_bits_size(&picture)}, &stream, error);
    if (status == GEOSFS_OK && language == CONVERT_BYTES) {
        convert_add_note(result, "the bytes do not hold the bitmap's size, which is %u x %u pixels",
                         picture.width, picture.height);
        *bitmap = stream;
    } else if (status == GEOSFS_OK) {
        status = write_source(&picture, gfs_view(stream), language, label, bitmap, error);
        geosfs_buffer_free(&stream);
    }
    geosfs_picture_free(&picture);
    return status;
}

/* Leaves the picture as high as the stream reaches, counting a row that it only starts. */
static void cut_to_stream(geosfs_bytes bitmap, geosfs_picture *picture)
{
    const size_t row = picture->width / GFS_CARD;
    unsigned least = 1;
    while (least < picture->height) {
        const unsigned rows = (least + picture->height) / 2;
        if (geosfs_bitmap_decode(bitmap, picture->bits, rows * row + 1, NULL, NULL) == GEOSFS_OK) {
            least = rows + 1;
        } else {
            picture->height = rows;
        }
    }
}

geosfs_status convert_bitmap_to_png(geosfs_bytes bitmap, unsigned width, unsigned height,
                                    geosfs_buffer *png, convert_result *result, geosfs_error *error)
{
    geosfs_picture picture;
    geosfs_error found;
    size_t used = 0;
    *png = (geosfs_buffer){0};
    if (bitmap.size == 0) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "it is empty");
    }
    GFS_TRY(
        geosfs_picture_new(width, height ? height : GEOSFS_PAINT_HEIGHT, false, &picture, error));
    if (!height) {
        cut_to_stream(bitmap, &picture);
    }
    geosfs_status status =
        geosfs_bitmap_decode(bitmap, picture.bits, gfs_bits_size(&picture), &used, &found);
    if (status == GEOSFS_OK && used < bitmap.size) {
        convert_add_note(result, "%u rows took only %zu of the %zu bytes", picture.height, used,
                         bitmap.size);
    }
    convert_tolerate(status, &found, "", result, error);
    status = convert_picture_to_png(&picture, png, error);
    geosfs_picture_free(&picture);
    return status;
}
