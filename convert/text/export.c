/* Reads a text document, and hands it to the writer of a format. */
#include "convert/printer.h"
#include "convert/text/text.h"
#include "convert/text/writer.h"
#include "file/file.h"
#include "text/format.h"
#include "text/paging.h"

#include <stdlib.h>
#include <string.h>

#define US_SIGNS "@[\\]{|}~"
#define GERMAN_LETTERS "§ÄÖÜäöüß"

typedef struct text_format {
    void (*write)(text_writer *writer);
    const char *ending;
    bool names_fonts;
} text_format;

typedef struct survey {
    bool national_codes, fonts;
    bool placed[GEOSFS_MAX_PICTURES];
} survey;

static survey survey_of(const geosfs_document *document)
{
    survey found = {0};
    const geosfs_page *page = NULL;
    for (size_t index = 0; (page = text_any_page(document, index)); index++) {
        for (size_t i = 0; i < page->paragraph_count; i++) {
            const geosfs_paragraph *paragraph = &page->paragraphs[i];
            found.fonts |= (text_features(document, paragraph) & TEXT_FONTS) != 0;
            if (paragraph->picture >= 0) {
                found.placed[paragraph->picture] = true;
            }
            for (size_t run = 0; run < paragraph->run_count; run++) {
                found.national_codes |= strpbrk(paragraph->runs[run].text, US_SIGNS) != NULL;
            }
        }
    }
    return found;
}

static void report(const text_writer *writer, const text_format *format)
{
    const geosfs_document *document = writer->document;
    const survey found = survey_of(document);
    const bool german = writer->charset == GEOSFS_CHARSET_DE;
    for (size_t i = 0; i < document->warning_count; i++) {
        char message[GEOSFS_MESSAGE_SIZE];
        convert_add_warning(writer->result, "%s",
                            geosfs_error_describe(&document->warnings[i], message));
    }
    if (!writer->options->charset_given) {
        convert_add_note(writer->result, "read in the %s character set; --charset %s %s",
                         german ? "German" : "US", german ? "us" : "de",
                         !found.national_codes ? "would give the same text"
                         : german              ? "reads " GERMAN_LETTERS " as " US_SIGNS
                                               : "reads " US_SIGNS " as " GERMAN_LETTERS);
    }
    for (int i = 0; i < GEOSFS_MAX_PICTURES; i++) {
        if (document->pictures[i].size > 0 && !found.placed[i]) {
            convert_add_note(writer->result,
                             "record %d is left out: it is a picture that no page shows",
                             GFS_RECORD_PICTURES + i);
        }
    }
    if (format->names_fonts && found.fonts) {
        convert_add_note(writer->result,
                         "GEOS's fonts are shown in modern ones, so lines may wrap elsewhere");
    }
}

/* The main output is added first and filled last, since pictures are added while it is written. */
static geosfs_status write_output(text_writer *writer, const text_format *format,
                                  geosfs_error *error)
{
    const size_t index = writer->result->output_count;
    geosfs_buffer nothing = {0};
    GFS_TRY(
        convert_add_output(writer->result, writer->options->stem, format->ending, &nothing, error));
    convert_printer printer;
    GFS_TRY(convert_printer_open(&printer, error));
    writer->out = printer.stream;
    format->write(writer);
    GFS_TRY(convert_printer_close(&printer, &writer->result->outputs[index].bytes, error));
    return gfs_pass_on(&writer->failure, error);
}

static geosfs_status export_as(const geosfs_file *file, const text_format *format,
                               const convert_options *options, convert_result *result,
                               geosfs_error *error)
{
    geosfs_document *document = NULL;
    GFS_TRY(geosfs_document_read(file, &document, error));
    GFS_TRY(gfs_join_pages(&document, error));
    text_writer writer = {.document = document,
                          .title = geosfs_entry_name(&file->entry),
                          .charset = options->charset_given
                                         ? options->charset
                                         : geosfs_document_guess_charset(document),
                          .options = options,
                          .result = result};
    report(&writer, format);
    const geosfs_status status = write_output(&writer, format, error);
    free(writer.cells.at);
    geosfs_document_free(document);
    return status;
}

geosfs_status convert_text_out(const geosfs_file *file, convert_format format,
                               const convert_options *options, convert_result *result,
                               geosfs_error *error)
{
    static const text_format formats[] = {[CONVERT_TEXT] = {text_write_plain, ".txt", false},
                                          [CONVERT_MARKDOWN] = {text_write_markdown, ".md", false},
                                          [CONVERT_HTML] = {text_write_html, ".html", true},
                                          [CONVERT_RTF] = {text_write_rtf, ".rtf", true}};
    if ((size_t)format >= GFS_COUNT(formats) || !formats[format].write) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "a text becomes plain text, Markdown, HTML or RTF");
    }
    return export_as(file, &formats[format], options, result, error);
}

geosfs_status convert_text_fragment(const geosfs_file *file, const convert_options *options,
                                    convert_result *result, geosfs_error *error)
{
    static const text_format fragment = {text_write_html_fragment, ".html", true};
    convert_options named = *options;
    named.stem = options->stem ? options->stem : "text";
    GFS_TRY(export_as(file, &fragment, &named, result, error));
    return result->out_of_memory ? GFS_FAIL_MEMORY(error) : GEOSFS_OK;
}
