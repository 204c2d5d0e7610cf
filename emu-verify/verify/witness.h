/* The real kernal, following the library operation by operation on its own copy of a disk. */
#ifndef VERIFY_WITNESS_H
#define VERIFY_WITNESS_H

#include "geos/system.h"
#include "verify/operation.h"

typedef struct witness witness;

enum {
    VERDICT_SIZE = 800
};

typedef enum verdict_kind {
    VERDICT_AGREED,    /* both did it, with the same result */
    VERDICT_READ_BACK, /* the library did it, and the kernal read the result rightly */
    VERDICT_SKIPPED,   /* the kernal cannot be asked; nothing was done */
    VERDICT_DIFFERENT  /* the disk is as it was before */
} verdict_kind;

typedef struct verdict {
    verdict_kind kind;
    geosfs_status status; /* the library's */
    geosfs_error error;
    unsigned kernal_code;
    unsigned exceptions;      /* a bit for each that applied */
    char words[VERDICT_SIZE]; /* the difference */
} verdict;

/* False for a 1581 partition. */
bool witness_can_enter(const geosfs_disk *volume);

/* Fails if GEOS cannot enter the volume, or the system lacks its driver. */
geosfs_status witness_check_volume(const geos_system *system, const geosfs_disk *volume,
                                   geosfs_error *error);

/* The disk must pass that check, and paths must stay out of its partitions. From here on, change
 * the disk only through the witness, and outside any transaction. */
witness *witness_new(const geos_system *system, geosfs_disk *disk);
void witness_free(witness *observer);

void witness_run(witness *observer, const operation *op, verdict *result);

/* Whether both sides read what is at the path, and its directory, alike. If not, the verdict's
 * words say how. */
bool witness_reads_alike(witness *observer, const char *path, verdict *result);

/* Checks a new disk against the blank DOS disk of the same label after the kernal's SetGEOSDisk.
 * One that is not GEOS-format is read back instead. */
void witness_format(const geos_system *system, geosfs_disk *disk, verdict *result);

#endif
