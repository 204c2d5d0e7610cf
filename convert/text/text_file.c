#include "convert/text/text_file.h"

#include "base/bytes.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum {
    DOS_END_OF_FILE = 0x1A,
    MOST_GROWTH = 3 /* one byte of Windows-1252 can take three of UTF-8 */
};

typedef struct encoding_form {
    const char *name;
    const char *mark;
    size_t mark_size;
    size_t unit, low_byte; /* bytes in a unit, and which of them holds an ASCII character */
} encoding_form;

/* UTF-32LE comes before UTF-16LE, whose mark begins its own. */
static const encoding_form forms[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4, 4, 0}, {"UTF-32BE", "\0\0\xFE\xFF", 4, 4, 3},
    {"UTF-16LE", "\xFF\xFE", 2, 2, 0},     {"UTF-16BE", "\xFE\xFF", 2, 2, 1},
    {"UTF-8", "\xEF\xBB\xBF", 3, 1, 0},
};

static bool has_mark(geosfs_bytes file, const encoding_form *form)
{
    return file.size >= form->mark_size && memcmp(file.data, form->mark, form->mark_size) == 0;
}

/* Text in a Latin script has at least half its units below 256. */
static bool looks_wide(geosfs_bytes file, const encoding_form *form)
{
    if (form->unit == 1 || file.size == 0 || file.size % form->unit) {
        return false;
    }
    size_t latin = 0;
    for (size_t at = 0; at < file.size; at += form->unit) {
        bool fits = true;
        for (size_t i = 0; i < form->unit; i++) {
            fits = fits && (file.data[at + i] != 0) == (i == form->low_byte);
        }
        latin += fits;
    }
    return latin * 2 >= file.size / form->unit;
}

/* NULL if nothing marks the file, which is then UTF-8 or has one byte a character. */
static const encoding_form *find_form(geosfs_bytes file)
{
    for (size_t i = 0; i < GFS_COUNT(forms); i++) {
        if (has_mark(file, &forms[i])) {
            return &forms[i];
        }
    }
    for (size_t i = 0; i < GFS_COUNT(forms); i++) {
        if (looks_wide(file, &forms[i])) {
            return &forms[i];
        }
    }
    return NULL;
}

static size_t last_line(const uint8_t *text, size_t size)
{
    size_t line = 1;
    for (size_t i = 0; i < size; i++) {
        line += text[i] == '\n' || (text[i] == '\r' && (i + 1 == size || text[i + 1] != '\n'));
    }
    return line;
}

/* `text` has room for the result, and gets its size. */
static geosfs_status recode(geosfs_bytes file, const char *from, geosfs_buffer *text,
                            geosfs_error *error)
{
    errno = 0;
    iconv_t converter = iconv_open("UTF-8", from);
    if ((intptr_t)converter == -1) {
        return errno == ENOMEM
                   ? GFS_FAIL_MEMORY(error)
                   : GFS_FAIL(error, GEOSFS_HOST_ERROR, "this system's iconv cannot read %s", from);
    }
    char *in = (char *)file.data;
    char *out = (char *)text->data;
    size_t unread = file.size;
    size_t room = file.size * MOST_GROWTH;
    const bool failed = unread > 0 && iconv(converter, &in, &unread, &out, &room) == (size_t)-1;
    const bool cut_short = failed && errno == EINVAL;
    iconv_close(converter);
    text->size = file.size * MOST_GROWTH - room;
    if (failed) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED, "line %zu %s %s; save the file as UTF-8",
                        last_line(text->data, text->size),
                        cut_short ? "ends in the middle of a character of" : "is not valid", from);
    }
    return GEOSFS_OK;
}

/* Latin letters and typography in UTF-8 start with a byte that in Windows-1252 is an accented A,
 * and hardly ever before a sign. Such a file is UTF-8 even if a stray byte has got into it. */
static bool has_utf8_letters(geosfs_bytes file)
{
    for (size_t i = 0; i + 1 < file.size; i++) {
        const uint8_t lead = file.data[i];
        const uint8_t next = file.data[i + 1];
        if (((lead == 0xC2 || lead == 0xC3) && (next & 0xC0) == 0x80) ||
            (lead == 0xE2 && next == 0x80)) {
            return true;
        }
    }
    return false;
}

static geosfs_status recode_any(geosfs_bytes file, geosfs_buffer *text, const char **encoding,
                                geosfs_error *error)
{
    static const char *const unmarked[] = {"UTF-8", "Windows-1252", "ISO-8859-1"};
    const encoding_form *form = find_form(file);
    if (form) {
        *encoding = form->name;
        return recode(file, form->name, text, error);
    }
    const size_t choices =
        has_utf8_letters(file) && !memchr(file.data, 0, file.size) ? 1 : GFS_COUNT(unmarked);
    geosfs_status status = GEOSFS_UNRECOGNISED;
    for (size_t i = 0; i < choices && status == GEOSFS_UNRECOGNISED; i++) {
        *encoding = unmarked[i];
        status = recode(file, unmarked[i], text, error);
    }
    return status;
}

/* CR CR LF, which a second conversion for Windows leaves, is one line end too. */
static size_t line_end_length(const uint8_t *at)
{
    static const char *const ends[] = {"\r\r\n",   "\r\n",         "\r",
                                       "\xC2\x85", "\xE2\x80\xA8", "\xE2\x80\xA9"};
    for (size_t i = 0; (*at == '\r' || *at >= 0x80) && i < GFS_COUNT(ends); i++) {
        if (strncmp((const char *)at, ends[i], strlen(ends[i])) == 0) {
            return strlen(ends[i]);
        }
    }
    return 0;
}

static geosfs_status tidy(geosfs_buffer *text, geosfs_error *error)
{
    uint8_t *data = text->data;
    while (text->size > 0 &&
           (data[text->size - 1] == DOS_END_OF_FILE || data[text->size - 1] == 0)) {
        text->size--;
    }
    data[text->size] = 0;
    const size_t length = strlen((const char *)data);
    if (length < text->size) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "it is not a text file: line %zu has a zero byte", last_line(data, length));
    }
    size_t from = 0;
    size_t to = 0;
    while (strncmp((const char *)data + from, "\xEF\xBB\xBF", 3) == 0) {
        from += 3;
    }
    while (from < length) {
        const size_t end = line_end_length(data + from);
        data[to++] = end ? '\n' : data[from];
        from += end ? end : 1;
    }
    data[to] = 0;
    text->size = to;
    return GEOSFS_OK;
}

geosfs_status gfs_text_file_decode(geosfs_bytes file, geosfs_buffer *text, const char **encoding,
                                   geosfs_error *error)
{
    const char *name = NULL;
    GFS_TRY(gfs_buffer_new(text, file.size * MOST_GROWTH + 1, error));
    geosfs_status status = recode_any(file, text, &name, error);
    if (status == GEOSFS_OK) {
        status = tidy(text, error);
    }
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(text);
    } else if (encoding) {
        *encoding = name;
    }
    return status;
}
