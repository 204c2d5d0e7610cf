#include "findings.h"

#include "cli/message.h"

#include <stdlib.h>
#include <string.h>

json_t *tell(comparison *work, const char *kind, subject about, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *message = text_format_list(format, values);
    va_end(values);
    json_t *row = NULL;
    if (work->rows) {
        row = json_object();
        put_text(row, "kind", kind);
        put_text(row, "file", about.file);
        json_object_set_new(row, "record",
                            about.record < 0 ? json_null() : json_integer(about.record));
        put_text(row, "message", message);
        json_array_append_new(work->rows, row);
    } else if (!about.file) {
        print_line("%s", message);
    } else if (about.record < 0) {
        print_line("\"%s\": %s", about.file, message);
    } else {
        print_line("\"%s\", record %d: %s", about.file, about.record, message);
    }
    work->count++;
    free(message);
    return row;
}

bool tell_texts(comparison *work, const char *kind, subject about, const char *field, const char *a,
                const char *b)
{
    const bool differ = strcmp(a, b) != 0;
    if (differ) {
        tell(work, kind, about, "%s: \"%s\" -> \"%s\"", field, a, b);
    }
    return differ;
}

bool tell_numbers(comparison *work, const char *kind, subject about, const char *field, unsigned a,
                  unsigned b)
{
    if (a != b) {
        tell(work, kind, about, "%s: %u -> %u", field, a, b);
    }
    return a != b;
}
