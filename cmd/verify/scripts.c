#include "cli/message.h"
#include "common/host_read.h"
#include "verification.h"
#include "verify/recordings.h"
#include "verify/shrink.h"

#include <string.h>

static exit_code refuse(const char *name, const char *image, const geosfs_error *error)
{
    char text[GEOSFS_MESSAGE_SIZE];
    complain(name, "%s%s%s", image ? image : "", image ? ": " : "",
             geosfs_error_describe(error, text));
    return EXIT_CANNOT_RUN;
}

static void keep_difference(const geos_system *system, driver_report *driver, const scenario *story,
                            size_t last, const verdict *result)
{
    driver->line = story->steps[last].line;
    driver->first.result = *result;
    if (system) {
        driver->first.story = scenario_with_start_of(story);
        for (size_t i = 0; i <= last; i++) {
            step plain = story->steps[i];
            plain.result.recorded = false;
            scenario_add(&driver->first.story, &plain);
        }
        scenario_shrink(&driver->first.story, system, &driver->first.result);
    }
}

static exit_code play(verification *job, const char *name, scenario *story)
{
    const geos_system *system = job->report.system;
    geosfs_error error;
    if (story->image) {
        geosfs_disk *disk = NULL;
        if (scenario_open_disk(story, &disk, &error) != GEOSFS_OK) {
            return refuse(name, story->image, &error);
        }
        story->format = geosfs_disk_format(disk);
        geosfs_disk_close(disk);
    }
    if (job->only && story->format != job->only) {
        return EXIT_DONE;
    }
    driver_report *driver = report_for(&job->report, story->format);
    if (!system) {
        memcpy(driver->kernal_hash, story->kernal_hash, GEOS_HASH_SIZE);
        memcpy(driver->driver_hash, story->driver_hash, GEOS_HASH_SIZE);
    }
    const play_options options = {system, has_option(job->args, "record"), &driver->counts};
    size_t stopped_at = 0;
    verdict result;
    if (scenario_play(story, options, &stopped_at, &result, &error) != GEOSFS_OK) {
        return refuse(name, NULL, &error);
    }
    if (stopped_at < story->step_count && driver->line == 0) {
        keep_difference(system, driver, story, stopped_at, &result);
    }
    if (options.record) {
        script_add(&job->recording, *story);
        *story = (scenario){0};
    }
    return EXIT_DONE;
}

static exit_code play_text(verification *job, const char *name, geosfs_bytes text)
{
    script whole;
    geosfs_error error;
    exit_code code =
        script_read(text, &whole, &error) == GEOSFS_OK ? EXIT_DONE : refuse(name, NULL, &error);
    for (size_t i = 0; i < whole.count && code == EXIT_DONE; i++) {
        code = play(job, name, &whole.scenarios[i]);
    }
    script_free(&whole);
    return code;
}

exit_code verify_script(verification *job, const char *path)
{
    geosfs_buffer text = {0};
    if (read_host_file(path, &text) != EXIT_DONE) {
        return EXIT_CANNOT_RUN;
    }
    const exit_code code = play_text(job, input_name(path), view_of(text));
    geosfs_buffer_free(&text);
    if (code == EXIT_DONE && report_operations(&job->report) == 0) {
        complain(input_name(path), "it has no operations on a %s", geosfs_format_name(job->only));
        return EXIT_CANNOT_RUN;
    }
    return code;
}

exit_code verify_recordings(verification *job)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        TRY(play_text(job, "the built-in recording", built_in_recordings[format]));
    }
    return EXIT_DONE;
}
