#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/geos_option.h"
#include "common/host_write.h"
#include "common/image.h"
#include "verification.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    USUAL_OPERATIONS = 14400,
    USUAL_TRUE_DRIVE_OPERATIONS = 300,
    MOST_OPERATIONS = 1000000000,
    MOST_RECORDED = 100000, /* so that the script stays within what can be read back */
    MOST_THREADS = 256
};

static bool needs_geos(const arguments *args)
{
    return geos_is_supplied(args) || has_option(args, "record") || has_option(args, "true-drive");
}

static bool generates(const arguments *args)
{
    return has_option(args, "random") || has_option(args, "seed") ||
           (args->count == 0 && !has_option(args, "script") && needs_geos(args));
}

static exit_code read_options(verification *job)
{
    const arguments *args = job->args;
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    job->operations =
        has_option(args, "true-drive") ? USUAL_TRUE_DRIVE_OPERATIONS : USUAL_OPERATIONS;
    job->threads = cores > 1 ? (uint64_t)cores : 1;
    job->report.seed = 1;
    TRY(option_format(args, &job->only));
    TRY(option_number(args, "random", 1,
                      has_option(args, "record") ? MOST_RECORDED : MOST_OPERATIONS,
                      &job->operations));
    TRY(option_number(args, "seed", 0, INT64_MAX, &job->report.seed));
    TRY(option_number(args, "jobs", 1, MOST_THREADS, &job->threads));
    if (has_option(args, "script") && (generates(args) || args->count > 0)) {
        return usage_error(args, "--script does not go with images, --random or --seed");
    }
    if (args->count > 0 && !generates(args) && (job->only || has_option(args, "record"))) {
        return usage_error(args, "with images, --type and --record need --random");
    }
    if (has_option(args, "roms") && !has_option(args, "true-drive")) {
        return usage_error(args, "--roms does nothing without --true-drive");
    }
    if (has_option(args, "true-drive") && job->only == GEOSFS_DNP) {
        return usage_error(args, "--true-drive has no drive for a dnp");
    }
    const char *record = option_value(args, "record");
    if (record && strcmp(record, "-") == 0) {
        return usage_error(args, "--record needs a file: the report goes to standard output");
    }
    return EXIT_DONE;
}

/* Before the run, which may be long. A script may be recorded over itself, but a disk never. */
static exit_code check_recording_path(const arguments *args, const char *path)
{
    bool is_read = holds_supplied_geos(args, path);
    for (size_t i = 0; i < args->count; i++) {
        is_read = is_read || lies_in_file(args->operands[i], path);
    }
    if (is_read) {
        complain(path, "this run reads it, so it is never overwritten; choose another path");
        return EXIT_PROBLEM;
    }
    return check_named_output(path, has_option(args, "force"));
}

static exit_code save_recording(const verification *job, const char *path)
{
    if (report_differences(&job->report) > 0) {
        complain(path, "it was not written, because the kernal and the library differ");
        return EXIT_PROBLEM;
    }
    char *text = script_text(job->recording.scenarios, job->recording.count);
    const exit_code code =
        write_named_output(&(write_rules){.image = "", .force = has_option(job->args, "force")},
                           path, (geosfs_bytes){(const uint8_t *)text, strlen(text)}, NULL);
    free(text);
    return code;
}

static exit_code run_operations(verification *job)
{
    const arguments *args = job->args;
    const char *path = option_value(args, "script");
    TRY(path                 ? verify_script(job, path)
        : job->report.system ? verify_random(job)
                             : verify_recordings(job));
    report_measure_coverage(&job->report);
    if (has_option(args, "json")) {
        print_report_json(&job->report);
    } else {
        print_report(&job->report);
    }
    if (has_option(args, "record")) {
        return save_recording(job, option_value(args, "record"));
    }
    return report_differences(&job->report) ? EXIT_PROBLEM : EXIT_DONE;
}

static exit_code load_geos(const verification *job, geos_system **system)
{
    const arguments *args = job->args;
    TRY(load_supplied_geos(args, args->count ? 0 : job->only, system));
    geosfs_error error;
    if (has_option(args, "true-drive") &&
        geos_system_use_true_drives(*system, option_value(args, "roms"), &error) != GEOSFS_OK) {
        complain(NULL, "%s", error.cause);
        geos_system_free(*system);
        return EXIT_CANNOT_RUN;
    }
    return EXIT_DONE;
}

static exit_code run(const arguments *args)
{
    verification job = {.args = args};
    geos_system *system = NULL;
    TRY(read_options(&job));
    if (has_option(args, "record")) {
        TRY(check_recording_path(args, option_value(args, "record")));
    }
    if (needs_geos(args) || args->count > 0 || generates(args)) {
        TRY(load_geos(&job, &system));
    }
    job.report.system = system;
    job.sound = allocate(args->count + 1, sizeof *job.sound);
    exit_code code = args->count ? verify_images(&job) : EXIT_DONE;
    if (args->count == 0 || generates(args)) {
        code = worse(code, run_operations(&job));
    }
    report_free(&job.report);
    script_free(&job.recording);
    free(job.sound);
    geos_system_free(system);
    return code;
}

static const option options[] = {
    {"geos", 0, "DISK", "a disk or dump that holds GEOS; may be repeated"},
    {"true-drive", 0, NULL, "run the drivers unmodified, with an emulated 1541, 1571 or 1581"},
    {"roms", 0, "DIR", "where the C64's and the drives' ROMs are; else GEOSFS_ROMS, or VICE's"},
    {"random", 0, "N", "run N generated operations, shared among the drivers"},
    {"seed", 0, "S", "which operations to generate; 1 if not given"},
    {"type", 0, "T", "only the driver for d64, d71, d81 or dnp"},
    {"jobs", 'j', "N", "threads to use; one for each core if not given"},
    {"script", 0, "FILE", "run the operations of a script or a recording"},
    {"record", 0, "FILE", "write the operations, with the kernal's results"},
    {"force", 'f', NULL, "let --record overwrite its file"},
    {"json", 0, NULL, "one line of JSON for each image, and one for the operations"},
    {0},
};

const command verify_command = {
    .name = "verify",
    .summary = "Compare geosfs with the real GEOS kernal",
    .usage = "verify IMAGE... --geos DISK [OPTION...]\n"
             "verify [IMAGE...] --random N --geos DISK [OPTION...]\n"
             "verify [--script FILE] [OPTION...]",
    .details =
        "With images, the kernal reads every file, and must see what geosfs sees. With --random,\n"
        "both do the same generated operations, some of them on copies of the images.\n"
        "Without GEOS, from --geos or GEOSFS_GEOS, it replays results recorded from the kernal.",
    .example = "geosfs verify work.d64 --geos GEOS64.D64\n"
               "geosfs verify --random 10000 --geos GEOS64.D64",
    .options = options,
    .most_operands = ANY_NUMBER,
    .run = run,
};
