/* What a run of operations has shown, whether they were generated, scripted or recorded. */
#ifndef CMD_VERIFY_REPORT_H
#define CMD_VERIFY_REPORT_H

#include "cli/json.h"
#include "geos/coverage.h"
#include "verify/campaign.h"

typedef struct driver_report {
    geosfs_format format;
    tally counts;
    char kernal_hash[GEOS_HASH_SIZE], driver_hash[GEOS_HASH_SIZE];
    finding first;
    unsigned line; /* of the first difference, if it is in a script */
    geos_coverage coverage;
} driver_report;

typedef struct run_report {
    const geos_system *system; /* NULL if the results are recorded ones */
    bool random;
    uint64_t seed;
    driver_report *drivers[GEOSFS_DNP]; /* those that ran */
    size_t count;
} run_report;

/* Adds that driver's part if it is not there yet. */
driver_report *report_for(run_report *report, geosfs_format format);

/* Only a live run without true drives notes which instructions have run. */
bool report_has_coverage(const run_report *report);
void report_measure_coverage(run_report *report);
uint64_t report_operations(const run_report *report);
uint64_t report_differences(const run_report *report);
void report_free(run_report *report);

/* For the caller to free. */
char *script_text(const scenario *scenarios, size_t count);

/* The first lines of a live run, and those for each driver that it uses. */
void print_kernal(const geos_system *system);
void print_driver(const geos_system *system, geosfs_format format);
void print_report(const run_report *report);
json_t *part_json(const char *origin, const char *hash);
void print_report_json(const run_report *report);

#endif
