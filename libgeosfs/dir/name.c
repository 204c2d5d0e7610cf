#include "dir/name.h"

#include <geosfs/entry.h>

#include <string.h>

enum {
    ESCAPE_LENGTH = 3,
    SHIFTED = 0x80,
    CASE_BIT = 0x20,
    MAX_ORDINAL_DIGITS = 6
};

gfs_span gfs_span_of(const char *text)
{
    return (gfs_span){text, strlen(text)};
}

static bool is_printable(unsigned byte)
{
    return byte >= ' ' && byte <= '~';
}

static bool is_capital(unsigned byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static bool is_small(unsigned byte)
{
    return byte >= 'a' && byte <= 'z';
}

static int hex_value(unsigned digit)
{
    if (digit >= '0' && digit <= '9') {
        return (int)(digit - '0');
    }
    digit |= CASE_BIT;
    return digit >= 'a' && digit <= 'f' ? (int)(digit - 'a' + 10) : -1;
}

/* The byte that a %XX at the start stands for, or -1. Any other % is an ordinary character. */
static int escaped_byte(const uint8_t *text, size_t length)
{
    if (length < ESCAPE_LENGTH || text[0] != '%' || hex_value(text[1]) < 0 ||
        hex_value(text[2]) < 0) {
        return -1;
    }
    return hex_value(text[1]) * 16 + hex_value(text[2]);
}

static char *put_escape(char *text, uint8_t byte)
{
    static const char digits[] = "0123456789ABCDEF";
    *text++ = '%';
    *text++ = digits[byte >> 4];
    *text++ = digits[byte & 15];
    return text;
}

/* 0 if the byte has no plain character. */
static unsigned character_for(unsigned byte, gfs_charset charset)
{
    if (charset == GFS_ASCII) {
        return is_printable(byte) ? byte : 0;
    }
    if (is_capital(byte)) {
        return byte | CASE_BIT;
    }
    if (is_capital(byte ^ SHIFTED)) {
        return byte ^ SHIFTED;
    }
    return byte >= ' ' && byte <= '_' ? byte : 0;
}

static unsigned byte_for(unsigned character, gfs_charset charset)
{
    if (charset == GFS_PETSCII && is_small(character)) {
        return character ^ CASE_BIT;
    }
    if (charset == GFS_PETSCII && is_capital(character)) {
        return character | SHIFTED;
    }
    return is_printable(character) ? character_for(character, charset) : 0;
}

size_t gfs_name_length(const uint8_t *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] == GFS_PAD) {
        size--;
    }
    return size;
}

void gfs_name_show(const uint8_t *bytes, size_t size, gfs_charset charset,
                   char text[GEOSFS_NAME_SIZE])
{
    const size_t length = gfs_name_length(bytes, size);
    if (length == 0) {
        text = put_escape(text, GFS_PAD);
    }
    for (size_t i = 0; i < length; i++) {
        const unsigned character = character_for(bytes[i], charset);
        if (!character || strchr("/%*?~", (int)character) || (i == 0 && character == '.')) {
            text = put_escape(text, bytes[i]);
        } else {
            *text++ = (char)character;
        }
    }
    *text = '\0';
}

/* Counts on past `size` without writing, so that a message can give the length. */
static geosfs_status parse(gfs_span span, gfs_charset charset, uint8_t *bytes, size_t size,
                           size_t *length, geosfs_error *error)
{
    const uint8_t *text = (const uint8_t *)span.text;
    *length = 0;
    for (size_t i = 0; i < span.length; ++*length) {
        const int escaped = escaped_byte(text + i, span.length - i);
        const unsigned byte = escaped >= 0 ? (unsigned)escaped : byte_for(text[i], charset);
        if (escaped < 0 && !byte) {
            return GFS_FAIL(error, GEOSFS_BAD_NAME,
                            "character %zu does not exist in %s; write any byte as %%XX",
                            *length + 1, charset == GFS_ASCII ? "GEOS's ASCII" : "PETSCII");
        }
        if (*length < size) {
            bytes[*length] = (uint8_t)byte;
        }
        i += escaped >= 0 ? ESCAPE_LENGTH : 1;
    }
    if (*length > size) {
        return GFS_FAIL(error, GEOSFS_BAD_NAME, "it has %zu characters, and only %zu fit", *length,
                        size);
    }
    return GEOSFS_OK;
}

geosfs_status gfs_name_parse(gfs_span name, gfs_charset charset, uint8_t *bytes, size_t size,
                             geosfs_error *error)
{
    if (name.length == 0) {
        return GFS_FAIL(error, GEOSFS_BAD_NAME, "a name cannot be empty");
    }
    uint8_t parsed[GFS_NAME_LENGTH];
    size_t length = 0;
    memset(parsed, GFS_PAD, sizeof parsed);
    GFS_TRY(parse(name, charset, parsed, size, &length, error));
    memcpy(bytes, parsed, size);
    return GEOSFS_OK;
}

void gfs_error_set_typed_file(geosfs_error *error, gfs_span name)
{
    char text[GEOSFS_NAME_SIZE] = "";
    for (size_t i = 0; i < gfs_min(name.length, sizeof text - 1); i++) {
        text[i] = (char)(is_printable((uint8_t)name.text[i]) ? name.text[i] : '?');
    }
    gfs_error_set_file(error, text);
}

unsigned gfs_name_take_ordinal(gfs_span *name)
{
    unsigned ordinal = 0;
    unsigned weight = 1;
    for (size_t digits = 0; digits <= MAX_ORDINAL_DIGITS && digits < name->length; digits++) {
        const char last = name->text[name->length - 1 - digits];
        if (last == '~' && ordinal >= 2) {
            name->length -= digits + 1;
            return ordinal;
        }
        if (last < '0' || last > '9') {
            break;
        }
        ordinal += (unsigned)(last - '0') * weight;
        weight *= 10;
    }
    return 1;
}

uint32_t gfs_name_hash(const uint8_t bytes[GFS_NAME_LENGTH])
{
    uint32_t hash = 0;
    for (size_t i = 0; i < GFS_NAME_LENGTH; i++) {
        hash = (hash ^ (bytes[i] & 0x7FU) ^ (is_small(bytes[i]) ? CASE_BIT : 0U)) * 0x9E3779B1U;
        hash ^= hash >> 15;
    }
    return hash;
}

void gfs_text_show(const uint8_t *bytes, size_t size, char *text)
{
    for (size_t i = 0; i < size && bytes[i]; i++) {
        if (!is_printable(bytes[i]) || escaped_byte(bytes + i, size - i) >= 0) {
            text = put_escape(text, bytes[i]);
        } else {
            *text++ = (char)bytes[i];
        }
    }
    *text = '\0';
}

geosfs_status gfs_text_parse(const char *text, uint8_t *bytes, size_t size, size_t *length,
                             geosfs_error *error)
{
    return parse(gfs_span_of(text), GFS_ASCII, bytes, size, length, error);
}

/* Steps over one character or escape. The result tells an escape from a wildcard, and from a
 * letter: in PETSCII, %61 is a graphic and not "a". */
static unsigned next_token(const char **text, bool any_case)
{
    enum {
        LITERAL = 0x100,
        NOT_A_LETTER = 0x200
    };
    const uint8_t *bytes = (const uint8_t *)*text;
    const int escaped = escaped_byte(bytes, strnlen(*text, ESCAPE_LENGTH));
    *text += escaped >= 0 ? ESCAPE_LENGTH : 1;
    if (escaped < 0 && (bytes[0] == '*' || bytes[0] == '?')) {
        return bytes[0];
    }
    const unsigned byte = escaped >= 0 ? (unsigned)escaped : bytes[0];
    if (escaped >= 0 && (is_capital(byte) || is_small(byte))) {
        return NOT_A_LETTER | byte;
    }
    return LITERAL | (any_case && is_capital(byte) ? byte | CASE_BIT : byte);
}

bool geosfs_name_matches(const char *pattern, const char *name, bool any_case)
{
    const char *after_star = NULL;
    const char *star_covers = NULL;
    while (*name) {
        const unsigned wanted = *pattern ? next_token(&pattern, any_case) : 0;
        if (wanted == '*') {
            after_star = pattern;
            star_covers = name;
        } else if (next_token(&name, any_case) != wanted && wanted != '?') {
            if (!after_star) {
                return false;
            }
            next_token(&star_covers, any_case);
            pattern = after_star;
            name = star_covers;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}
