#include "common/image.h"

#include "cli/json.h"
#include "cli/message.h"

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

exit_code open_image(const arguments *args, const char *path, geosfs_access access,
                     geosfs_disk **disk)
{
    geosfs_error error;
    if (geosfs_disk_open(path, access, disk, &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_unopened(args, path, &error);
    if (error.host_errno == ENOENT && access == GEOSFS_FOR_WRITING) {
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
