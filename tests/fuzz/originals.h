/* Small sound images with a bit of everything on them, made at first use. */
#ifndef TESTS_FUZZ_ORIGINALS_H
#define TESTS_FUZZ_ORIGINALS_H

#include "target.h"

enum {
    MOST_LANDMARKS = 256
};

/* A block that is worth damaging. */
typedef struct landmark {
    size_t offset; /* in the image */
    place at;      /* in its volume */
} landmark;

typedef struct original {
    geosfs_buffer bytes;
    landmark landmarks[MOST_LANDMARKS];
    size_t landmark_count;
} original;

typedef enum family {
    FLOPPIES, /* of one volume */
    PARTITIONED
} family;

unsigned family_size(family kin);
const original *original_of(family kin, unsigned number);

#endif
