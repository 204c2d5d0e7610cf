/* Memory for libcmark, which aborts the program if its own allocator fails. */
#ifndef CONVERT_TEXT_CMARK_HEAP_H
#define CONVERT_TEXT_CMARK_HEAP_H

#include "convert/text/libcmark.h"

typedef geosfs_status cmark_work(void *context, cmark_mem *heap, geosfs_error *error);

/* Runs `work`, and then frees all that is left on the heap. If that runs out, `work` is cut off
 * inside libcmark, so it must own no other memory while it makes a parser, a tree or an iterator.
 */
geosfs_status with_cmark_heap(cmark_work *work, void *context, geosfs_error *error);

#endif
