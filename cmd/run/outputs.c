#include "run/outputs.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "common/path.h"
#include "host/picture.h"
#include "input/members.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool is_same_file(const char *path, const char *other)
{
    struct stat one;
    struct stat two;
    return strcmp(path, other) == 0 || (stat(path, &one) == 0 && stat(other, &two) == 0 &&
                                        one.st_dev == two.st_dev && one.st_ino == two.st_ino);
}

bool lies_in_file(const char *image, const char *file)
{
    char *archive = file_around(image);
    const bool lies_there = is_same_file(archive ? archive : image, file);
    free(archive);
    return lies_there;
}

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

exit_code check_output(const arguments *args, const char *path)
{
    char *folder = path_parent(path);
    const bool has_folder = !*folder || is_host_folder(folder);
    free(folder);
    if (!has_folder || is_host_folder(path)) {
        complain(path, has_folder ? "it is a folder" : "its folder does not exist");
        return EXIT_CANNOT_RUN;
    }
    struct stat details;
    if (stat(path, &details) == 0 && S_ISREG(details.st_mode) && !has_option(args, "force")) {
        complain(path, "it exists already; add --force to overwrite it");
        return EXIT_PROBLEM;
    }
    return EXIT_DONE;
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
