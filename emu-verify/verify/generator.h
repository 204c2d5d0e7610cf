/* Making up operations that reach the hard places. It looks at the disk before each one. */
#ifndef VERIFY_GENERATOR_H
#define VERIFY_GENERATOR_H

#include "verify/random.h"
#include "verify/script.h"

enum {
    GENERATOR_DIRECTORIES = 8,
    GENERATOR_PATH_SIZE = 64,
    GENERATOR_QUEUE = 8
};

/* What a stretch of operations is after. */
typedef enum mood {
    MOOD_MIXED,
    MOOD_FILL_DIRECTORY,
    MOOD_DOS,
    MOOD_RECORDS,
    MOOD_FILL_DISK,
    MOOD_BAM,
    MOOD_FRAGMENT,
    MOOD_READ,
    MOOD_PICTURES,
    MOOD_COUNT
} mood;

typedef struct generator {
    rng source;
    geosfs_disk *disk;
    mood now;
    unsigned mood_left; /* steps */
    unsigned made;      /* steps so far, which also keeps new names apart */

    char directories[GENERATOR_DIRECTORIES][GENERATOR_PATH_SIZE]; /* the first is the root */
    unsigned directory;                                           /* the one in use */
    char favourite[STEP_TEXT_SIZE]; /* the VLIR file that MOOD_RECORDS works on */
    step queue[GENERATOR_QUEUE];    /* decided already; the last comes first */
    unsigned queued;
} generator;

/* Returns the scenario's start, without steps. The first few numbers each open in another mood,
 * so that even a short run meets them all. */
scenario generator_start(generator *maker, uint64_t seed, uint64_t number, geosfs_format format,
                         const char *const *starts, size_t start_count);
void generator_next(generator *maker, geosfs_disk *disk, step *next);

#endif
