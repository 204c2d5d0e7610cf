#include "common/image.h"

#include "base/error.h"
#include "cli/json.h"
#include "cli/message.h"
#include "host/gzip.h"
#include "input/choice.h"
#include "input/foreign.h"
#include "input/mapped.h"
#include "input/members.h"
#include "input/zipcode_set.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

exit_code report_unopened(const arguments *args, const char *path, const geosfs_error *error)
{
    if (has_option(args, "json")) {
        char text[GEOSFS_MESSAGE_SIZE];
        print_json_error(path, geosfs_error_describe(error, text));
    }
    const exit_code code = report_error(path, error);
    const char *dot = strrchr(path, '.');
    if (error->status == GEOSFS_UNRECOGNISED && dot && strcasecmp(dot, ".cvt") == 0) {
        advise("'geosfs info FILE.cvt' shows a Convert file, and 'geosfs put IMAGE FILE.cvt' puts "
               "it on a disk.");
    }
    return code;
}

static exit_code open_for_reading(const arguments *args, const char *path, geosfs_disk **disk)
{
    choice made = choose_input(path, NULL, false);
    exit_code code = EXIT_DONE;
    if (made.error.status == GEOSFS_OK) {
        *disk = made.disk;
        made.disk = NULL;
    } else {
        code = report_unopened(args, made.path, &made.error);
        list_candidates(&made);
    }
    choice_free(&made);
    return code;
}

/* For a path that has failed to open as a bare image, with this error. */
static geosfs_status open_packed_for_writing(const char *path, geosfs_disk **disk,
                                             geosfs_error *error)
{
    const gfs_packing *packing = packing_at(path);
    const bool unrecognised = error->status == GEOSFS_UNRECOGNISED;
    if (packing == gfs_gzip && unrecognised) {
        return geosfs_disk_open_filtered(path, gfs_gzip_filter(), disk, error);
    }
    if (packing && (unrecognised || error->host_errno == ENOTDIR)) {
        return gfs_refuse_editing(error);
    }
    if (unrecognised && is_zipcode_file(path)) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "a ZipCode set cannot be changed; copy its files to a new disk with "
                        "'geosfs cp'");
    }
    name_foreign_file(path, error);
    return error->status;
}

geosfs_status open_for_writing(const char *path, geosfs_disk **disk, geosfs_error *error)
{
    return open_image_file(path, GEOSFS_FOR_WRITING, disk, error) == GEOSFS_OK
               ? GEOSFS_OK
               : open_packed_for_writing(path, disk, error);
}

exit_code open_image(const arguments *args, const char *path, geosfs_access access,
                     geosfs_disk **disk)
{
    *disk = NULL;
    if (access == GEOSFS_FOR_READING) {
        return open_for_reading(args, path, disk);
    }
    geosfs_error error;
    if (open_for_writing(path, disk, &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_unopened(args, path, &error);
    if (error.host_errno == ENOENT) {
        advise("'geosfs format' makes a new image.");
    }
    return code;
}

geosfs_format format_named(const char *name)
{
    for (int format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        if (strcasecmp(name, geosfs_format_name((geosfs_format)format)) == 0) {
            return (geosfs_format)format;
        }
    }
    return 0;
}

exit_code option_format(const arguments *args, geosfs_format *format)
{
    const char *name = option_value(args, "type");
    if (name) {
        *format = format_named(name);
        if (!*format) {
            return usage_error(args, "--type takes d64, d71, d81 or dnp, not \"%s\"", name);
        }
    }
    return EXIT_DONE;
}
