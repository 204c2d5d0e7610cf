/* Memory for the program. Running out ends it, which is safe because saving is atomic. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include <stddef.h>

_Noreturn void out_of_memory(void);

/* Zeroed. */
void *allocate(size_t count, size_t size);
void *resize(void *memory, size_t size);

/* Makes room for one more item in an array of `count` that has only ever grown by this. */
void *make_room(void *array, size_t count, size_t size);

#endif
