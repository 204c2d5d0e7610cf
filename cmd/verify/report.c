#include "report.h"

#include "cli/memory.h"
#include "host/memory_stream.h"

#include <stdlib.h>
#include <string.h>

driver_report *report_for(run_report *report, geosfs_format format)
{
    for (size_t i = 0; i < report->count; i++) {
        if (report->drivers[i]->format == format) {
            return report->drivers[i];
        }
    }
    driver_report *added = report->drivers[report->count++] = allocate(1, sizeof *added);
    added->format = format;
    if (report->system) {
        memcpy(added->kernal_hash, report->system->kernal.hash, GEOS_HASH_SIZE);
        memcpy(added->driver_hash, report->system->drivers[format].part.hash, GEOS_HASH_SIZE);
    }
    return added;
}

bool report_has_coverage(const run_report *report)
{
    return report->system && !report->system->roms;
}

void report_measure_coverage(run_report *report)
{
    for (size_t i = 0; i < report->count && report_has_coverage(report); i++) {
        driver_report *driver = report->drivers[i];
        driver->coverage =
            geos_coverage_measure(report->system, driver->format, driver->counts.ran);
    }
}

uint64_t report_operations(const run_report *report)
{
    uint64_t total = 0;
    for (size_t i = 0; i < report->count; i++) {
        total += report->drivers[i]->counts.operations;
    }
    return total;
}

uint64_t report_differences(const run_report *report)
{
    uint64_t total = 0;
    for (size_t i = 0; i < report->count; i++) {
        total += report->drivers[i]->counts.differences;
    }
    return total;
}

void report_free(run_report *report)
{
    for (size_t i = 0; i < report->count; i++) {
        scenario_free(&report->drivers[i]->first.story);
        free(report->drivers[i]->coverage.missed);
        free(report->drivers[i]);
    }
    report->count = 0;
}

char *script_text(const scenario *scenarios, size_t count)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = gfs_open_memory_stream(&text, &size);
    if (!out) {
        out_of_memory();
    }
    script_write(out, scenarios, count);
    if (fclose(out) != 0) {
        out_of_memory();
    }
    return text;
}
