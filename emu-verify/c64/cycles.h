/* Arithmetic on points in time. */
#ifndef GEOSFS_C64_CYCLES_H
#define GEOSFS_C64_CYCLES_H

#include <stdint.h>

#define NEVER UINT64_MAX

static inline uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

#endif
