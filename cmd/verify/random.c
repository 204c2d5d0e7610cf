#include "cli/memory.h"
#include "cli/message.h"
#include "verification.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

static void show_progress(void *context, uint64_t done)
{
    const campaign *plan = context;
    fprintf(stderr, "\r%s: %" PRIu64 " of %" PRIu64 " operations", geos_drive_name(plan->format),
            done, plan->operations);
}

static exit_code run_driver(verification *job, geosfs_format format, uint64_t operations)
{
    const arguments *args = job->args;
    const char **starts = allocate(args->count + 1, sizeof(char *));
    campaign plan = {.system = job->report.system,
                     .format = format,
                     .seed = job->report.seed,
                     .operations = operations,
                     .threads = (unsigned)job->threads,
                     .starts = starts,
                     .recording = has_option(args, "record") ? &job->recording : NULL,
                     .progress = isatty(STDERR_FILENO) ? show_progress : NULL,
                     .context = &plan};
    for (size_t i = 0; i < args->count; i++) {
        if (job->sound[i] == format) {
            starts[plan.start_count++] = args->operands[i];
        }
    }
    driver_report *driver = report_for(&job->report, format);
    geosfs_error error;
    const geosfs_status status = campaign_run(&plan, &driver->counts, &driver->first, &error);
    if (plan.progress) {
        fprintf(stderr, "\r%60s\r", "");
    }
    free(starts);
    return status == GEOSFS_OK ? EXIT_DONE : report_error(NULL, &error);
}

exit_code verify_random(verification *job)
{
    geosfs_format formats[GEOSFS_DNP];
    size_t count = 0;
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_error error;
        if (job->only ? format != job->only : format == GEOSFS_DNP && job->report.system->roms) {
            continue;
        }
        if (geos_system_check_driver(job->report.system, format, &error) == GEOSFS_OK) {
            formats[count++] = format;
        } else if (job->only) {
            complain(NULL, "%s", error.cause);
            return EXIT_CANNOT_RUN;
        } else {
            inform(NULL, "%s is left out, because %s", geos_drive_name(format), error.cause);
        }
    }
    if (count == 0) {
        complain(NULL, "no drive is left to verify");
        return EXIT_CANNOT_RUN;
    }
    job->report.random = true;
    for (size_t i = 0; i < count; i++) {
        const uint64_t share = job->operations / count + (i < job->operations % count);
        TRY(share > 0 ? run_driver(job, formats[i], share) : EXIT_DONE);
    }
    return EXIT_DONE;
}
