/* Having the real kernal read a whole disk, and noting what GEOS would trip over. */
#ifndef VERIFY_INSPECT_H
#define VERIFY_INSPECT_H

#include "verify/witness.h"

typedef enum remark_weight {
    REMARK_CAUTION, /* the data is sound, but GEOS cannot do everything with it */
    REMARK_DAMAGE,
    REMARK_DIFFERENCE /* the kernal and the library see different things */
} remark_weight;

typedef struct remark {
    remark_weight weight;
    const char *code; /* such as "hidden-records" */
    char *path;       /* empty for the disk as a whole */
    char *words;
} remark;

typedef struct inspection {
    size_t operations, directories, files, records; /* that both sides read alike */
    size_t by_weight[REMARK_DIFFERENCE + 1];
    remark *remarks;
    size_t count, capacity;
} inspection;

/* One volume, which must pass witness_check_volume. It is not changed. */
inspection inspect_disk(const geos_system *system, geosfs_disk *disk);

void inspection_remark(inspection *report, const char *path, remark_weight weight, const char *code,
                       const char *words);

/* Adds what was found in the partition at that path. */
void inspection_add(inspection *report, const char *partition, const inspection *found);
void inspection_free(inspection *report);

#endif
