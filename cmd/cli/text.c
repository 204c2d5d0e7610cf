#include "cli/text.h"

#include "cli/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *text_part(const char *text, size_t length)
{
    return memcpy(allocate(length + 1, 1), text, length);
}

char *text_copy(const char *text)
{
    return text_part(text, strlen(text));
}

char *text_format_list(const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        out_of_memory();
    }
    char *text = allocate((size_t)length + 1, 1);
    vsnprintf(text, (size_t)length + 1, format, values);
    return text;
}

char *text_format(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = text_format_list(format, values);
    va_end(values);
    return text;
}

/* The bytes in the first character; 0 if it is a control, or is not UTF-8. */
static size_t character_length(const uint8_t *bytes)
{
    static const uint32_t least[] = {[2] = 0xA0, [3] = 0x800, [4] = 0x10000};
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return bytes[0] >= ' ' && bytes[0] <= '~';
    }
    const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

char *text_printable(const char *text)
{
    char *printable = allocate(3 * strlen(text) + 1, 1);
    for (char *out = printable; *text;) {
        const size_t length = character_length((const uint8_t *)text);
        memcpy(out, text, length);
        out += length ? length : (size_t)sprintf(out, "%%%02X", (uint8_t)*text);
        text += length ? length : 1;
    }
    return printable;
}

bool parse_number(const char *text, uint64_t *number)
{
    const size_t prefix = text[0] == '$' ? 1 : strncmp(text, "0x", 2) == 0 ? 2 : 0;
    const char *digits = text + prefix;
    if (!*digits || digits[strspn(digits, prefix ? "0123456789abcdefABCDEF" : "0123456789")]) {
        return false;
    }
    errno = 0;
    *number = strtoull(digits, NULL, prefix ? 16 : 10);
    return errno == 0;
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
