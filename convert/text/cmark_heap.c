#include "convert/text/cmark_heap.h"

#include "base/error.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

typedef struct piece {
    LIST_ENTRY(piece) links;
    max_align_t bytes[];
} piece;

/* libcmark gives its allocator no context. */
static _Thread_local LIST_HEAD(, piece) pieces;
static _Thread_local jmp_buf way_out;

static piece *detach(void *bytes)
{
    piece *found = bytes ? (piece *)((char *)bytes - offsetof(piece, bytes)) : NULL;
    if (found) {
        LIST_REMOVE(found, links);
    }
    return found;
}

static void *heap_realloc(void *bytes, size_t size)
{
    piece *old = detach(bytes);
    piece *resized = realloc(old, sizeof *old + size);
    if (!resized) {
        free(old);
        longjmp(way_out, 1);
    }
    LIST_INSERT_HEAD(&pieces, resized, links);
    return resized->bytes;
}

static void *heap_calloc(size_t count, size_t size)
{
    return memset(heap_realloc(NULL, count * size), 0, count * size);
}

static void heap_free(void *bytes)
{
    free(detach(bytes));
}

static geosfs_status attempt(cmark_work *work, void *context, geosfs_error *error)
{
    static cmark_mem heap = {heap_calloc, heap_realloc, heap_free};
    if (setjmp(way_out) != 0) {
        return GFS_FAIL_MEMORY(error);
    }
    return work(context, &heap, error);
}

geosfs_status with_cmark_heap(cmark_work *work, void *context, geosfs_error *error)
{
    const geosfs_status status = attempt(work, context, error);
    for (piece *left = LIST_FIRST(&pieces), *next = NULL; left; left = next) {
        next = LIST_NEXT(left, links);
        free(left);
    }
    LIST_INIT(&pieces);
    return status;
}
