/* How much of the real disk code has run, out of all that its routines can lead to. */
#ifndef GEOS_COVERAGE_H
#define GEOS_COVERAGE_H

#include "geos/kernal.h"

typedef struct geos_stretch {
    uint16_t first, last; /* addresses of its first and last instruction */
    unsigned instructions;
    const char *reason; /* why it never runs here; NULL if nobody has looked */
} geos_stretch;

typedef struct geos_coverage {
    unsigned instructions, executed;
    geos_stretch *missed; /* for the caller to free */
    size_t missed_count;
} geos_coverage;

/* `ran` has CPU_MARK_RAN for each address that ran with this format's driver. */
geos_coverage geos_coverage_measure(const geos_system *system, geosfs_format format,
                                    const uint8_t *ran);

/* What is known of this address in the release with this hash. NULL if nothing is. */
const char *geos_unreached_reason(const char *hash, unsigned address);

#endif
