#include "read_back.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/image.h"
#include "common/proof.h"
#include "verify/inspect.h"

#include <string.h>

typedef struct reading {
    const geos_system *system;
    const char *image;
    bool damage_is_known;
    size_t files;
    bool drivers[GEOSFS_DNP + 1]; /* those that have run */
    exit_code code;
} reading;

/* The image's file is still as it was opened. */
static bool has_changed(const char *image, const char *path, const geosfs_disk *volume)
{
    geosfs_disk *saved = NULL;
    geosfs_disk *before = NULL;
    bool changed =
        open_image(&(arguments){0}, image, GEOSFS_FOR_READING, &saved) != EXIT_DONE ||
        unless_starved(geosfs_disk_volume(saved, path, &before, NULL, NULL)) != GEOSFS_OK;
    if (!changed) {
        const geosfs_bytes a = geosfs_disk_bytes(before);
        const geosfs_bytes b = geosfs_disk_bytes(volume);
        changed = a.size != b.size || memcmp(a.data, b.data, a.size) != 0;
    }
    geosfs_disk_close(saved);
    return changed;
}

static void read_volume(void *context, const char *path, geosfs_disk *volume,
                        const geosfs_error *unopened)
{
    (void)unopened;
    reading *work = context;
    if (!volume) {
        return;
    }
    if (!witness_can_enter(volume)) {
        if (has_changed(work->image, path, volume)) {
            complain(
                work->image,
                "\"%s\": GEOS cannot enter a 1581 partition, so a change there cannot be verified",
                path);
            work->code = EXIT_CANNOT_RUN;
        }
        return;
    }
    geosfs_error error;
    if (geos_system_check_driver(work->system, geosfs_disk_format(volume), &error) != GEOSFS_OK) {
        complain(work->image, "%s", error.cause);
        work->code = EXIT_CANNOT_RUN;
        return;
    }
    inspection found = inspect_disk(work->system, volume);
    for (size_t i = 0; i < found.count; i++) {
        const remark *note = &found.remarks[i];
        if (note->weight == REMARK_DIFFERENCE ||
            (note->weight == REMARK_DAMAGE && !work->damage_is_known)) {
            complain(work->image, "the kernal does not read \"%s%s%s\" back: %s", path,
                     *path && *note->path ? "/" : "", *path || *note->path ? note->path : "/",
                     note->words);
            work->code = worse(work->code, EXIT_PROBLEM);
        }
    }
    work->files += found.files;
    work->drivers[geosfs_disk_format(volume)] = true;
    inspection_free(&found);
}

exit_code read_back(const geos_system *system, const char *image, geosfs_disk *disk,
                    bool damage_is_known)
{
    reading work = {system, image, damage_is_known, .code = EXIT_DONE};
    if (geosfs_disk_each_volume(disk, read_volume, &work, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    if (work.code != EXIT_DONE) {
        advise("Nothing was saved.");
        return work.code;
    }
    inform(image, "verified: the kernal read back %zu file%s", work.files, plural(work.files));
    name_geos_used(system, work.drivers);
    return EXIT_DONE;
}
