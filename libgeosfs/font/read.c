#include "file/file.h"
#include "font/layout.h"

enum {
    LAST_TEXT_GLYPH = '~' - GEOSFS_FIRST_GLYPH /* real fonts have junk for the edges after it */
};

typedef struct record {
    geosfs_bytes bytes;
    unsigned height, glyph_count;
    size_t row_size, edges_at, strip_at;
} record;

/* Where a glyph's pixels are. */
typedef struct source {
    const record *in;
    unsigned left, width;
} source;

/* A record without a whole head has no glyphs. */
static record open_record(const geosfs_file *file, unsigned number)
{
    record in = {0};
    geosfs_file_record(file, number, &in.bytes);
    if (in.bytes.size < GFS_FONT_HEAD_SIZE) {
        return in;
    }
    in.height = in.bytes.data[GFS_FONT_HEIGHT];
    in.row_size = gfs_word(in.bytes.data + GFS_FONT_ROW_SIZE);
    in.edges_at = gfs_word(in.bytes.data + GFS_FONT_EDGES_AT);
    in.strip_at = gfs_word(in.bytes.data + GFS_FONT_STRIP_AT);
    const size_t end = gfs_min(in.strip_at > in.edges_at ? in.strip_at : SIZE_MAX, in.bytes.size);
    /* An extended head may be followed by more tables than the edges. */
    const bool usual = in.edges_at == GFS_FONT_HEAD_SIZE && in.strip_at > in.edges_at;
    if (in.height > 0 && end >= in.edges_at + 4) {
        in.glyph_count = (unsigned)gfs_min((end - in.edges_at) / 2 - 1,
                                           usual ? GEOSFS_MAX_GLYPHS : GFS_PLAIN_GLYPHS);
    }
    return in;
}

static bool is_mega(const geosfs_file *file)
{
    const record widths = open_record(file, GFS_MEGA_WIDTHS);
    return widths.glyph_count > 0 && widths.bytes.size <= widths.strip_at &&
           file->records[GFS_MEGA_FIRST].size > 0;
}

static bool has_size(const geosfs_file *file, unsigned size)
{
    return size >= 1 && size <= GEOSFS_MAX_POINT_SIZE && file->records[size].size > 0 &&
           !(size > GFS_MEGA_FIRST && size <= GFS_MEGA_WIDTHS && is_mega(file));
}

unsigned geosfs_font_id(const geosfs_file *file)
{
    return gfs_word(file->entry.info + GFS_INFO_FONT_ID) & GEOSFS_MAX_FONT_ID;
}

unsigned geosfs_font_sizes(const geosfs_file *file, unsigned sizes[GEOSFS_MAX_POINT_SIZE])
{
    unsigned count = 0;
    for (unsigned size = 1; size <= GEOSFS_MAX_POINT_SIZE; size++) {
        if (has_size(file, size)) {
            sizes[count++] = size;
        }
    }
    return count;
}

/* False, and a width of 0, if the glyph's edges make no sense. */
static bool find_glyph(const record *in, unsigned glyph, source *found)
{
    *found = (source){.in = in};
    if (glyph >= in->glyph_count) {
        return false;
    }
    const uint8_t *edges = in->bytes.data + in->edges_at + (size_t)glyph * 2;
    const unsigned left = gfs_word(edges);
    const unsigned right = gfs_word(edges + 2);
    if (right < left || right - left > GFS_WIDEST_GLYPH ||
        (right > left && left >= in->row_size * 8 + GFS_WIDEST_GLYPH)) {
        return false;
    }
    *found = (source){in, left, right - left};
    return true;
}

/* False if the record ends before the glyph does. */
static bool copy_glyph(source from, geosfs_picture *strip, unsigned x)
{
    const record *in = from.in;
    for (unsigned y = 0; from.width > 0 && y < gfs_min(in->height, strip->height); y++) {
        const size_t start = gfs_min(in->strip_at + y * in->row_size, in->bytes.size);
        const size_t present = gfs_min(in->bytes.size - start, in->row_size) * 8;
        const size_t wanted = gfs_min(from.left + from.width, in->row_size * 8);
        if (present > from.left) {
            gfs_copy_bits(in->bytes.data + start, from.left, gfs_row(strip, y), x,
                          gfs_min(present - from.left, from.width));
        }
        if (present < wanted) {
            return false;
        }
    }
    return true;
}

/* `parts` is one record, or a mega font's six. */
static geosfs_status gather(const record *parts, bool mega, geosfs_font *font, geosfs_error *error)
{
    source sources[GEOSFS_MAX_GLYPHS];
    bool intact[GEOSFS_MAX_GLYPHS];
    const unsigned count =
        mega || parts->glyph_count <= LAST_TEXT_GLYPH ? GFS_PLAIN_GLYPHS : parts->glyph_count;
    font->glyph_count = count;
    for (unsigned i = 0; i < count; i++) {
        intact[i] = find_glyph(&parts[mega ? i / GFS_MEGA_GLYPHS : 0], i, &sources[i]);
        /* A font may stop before the last character on purpose. */
        intact[i] =
            intact[i] || (!mega && i >= parts->glyph_count && parts->strip_at <= parts->bytes.size);
        font->edges[i + 1] = font->edges[i] + sources[i].width;
    }
    const unsigned width = font->edges[count];
    GFS_TRY(geosfs_picture_new(width ? width : 1, parts->height, false, &font->strip, error));
    unsigned broken = 0;
    for (unsigned i = 0; i < count; i++) {
        const bool whole = copy_glyph(sources[i], &font->strip, font->edges[i]) && intact[i];
        broken += !whole && i <= LAST_TEXT_GLYPH;
    }
    return broken == 0
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_DAMAGED, "the %u point size has %u incomplete character%s",
                          font->point_size, broken, broken == 1 ? "" : "s");
}

geosfs_status geosfs_font_read(const geosfs_file *file, unsigned point_size, geosfs_font *font,
                               geosfs_error *error)
{
    *font = (geosfs_font){.point_size = point_size};
    if (geosfs_file_kind(file) != GEOSFS_FONT) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is not a font");
    }
    if (!has_size(file, point_size)) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "the font has no %u point size", point_size);
    }
    const bool mega = point_size == GFS_MEGA_FIRST && is_mega(file);
    record parts[GFS_MEGA_WIDTHS - GFS_MEGA_FIRST];
    for (unsigned i = 0; i < GFS_COUNT(parts); i++) {
        parts[i] = open_record(file, point_size + (mega ? i : 0));
    }
    if (parts->glyph_count == 0) {
        return gfs_in_record(GFS_FAIL(error, GEOSFS_DAMAGED,
                                      "the %u point size has no table of characters", point_size),
                             point_size, error);
    }
    font->baseline = (unsigned)gfs_min(parts->bytes.data[GFS_FONT_BASELINE], parts->height - 1);
    const geosfs_status status = gather(parts, mega, font, error);
    if (!font->strip.bits) {
        font->glyph_count = 0;
    }
    return gfs_in_record(status, point_size, error);
}

void geosfs_font_free(geosfs_font *font)
{
    if (font) {
        geosfs_picture_free(&font->strip);
        *font = (geosfs_font){0};
    }
}
