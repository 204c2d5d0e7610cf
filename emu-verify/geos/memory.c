#include "geos/memory.h"

#include "base/bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void give_up(void)
{
    fputs("geosfs: out of memory\n", stderr);
    exit(2);
}

void *must_allocate(size_t size)
{
    void *memory = calloc(1, size ? size : 1);
    if (!memory) {
        give_up();
    }
    return memory;
}

void *must_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    void *grown = gfs_grow(items, capacity, needed, item_size);
    if (!grown) {
        give_up();
    }
    return grown;
}

char *must_copy_text(const char *text)
{
    const size_t size = strlen(text) + 1;
    return memcpy(must_allocate(size), text, size);
}

void must_succeed(geosfs_status status)
{
    if (status != GEOSFS_OK) {
        give_up();
    }
}

void buffer_append(geosfs_buffer *buffer, size_t *capacity, const void *bytes, size_t size)
{
    buffer->data = must_grow(buffer->data, capacity, buffer->size + size, 1);
    if (size > 0) {
        memcpy(buffer->data + buffer->size, bytes, size);
    }
    buffer->size += size;
}
