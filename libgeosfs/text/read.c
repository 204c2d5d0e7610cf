/* The records of each kind of text file, as a document. */
#include "file/file.h"
#include "text/faces.h"
#include "text/format.h"
#include "text/stream.h"

#include <string.h>

enum {
    MOST_TEXT = 1 << 20, /* over twice what geoWrite can hold; it bounds the memory that is used */
    VERSION = 13         /* where a class has its major version, and two further on its minor */
};

typedef struct reader {
    gfs_builder builder;
    const geosfs_file *file;
    size_t budget;
} reader;

static geosfs_bytes record_of(const reader *from, unsigned record)
{
    geosfs_bytes bytes;
    geosfs_file_record(from->file, record, &bytes);
    return bytes;
}

static bool read_stream(reader *from, geosfs_bytes stream, int record)
{
    if (stream.size > from->budget) {
        gfs_build_warning(&from->builder, record,
                          "it is far longer than GEOS allows; the rest is left out");
        stream.size = from->budget;
    }
    from->budget -= stream.size;
    return gfs_stream_read(&from->builder, stream, record);
}

/* Other programs wrote V2 pages into V1 files, and a V1 ruler may start with any byte. */
static bool has_v1_ruler(const reader *from, geosfs_bytes page)
{
    const bool like_v1 = page.size > GFS_RULER_FIRST && page.data[GFS_RULER_FIRST] == GFS_CODE_FACE;
    return from->file->entry.info[GFS_INFO_CLASS + VERSION] == '1' &&
           page.size >= GFS_RULER_FIRST && (like_v1 || page.data[0] != GFS_CODE_RULER);
}

static bool read_page(reader *from, unsigned record)
{
    geosfs_bytes page = record_of(from, record);
    if (has_v1_ruler(from, page)) {
        from->builder.ruler = gfs_ruler_read(page.data, true, from->builder.document->width);
        page = (geosfs_bytes){page.data + GFS_RULER_FIRST, page.size - GFS_RULER_FIRST};
    } else if (page.size > 1 && page.data[0] != GFS_CODE_RULER) {
        gfs_build_warning(&from->builder, (int)record, "the page does not start with a ruler");
    }
    return read_stream(from, page, (int)record);
}

static void read_pages(reader *from)
{
    int last = -1;
    bool closed = true;
    for (int record = 0; record < GEOSFS_MAX_PAGES; record++) {
        if (record_of(from, (unsigned)record).size == 0) {
            continue;
        }
        if (record != last + 1) {
            gfs_build_warning(&from->builder, last + 1, "the page is missing");
        }
        gfs_build_page(&from->builder);
        closed = read_page(from, (unsigned)record);
        last = record;
    }
    if (!closed) {
        gfs_build_warning(&from->builder, last,
                          "the last page has no end mark, so text may be missing");
    }
    if (last < 0) {
        gfs_build_warning(&from->builder, -1, "it has no pages");
        gfs_build_page(&from->builder);
    }
}

static void read_details(const uint8_t *info, geosfs_document *document)
{
    const unsigned height = gfs_word(info + GFS_INFO_PAGE_HEIGHT);
    document->width = info[GFS_INFO_CLASS + VERSION + 2] == '0' ? GFS_NARROW_PAGE : GFS_WIDE_PAGE;
    document->first_page_number = gfs_word(info + GFS_INFO_FIRST_PAGE);
    document->title_page =
        info[GFS_INFO_PAGE_FLAGS] & GFS_TITLE_PAGE && document->first_page_number == 1;
    document->header_height =
        (unsigned)gfs_min(gfs_word(info + GFS_INFO_HEADER_HEIGHT), GFS_TALLEST_HEADER);
    document->footer_height =
        (unsigned)gfs_min(gfs_word(info + GFS_INFO_FOOTER_HEIGHT), GFS_TALLEST_HEADER);
    if (height > document->header_height + document->footer_height &&
        height <= 4 * GFS_PAGE_HEIGHT) {
        document->height = height;
    }
}

static void mark_pictures(const geosfs_page *page, bool placed[GEOSFS_MAX_PICTURES])
{
    for (size_t i = 0; i < page->paragraph_count; i++) {
        if (page->paragraphs[i].picture >= 0) {
            placed[page->paragraphs[i].picture] = true;
        }
    }
}

/* In a damaged file, a picture that no page names may have been on a part that is lost. */
static geosfs_status read_pictures(reader *from, geosfs_error *error)
{
    gfs_builder *builder = &from->builder;
    geosfs_document *document = builder->document;
    const bool damaged = document->warning_count > 0;
    bool placed[GEOSFS_MAX_PICTURES] = {false};
    mark_pictures(&document->header, placed);
    mark_pictures(&document->footer, placed);
    for (size_t i = 0; i < document->page_count; i++) {
        mark_pictures(&document->pages[i], placed);
    }
    gfs_build_in(builder, document->page_count ? &document->pages[document->page_count - 1] : NULL);
    for (unsigned i = 0; i < GEOSFS_MAX_PICTURES; i++) {
        const int record = GFS_RECORD_PICTURES + (int)i;
        const geosfs_bytes scrap = record_of(from, (unsigned)record);
        if (scrap.size > 0) {
            GFS_TRY(gfs_buffer_assign(&document->pictures[i], scrap, error));
        }
        if (placed[i] && scrap.size == 0) {
            gfs_build_warning(builder, record, "the picture is missing");
        } else if (!placed[i] && scrap.size > 0 && damaged) {
            gfs_build_warning(builder, record,
                              "no page shows the picture, so it is put at the end");
            gfs_build_picture(builder, i);
        }
    }
    return GEOSFS_OK;
}

static geosfs_status read_geowrite(reader *from, geosfs_error *error)
{
    gfs_builder *builder = &from->builder;
    const uint8_t *info = from->file->entry.info;
    if (info[GFS_INFO_CLASS + VERSION] != '1') {
        read_details(info, builder->document);
    }
    read_pages(from);
    gfs_build_in(builder, &builder->document->header);
    read_page(from, GFS_RECORD_HEADER);
    gfs_build_in(builder, &builder->document->footer);
    read_page(from, GFS_RECORD_FOOTER);
    return read_pictures(from, error);
}

/* A scrap does not say how wide its page was, so its rulers must. */
static void fit_width(geosfs_document *document)
{
    document->width = GFS_NARROW_PAGE;
    for (size_t page = 0; page < document->page_count; page++) {
        for (size_t i = 0; i < document->pages[page].paragraph_count; i++) {
            if (document->pages[page].paragraphs[i].ruler.right > GFS_NARROW_PAGE) {
                document->width = GFS_WIDE_PAGE;
            }
        }
    }
}

static void read_scrap(reader *from, geosfs_bytes scrap, int record)
{
    from->builder.document->width = GFS_WIDE_PAGE;
    from->builder.ruler = gfs_plain_ruler(GFS_NARROW_PAGE);
    from->builder.face = gfs_system_face;
    const size_t stated = scrap.size >= 2 ? gfs_word(scrap.data) : 0;
    if (stated + 2 > scrap.size) {
        gfs_build_warning(&from->builder, record, "the scrap is cut short");
    }
    if (scrap.size > 2) {
        /* Some writers fill the last block up. More than that means that the length is wrong. */
        const size_t held = scrap.size - 2;
        const bool wrong = held >= stated + GFS_DATA_SIZE;
        if (wrong) {
            gfs_build_warning(&from->builder, record, "the scrap is longer than it says");
        }
        read_stream(from, (geosfs_bytes){scrap.data + 2, wrong ? held : gfs_min(stated, held)},
                    record);
    }
}

static void read_album(reader *from)
{
    const unsigned count = geosfs_album_page_count(from->file);
    for (unsigned i = 0; i < count; i++) {
        gfs_build_page_break(&from->builder);
        if (from->builder.page) {
            geosfs_album_page_name(from->file, i, from->builder.page->name);
        }
        if (record_of(from, i).size > 0) {
            read_scrap(from, record_of(from, i), (int)i);
        }
    }
}

/* A note has no escapes, and junk follows its zero. */
static void read_notes(reader *from)
{
    unsigned count = GEOSFS_MAX_RECORDS;
    while (count > 0 && record_of(from, count - 1).size == 0) {
        count--;
    }
    for (unsigned i = 0; i < count; i++) {
        const geosfs_bytes note = record_of(from, i);
        gfs_build_page_break(&from->builder);
        for (size_t at = 0; at < note.size && note.data[at] && from->budget; at++) {
            const bool escape =
                note.data[at] < ' ' && note.data[at] != '\t' && note.data[at] != GFS_CODE_RETURN;
            const uint8_t code = escape ? GFS_CODE_UNKNOWN : note.data[at];
            read_stream(from, (geosfs_bytes){&code, 1}, (int)i);
        }
    }
}

static void read_charset(const geosfs_entry *entry, geosfs_document *document)
{
    char note[GEOSFS_TEXT_SIZE];
    geosfs_entry_text(entry, GEOSFS_NOTE, note);
    const bool german = strstr(note, GFS_NOTE_DE);
    document->names_charset = german || strstr(note, GFS_NOTE_US);
    document->charset = german ? GEOSFS_CHARSET_DE : GEOSFS_CHARSET_US;
}

geosfs_status geosfs_document_read(const geosfs_file *file, geosfs_document **document,
                                   geosfs_error *error)
{
    const geosfs_kind kind = geosfs_file_kind(file);
    *document = NULL;
    if (kind != GEOSFS_GEOWRITE && kind != GEOSFS_TEXT_SCRAP && kind != GEOSFS_TEXT_ALBUM &&
        kind != GEOSFS_NOTE_PAD) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is not a text document");
    }
    reader from = {.file = file, .budget = MOST_TEXT};
    GFS_TRY(gfs_builder_start(&from.builder, kind, error));
    read_charset(&file->entry, from.builder.document);
    geosfs_status status = GEOSFS_OK;
    if (kind == GEOSFS_GEOWRITE) {
        status = read_geowrite(&from, error);
    } else {
        if (kind == GEOSFS_TEXT_SCRAP) {
            gfs_build_page(&from.builder);
            read_scrap(&from, geosfs_file_data(file), -1);
        } else if (kind == GEOSFS_TEXT_ALBUM) {
            read_album(&from);
        } else {
            read_notes(&from);
        }
        fit_width(from.builder.document);
    }
    return gfs_builder_finish(&from.builder, status, document, error);
}
