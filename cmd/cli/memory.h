/* Memory for the program. Running out ends it, which is safe because saving is atomic. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include <geosfs/base.h>

_Noreturn void out_of_memory(void);

/* For a call whose failure is taken as an answer, such as "there is no such file". */
geosfs_status unless_starved(geosfs_status status);

/* Zeroed. */
void *allocate(size_t count, size_t size);
void *resize(void *memory, size_t size);

/* Makes room for one more item in an array of `count` that has only ever grown by this. */
void *make_room(void *array, size_t count, size_t size);

#endif
