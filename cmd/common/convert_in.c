#include "common/convert_in.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "common/path.h"
#include "convert/picture.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    LARGEST_PNG = 256 << 20
};

/* Whatever is wrong with a path that is not a file's, opening it tells. */
static geosfs_status load_modern_file(const char *path, geosfs_buffer *bytes, geosfs_error *error)
{
    struct stat details;
    *bytes = (geosfs_buffer){0};
    if (stat(path, &details) == 0 && !S_ISREG(details.st_mode)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "it is not a regular file");
    }
    const geosfs_status status = load_host_bytes(path, LARGEST_PNG, bytes, error);
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(bytes);
    }
    return status == GEOSFS_UNSUPPORTED
               ? GFS_FAIL(error, status, "it is too large: geosfs reads up to %d MB",
                          LARGEST_PNG >> 20)
               : status;
}

exit_code read_modern_file(const char *path, geosfs_buffer *bytes)
{
    struct stat details;
    geosfs_error error;
    if (strcmp(path, "-") == 0 || stat(path, &details) != 0 || !S_ISREG(details.st_mode)) {
        return read_host_bytes(path, bytes);
    }
    return load_modern_file(path, bytes, &error) == GEOSFS_OK ? EXIT_DONE
                                                              : report_error(path, &error);
}

/* A link starts from the folder of the file that it is in, whose path is the context. */
static geosfs_status read_linked(void *context, const char *link, geosfs_buffer *bytes,
                                 geosfs_error *error)
{
    const char *from = context;
    char *path =
        text_format("%.*s%s", *link == '/' ? 0 : (int)(path_name(from) - from), from, link);
    const geosfs_status status = load_modern_file(path, bytes, error);
    free(path);
    return status;
}

static exit_code report_failure(const char *subject, const geosfs_error *error)
{
    if (error->status == GEOSFS_BAD_NAME) {
        complain(subject, "the name will not do: %s", error->cause);
        advise("Choose another with --name.");
        return EXIT_PROBLEM;
    }
    return report_error(subject, error);
}

static exit_code convert_inputs(const conversion *how, const host_item *items,
                                const convert_input *inputs, size_t count, geosfs_file **file)
{
    convert_options options = how->options;
    convert_result result = {0};
    geosfs_error error;
    options.read_linked = read_linked;
    options.context = items->path;
    exit_code code = EXIT_DONE;
    if (convert_in(inputs, count, how->kind, &options, file, &result, &error) == GEOSFS_OK) {
        /* The notes on pictures and fonts name their own files. */
        const bool is_text = convert_offers(how->kind, CONVERT_TEXT);
        report_notes(is_text ? input_name(items->path) : NULL, NULL, &result);
    } else {
        const size_t failed = count == 1 ? 1 : result.failed_input;
        code = report_failure(failed ? input_name(items[failed - 1].path) : NULL, &error);
    }
    convert_result_free(&result);
    return code;
}

exit_code import_converted(const conversion *how, host_item *items, size_t count, geosfs_date now,
                           geosfs_file **file)
{
    *file = NULL;
    if (strcmp(items->path, "-") == 0 && !how->options.name &&
        (how->kind == GEOSFS_GEOWRITE || how->kind == GEOSFS_GEOPAINT)) {
        complain(input_name(items->path), "it has no name; add --name");
        return EXIT_CANNOT_RUN;
    }
    convert_input *inputs = allocate(count, sizeof *inputs);
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < count && code == EXIT_DONE; i++) {
        code = items[i].is_unpacked ? EXIT_DONE : read_modern_file(items[i].path, &items[i].bytes);
        inputs[i] = (convert_input){path_name(input_name(items[i].path)), view_of(items[i].bytes)};
    }
    if (code == EXIT_DONE) {
        code = convert_inputs(how, items, inputs, count, file);
    }
    if (*file) {
        geosfs_entry_set_date(geosfs_file_entry(*file), now, NULL);
    }
    for (size_t i = 0; i < count; i++) {
        geosfs_buffer_free(&items[i].bytes);
    }
    free(inputs);
    return code;
}

exit_code import_icon(const char *path, geosfs_bytes png, uint8_t icon[GEOSFS_ICON_SIZE])
{
    convert_result result = {0};
    geosfs_error error;
    const convert_input input = {input_name(path), png};
    const exit_code code = convert_png_to_icon(&input, icon, &result, &error) == GEOSFS_OK
                               ? EXIT_DONE
                               : report_error(input.name, &error);
    report_notes(NULL, NULL, &result);
    convert_result_free(&result);
    return code;
}
