/* Little-endian words, owned buffers and growing arrays. */
#ifndef GFS_BASE_BYTES_H
#define GFS_BASE_BYTES_H

#include "base/error.h"

static inline unsigned gfs_word(const uint8_t *bytes)
{
    return bytes[0] | (unsigned)bytes[1] << 8;
}

static inline void gfs_set_word(uint8_t *bytes, size_t value)
{
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

static inline size_t gfs_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline geosfs_bytes gfs_view(geosfs_buffer buffer)
{
    return (geosfs_bytes){buffer.data, buffer.size};
}

/* A new buffer of zeros. Its data is not NULL, even for a size of 0. */
geosfs_status gfs_buffer_new(geosfs_buffer *buffer, size_t size, geosfs_error *error);

/* Replaces what the buffer held, which stays if this fails. */
geosfs_status gfs_buffer_assign(geosfs_buffer *buffer, geosfs_bytes bytes, geosfs_error *error);

/* The array with room for `needed` items, or NULL, in which case the old one is still good. */
void *gfs_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
