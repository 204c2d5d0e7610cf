/* Makes one call of malloc, calloc, realloc or strdup fail. Link with library_scarcity. */
#ifndef TESTS_LIBGEOSFS_SCARCITY_H
#define TESTS_LIBGEOSFS_SCARCITY_H

#include <stdbool.h>

extern unsigned countdown; /* to the allocation that fails; 0 for none */

/* Lets all allocations succeed again, and returns whether one has failed. */
bool end_countdown(void);

#endif
