#include "cli/message.h"
#include "commands.h"
#include "common/host_read.h"
#include "common/image.h"
#include "common/match.h"
#include "common/path.h"
#include "input/choice.h"
#include "show/as_json.h"
#include "show/details.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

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

static bool is_named_convert(const char *path)
{
    return strcasecmp(path_extension(path), "cvt") == 0;
}

/* Tries the bytes as each thing that they may be. */
static geosfs_status decode(const char *path, geosfs_buffer *bytes, geosfs_disk **disk,
                            geosfs_file **file, geosfs_error *error)
{
    const geosfs_status status = geosfs_convert_read(view_of(*bytes), file, error);
    if (status != GEOSFS_UNRECOGNISED) {
        return status;
    }
    return geosfs_disk_open_buffer(bytes, disk, is_named_convert(path) ? NULL : error);
}

static exit_code report_input(const arguments *args, const char *name, const geosfs_error *error)
{
    char text[GEOSFS_MESSAGE_SIZE];
    if (has_option(args, "json")) {
        print_json_error(args->operands[0], geosfs_error_describe(error, text));
    }
    return report_error(name, error);
}

/* A pipe can be read only once. */
static exit_code recognise_stream(const arguments *args, geosfs_disk **disk, geosfs_file **file)
{
    const char *path = args->operands[0];
    geosfs_buffer bytes;
    geosfs_error error;
    exit_code code = read_host_file(path, &bytes);
    if (code != EXIT_DONE && has_option(args, "json")) {
        print_json_error(path, "cannot read it");
    } else if (code == EXIT_DONE && decode(path, &bytes, disk, file, &error) != GEOSFS_OK) {
        code = report_input(args, input_name(path), &error);
    }
    geosfs_buffer_free(&bytes);
    return code;
}

/* Leaves the error as it is unless the host file is, or claims to be, a Convert file. */
static void try_as_convert(const char *path, geosfs_file **file, geosfs_error *error)
{
    geosfs_buffer bytes;
    geosfs_error found = {0};
    if (load_host_bytes(path, LARGEST_DISK, &bytes, NULL) == GEOSFS_OK &&
        (geosfs_convert_read(view_of(bytes), file, &found) != GEOSFS_UNRECOGNISED ||
         is_named_convert(path))) {
        *error = found;
    }
    geosfs_buffer_free(&bytes);
}

static exit_code recognise(const arguments *args, geosfs_disk **disk, geosfs_file **file)
{
    const char *path = args->operands[0];
    struct stat details;
    if (strcmp(path, "-") == 0 || (stat(path, &details) == 0 && !S_ISREG(details.st_mode))) {
        return recognise_stream(args, disk, file);
    }
    choice made = choose_input(path, NULL, true);
    *disk = made.disk;
    made.disk = NULL;
    if (made.error.status == GEOSFS_UNRECOGNISED) {
        try_as_convert(path, file, &made.error);
    } else if (made.error.status == GEOSFS_OK && !*disk) {
        made.error.status = decode(made.path, &made.bytes, disk, file, &made.error);
    }
    exit_code code = EXIT_DONE;
    if (made.error.status != GEOSFS_OK) {
        code = report_input(args, made.path, &made.error);
        list_candidates(&made);
    }
    choice_free(&made);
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
