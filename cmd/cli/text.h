/* Strings. Every `char *` result is the caller's to free. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at, values_at) __attribute__((format(printf, format_at, values_at)))

char *text_copy(const char *text);
char *text_part(const char *text, size_t length);
PRINTF_LIKE(1, 2) char *text_format(const char *format, ...);
PRINTF_LIKE(1, 0) char *text_format_list(const char *format, va_list values);

/* Valid UTF-8 without control characters: any other byte becomes %XX. */
char *text_printable(const char *text);

/* Decimal, or hexadecimal after "$" or "0x". */
bool parse_number(const char *text, uint64_t *number);

/* "s", unless the count is 1. */
const char *plural(uint64_t count);

#endif
