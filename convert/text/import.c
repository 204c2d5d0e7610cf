/* A text or Markdown file as a geoWrite document or a text scrap. */
#include "convert/text/markdown_in.h"
#include "convert/text/text.h"
#include "convert/text/text_file.h"
#include "text/format.h"
#include "text/paging.h"

#include <string.h>
#include <strings.h>

enum {
    LARGEST_FILE = 2 << 20, /* more than a full document takes in UTF-32 */
    MOST_LINES = 100000
};

static bool is_markdown(const char *name)
{
    static const char *const extensions[] = {".md", ".markdown", ".mdown", ".mkd"};
    const char *dot = name ? strrchr(name, '.') : NULL;
    for (size_t i = 0; dot && i < GFS_COUNT(extensions); i++) {
        if (strcasecmp(dot, extensions[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* Other programs' documents, which may hold no zero byte and so pass for text. */
static geosfs_status refuse_other_formats(const char *text, geosfs_error *error)
{
    const char *format = strncmp(text, "{\\rtf1", 6) == 0 ? "RTF"
                         : strncmp(text, "%PDF-", 5) == 0 ? "PDF"
                                                          : NULL;
    return format ? GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                             "it is %s; save it as plain text or Markdown first", format)
                  : GEOSFS_OK;
}

static geosfs_status refuse_length(geosfs_kind kind, geosfs_error *error)
{
    return kind == GEOSFS_GEOWRITE
               ? GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS,
                          "it is far too long for geoWrite's %d pages; split it up",
                          GEOSFS_MAX_PAGES)
               : GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                          "it is far too long for a text scrap's %d bytes", GFS_LONGEST_SCRAP);
}

static size_t count_lines(const char *text)
{
    size_t count = 0;
    for (; *text; text++) {
        count += *text == '\n' || *text == '\f';
    }
    return count;
}

static void build_plain(const char *text, gfs_builder *builder, text_letters *letters,
                        const convert_options *options)
{
    letters_count(letters, text);
    letters_choose_charset(letters, options);
    for (size_t line = 1; *text;) {
        const size_t length = strcspn(text, "\n\f");
        letters_build(letters, builder, text, length, line);
        text += length;
        if (*text == '\n') {
            gfs_build_return(builder);
            line++;
        } else if (*text == '\f') {
            gfs_build_page_break(builder);
        }
        text += *text != '\0';
    }
}

static geosfs_status build(const char *text, bool markdown, geosfs_kind kind,
                           const convert_options *options, geosfs_document **document,
                           convert_result *result, geosfs_error *error)
{
    gfs_builder builder;
    text_letters letters = {0};
    GFS_TRY(refuse_other_formats(text, error));
    if (count_lines(text) > MOST_LINES) {
        return refuse_length(kind, error);
    }
    GFS_TRY(gfs_builder_start(&builder, kind, error));
    gfs_build_page(&builder);
    geosfs_status status = GEOSFS_OK;
    if (markdown) {
        status = markdown_build(text, &builder, &letters, options, result, error);
    } else {
        build_plain(text, &builder, &letters, options);
    }
    GFS_TRY(gfs_builder_finish(&builder, status, document, error));
    letters_report(&letters, options, result);
    /* So that it comes out again as it went in. */
    (*document)->charset = letters.charset;
    (*document)->names_charset = letters.only_german + letters.only_us > 0;
    return GEOSFS_OK;
}

geosfs_status convert_text_in(const convert_input *input, geosfs_kind kind,
                              const convert_options *options, geosfs_file **file,
                              convert_result *result, geosfs_error *error)
{
    *file = NULL;
    if (input->bytes.size > LARGEST_FILE) {
        return refuse_length(kind, error);
    }
    geosfs_buffer text;
    const char *encoding = NULL;
    geosfs_document *document = NULL;
    GFS_TRY(gfs_text_file_decode(input->bytes, &text, &encoding, error));
    if (strncmp(encoding, "UTF", 3) != 0) {
        convert_add_note(result, "it is not UTF-8, so it was read as %s", encoding);
    }
    geosfs_status status = build((const char *)text.data, is_markdown(input->name), kind, options,
                                 &document, result, error);
    geosfs_buffer_free(&text);
    if (status == GEOSFS_OK && kind == GEOSFS_GEOWRITE) {
        status = gfs_split_pages(&document, error);
    }
    if (status == GEOSFS_OK) {
        status = geosfs_document_write(document, options->name, file, error);
    }
    /* geoWrite needs a spare record to lay the pages out again. */
    if (status == GEOSFS_OK && kind == GEOSFS_GEOWRITE &&
        document->page_count == GEOSFS_MAX_PAGES) {
        convert_add_note(result,
                         "it fills all %d pages; geoWrite can show them, but loses the last one if "
                         "the text is edited",
                         GEOSFS_MAX_PAGES);
    }
    geosfs_document_free(document);
    return status;
}
