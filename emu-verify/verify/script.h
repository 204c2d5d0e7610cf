/* Operations as text, with or without the results that the kernal gave. docs/scripts.md defines
 * the format. */
#ifndef VERIFY_SCRIPT_H
#define VERIFY_SCRIPT_H

#include "geos/system.h"
#include "verify/operation.h"

#include <stdio.h>

enum {
    SCRIPT_VERSION = 1,
    STEP_TEXT_SIZE = 160,
    SCRIPT_MAX_SIZE = 16 << 20
};

typedef enum step_key {
    KEY_STRUCTURE,
    KEY_DOS,
    KEY_GEOS,
    KEY_RECORDS,
    KEY_HOLE,
    KEY_SIZE,
    KEY_NUMBER,
    KEY_MOST,
    KEY_TRACK,
    KEY_SECTOR,
    KEY_WIDTH,
    KEY_HEIGHT,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_TOP,
    KEY_LOCK,
    KEY_BORDER,
    KEY_ODD,
    KEY_REPLACE,
    KEY_FORCE,
    KEY_DAMAGED,
    KEY_SEED,
    KEY_COUNT
} step_key;

typedef struct step_key_info {
    const char *name;
    unsigned most;
} step_key_info;

extern const step_key_info step_keys[KEY_COUNT];

typedef struct step_result {
    bool recorded;
    bool read_back; /* the library made the image, and the kernal read it */
    unsigned code;
    uint32_t image, returned; /* digests */
} step_result;

typedef struct step {
    operation_kind kind;
    char path[STEP_TEXT_SIZE];
    char target[STEP_TEXT_SIZE];
    unsigned values[KEY_COUNT];
    step_result result;
    unsigned line; /* 0 if it was not read from text */
} step;

/* The steps done on one disk, which starts as a copy of `image`, or else blank from DOS. */
typedef struct scenario {
    geosfs_format format;
    unsigned tracks;
    bool one_sided;
    char *image;
    char kernal_hash[GEOS_HASH_SIZE], driver_hash[GEOS_HASH_SIZE]; /* empty unless recorded */
    step *steps;
    size_t step_count, step_capacity;
} scenario;

typedef struct script {
    scenario *scenarios;
    size_t count, capacity;
} script;

void scenario_add(scenario *story, const step *next);

/* The same disk, without the steps. */
scenario scenario_with_start_of(const scenario *story);
void scenario_free(scenario *story);

geosfs_status scenario_open_disk(const scenario *story, geosfs_disk **disk, geosfs_error *error);

/* Takes the scenario over. */
void script_add(script *whole, scenario story);
void script_free(script *whole);

/* Why the step would not fit the kernal's memory or make sense; NULL if it is sound. */
const char *step_fault(const step *one);

/* Fails with GEOSFS_INVALID_ARGUMENT and the line. Call script_free either way. */
geosfs_status script_read(geosfs_bytes text, script *whole, geosfs_error *error);
void script_write(FILE *out, const scenario *scenarios, size_t count);

#endif
