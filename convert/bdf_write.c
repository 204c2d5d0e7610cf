#include "convert/bdf.h"
#include "convert/printer.h"
#include "font/layout.h"

#include <string.h>

enum {
    RESOLUTION = 72 /* at which a point is a pixel, as in GEOS */
};

/* The Unicode character that stands for one of the font's codes. */
static uint32_t bdf_encoding(geosfs_charset charset, unsigned code)
{
    if (code < BDF_ERASER) {
        return geosfs_charset_character(charset, (uint8_t)code);
    }
    return code == BDF_ERASER ? code : BDF_PRIVATE_AREA + code;
}

/* Without an eraser, reading the file back would add one. */
static bool is_written(const geosfs_font *font, unsigned code)
{
    return geosfs_font_width(font, code, 0) > 0 || code == BDF_ERASER;
}

static int descent_of(const geosfs_font *font)
{
    return (int)(font->strip.height - font->baseline - 1);
}

static void write_glyph(FILE *out, const geosfs_font *font, geosfs_charset charset, unsigned code)
{
    const unsigned width = geosfs_font_width(font, code, 0);
    const unsigned height = width ? font->strip.height : 0;
    const unsigned encoding = bdf_encoding(charset, code);
    fprintf(out,
            "STARTCHAR uni%04X\nENCODING %u\nSWIDTH %u 0\nDWIDTH %u 0\nBBX %u %u 0 %d\nBITMAP\n",
            encoding, encoding, width * 1000 / font->strip.height, width, width, height,
            width ? -descent_of(font) : 0);
    for (unsigned y = 0; y < height; y++) {
        uint8_t row[GFS_WIDEST_GLYPH / 8 + 1] = {0};
        gfs_copy_bits(gfs_row(&font->strip, y), font->edges[code - GEOSFS_FIRST_GLYPH], row, 0,
                      width);
        for (unsigned i = 0; i < gfs_cards(width); i++) {
            fprintf(out, "%02X", row[i]);
        }
        fputc('\n', out);
    }
    fputs("ENDCHAR\n", out);
}

/* Escapes what would end a quoted string, or a field of the font's long name. */
static void write_name(FILE *out, const char *name, const char *special)
{
    for (; *name; name++) {
        fprintf(out, strchr(special, *name) ? "%%%02X" : "%c", *name);
    }
}

static void write_head(FILE *out, const geosfs_font *font, const bdf_facts *facts)
{
    const unsigned height = font->strip.height;
    unsigned count = 0;
    unsigned widest = 0;
    unsigned total = 0;
    for (unsigned code = GEOSFS_FIRST_GLYPH; code <= UINT8_MAX; code++) {
        const unsigned width = geosfs_font_width(font, code, 0);
        count += is_written(font, code);
        widest = width > widest ? width : widest;
        total += width;
    }
    const unsigned average = count ? total * 10 / count : 0;
    fputs("STARTFONT 2.1\nFONT -GEOS-", out);
    write_name(out, facts->family, "-\",");
    fprintf(out, "-Medium-R-Normal--%u-%u-%d-%d-P-%u-ISO10646-1\n", height, height * 10, RESOLUTION,
            RESOLUTION, average);
    fprintf(out, "SIZE %u %d %d\nFONTBOUNDINGBOX %u %u 0 %d\n", height, RESOLUTION, RESOLUTION,
            widest, height, -descent_of(font));
    fputs("STARTPROPERTIES 17\nFOUNDRY \"GEOS\"\nFAMILY_NAME \"", out);
    write_name(out, facts->family, "\"");
    fputs("\"\nWEIGHT_NAME \"Medium\"\nSLANT \"R\"\nSETWIDTH_NAME \"Normal\"\n", out);
    fprintf(out, "PIXEL_SIZE %u\nPOINT_SIZE %u\nRESOLUTION_X %d\nRESOLUTION_Y %d\n", height,
            height * 10, RESOLUTION, RESOLUTION);
    fprintf(out, "SPACING \"P\"\nAVERAGE_WIDTH %u\n", average);
    fputs("CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\n", out);
    fprintf(out, "FONT_ASCENT %u\nFONT_DESCENT %d\n", font->baseline + 1, descent_of(font));
    fprintf(out, "GEOS_FONT_ID %u\nGEOS_POINT_SIZE %u\n", facts->id, font->point_size);
    fprintf(out, "ENDPROPERTIES\nCHARS %u\n", count);
}

geosfs_status bdf_write(const geosfs_font *font, const bdf_facts *facts, geosfs_buffer *bdf,
                        geosfs_error *error)
{
    convert_printer printer;
    GFS_TRY(convert_printer_open(&printer, error));
    write_head(printer.stream, font, facts);
    for (unsigned code = GEOSFS_FIRST_GLYPH; code <= UINT8_MAX; code++) {
        if (is_written(font, code)) {
            write_glyph(printer.stream, font, facts->charset, code);
        }
    }
    fputs("ENDFONT\n", printer.stream);
    return convert_printer_close(&printer, bdf, error);
}
