#include "cli/memory.h"

#include "cli/command.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void out_of_memory(void)
{
    fputs("geosfs: out of memory\n", stderr);
    exit(EXIT_CANNOT_RUN);
}

geosfs_status unless_starved(geosfs_status status)
{
    if (status == GEOSFS_NO_MEMORY) {
        out_of_memory();
    }
    return status;
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory) {
        out_of_memory();
    }
    return memory;
}

void *resize(void *memory, size_t size)
{
    void *resized = realloc(memory, size ? size : 1);
    if (!resized) {
        out_of_memory();
    }
    return resized;
}

/* The array is full whenever its count is a power of two. */
void *make_room(void *array, size_t count, size_t size)
{
    return array && (count & (count - 1)) ? array : resize(array, (count ? 2 * count : 1) * size);
}
