/* Allocation for the emulator and the verifier, which cannot go on without memory. */
#ifndef GEOS_MEMORY_H
#define GEOS_MEMORY_H

#include <geosfs/base.h>

/* Each ends the program with status 2 if memory has run out. */
void *must_allocate(size_t size); /* zeroed */
void *must_grow(void *items, size_t *capacity, size_t needed, size_t item_size);
char *must_copy_text(const char *text);
void must_succeed(geosfs_status status);

/* Adds to a buffer whose room is counted in `*capacity`. */
void buffer_append(geosfs_buffer *buffer, size_t *capacity, const void *bytes, size_t size);

#endif
