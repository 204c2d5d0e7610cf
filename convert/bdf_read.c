#include "convert/bdf.h"
#include "convert/text/text_file.h"
#include "font/layout.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_NUMBER = 0x7FFFFF, /* beyond Unicode, and safe to add and multiply by ten */
    LARGEST_BOX = 1024,
    CHARSET_COUNT = GEOSFS_CHARSET_DE + 1
};

typedef struct glyph {
    const char *rows; /* the first line of its bitmap; NULL if the file lacks the glyph */
    int encoding, advance;
    int width, height, left, bottom; /* of its box */
} glyph;

typedef struct parser {
    const char *line;
    unsigned line_number;
    int ascent, descent, usual_advance;
    int point_size; /* known only if geosfs wrote the file */
    size_t glyph_count;
    glyph glyphs[CHARSET_COUNT][GEOSFS_MAX_GLYPHS];
    geosfs_error *error;
} parser;

static const char *line_after(const char *line)
{
    line += strcspn(line, "\n");
    return line + strspn(line, "\n \t");
}

static bool next_line(parser *in)
{
    for (const char *next = line_after(in->line); in->line < next; in->line++) {
        in->line_number += *in->line == '\n' && in->line[1];
    }
    return *in->line;
}

static bool is_key(const parser *in, const char *key)
{
    const size_t length = strlen(key);
    return strncmp(in->line, key, length) == 0 && strchr(" \t\n", in->line[length]);
}

static geosfs_status fault(const parser *in, const char *what)
{
    return GFS_FAIL(in->error, GEOSFS_DAMAGED, "line %u: %s", in->line_number, what);
}

/* If the line has this key, reads the numbers after it. */
static geosfs_status take(const parser *in, const char *key, int most, int *numbers, size_t count)
{
    const char *at = in->line;
    for (size_t i = 0; i < count && is_key(in, key); i++) {
        char *end = NULL;
        at += i ? 0 : strlen(key);
        at += strspn(at, " \t\"");
        const long number = isspace((uint8_t)*at) ? 0 : strtol(at, &end, 10);
        if (!end || end == at || number < -most || number > most) {
            return GFS_FAIL(in->error, GEOSFS_DAMAGED,
                            "line %u: %s needs %zu number%s of at most %d", in->line_number, key,
                            count, count == 1 ? "" : "s", most);
        }
        numbers[i] = (int)number;
        at = end;
    }
    return GEOSFS_OK;
}

static geosfs_status check_rows(parser *in, glyph *shape)
{
    shape->rows = line_after(in->line);
    for (int y = 0; y < shape->height && shape->width > 0; y++) {
        if (!next_line(in) || is_key(in, "ENDCHAR") ||
            strspn(in->line, "0123456789ABCDEFabcdef") < (size_t)(shape->width + 3) / 4) {
            return fault(in, "the bitmap is not as large as its BBX says");
        }
    }
    return GEOSFS_OK;
}

/* The inverse of bdf_encoding, or -1. Other fonts have their own things at the codes beyond ASCII.
 */
static int code_for(const parser *in, geosfs_charset charset, int encoding)
{
    const int private_code = encoding - BDF_PRIVATE_AREA;
    if (in->point_size > 0 && encoding == BDF_ERASER) {
        return BDF_ERASER;
    }
    if (in->point_size > 0 && private_code > BDF_ERASER && private_code <= UINT8_MAX) {
        return private_code;
    }
    return geosfs_charset_code(charset, (uint32_t)encoding);
}

static void keep_glyph(parser *in, const glyph *shape)
{
    for (int charset = 0; charset < CHARSET_COUNT && shape->encoding >= 0; charset++) {
        const int code = code_for(in, (geosfs_charset)charset, shape->encoding);
        if (code >= GEOSFS_FIRST_GLYPH) {
            in->glyphs[charset][code - GEOSFS_FIRST_GLYPH] = *shape;
        }
    }
    in->glyph_count++;
}

static geosfs_status read_glyph(parser *in)
{
    glyph shape = {.encoding = -1, .advance = in->usual_advance};
    int box[4] = {-1};
    while (next_line(in) && !is_key(in, "ENDCHAR") && !is_key(in, "STARTCHAR")) {
        GFS_TRY(take(in, "ENCODING", LARGEST_NUMBER, &shape.encoding, 1));
        GFS_TRY(take(in, "DWIDTH", LARGEST_BOX, &shape.advance, 1));
        GFS_TRY(take(in, "BBX", LARGEST_BOX, box, GFS_COUNT(box)));
        if (is_key(in, "BITMAP")) {
            if (box[0] < 0 || box[1] < 0) {
                return fault(in, "the character has no size; BBX should give it");
            }
            shape = (glyph){NULL, shape.encoding, shape.advance, box[0], box[1], box[2], box[3]};
            GFS_TRY(check_rows(in, &shape));
        }
    }
    if (!is_key(in, "ENDCHAR")) {
        return fault(in, *in->line ? "ENDCHAR is missing" : "the file is cut short");
    }
    if (!shape.rows) {
        return fault(in, "the character has no BITMAP");
    }
    keep_glyph(in, &shape);
    return GEOSFS_OK;
}

static geosfs_status read_property(parser *in, bdf_facts *facts)
{
    int id = -1;
    GFS_TRY(take(in, "FONT_ASCENT", LARGEST_BOX, &in->ascent, 1));
    GFS_TRY(take(in, "FONT_DESCENT", LARGEST_BOX, &in->descent, 1));
    GFS_TRY(take(in, "DWIDTH", LARGEST_BOX, &in->usual_advance, 1));
    GFS_TRY(take(in, "GEOS_POINT_SIZE", GEOSFS_MAX_POINT_SIZE, &in->point_size, 1));
    GFS_TRY(take(in, "GEOS_FONT_ID", GEOSFS_MAX_FONT_ID, &id, 1));
    if (id >= 0) {
        facts->has_id = true;
        facts->id = (unsigned)id;
    }
    if (is_key(in, "FAMILY_NAME")) {
        const char *name = in->line + strlen("FAMILY_NAME");
        name += strspn(name, " \t");
        name += *name == '"';
        snprintf(facts->family, sizeof facts->family, "%.*s", (int)strcspn(name, "\"\n"), name);
    }
    return GEOSFS_OK;
}

static geosfs_status parse(parser *in, bdf_facts *facts)
{
    while ((isspace((uint8_t)*in->line) || is_key(in, "COMMENT")) && next_line(in)) {
    }
    if (!is_key(in, "STARTFONT")) {
        return GFS_FAIL(in->error, GEOSFS_UNRECOGNISED,
                        "it is not a BDF font, which starts with STARTFONT");
    }
    while (next_line(in) && !is_key(in, "ENDFONT")) {
        GFS_TRY(is_key(in, "STARTCHAR") ? read_glyph(in) : read_property(in, facts));
    }
    return *in->line ? GEOSFS_OK : fault(in, "the file is cut short");
}

/* A glyph's ink, and the cell that it gets. Rows count down from the one above the baseline's
 * underside, so row 0 is the one that letters stand on. */
typedef struct extent {
    int left, right, top, bottom;
} extent;

/* Grows `reach` to take in the glyph's ink. With a strip, also draws it, the pen at x and y. */
static void trace(const glyph *shape, extent *reach, geosfs_picture *strip, int x, int y)
{
    const char *row = shape->rows;
    for (int line = 0; line < shape->height && shape->width > 0; line++, row = line_after(row)) {
        for (int i = 0; i < shape->width; i++) {
            const int digit = tolower((uint8_t)row[i / 4]);
            if (!((digit <= '9' ? digit - '0' : digit - 'a' + 10) & 8 >> i % 4)) {
                continue;
            }
            const int across = shape->left + i;
            const int down = line + 1 - shape->height - shape->bottom;
            *reach = (extent){across < reach->left ? across : reach->left,
                              across >= reach->right ? across + 1 : reach->right,
                              down < reach->top ? down : reach->top,
                              down > reach->bottom ? down : reach->bottom};
            if (strip) {
                gfs_set_bit(gfs_row(strip, (unsigned)(y + down)), (size_t)x + (size_t)across);
            }
        }
    }
}

static size_t count_glyphs(const glyph *glyphs, unsigned end)
{
    size_t count = 0;
    for (unsigned i = 0; i < end; i++) {
        count += glyphs[i].rows != NULL;
    }
    return count;
}

/* GEOS needs a space, and an eraser that is as wide as any character. */
static void add_blanks(const parser *in, const glyph *glyphs, int height, extent *cells)
{
    extent *eraser = &cells[BDF_ERASER - GEOSFS_FIRST_GLYPH];
    if (!glyphs[0].rows && in->point_size <= 0) {
        cells[0].right = (height + 2) / 3;
    }
    for (const extent *cell = cells; !glyphs[eraser - cells].rows && cell < eraser; cell++) {
        if (cell->right - cell->left > eraser->right) {
            eraser->right = cell->right - cell->left;
        }
    }
}

static geosfs_status build(const parser *in, const glyph *glyphs, geosfs_font *font,
                           size_t *widened)
{
    extent cells[GEOSFS_MAX_GLYPHS];
    extent all = {.top = in->ascent > 0 ? 1 - in->ascent : 0,
                  .bottom = in->descent > 0 ? in->descent : 0};
    font->glyph_count = GFS_PLAIN_GLYPHS;
    for (unsigned i = 0; i < GEOSFS_MAX_GLYPHS; i++) {
        const int advance = glyphs[i].advance > 0 ? glyphs[i].advance : 0;
        cells[i] = (extent){0, advance, all.top, all.bottom};
        trace(&glyphs[i], &cells[i], NULL, 0, 0);
        all = cells[i];
        *widened += cells[i].right - cells[i].left > advance;
        font->glyph_count = glyphs[i].rows && i >= font->glyph_count ? i + 1 : font->glyph_count;
    }
    const int height = all.bottom - all.top + 1;
    if (height > (in->point_size > 0 ? GFS_TALLEST_FONT : GEOSFS_MAX_POINT_SIZE)) {
        return GFS_FAIL(in->error, GEOSFS_UNSUPPORTED,
                        "the font is %d pixels high, and GEOS's are at most %d", height,
                        GEOSFS_MAX_POINT_SIZE);
    }
    add_blanks(in, glyphs, height, cells);
    for (unsigned i = 0; i < font->glyph_count; i++) {
        const int width = cells[i].right - cells[i].left;
        if (width > GFS_WIDEST_GLYPH) {
            return GFS_FAIL(in->error, GEOSFS_UNSUPPORTED,
                            "a character is %d pixels wide, and GEOS's are at most %d", width,
                            GFS_WIDEST_GLYPH);
        }
        font->edges[i + 1] = font->edges[i] + (unsigned)width;
    }
    font->point_size = (unsigned)(in->point_size > 0 ? in->point_size : height);
    font->baseline = (unsigned)-all.top;
    GFS_TRY(geosfs_picture_new(font->edges[font->glyph_count] + 1, (unsigned)height, false,
                               &font->strip, in->error));
    for (unsigned i = 0; i < font->glyph_count; i++) {
        trace(&glyphs[i], &cells[i], &font->strip, (int)font->edges[i] - cells[i].left, -all.top);
    }
    return GEOSFS_OK;
}

static geosfs_status choose_and_build(const parser *in, const char *name,
                                      const convert_options *options, geosfs_font *font,
                                      convert_result *result)
{
    const unsigned printable = BDF_ERASER - GEOSFS_FIRST_GLYPH;
    geosfs_charset charset = options->charset_given ? options->charset : GEOSFS_CHARSET_US;
    if (!options->charset_given && count_glyphs(in->glyphs[GEOSFS_CHARSET_DE], printable) >
                                       count_glyphs(in->glyphs[GEOSFS_CHARSET_US], printable)) {
        charset = GEOSFS_CHARSET_DE;
        convert_add_note(result, "chose the German character set; --charset us overrides that");
    }
    const glyph *glyphs = in->glyphs[charset];
    const size_t found = count_glyphs(glyphs, printable);
    const size_t unused = in->glyph_count - count_glyphs(glyphs, GEOSFS_MAX_GLYPHS);
    size_t widened = 0;
    if (found == 0 && in->point_size <= 0) {
        return GFS_FAIL(in->error, GEOSFS_UNSUPPORTED,
                        "the font has none of GEOS's characters, which are ASCII");
    }
    GFS_TRY(build(in, glyphs, font, &widened));
    if (found < printable) {
        convert_add_note(result, "%s lacks %zu of GEOS's %u characters", name, printable - found,
                         printable);
    }
    if (unused > 0) {
        convert_add_note(result,
                         "%s: GEOS has no code for %zu of its characters, which were left out",
                         name, unused);
    }
    if (widened > 0) {
        convert_add_note(result, "%s: GEOS's characters cannot overlap, so %zu got more room", name,
                         widened);
    }
    return GEOSFS_OK;
}

geosfs_status bdf_read(const convert_input *bdf, const convert_options *options, geosfs_font *font,
                       bdf_facts *facts, convert_result *result, geosfs_error *error)
{
    geosfs_buffer text;
    *font = (geosfs_font){0};
    geosfs_status status = gfs_text_file_decode(bdf->bytes, &text, NULL, error);
    if (status == GEOSFS_UNRECOGNISED) {
        return GFS_FAIL(error, status,
                        "it is not a BDF font; otf2bdf and pcf2bdf make those from others");
    }
    GFS_TRY(status);
    parser in = {.line = (const char *)text.data, .line_number = 1, .error = error};
    status = parse(&in, facts);
    if (status == GEOSFS_OK) {
        status = choose_and_build(&in, bdf->name, options, font, result);
    }
    geosfs_buffer_free(&text);
    return status;
}
