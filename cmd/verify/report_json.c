#include "report.h"

#include <stdlib.h>
#include <string.h>

json_t *part_json(const char *origin, const char *hash)
{
    json_t *object = json_object();
    put_text(object, "origin", origin);
    put_text(object, "sha256", hash);
    return object;
}

static json_t *calls_json(const driver_report *driver)
{
    json_t *routines = json_object();
    for (size_t routine = 0; routine < GEOS_ROUTINE_COUNT; routine++) {
        if (geos_routines[routine].native_only && driver->format != GEOSFS_DNP) {
            continue;
        }
        json_t *codes = json_object();
        for (unsigned code = 0; code <= KERNAL_STOPPED; code++) {
            const uint64_t calls = driver->counts.calls.by_code[routine][code];
            if (calls > 0) {
                char key[8];
                snprintf(key, sizeof key, "%u", code);
                put_number(codes, key, calls);
            }
        }
        json_object_set_new(routines, geos_routines[routine].name, codes);
    }
    return routines;
}

static json_t *exceptions_json(const tally *counts)
{
    json_t *object = json_object();
    for (unsigned which = 0; which < EXCEPTION_COUNT; which++) {
        put_number(object, exception_name((exception)which), counts->exceptions[which]);
    }
    return object;
}

static json_t *kinds_json(const tally *counts)
{
    json_t *object = json_object();
    for (unsigned kind = 0; kind < OP_KIND_COUNT; kind++) {
        put_number(object, operation_name((operation_kind)kind), counts->by_kind[kind]);
    }
    return object;
}

static json_t *coverage_json(const geos_coverage *coverage)
{
    json_t *object = json_object();
    json_t *missed = json_array();
    put_number(object, "instructions", coverage->instructions);
    put_number(object, "executed", coverage->executed);
    for (size_t i = 0; i < coverage->missed_count; i++) {
        json_t *stretch = json_object();
        put_number(stretch, "first", coverage->missed[i].first);
        put_number(stretch, "last", coverage->missed[i].last);
        put_number(stretch, "instructions", coverage->missed[i].instructions);
        put_text(stretch, "reason", coverage->missed[i].reason);
        json_array_append_new(missed, stretch);
    }
    json_object_set_new(object, "unreached", missed);
    return object;
}

static json_t *difference_json(const driver_report *driver)
{
    json_t *object = json_object();
    put_text(object, "message", driver->first.result.words);
    if (driver->line) {
        put_number(object, "line", driver->line);
    }
    if (driver->first.story.step_count > 0) {
        json_t *lines = json_array();
        char *text = script_text(&driver->first.story, 1);
        char *rest = NULL;
        for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
            json_array_append_new(lines, json_string(line));
        }
        json_object_set_new(object, "script", lines);
        free(text);
    }
    return object;
}

static json_t *driver_json(const run_report *report, const driver_report *driver)
{
    const geos_system *system = report->system;
    const tally *counts = &driver->counts;
    json_t *object = json_object();
    put_text(object, "format", geosfs_format_name(driver->format));
    json_object_set_new(object, "kernal",
                        part_json(system ? system->kernal.origin : NULL, driver->kernal_hash));
    json_object_set_new(object, "driver",
                        part_json(system ? system->drivers[driver->format].part.origin : NULL,
                                  driver->driver_hash));
    put_number(object, "operations", counts->operations);
    put_number(object, "read_back", counts->read_back);
    put_number(object, "differences", counts->differences);
    json_object_set_new(object, "kinds", kinds_json(counts));
    if (system) {
        json_object_set_new(object, "calls", calls_json(driver));
        json_object_set_new(object, "exceptions", exceptions_json(counts));
    }
    if (report_has_coverage(report)) {
        json_object_set_new(object, "coverage", coverage_json(&driver->coverage));
    }
    if (counts->differences > 0) {
        json_object_set_new(object, "first_difference", difference_json(driver));
    }
    return object;
}

void print_report_json(const run_report *report)
{
    json_t *object = json_object();
    json_t *drivers = json_array();
    put_flag(object, "live", report->system != NULL);
    put_flag(object, "true_drive", report->system && report->system->roms);
    put_number(object, "operations", report_operations(report));
    put_number(object, "differences", report_differences(report));
    if (report->random) {
        put_number(object, "seed", report->seed);
    }
    for (size_t i = 0; i < report->count; i++) {
        json_array_append_new(drivers, driver_json(report, report->drivers[i]));
    }
    json_object_set_new(object, "drivers", drivers);
    print_json(object);
}
