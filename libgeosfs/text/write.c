/* A document as a geoWrite file or a text scrap. */
#include "file/file.h"
#include "picture/kind.h"
#include "text/faces.h"
#include "text/format.h"
#include "text/paging.h"
#include "text/stream.h"

#include <string.h>

static geosfs_status write_page(const geosfs_document *document, const geosfs_page *page,
                                unsigned record, geosfs_file *file, geosfs_error *error)
{
    uint8_t data[GFS_PAGE_BUFFER];
    gfs_stream stream = {.data = data, .capacity = sizeof data};
    const geosfs_ruler plain = gfs_plain_ruler(document->width);
    const geosfs_paragraph *first = page->paragraph_count ? page->paragraphs : NULL;
    const bool in_body = record < GEOSFS_MAX_PAGES;
    const bool continues = in_body && record > 0 && gfs_goes_on_overleaf(page - 1);
    gfs_stream_ruler(&stream, first ? &first->ruler : &plain, !continues);
    gfs_stream_face(&stream, first && first->run_count ? first->runs : &gfs_system_face);
    GFS_TRY(gfs_in_record(gfs_stream_write(&stream, document, page, error), record, error));
    if (!in_body || record + 1 >= document->page_count) {
        gfs_stream_byte(&stream, GFS_CODE_END);
    } else if (page->forced) {
        gfs_stream_byte(&stream, GFS_CODE_PAGE_BREAK);
    } else if (page->crowded) {
        gfs_stream_crowded_break(&stream);
    }
    if (stream.size > stream.capacity) {
        return gfs_in_record(GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                                      "the page has %zu bytes, and geoWrite holds %d", stream.size,
                                      GFS_PAGE_BUFFER),
                             record, error);
    }
    return geosfs_file_set_record(file, record, (geosfs_bytes){data, stream.size}, error);
}

static geosfs_status write_details(const geosfs_document *document, geosfs_entry *entry,
                                   geosfs_error *error)
{
    gfs_set_word(entry->info + GFS_INFO_FIRST_PAGE, document->first_page_number);
    entry->info[GFS_INFO_PAGE_FLAGS] = document->title_page ? GFS_TITLE_PAGE : 0;
    gfs_set_word(entry->info + GFS_INFO_HEADER_HEIGHT, document->header_height);
    gfs_set_word(entry->info + GFS_INFO_FOOTER_HEIGHT, document->footer_height);
    gfs_set_word(entry->info + GFS_INFO_PAGE_HEIGHT,
                 document->height ? document->height : GFS_PAGE_HEIGHT);
    const bool wide = document->width == GFS_WIDE_PAGE;
    return geosfs_entry_set_text(entry, GEOSFS_CLASS,
                                 wide ? "Write Image V2.1" : "Write Image V2.0", error);
}

static geosfs_status write_geowrite(const geosfs_document *document, geosfs_file *file,
                                    geosfs_error *error)
{
    static const geosfs_page blank;
    if (document->page_count > GEOSFS_MAX_PAGES) {
        return GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS,
                        "it takes %zu pages, and a geoWrite document has at most %d; split it up",
                        document->page_count, GEOSFS_MAX_PAGES);
    }
    for (unsigned i = 0; i == 0 || i < document->page_count; i++) {
        GFS_TRY(write_page(document, document->page_count ? &document->pages[i] : &blank, i, file,
                           error));
    }
    if (document->header.paragraph_count) {
        GFS_TRY(write_page(document, &document->header, GFS_RECORD_HEADER, file, error));
    }
    if (document->footer.paragraph_count) {
        GFS_TRY(write_page(document, &document->footer, GFS_RECORD_FOOTER, file, error));
    }
    /* This makes all 127 records exist, as geoWrite expects. */
    for (unsigned i = 0; i < GEOSFS_MAX_PICTURES; i++) {
        GFS_TRY(geosfs_file_set_record(file, GFS_RECORD_PICTURES + i,
                                       gfs_view(document->pictures[i]), error));
    }
    return write_details(document, &file->entry, error);
}

static geosfs_status fill_scrap(const geosfs_document *document, gfs_stream *stream,
                                geosfs_error *error)
{
    const bool has_text = document->page_count && document->pages->paragraph_count &&
                          document->pages->paragraphs->run_count;
    gfs_stream_face(stream, has_text ? document->pages->paragraphs->runs : &gfs_system_face);
    for (size_t i = 0; i < document->page_count; i++) {
        GFS_TRY(gfs_stream_write(stream, document, &document->pages[i], error));
        if (document->pages[i].forced) {
            gfs_stream_byte(stream, GFS_CODE_PAGE_BREAK);
        }
    }
    /* Otherwise the text after the paste would get the scrap's last indent. */
    const geosfs_ruler plain = gfs_plain_ruler(document->width);
    if (!gfs_same_ruler(&stream->ruler, &plain)) {
        gfs_stream_ruler(stream, &plain, true);
        gfs_stream_face(stream, &gfs_system_face);
    }
    return stream->size <= stream->capacity
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                          "it takes %zu bytes, and a text scrap holds %d", stream->size,
                          GFS_LONGEST_SCRAP);
}

/* Text with the plain ruler gets none, so it takes that of the place where it is pasted. */
static geosfs_status write_scrap(const geosfs_document *document, geosfs_file *file,
                                 geosfs_error *error)
{
    geosfs_buffer scrap;
    GFS_TRY(gfs_buffer_new(&scrap, 2 + GFS_LONGEST_SCRAP, error));
    gfs_stream stream = {.data = scrap.data + 2,
                         .capacity = GFS_LONGEST_SCRAP,
                         .ruler = gfs_plain_ruler(document->width)};
    geosfs_status status = fill_scrap(document, &stream, error);
    if (status == GEOSFS_OK) {
        gfs_set_word(scrap.data, stream.size);
        status = geosfs_file_set_data(file, (geosfs_bytes){scrap.data, 2 + stream.size}, error);
    }
    geosfs_buffer_free(&scrap);
    return status;
}

geosfs_status geosfs_document_write(const geosfs_document *document, const char *name,
                                    geosfs_file **file, geosfs_error *error)
{
    *file = NULL;
    if (document->kind != GEOSFS_GEOWRITE && document->kind != GEOSFS_TEXT_SCRAP) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "only geoWrite documents and text scraps can be written");
    }
    if (document->width != GFS_NARROW_PAGE && document->width != GFS_WIDE_PAGE) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a page is %d or %d pixels wide",
                        GFS_NARROW_PAGE, GFS_WIDE_PAGE);
    }
    GFS_TRY(gfs_kind_new_file(document->kind, name, file, error));
    geosfs_status status = document->kind == GEOSFS_GEOWRITE
                               ? write_geowrite(document, *file, error)
                               : write_scrap(document, *file, error);
    if (status == GEOSFS_OK && document->names_charset) {
        const char *note = document->charset == GEOSFS_CHARSET_DE ? GFS_NOTE_DE : GFS_NOTE_US;
        status = geosfs_entry_set_text(&(*file)->entry, GEOSFS_NOTE, note, error);
    }
    return gfs_file_keep_if_ok(status, file);
}
