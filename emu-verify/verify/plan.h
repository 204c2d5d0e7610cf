/* Deciding, before an operation runs, how the kernal can take part in it. */
#ifndef VERIFY_PLAN_H
#define VERIFY_PLAN_H

#include "verify/sides.h"

typedef enum plan {
    PLAN_COMPARE,   /* the kernal does the same */
    PLAN_READ_BACK, /* GEOS has no such operation, so the kernal reads the library's result */
    PLAN_SKIP       /* it would run outside the kernal's memory or tables: neither side runs */
} plan;

/* Fills in the job's directory, names, entry and clock. */
plan plan_operation(geosfs_disk *disk, const operation *op, kernal_job *job);

#endif
