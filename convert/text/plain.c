/* Plain text: a line for each paragraph, and a form feed for each page break. */
#include "convert/text/writer.h"

typedef struct plain_writer {
    text_writer *writer;
    unsigned lost;
    bool in_line;
} plain_writer;

static void end_line(plain_writer *plain)
{
    if (plain->in_line) {
        putc('\n', plain->writer->out);
    }
    plain->in_line = false;
}

static void put_codes(plain_writer *plain, const char *codes)
{
    for (; *codes; codes++) {
        text_put_code(plain->writer, *codes);
        plain->in_line = true;
    }
}

static void write_page(plain_writer *plain, const geosfs_page *page)
{
    FILE *out = plain->writer->out;
    if (page->name[0]) {
        put_codes(plain, page->name);
        end_line(plain);
        putc('\n', out);
    }
    for (size_t i = 0; i < page->paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        plain->lost |= text_features(plain->writer->document, paragraph);
        for (size_t run = 0; run < paragraph->run_count; run++) {
            put_codes(plain, paragraph->runs[run].text);
        }
        if (paragraph->picture >= 0) {
            end_line(plain);
            fputs("(picture)\n", out);
        } else if (paragraph->ended) {
            plain->in_line = true;
            end_line(plain);
        }
    }
}

void text_write_plain(text_writer *writer)
{
    const geosfs_document *document = writer->document;
    const bool loose_leaves =
        document->kind == GEOSFS_TEXT_ALBUM || document->kind == GEOSFS_NOTE_PAD;
    plain_writer plain = {.writer = writer};
    if (!text_page_is_blank(&document->header)) {
        write_page(&plain, &document->header);
        end_line(&plain);
        putc('\n', writer->out);
    }
    for (size_t i = 0; i < document->page_count; i++) {
        fputs(i > 0 ? "\f" : "", writer->out);
        write_page(&plain, &document->pages[i]);
        if (loose_leaves) {
            end_line(&plain);
        }
    }
    if (!text_page_is_blank(&document->footer)) {
        end_line(&plain);
        putc('\n', writer->out);
        write_page(&plain, &document->footer);
        end_line(&plain);
    }
    text_report_lost(writer, "plain text", plain.lost);
    text_report_header_once(writer);
}
