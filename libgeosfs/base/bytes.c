#include "base/bytes.h"

#include <stdlib.h>
#include <string.h>

geosfs_status gfs_buffer_new(geosfs_buffer *buffer, size_t size, geosfs_error *error)
{
    *buffer = (geosfs_buffer){calloc(size ? size : 1, 1), 0};
    if (!buffer->data) {
        return GFS_FAIL_MEMORY(error);
    }
    buffer->size = size;
    return GEOSFS_OK;
}

geosfs_status gfs_buffer_assign(geosfs_buffer *buffer, geosfs_bytes bytes, geosfs_error *error)
{
    geosfs_buffer copy;
    GFS_TRY(gfs_buffer_new(&copy, bytes.size, error));
    if (bytes.size) {
        memcpy(copy.data, bytes.data, bytes.size);
    }
    geosfs_buffer_free(buffer);
    *buffer = copy;
    return GEOSFS_OK;
}

void geosfs_buffer_free(geosfs_buffer *buffer)
{
    if (buffer) {
        free(buffer->data);
        *buffer = (geosfs_buffer){0};
    }
}

void *gfs_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity) {
        return items;
    }
    size_t larger = *capacity * 2 + 16;
    if (larger < needed) {
        larger = needed;
    }
    void *grown = larger <= SIZE_MAX / item_size ? realloc(items, larger * item_size) : NULL;
    if (grown) {
        *capacity = larger;
    }
    return grown;
}
