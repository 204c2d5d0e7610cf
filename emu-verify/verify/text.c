#include "verify/text.h"

#include "geos/memory.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define NO_BREAK_SPACE "\xC2\xA0"

static const char *wide_encoding(geosfs_bytes bytes)
{
    if (bytes.size < 2) {
        return NULL;
    }
    const uint8_t first = bytes.data[0];
    const uint8_t second = bytes.data[1];
    return (first == 0xFF && second == 0xFE) || (first && !second)   ? "UTF-16LE"
           : (first == 0xFE && second == 0xFF) || (!first && second) ? "UTF-16BE"
                                                                     : NULL;
}

/* Returns the size of the result, or SIZE_MAX. */
static size_t narrow(const char *encoding, geosfs_bytes bytes, char *text, size_t room)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return SIZE_MAX;
    }
    char *in = (char *)bytes.data;
    char *out = text;
    const bool converted = iconv(converter, &in, &bytes.size, &out, &room) != (size_t)-1;
    iconv_close(converter);
    return converted ? (size_t)(out - text) : SIZE_MAX;
}

char *text_decode(geosfs_bytes bytes)
{
    const char *encoding = wide_encoding(bytes);
    const size_t room = encoding ? 2 * bytes.size : bytes.size;
    char *text = must_allocate(room + 1);
    size_t size = bytes.size;
    if (encoding) {
        size = narrow(encoding, bytes, text, room);
    } else if (size > 0) {
        memcpy(text, bytes.data, size);
    }
    if (strlen(text) != size) {
        free(text);
        return NULL;
    }
    const size_t mark = strlen(BYTE_ORDER_MARK);
    if (strncmp(text, BYTE_ORDER_MARK, mark) == 0) {
        memmove(text, text + mark, size - mark + 1);
    }
    return text;
}

char *text_take_line(char **rest)
{
    char *line = *rest;
    if (!*line) {
        return NULL;
    }
    char *end = line + strcspn(line, "\r\n");
    *rest = end + (end[0] == '\r' && end[1] == '\n' ? 2 : end[0] != '\0');
    *end = '\0';
    return line;
}

/* DOS's end-of-file mark counts as space. */
static size_t space_at(const char *text)
{
    if (*text == ' ' || *text == '\t' || *text == '\x1A') {
        return 1;
    }
    return strncmp(text, NO_BREAK_SPACE, 2) == 0 ? 2 : 0;
}

char *text_take_word(char **rest)
{
    char *word = *rest;
    while (space_at(word)) {
        word += space_at(word);
    }
    if (!*word || *word == '#') {
        return NULL;
    }
    char *end = word + 1;
    const bool quoted = *word == '"';
    while (*end && (quoted ? *end != '"' : !space_at(end))) {
        end++;
    }
    *rest = end + (quoted ? *end != '\0' : space_at(end));
    if (quoted && !*end) {
        *word = '\n';
    }
    *end = '\0';
    return word;
}
