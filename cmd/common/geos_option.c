#include "common/geos_option.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "input/images.h"
#include "input/members.h"

#include <stdlib.h>
#include <string.h>

static const char *from_environment(void)
{
    const char *list = getenv("GEOSFS_GEOS");
    return list ? list + strspn(list, ":") : "";
}

bool geos_is_supplied(const arguments *args)
{
    return has_option(args, "geos") || *from_environment();
}

bool holds_supplied_geos(const arguments *args, const char *path)
{
    bool holds = false;
    for (size_t i = 0; option_value_at(args, "geos", i); i++) {
        holds = holds || lies_in_file(option_value_at(args, "geos", i), path);
    }
    char *list = text_copy(from_environment());
    char *rest = NULL;
    for (char *disk = strtok_r(list, ":", &rest); disk; disk = strtok_r(NULL, ":", &rest)) {
        holds = holds || lies_in_file(disk, path);
    }
    free(list);
    return holds;
}

/* GEOS is loaded from paths, so what lies in an archive goes through a nameless file. */
typedef struct geos_files {
    char **paths;
    char **shown;
    FILE **unpacked; /* NULL for a path of the user's own */
    size_t count;
    exit_code code;
} geos_files;

static void add_file(geos_files *files, const char *shown, FILE *unpacked)
{
    const size_t at = files->count++;
    files->paths = make_room(files->paths, at, sizeof(char *));
    files->shown = make_room(files->shown, at, sizeof(char *));
    files->unpacked = make_room(files->unpacked, at, sizeof(FILE *));
    files->paths[at] = unpacked ? text_format("/dev/fd/%d", fileno(unpacked)) : text_copy(shown);
    files->shown[at] = text_copy(shown);
    files->unpacked[at] = unpacked;
}

static void add_member(void *context, gfs_member *found, standing kind, bool asked_for)
{
    (void)asked_for;
    geos_files *files = context;
    if (kind != AN_IMAGE || files->code != EXIT_DONE) {
        return;
    }
    if (!found->disk && !found->is_read) {
        files->code = report_error(found->path, &found->error);
        return;
    }
    const geosfs_bytes bytes =
        found->is_read ? view_of(found->bytes) : geosfs_disk_bytes(found->disk);
    FILE *unpacked = tmpfile();
    if (unpacked) {
        add_file(files, found->path, unpacked);
    }
    if (!unpacked || fwrite(bytes.data, 1, bytes.size, unpacked) != bytes.size ||
        fseek(unpacked, 0, SEEK_SET) != 0) {
        files->code = report_errno(found->path, "unpack it");
    }
}

static void add_path(geos_files *files, const char *path)
{
    if (packing_at(path)) {
        find_images(&(image_search){path, NULL, true, true, files, add_member});
    } else {
        add_file(files, path, NULL);
    }
}

static void name_origin(const geos_files *files, geos_part *part)
{
    const size_t length = strcspn(part->origin, ":");
    for (size_t i = 0; i < files->count; i++) {
        if (strlen(files->paths[i]) == length &&
            strncmp(part->origin, files->paths[i], length) == 0) {
            char *origin = text_format("%s%s", files->shown[i], part->origin + length);
            snprintf(part->origin, sizeof part->origin, "%s", origin);
            free(origin);
            return;
        }
    }
}

static exit_code load_from(const geos_files *files, geosfs_format format, geos_system **system)
{
    geosfs_error error;
    if (geos_system_load((const char *const *)files->paths, files->count, format, system, &error) !=
        GEOSFS_OK) {
        return report_error(files->count == 1 && error.status != GEOSFS_HOST_ERROR ? files->shown[0]
                                                                                   : NULL,
                            &error);
    }
    name_origin(files, &(*system)->kernal);
    for (size_t i = 0; i < COUNT((*system)->drivers); i++) {
        name_origin(files, &(*system)->drivers[i].part);
    }
    return EXIT_DONE;
}

static void geos_files_free(geos_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->paths[i]);
        free(files->shown[i]);
        if (files->unpacked[i]) {
            fclose(files->unpacked[i]);
        }
    }
    free(files->paths);
    free(files->shown);
    free(files->unpacked);
}

exit_code load_geos_from_disks(const arguments *args, const char *const *disks, size_t count,
                               geosfs_format format, geos_system **system)
{
    *system = NULL;
    char *list = text_copy(has_option(args, "geos") ? "" : from_environment());
    geos_files files = {0};
    for (size_t i = 0; i < count; i++) {
        add_path(&files, disks[i]);
    }
    for (size_t i = 0; option_value_at(args, "geos", i); i++) {
        add_path(&files, option_value_at(args, "geos", i));
    }
    char *rest = NULL;
    for (char *path = strtok_r(list, ":", &rest); path; path = strtok_r(NULL, ":", &rest)) {
        add_path(&files, path);
    }
    const bool loaded = files.code == EXIT_DONE && load_from(&files, format, system) == EXIT_DONE;
    geos_files_free(&files);
    free(list);
    return loaded ? EXIT_DONE : EXIT_CANNOT_RUN;
}

exit_code load_supplied_geos(const arguments *args, geosfs_format format, geos_system **system)
{
    *system = NULL;
    if (!geos_is_supplied(args)) {
        complain(NULL, "verifying runs your own copy of GEOS, and none was supplied");
        advise("Add --geos GEOS64.D64, or set GEOSFS_GEOS. That disk is in the free GEOS 2.0 "
               "download from cbmfiles.com.");
        return EXIT_CANNOT_RUN;
    }
    return load_geos_from_disks(args, NULL, 0, format, system);
}
