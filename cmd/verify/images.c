#include "cli/message.h"
#include "common/image.h"
#include "show/as_json.h"
#include "verification.h"
#include "verify/inspect.h"

static const char *const weight_names[] = {"caution", "damage", "difference"};

static bool passes(const inspection *found)
{
    return found->by_weight[REMARK_DAMAGE] + found->by_weight[REMARK_DIFFERENCE] == 0;
}

static void print_as_text(const char *image, geosfs_format format, const inspection *found)
{
    paint(stdout, passes(found) ? COLOUR_GREEN : COLOUR_RED);
    print_line(
        "%s: %s. GEOS, with its %s driver, and geosfs read %zu file%s and %zu record%s alike.",
        image,
        found->by_weight[REMARK_DIFFERENCE] ? "DIFFERENT"
        : passes(found)                     ? "ok"
                                            : "DAMAGED",
        geos_drive_name(format), found->files, plural(found->files), found->records,
        plural(found->records));
    paint(stdout, COLOUR_NONE);
    for (size_t i = 0; i < found->count; i++) {
        const remark *note = &found->remarks[i];
        const bool named = note->path[0];
        print_line("  %s: %s%s%s%s [%s]", weight_names[note->weight], named ? "\"" : "", note->path,
                   named ? "\": " : "", note->words, note->code);
    }
}

static void print_as_json(const char *image, const geos_system *system, geosfs_format format,
                          const inspection *found)
{
    const geos_part *driver = &system->drivers[format].part;
    json_t *object = image_json(image);
    json_t *notes = json_array();
    put_text(object, "format", geosfs_format_name(format));
    put_flag(object, "live", true);
    put_flag(object, "ok", passes(found));
    put_number(object, "operations", found->operations);
    put_number(object, "differences", found->by_weight[REMARK_DIFFERENCE]);
    put_number(object, "directories", found->directories);
    put_number(object, "files", found->files);
    put_number(object, "records", found->records);
    json_object_set_new(object, "kernal", part_json(system->kernal.origin, system->kernal.hash));
    json_object_set_new(object, "driver", part_json(driver->origin, driver->hash));
    for (size_t i = 0; i < found->count; i++) {
        const remark *note = &found->remarks[i];
        json_t *row = json_object();
        put_text(row, "code", note->code);
        put_text(row, "severity", weight_names[note->weight]);
        put_text(row, "file", note->path[0] ? note->path : NULL);
        put_text(row, "message", note->words);
        json_array_append_new(notes, row);
    }
    json_object_set_new(object, "notes", notes);
    print_json(object);
}

static exit_code verify_disk(verification *job, size_t operand, geosfs_disk *disk)
{
    const char *image = job->args->operands[operand];
    const geos_system *system = job->report.system;
    const geosfs_format format = geosfs_disk_format(disk);
    const bool json = has_option(job->args, "json");
    geosfs_error error;
    if (geos_system_check_driver(system, format, &error) != GEOSFS_OK) {
        complain(image, "%s", error.cause);
        if (json) {
            print_json_error(image, error.cause);
        }
        return EXIT_CANNOT_RUN;
    }
    inspection found = inspect_disk(system, disk);
    if (json) {
        print_as_json(image, system, format, &found);
    } else {
        print_as_text(image, format, &found);
    }
    const bool passed = passes(&found);
    job->sound[operand] = passed && !geosfs_disk_has_error_bytes(disk) ? format : 0;
    inspection_free(&found);
    return passed ? EXIT_DONE : EXIT_PROBLEM;
}

exit_code verify_images(verification *job)
{
    const arguments *args = job->args;
    const geos_system *system = job->report.system;
    if (!has_option(args, "json")) {
        print_line("Live run of the real kernal:");
        print_part("kernal", &system->kernal);
        for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
            if (system->drivers[format].part.found) {
                print_part(geos_drive_name(format), &system->drivers[format].part);
            }
        }
    }
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < args->count; i++) {
        geosfs_disk *disk = NULL;
        code = worse(code, open_image(args, args->operands[i], GEOSFS_FOR_READING, &disk));
        if (disk) {
            code = worse(code, verify_disk(job, i, disk));
        }
        geosfs_disk_close(disk);
    }
    return code;
}
