#include "host/memory_stream.h"

#include "base/bytes.h"

#include <stdlib.h>
#include <string.h>

typedef struct sink {
    char **text;
    size_t *size;
    size_t capacity;
    bool lost;
} sink;

static ssize_t append(void *cookie, const char *bytes, size_t count)
{
    sink *to = cookie;
    char *text = to->lost ? NULL : gfs_grow(*to->text, &to->capacity, *to->size + count + 1, 1);
    if (!text) {
        to->lost = true;
        return 0;
    }
    memcpy(text + *to->size, bytes, count);
    *to->size += count;
    text[*to->size] = '\0';
    *to->text = text;
    return (ssize_t)count;
}

static int finish(void *cookie)
{
    const bool lost = ((const sink *)cookie)->lost;
    free(cookie);
    return lost ? EOF : 0;
}

FILE *gfs_open_memory_stream(char **text, size_t *size)
{
    *text = NULL;
    *size = 0;
    sink *to = malloc(sizeof *to);
    if (!to) {
        return NULL;
    }
    *to = (sink){text, size, 0, false};
    append(to, "", 0);
    FILE *stream =
        to->lost ? NULL
                 : fopencookie(to, "w", (cookie_io_functions_t){.write = append, .close = finish});
    if (!stream) {
        free(to);
        free(*text);
        *text = NULL;
    }
    return stream;
}
