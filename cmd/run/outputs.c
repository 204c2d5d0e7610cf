#include "run/outputs.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "common/path.h"
#include "host/picture.h"

#include <stdlib.h>
#include <sys/stat.h>

char *unused_path(const char *start, const char *extension)
{
    char *path = text_format("%s.%s", start, extension);
    struct stat details;
    for (unsigned number = 2; lstat(path, &details) == 0; number++) {
        free(path);
        path = text_format("%s-%u.%s", start, number, extension);
    }
    return path;
}

exit_code write_new_file(const char *path, geosfs_bytes bytes)
{
    return write_host_file(&(write_rules){.image = "", .atomic = true}, path, bytes, NULL);
}

exit_code write_output(const arguments *args, const char *path, geosfs_bytes bytes)
{
    return write_named_output(&(write_rules){.image = args->operands[0], .force = true}, path,
                              bytes, NULL);
}

exit_code write_screenshot(const arguments *args, const char *path, session *s)
{
    c64_frame *frame = allocate(1, sizeof *frame);
    session_picture(s, frame);
    if (!has_option(args, "border")) {
        c64_frame_remove_border(frame);
    }
    geosfs_buffer png = {0};
    geosfs_error error;
    const exit_code code =
        gfs_png_write_colours(frame->pixels, frame->width, frame->height, &png, &error) == GEOSFS_OK
            ? write_output(args, path, view_of(png))
            : report_error(path, &error);
    geosfs_buffer_free(&png);
    free(frame);
    return code;
}
