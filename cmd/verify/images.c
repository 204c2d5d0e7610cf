#include "cli/memory.h"
#include "cli/message.h"
#include "common/image.h"
#include "input/members.h"
#include "show/as_json.h"
#include "verification.h"
#include "verify/inspect.h"

#include <stdlib.h>

static const char *const weight_names[] = {"caution", "damage", "difference"};

static bool passes(const inspection *found)
{
    return found->by_weight[REMARK_DAMAGE] + found->by_weight[REMARK_DIFFERENCE] == 0;
}

static void print_remarks(const inspection *found)
{
    for (size_t i = 0; i < found->count; i++) {
        const remark *note = &found->remarks[i];
        const bool named = note->path[0];
        print_line("  %s: %s%s%s%s [%s]", weight_names[note->weight], named ? "\"" : "", note->path,
                   named ? "\": " : "", note->words, note->code);
    }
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
    print_remarks(found);
}

/* What has been found on the volumes of one image. */
typedef struct image_run {
    const geos_system *system;
    const char *image;
    bool json;
    inspection found;
    bool used[GEOSFS_DNP + 1];
    bool lacks_driver;
} image_run;

static json_t *driver_json(const geos_system *system, geosfs_format format)
{
    const geos_part *driver = &system->drivers[format].part;
    return part_json(driver->origin, driver->hash);
}

static void put_drivers(json_t *object, const image_run *run, geosfs_format format)
{
    if (format != GEOSFS_PARTITIONED) {
        json_object_set_new(object, "driver", driver_json(run->system, format));
        return;
    }
    json_t *drivers = json_object();
    for (format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        if (run->used[format]) {
            json_object_set_new(drivers, geosfs_format_name(format),
                                driver_json(run->system, format));
        }
    }
    put_text(object, "driver", NULL);
    json_object_set_new(object, "drivers", drivers);
}

static void print_as_json(const image_run *run, geosfs_format format)
{
    const geos_part *part = &run->system->kernal;
    const inspection *found = &run->found;
    json_t *object = image_json(run->image);
    json_t *notes = json_array();
    put_text(object, "format", geosfs_format_name(format));
    put_flag(object, "live", true);
    put_flag(object, "true_drive", run->system->roms != NULL);
    put_flag(object, "ok", passes(found) && !run->lacks_driver);
    put_number(object, "operations", found->operations);
    put_number(object, "differences", found->by_weight[REMARK_DIFFERENCE]);
    put_number(object, "directories", found->directories);
    put_number(object, "files", found->files);
    put_number(object, "records", found->records);
    json_object_set_new(object, "kernal", part_json(part->origin, part->hash));
    put_drivers(object, run, format);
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

static void verify_volume(void *context, const char *path, geosfs_disk *volume,
                          const geosfs_error *problem)
{
    image_run *run = context;
    /* The inspection of the 1581 around such a partition has said that GEOS cannot enter it. */
    if (volume && !witness_can_enter(volume)) {
        return;
    }
    char *name = *path ? text_format("%s: \"%s\"", run->image, path) : text_copy(run->image);
    inspection found = {0};
    geosfs_error error;
    if (!volume) {
        inspection_remark(&found, "",
                          problem->status == GEOSFS_DAMAGED ? REMARK_DAMAGE : REMARK_CAUTION,
                          "partition", problem->cause);
    } else if (witness_check_volume(run->system, volume, &error) != GEOSFS_OK) {
        inspection_remark(&found, "", REMARK_CAUTION, "no-driver", error.cause);
        run->lacks_driver = true;
    } else {
        found = inspect_disk(run->system, volume);
        run->used[geosfs_disk_format(volume)] = true;
    }
    if (!run->json && volume && found.operations > 0) {
        print_as_text(name, geosfs_disk_format(volume), &found);
    } else if (!run->json) {
        print_line("%s: not compared.", name);
        print_remarks(&found);
    }
    inspection_add(&run->found, path, &found);
    inspection_free(&found);
    free(name);
}

static exit_code verify_disk(verification *job, size_t operand, geosfs_disk *disk)
{
    image_run run = {.system = job->report.system,
                     .image = job->args->operands[operand],
                     .json = has_option(job->args, "json")};
    const geosfs_format format = geosfs_disk_format(disk);
    geosfs_error error;
    if (format != GEOSFS_PARTITIONED &&
        witness_check_volume(run.system, disk, &error) != GEOSFS_OK) {
        complain(run.image, "%s", error.cause);
        if (run.json) {
            print_json_error(run.image, error.cause);
        }
        return EXIT_CANNOT_RUN;
    }
    if (geosfs_disk_each_volume(disk, verify_volume, &run, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    if (run.json) {
        print_as_json(&run, format);
    }
    const bool passed = passes(&run.found);
    /* A scenario opens its start by path, without the command's knowledge of archives. */
    const bool plain = geosfs_disk_container(disk) == GEOSFS_BARE &&
                       !geosfs_disk_has_error_bytes(disk) &&
                       !packing_at(job->args->operands[operand]);
    job->sound[operand] = passed && plain ? format : 0;
    inspection_free(&run.found);
    return run.lacks_driver ? EXIT_CANNOT_RUN : passed ? EXIT_DONE : EXIT_PROBLEM;
}

exit_code verify_images(verification *job)
{
    const arguments *args = job->args;
    const geos_system *system = job->report.system;
    if (!has_option(args, "json")) {
        print_kernal(system);
        for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
            if (geos_system_check_driver(system, format, NULL) == GEOSFS_OK) {
                print_driver(system, format);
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
