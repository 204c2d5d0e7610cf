/* Makes one call of malloc, calloc or realloc fail. Link with library_scarcity. */
#ifndef TESTS_LIBGEOSFS_SCARCITY_H
#define TESTS_LIBGEOSFS_SCARCITY_H

extern unsigned countdown; /* to the allocation that fails; 0 for none */

#endif
