#include "cli/message.h"
#include "report.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    LABEL_WIDTH = 28,
    COLUMN_WIDTH = 11,
    MOST_STRETCHES_LISTED = 16
};

typedef uint64_t counter(const tally *counts, unsigned row);

static uint64_t calls_of_routine(const tally *counts, unsigned routine)
{
    return tally_calls(counts, (geos_routine)routine);
}

static uint64_t calls_with_code(const tally *counts, unsigned code)
{
    uint64_t calls = 0;
    for (size_t routine = 0; routine < GEOS_ROUTINE_COUNT; routine++) {
        calls += counts->calls.by_code[routine][code];
    }
    return calls;
}

static uint64_t times_excepted(const tally *counts, unsigned which)
{
    return counts->exceptions[which];
}

static void print_heading(const run_report *report, const char *title)
{
    paint(stdout, COLOUR_BOLD);
    printf("\n%-*s", LABEL_WIDTH, title);
    for (size_t i = 0; i < report->count; i++) {
        printf("%*s", COLUMN_WIDTH, geos_drive_name(report->drivers[i]->format));
    }
    paint(stdout, COLOUR_NONE);
    putchar('\n');
}

static bool is_ever_counted(const run_report *report, counter *count, unsigned row)
{
    bool counted = false;
    for (size_t i = 0; i < report->count; i++) {
        counted = counted || count(&report->drivers[i]->counts, row) > 0;
    }
    return counted;
}

static void print_row(const run_report *report, const char *label, counter *count, unsigned row)
{
    const bool native_only = count == calls_of_routine && geos_routines[row].native_only;
    printf("%-*s", LABEL_WIDTH, label);
    for (size_t i = 0; i < report->count; i++) {
        if (native_only && report->drivers[i]->format != GEOSFS_DNP) {
            printf("%*s", COLUMN_WIDTH, "-");
        } else {
            printf("%*" PRIu64, COLUMN_WIDTH, count(&report->drivers[i]->counts, row));
        }
    }
    putchar('\n');
}

static void print_counts(const run_report *report)
{
    print_heading(report, "Calls by routine");
    for (unsigned routine = 0; routine < GEOS_ROUTINE_COUNT; routine++) {
        print_row(report, geos_routines[routine].name, calls_of_routine, routine);
    }
    print_heading(report, "Calls by error code");
    for (unsigned code = 0; code <= KERNAL_STOPPED; code++) {
        char label[LABEL_WIDTH + 1];
        snprintf(label, sizeof label, "%3u %s", code, geos_error_name(code));
        if (is_ever_counted(report, calls_with_code, code)) {
            print_row(report, label, calls_with_code, code);
        }
    }
    print_heading(report, "Documented exceptions");
    for (unsigned which = 0; which < EXCEPTION_COUNT; which++) {
        if (is_ever_counted(report, times_excepted, which)) {
            print_row(report, exception_name((exception)which), times_excepted, which);
        }
    }
}

/* Lists the stretches that have this reason, unless an earlier one has had them listed. */
static void print_stretches(const geos_coverage *coverage, size_t first)
{
    const char *reason = coverage->missed[first].reason;
    unsigned instructions = 0;
    unsigned stretches = 0;
    for (size_t i = 0; i < coverage->missed_count; i++) {
        if (coverage->missed[i].reason == reason && i < first) {
            return;
        }
        instructions += coverage->missed[i].reason == reason ? coverage->missed[i].instructions : 0;
    }
    printf("%6u  %s:", instructions,
           reason ? reason : "was not reached, and a longer run may reach it");
    for (size_t i = first; i < coverage->missed_count; i++) {
        const geos_stretch *stretch = &coverage->missed[i];
        if (stretch->reason == reason && stretches++ < MOST_STRETCHES_LISTED) {
            printf(stretch->first == stretch->last ? " $%04X" : " $%04X-$%04X", stretch->first,
                   stretch->last);
        }
    }
    puts(stretches > MOST_STRETCHES_LISTED ? " ..." : "");
}

static void print_coverage(const driver_report *driver)
{
    const geos_coverage *coverage = &driver->coverage;
    printf("\n%s: %u of the %u instructions that these routines can lead to have run (%.1f%%). The "
           "rest:\n",
           geos_drive_name(driver->format), coverage->executed, coverage->instructions,
           100.0 * coverage->executed / coverage->instructions);
    for (size_t i = 0; i < coverage->missed_count; i++) {
        print_stretches(coverage, i);
    }
}

static void print_difference(const geos_system *system, const driver_report *driver)
{
    char line[32] = "";
    if (driver->line) {
        snprintf(line, sizeof line, ", line %u", driver->line);
    }
    putchar('\n');
    paint(stdout, COLOUR_RED);
    print_line("%s%s: %s", geos_drive_name(driver->format), line, driver->first.result.words);
    paint(stdout, COLOUR_NONE);
    if (driver->first.story.step_count > 0) {
        char *text = script_text(&driver->first.story, 1);
        printf("Save these lines, and 'geosfs verify %s--script FILE' shows it again:\n\n%s",
               system->roms ? "--true-drive " : "", text);
        free(text);
    }
}

static void print_part(const char *what, const geos_part *part)
{
    print_line("  %-10s  %.16s  %s", what, part->hash, part->origin);
}

static void print_rom(const char *what, const rom *used)
{
    print_line("  %-10s  %-16s  %s", what, "ROM", used->path);
}

void print_kernal(const geos_system *system)
{
    print_line("Live run of the real kernal%s:", system->roms ? ", with true drives" : "");
    print_part("kernal", &system->kernal);
    if (system->roms) {
        print_rom("C64", &system->roms->roms[ROM_KERNAL]);
    }
}

void print_driver(const geos_system *system, geosfs_format format)
{
    print_part(geos_drive_name(format), &system->drivers[format].part);
    if (system->roms) {
        print_rom(geos_drive_name(format), rom_set_drive(system->roms, format));
    }
}

static void print_sources(const run_report *report)
{
    if (!report->system) {
        print_line("Replaying RECORDED results of the real kernal. No GEOS is running; for a live "
                   "run, add --geos GEOS64.D64.");
        return;
    }
    print_kernal(report->system);
    for (size_t i = 0; i < report->count; i++) {
        print_driver(report->system, report->drivers[i]->format);
    }
}

static void print_summary(const run_report *report)
{
    putchar('\n');
    for (size_t i = 0; i < report->count; i++) {
        const driver_report *driver = report->drivers[i];
        printf("%-10s %9" PRIu64 " operations (%" PRIu64 " read back), %" PRIu64 " different",
               geos_drive_name(driver->format), driver->counts.operations, driver->counts.read_back,
               driver->counts.differences);
        if (!report->system) {
            printf("; recorded from kernal %.8s, driver %.8s", driver->kernal_hash,
                   driver->driver_hash);
        }
        putchar('\n');
    }
    const uint64_t differences = report_differences(report);
    paint(stdout, differences ? COLOUR_RED : COLOUR_GREEN);
    printf("%" PRIu64 " difference%s in %" PRIu64 " %s operation%s", differences,
           plural(differences), report_operations(report), report->system ? "live" : "recorded",
           plural(report_operations(report)));
    if (report->random) {
        printf(", from seed %" PRIu64, report->seed);
    }
    paint(stdout, COLOUR_NONE);
    puts(".");
}

void print_report(const run_report *report)
{
    print_sources(report);
    if (report->random && report_differences(report) == 0) {
        print_counts(report);
        for (size_t i = 0; i < report->count && report_has_coverage(report); i++) {
            print_coverage(report->drivers[i]);
        }
    }
    for (size_t i = 0; i < report->count; i++) {
        if (report->drivers[i]->counts.differences > 0) {
            print_difference(report->system, report->drivers[i]);
        }
    }
    print_summary(report);
}
