/* The table that pairs the library's side of each operation with the kernal's. */
#ifndef VERIFY_SIDES_H
#define VERIFY_SIDES_H

#include "verify/kernal_side.h"
#include "verify/library_side.h"

/* What an operation works on, which says what its path means. */
typedef enum subject {
    ON_NOTHING,
    ON_BLOCK, /* any track and sector */
    ON_BAM,   /* a track and sector that GEOS can reach */
    ON_DIRECTORY,
    ON_NEW_FILE, /* the path is the directory that it goes in */
    ON_FILE
} subject;

typedef struct sides {
    const char *name;
    subject on;
    library_action *library;
    kernal_action *kernal; /* NULL if GEOS has no such operation */
} sides;

extern const sides operation_sides[OP_KIND_COUNT];

#endif
