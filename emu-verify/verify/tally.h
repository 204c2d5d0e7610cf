/* What a number of operations added up to, on one driver. */
#ifndef VERIFY_TALLY_H
#define VERIFY_TALLY_H

#include "geos/kernal.h"
#include "verify/exceptions.h"
#include "verify/operation.h"

typedef struct tally {
    uint64_t operations; /* done by both sides, or read back */
    uint64_t read_back;
    uint64_t differences;
    uint64_t by_kind[OP_KIND_COUNT];
    uint64_t exceptions[EXCEPTION_COUNT];
    kernal_calls calls;
    uint8_t ran[GEOS_MEMORY_SIZE]; /* for geos_coverage_measure */
} tally;

void tally_merge(tally *total, const tally *part);
uint64_t tally_calls(const tally *counts, geos_routine routine);

#endif
