#include "file/file.h"
#include "font/layout.h"
#include "picture/kind.h"

enum {
    LONGEST_RECORD = 0xFFFF,
    MEGA_RECORDS = GFS_MEGA_WIDTHS - GFS_MEGA_FIRST + 1
};

/* The glyphs that a record draws. Each of the others is a blank column. */
typedef struct share {
    unsigned first, end;
} share;

static const share all_glyphs = {0, GEOSFS_MAX_GLYPHS};

static unsigned table_length(const geosfs_font *font)
{
    return font->glyph_count > GFS_PLAIN_GLYPHS ? font->glyph_count : GFS_PLAIN_GLYPHS;
}

static unsigned stored_width(const geosfs_font *font, share drawn, unsigned glyph)
{
    return glyph >= drawn.first && glyph < drawn.end
               ? geosfs_font_width(font, GEOSFS_FIRST_GLYPH + glyph, 0)
               : 1;
}

static size_t strip_at(const geosfs_font *font)
{
    return GFS_FONT_HEAD_SIZE + 2 * ((size_t)table_length(font) + 1);
}

static size_t row_size(const geosfs_font *font, share drawn)
{
    unsigned width = 0;
    for (unsigned i = 0; i < table_length(font); i++) {
        width += stored_width(font, drawn, i);
    }
    return gfs_cards(width);
}

static size_t record_size(const geosfs_font *font, share drawn)
{
    return strip_at(font) + row_size(font, drawn) * font->strip.height;
}

static geosfs_status write_record(const geosfs_font *font, share drawn, geosfs_buffer *record,
                                  geosfs_error *error)
{
    const size_t row = row_size(font, drawn);
    GFS_TRY(gfs_buffer_new(record, record_size(font, drawn), error));
    uint8_t *bytes = record->data;
    bytes[GFS_FONT_BASELINE] = (uint8_t)font->baseline;
    bytes[GFS_FONT_HEIGHT] = (uint8_t)font->strip.height;
    gfs_set_word(bytes + GFS_FONT_ROW_SIZE, row);
    gfs_set_word(bytes + GFS_FONT_EDGES_AT, GFS_FONT_HEAD_SIZE);
    gfs_set_word(bytes + GFS_FONT_STRIP_AT, strip_at(font));
    unsigned x = 0;
    for (unsigned i = 0; i < table_length(font); i++) {
        const unsigned width = stored_width(font, drawn, i);
        for (unsigned y = 0; i >= drawn.first && i < drawn.end && y < font->strip.height; y++) {
            gfs_copy_bits(gfs_row(&font->strip, y), font->edges[i],
                          bytes + strip_at(font) + y * row, x, width);
        }
        x += width;
        gfs_set_word(bytes + GFS_FONT_HEAD_SIZE + 2 * ((size_t)i + 1), x);
    }
    return GEOSFS_OK;
}

static geosfs_status write_mega(const geosfs_font *font, geosfs_file *file, geosfs_error *error)
{
    for (unsigned i = 0; i < MEGA_RECORDS - 1; i++) {
        const share drawn = {i * GFS_MEGA_GLYPHS, (i + 1) * GFS_MEGA_GLYPHS};
        GFS_TRY(write_record(font, drawn, &file->records[GFS_MEGA_FIRST + i], error));
    }
    GFS_TRY(write_record(font, all_glyphs, &file->records[GFS_MEGA_WIDTHS], error));
    file->records[GFS_MEGA_WIDTHS].size = strip_at(font);
    return GEOSFS_OK;
}

static geosfs_status check_size(const geosfs_font *font, geosfs_error *error)
{
    bool sound = font->point_size >= 1 && font->point_size <= GEOSFS_MAX_POINT_SIZE &&
                 font->strip.bits && font->strip.height <= GFS_TALLEST_FONT &&
                 font->baseline < font->strip.height && font->glyph_count <= GEOSFS_MAX_GLYPHS;
    for (unsigned i = 0; sound && i < font->glyph_count; i++) {
        sound = font->edges[i] <= font->edges[i + 1] && font->edges[i + 1] <= font->strip.width &&
                font->edges[i + 1] - font->edges[i] <= GFS_WIDEST_GLYPH;
    }
    if (!sound) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                        "the %u point size has a height, baseline or edge that GEOS cannot hold",
                        font->point_size);
    }
    if (record_size(font, all_glyphs) > LONGEST_RECORD) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                        "the %u point size needs %zu bytes, and GEOS has room for %d",
                        font->point_size, record_size(font, all_glyphs), LONGEST_RECORD);
    }
    return GEOSFS_OK;
}

static geosfs_status write_sizes(const geosfs_font *sizes, unsigned count, geosfs_file *file,
                                 geosfs_error *error)
{
    for (unsigned i = 0; i < count; i++) {
        const geosfs_font *font = &sizes[i];
        GFS_TRY(check_size(font, error));
        if (file->records[font->point_size].size > 0) {
            return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "the %u point size is given twice",
                            font->point_size);
        }
        const bool mega = count == 1 && font->point_size == GFS_MEGA_FIRST &&
                          font->glyph_count <= GFS_PLAIN_GLYPHS &&
                          record_size(font, all_glyphs) > GFS_GEOWRITE_FONT_ROOM;
        GFS_TRY(mega ? write_mega(font, file, error)
                     : write_record(font, all_glyphs, &file->records[font->point_size], error));
    }
    return GEOSFS_OK;
}

/* Applications find the sizes, and how much memory each needs, in the info block. */
static void list_sizes(geosfs_file *file, unsigned id)
{
    uint8_t *info = file->entry.info;
    size_t at = 0;
    gfs_set_word(info + GFS_INFO_FONT_ID, id);
    for (unsigned size = 0; size < GEOSFS_MAX_RECORDS; size++) {
        file->present[size] = true;
        if (file->records[size].size > 0) {
            gfs_set_word(info + GFS_INFO_FONT_LENGTHS + at, file->records[size].size);
            gfs_set_word(info + GFS_INFO_FONT_SIZES + at, id * (GEOSFS_MAX_POINT_SIZE + 1) + size);
            at += 2;
        }
    }
}

geosfs_status geosfs_font_write(const geosfs_font *sizes, unsigned count, unsigned id,
                                const char *name, geosfs_file **file, geosfs_error *error)
{
    *file = NULL;
    if (count == 0 || count > GEOSFS_MAX_FONT_SIZES) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a font has 1 to %d sizes, not %u",
                        GEOSFS_MAX_FONT_SIZES, count);
    }
    if (id > GEOSFS_MAX_FONT_ID) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a font's ID is at most %d",
                        GEOSFS_MAX_FONT_ID);
    }
    GFS_TRY(gfs_kind_new_file(GEOSFS_FONT, name, file, error));
    GFS_TRY(gfs_file_keep_if_ok(write_sizes(sizes, count, *file, error), file));
    list_sizes(*file, id);
    return GEOSFS_OK;
}
