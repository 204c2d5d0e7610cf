/* Many generated scenarios on one driver, on all cores. The same seed gives the same operations
 * however many threads there are. */
#ifndef VERIFY_CAMPAIGN_H
#define VERIFY_CAMPAIGN_H

#include "verify/player.h"

enum {
    SCENARIO_STEPS = 600,
    MOST_DIFFERENCES = 20
};

typedef struct campaign {
    const geos_system *system;
    geosfs_format format;
    uint64_t seed, operations;
    unsigned threads;
    const char *const *starts; /* sound images of this format, for some scenarios to begin on */
    size_t start_count;
    script *recording; /* if not NULL, gets every scenario with the kernal's results */

    /* Called after each scenario, by one thread at a time. May be NULL. */
    void (*progress)(void *context, uint64_t operations_done);
    void *context;
} campaign;

/* The earliest difference, shrunk. It has no steps if there was none. */
typedef struct finding {
    scenario story;
    verdict result;
} finding;

/* A scenario ends at its first difference, and the campaign after MOST_DIFFERENCES of them.
 * Adds to `*counts`. Free the finding's story either way. */
geosfs_status campaign_run(const campaign *plan, tally *counts, finding *first,
                           geosfs_error *error);

#endif
