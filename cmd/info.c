#include "cli/message.h"
#include "commands.h"
#include "common/host_read.h"
#include "common/image.h"
#include "common/match.h"
#include "common/path.h"
#include "show/as_json.h"
#include "show/details.h"

#include <strings.h>

/* Frees the facts. */
static exit_code show_file(const arguments *args, facts known)
{
    const char *input = args->operands[0];
    if (has_option(args, "json")) {
        json_t *object = image_json(input);
        put_summary(object, &known);
        put_info_block(object, known.entry);
        put_records(object, known.file);
        print_json(object);
    } else {
        print_file_details(&known);
    }
    const exit_code code =
        known.damage.status ? report_file_error(input, known.path, &known.damage) : EXIT_DONE;
    facts_free(&known);
    return code;
}

static exit_code show_files(const arguments *args, selection *files)
{
    exit_code code = select_names(files, args->operands + 1, args->count - 1, MATCH_FOR_READING);
    if (files->count == 0 && has_option(args, "json")) {
        print_json_error(files->image, "no such file");
    }
    for (size_t i = 0; i < files->count; i++) {
        if (i > 0 && !has_option(args, "json")) {
            putchar('\n');
        }
        code = worse(code, show_file(args, facts_on_disk(files->disk, files->items[i].path, true)));
    }
    return code;
}

static exit_code show_disk(const arguments *args, selection *files)
{
    exit_code code = select_directory(files, "");
    code = worse(code, select_descendants(files));
    disk_counts counts = {0};
    for (size_t i = 0; i < files->count; i++) {
        facts known = facts_on_disk(files->disk, files->items[i].path, false);
        ++*(geosfs_entry_number(known.entry, GEOSFS_DOS_TYPE) == GEOSFS_PARTITION
                ? &counts.partitions
            : files->items[i].is_directory ? &counts.directories
                                           : &counts.files);
        counts.geos_files += geosfs_entry_has(known.entry, GEOSFS_IS_GEOS);
        counts.border_files += geosfs_entry_has(known.entry, GEOSFS_IS_ON_BORDER);
        facts_free(&known);
    }
    if (has_option(args, "json")) {
        json_t *object = image_json(files->image);
        put_disk(object, files->disk);
        put_number(object, "file_count", counts.files);
        put_number(object, "directory_count", counts.directories);
        put_number(object, "partition_count", counts.partitions);
        print_json(object);
    } else {
        print_disk_details(files->disk, &counts);
    }
    return code;
}

/* The input may be a pipe, so it is read once and then tried as each thing that it may be. */
static exit_code recognise(const arguments *args, geosfs_disk **disk, geosfs_file **file)
{
    const char *path = args->operands[0];
    geosfs_buffer bytes;
    geosfs_error error;
    char text[GEOSFS_MESSAGE_SIZE] = "cannot read it";
    exit_code code = read_host_file(path, &bytes);
    if (code == EXIT_DONE) {
        geosfs_status status = geosfs_convert_read(view_of(bytes), file, &error);
        geosfs_error as_image;
        if (status == GEOSFS_UNRECOGNISED) {
            status = geosfs_disk_open_memory(view_of(bytes), disk, &as_image);
            if (status != GEOSFS_OK && strcasecmp(path_extension(path), "cvt") != 0) {
                error = as_image;
            }
        }
        if (status != GEOSFS_OK) {
            code = report_error(input_name(path), &error);
            geosfs_error_describe(&error, text);
        }
    }
    if (code != EXIT_DONE && has_option(args, "json")) {
        print_json_error(path, text);
    }
    geosfs_buffer_free(&bytes);
    return code;
}

static exit_code run(const arguments *args)
{
    selection files = {.image = args->operands[0]};
    geosfs_file *file = NULL;
    TRY(args->count > 1 ? open_image(args, files.image, GEOSFS_FOR_READING, &files.disk)
                        : recognise(args, &files.disk, &file));
    if (file) {
        return show_file(args, facts_of_file(file));
    }
    const exit_code code = args->count > 1 ? show_files(args, &files) : show_disk(args, &files);
    selection_free(&files);
    geosfs_disk_close(files.disk);
    return code;
}

static const option options[] = {
    {"json", 0, NULL, "one line of JSON for the disk, or for each file"},
    {0},
};

const command info_command = {
    .name = "info",
    .summary = "Show the details of a disk or a file: info block, icon, records",
    .usage = "info IMAGE [NAME...] [--json]\ninfo FILE.cvt [--json]",
    .example = "geosfs info work.d64 Letter",
    .options = options,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
