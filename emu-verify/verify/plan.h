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

/* Whether DeleteFile would follow a pointer of this entry that leads to none of its blocks. */
bool has_stray_pointer(const gfs_image *image, const geosfs_entry *entry);

/* Whether a block of it is on a track that GEOS's driver refuses. */
bool lies_beyond_geos(const gfs_bam *bam, const geosfs_entry *entry);

#endif
