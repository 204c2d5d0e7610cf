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

/* The system must have the disk's driver. From here on, change the disk only through the
 * witness, and outside any transaction. */
witness *witness_new(const geos_system *system, geosfs_disk *disk);
void witness_free(witness *observer);

void witness_run(witness *observer, const operation *op, verdict *result);

/* Checks a new disk against the blank DOS disk of the same label after the kernal's SetGEOSDisk.
 * One that is not GEOS-format is read back instead. */
void witness_format(const geos_system *system, geosfs_disk *disk, verdict *result);

#endif
