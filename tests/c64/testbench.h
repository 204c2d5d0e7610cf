/* Runs the programs of VICE's testbench/c64-testlist.in, from the folder in GEOSFS_VICE_TESTS.
 * Those that only a person can judge, or that lack their reference picture, are left out. */
#ifndef GEOSFS_TESTS_C64_TESTBENCH_H
#define GEOSFS_TESTS_C64_TESTBENCH_H

#include "c64/c64.h"

typedef enum {
    TESTBENCH_SUCCESS,
    TESTBENCH_ERROR,
    TESTBENCH_TIMEOUT
} testbench_result;

typedef struct {
    char folder[512];
    char program[64]; /* empty if it is to come from the disk */
    char disk[64];    /* a file in the folder, or empty */
    char name[160];   /* its path, and the options that tell it from others of that path */
    bool by_screenshot;
    char reference[96]; /* the picture to compare with, in the folder */
    uint64_t cycle_limit;
    testbench_result expected;
    c64_config config;
    bool needs_more; /* a cartridge, or another device that the machine doesn't have */
} testbench_entry;

typedef struct {
    /* Called before the machine first runs. Returning NULL makes the program count as failed. */
    void *(*attach)(c64 *machine, const testbench_entry *entry);
    void (*detach)(void *attached);
} testbench_devices;

/* Returns false, saying why, if the programs or the ROMs aren't there. */
bool testbench_is_available(void);

/* Runs the programs whose name starts with `group`, such as "CIA/". Returns whether `document`, a
 * file in docs/, has their row, and prints the row if not:
 *
 *     | `CIA/` | 140 of 142 | `tod/alarm.prg`, `dd0dtest/dd0dtest.prg cia-new` |
 *
 * `devices` may be NULL. */
bool testbench_matches_document(const char *group, const testbench_devices *devices,
                                const char *document);

/* For working on a failure: runs the group, printing each result, and the screen of each failure.
 * Returns the number of failures. */
unsigned testbench_explain(const char *group, const testbench_devices *devices);

#endif
