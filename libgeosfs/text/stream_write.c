#include "text/stream.h"

#include "text/faces.h"
#include "text/format.h"

enum {
    FONT_IDS = 1024
};

void gfs_stream_byte(gfs_stream *stream, unsigned byte)
{
    if (stream->size < stream->capacity) {
        stream->data[stream->size] = (uint8_t)byte;
    }
    stream->size++;
}

static void write_word(gfs_stream *stream, unsigned word)
{
    gfs_stream_byte(stream, word & 0xFF);
    gfs_stream_byte(stream, word >> 8);
}

void gfs_stream_face(gfs_stream *stream, const geosfs_run *face)
{
    gfs_stream_byte(stream, GFS_CODE_FACE);
    write_word(stream, face->font * GFS_SIZES_IN_A_FONT + face->size);
    gfs_stream_byte(stream, face->style);
    stream->face = *face;
}

void gfs_stream_ruler(gfs_stream *stream, const geosfs_ruler *ruler, bool starts_paragraph)
{
    gfs_stream_byte(stream, GFS_CODE_RULER);
    write_word(stream, ruler->left);
    write_word(stream, ruler->right);
    for (unsigned i = 0; i < GEOSFS_MAX_TABS; i++) {
        const geosfs_tab tab =
            i < ruler->tab_count ? ruler->tabs[i] : (geosfs_tab){ruler->right, false};
        write_word(stream, tab.position | (tab.decimal ? GFS_DECIMAL_TAB : 0));
    }
    write_word(stream, ruler->first);
    gfs_stream_byte(stream, (unsigned)ruler->alignment | ruler->spacing << 2 |
                                (starts_paragraph ? GFS_STARTS_PARAGRAPH : 0));
    for (unsigned i = GFS_RULER_MODE + 2; i < GFS_RULER_ESCAPE; i++) {
        gfs_stream_byte(stream, 0);
    }
    stream->ruler = *ruler;
}

void gfs_stream_crowded_break(gfs_stream *stream)
{
    const geosfs_run face = stream->face;
    gfs_stream_face(stream, &face);
    gfs_stream_face(stream, &face);
    gfs_stream_byte(stream, GFS_CODE_PAGE_BREAK);
}

static geosfs_status check_ruler(const geosfs_ruler *ruler, unsigned page_width,
                                 geosfs_error *error)
{
    bool good = ruler->right <= page_width && ruler->left < ruler->right &&
                ruler->first < ruler->right && ruler->tab_count <= GEOSFS_MAX_TABS &&
                (unsigned)ruler->alignment <= GEOSFS_ALIGN_JUSTIFY && ruler->spacing <= 2;
    for (unsigned i = 0; good && i < ruler->tab_count; i++) {
        good = ruler->tabs[i].position < ruler->right &&
               ruler->tabs[i].position > (i ? ruler->tabs[i - 1].position : 0);
    }
    return good ? GEOSFS_OK
                : GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                           "a ruler is out of order or off the page");
}

static geosfs_status write_run(gfs_stream *stream, const geosfs_run *run, geosfs_error *error)
{
    if (run->font >= FONT_IDS || run->size == 0 || run->size >= GFS_SIZES_IN_A_FONT ||
        run->style > 0xFF) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                        "GEOS has no font %u of size %u in style %u", run->font, run->size,
                        run->style);
    }
    if (!gfs_same_face(run, &stream->face)) {
        gfs_stream_face(stream, run);
    }
    for (const uint8_t *code = (const uint8_t *)run->text; *code; code++) {
        if (*code != '\t' && (*code < ' ' || *code > GFS_CODE_UNKNOWN)) {
            return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "$%02X is not a GEOS character", *code);
        }
        gfs_stream_byte(stream, *code == GFS_CODE_UNKNOWN ? '?' : *code);
    }
    return GEOSFS_OK;
}

static geosfs_status write_picture(gfs_stream *stream, const geosfs_document *document, int index,
                                   geosfs_error *error)
{
    if (document->kind != GEOSFS_GEOWRITE) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "a text scrap cannot hold pictures");
    }
    if (index >= GEOSFS_MAX_PICTURES || document->pictures[index].size < GFS_SCRAP_HEAD) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is no picture %d", index);
    }
    const uint8_t *scrap = document->pictures[index].data;
    if (gfs_word(scrap + 1) > GFS_TALLEST_PICTURE) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "picture %d is %u pixels high, and geoWrite takes %d", index,
                        gfs_word(scrap + 1), GFS_TALLEST_PICTURE);
    }
    gfs_stream_byte(stream, GFS_CODE_PICTURE);
    gfs_stream_byte(stream, scrap[0]);
    write_word(stream, gfs_word(scrap + 1));
    gfs_stream_byte(stream, (unsigned)index + GFS_RECORD_PICTURES);
    return GEOSFS_OK;
}

geosfs_status gfs_stream_write(gfs_stream *stream, const geosfs_document *document,
                               const geosfs_page *page, geosfs_error *error)
{
    for (size_t i = 0; i < page->paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        GFS_TRY(check_ruler(&paragraph->ruler, document->width, error));
        if (!gfs_same_ruler(&paragraph->ruler, &stream->ruler)) {
            gfs_stream_ruler(stream, &paragraph->ruler, true);
            gfs_stream_face(stream, paragraph->run_count ? paragraph->runs : &gfs_system_face);
        }
        for (size_t run = 0; run < paragraph->run_count; run++) {
            GFS_TRY(write_run(stream, &paragraph->runs[run], error));
        }
        if (paragraph->picture >= 0) {
            GFS_TRY(write_picture(stream, document, paragraph->picture, error));
        }
        if (paragraph->ended) {
            gfs_stream_byte(stream, GFS_CODE_RETURN);
        }
    }
    return GEOSFS_OK;
}
