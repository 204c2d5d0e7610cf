#include "cli/message.h"
#include "commands.h"
#include "common/clock.h"
#include "common/image.h"
#include "common/match.h"
#include "show/as_json.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_WIDTH = 16,
    WIDEST_NAME = 48
};

static const char *or_dash(const char *text)
{
    return text && *text ? text : "-";
}

static void print_long_columns(const facts *known)
{
    const geosfs_entry *entry = known->entry;
    char date[DATE_TEXT_SIZE];
    char class_name[GEOSFS_TEXT_SIZE];
    if (size_is_known(known)) {
        printf(" %8zu", geosfs_file_size(known->file));
    } else {
        printf(" %8s", "-");
    }
    printf("  %-17s %-10s  %-16s  %s", or_dash(geos_type_of(entry)), or_dash(structure_of(entry)),
           or_dash(date_text(entry, ' ', date)),
           or_dash(geosfs_entry_text(entry, GEOSFS_CLASS, class_name)));
}

static void print_row(const facts *known, const char *name, int width, bool long_form)
{
    const geosfs_entry *entry = known->entry;
    printf("%6u  ", geosfs_entry_number(entry, GEOSFS_BLOCKS));
    paint(stdout, geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY) ? COLOUR_BLUE
                  : geosfs_entry_has(entry, GEOSFS_IS_GEOS)    ? COLOUR_GREEN
                                                               : COLOUR_NONE);
    printf("%-*s", width, name);
    paint(stdout, COLOUR_NONE);
    printf("  %s", dos_type_of(entry));
    if (long_form) {
        print_long_columns(known);
    }
    char marks[MARKS_SIZE];
    if (*marks_of(known, marks)) {
        paint(stdout, known->damage.status ? COLOUR_RED : COLOUR_YELLOW);
        printf("  (%s)", marks);
        paint(stdout, COLOUR_NONE);
    }
    putchar('\n');
}

static int name_width(const selection *files)
{
    size_t width = NAME_WIDTH;
    for (size_t i = 0; i < files->count; i++) {
        const size_t length = strlen(files->items[i].path + files->items[i].base);
        width = length > width && length <= WIDEST_NAME ? length : width;
    }
    return (int)width;
}

static void print_heading(const selection *files, int width, bool long_form)
{
    char name[GEOSFS_NAME_SIZE];
    char id[GEOSFS_NAME_SIZE];
    char *image = text_printable(files->image);
    paint(stdout, COLOUR_BOLD);
    printf("%s: \"%s\" %s, %s, %s", image, geosfs_disk_name(files->disk, name),
           geosfs_disk_id(files->disk, id), geosfs_format_name(geosfs_disk_format(files->disk)),
           geosfs_disk_is_geos(files->disk) ? "GEOS-format" : "not GEOS-format");
    if (long_form && files->count > 0) {
        printf("\nBlocks  %-*s  Type   Bytes  %-17s %-10s  %-16s  Class", width, "Name",
               "GEOS type", "Structure", "Date");
    }
    paint(stdout, COLOUR_NONE);
    putchar('\n');
    free(image);
}

static void print_table(const selection *files, bool long_form)
{
    const int width = name_width(files);
    size_t packed = 0;
    print_heading(files, width, long_form);
    for (size_t i = 0; i < files->count; i++) {
        const selected *item = &files->items[i];
        facts known = facts_on_disk(files->disk, item->path, long_form);
        print_row(&known, item->path + item->base, width, long_form);
        packed += geosfs_entry_has(known.entry, GEOSFS_HOLDS_CONVERT);
        facts_free(&known);
    }
    const unsigned free_blocks = geosfs_disk_blocks_free(files->disk);
    print_line("%zu file%s, %u block%s free", files->count, plural(files->count), free_blocks,
               plural(free_blocks));
    if (packed > 0) {
        print_line(
            "GEOS cannot open a Convert file. 'geosfs set IMAGE NAME --unpack' turns it into "
            "the GEOS file.");
    }
}

static void print_as_json(const selection *files)
{
    json_t *object = image_json(files->image);
    json_t *rows = json_array();
    put_disk(object, files->disk);
    for (size_t i = 0; i < files->count; i++) {
        facts known = facts_on_disk(files->disk, files->items[i].path, true);
        json_t *row = json_object();
        put_summary(row, &known);
        json_array_append_new(rows, row);
        facts_free(&known);
    }
    json_object_set_new(object, "files", rows);
    print_json(object);
}

static exit_code list_disk(const arguments *args, selection *files)
{
    char *directory = NULL;
    exit_code code = find_directory(files->disk, files->image, option_value(args, "dir"),
                                    MATCH_FOR_READING, &directory);
    if (code != EXIT_DONE) {
        if (has_option(args, "json")) {
            print_json_error(files->image, "no such directory");
        }
        return code;
    }
    code = select_directory(files, directory);
    free(directory);
    if (has_option(args, "recursive")) {
        code = worse(code, select_descendants(files));
    }
    if (has_option(args, "json")) {
        print_as_json(files);
    } else {
        print_table(files, has_option(args, "long"));
    }
    return code;
}

static exit_code run(const arguments *args)
{
    exit_code code = EXIT_DONE;
    bool listed_one = false;
    for (size_t i = 0; i < args->count; i++) {
        selection files = {.image = args->operands[i]};
        code = worse(code, open_image(args, files.image, GEOSFS_FOR_READING, &files.disk));
        if (files.disk) {
            if (listed_one && !has_option(args, "json")) {
                putchar('\n');
            }
            listed_one = true;
            code = worse(code, list_disk(args, &files));
        }
        selection_free(&files);
        geosfs_disk_close(files.disk);
    }
    return code;
}

static const option options[] = {
    {"long", 'l', NULL, "also size, GEOS type, structure, date and class"},
    {"recursive", 'R', NULL, "also what lies in directories"},
    {"dir", 0, "DIR", "list this directory instead of the root"},
    {"json", 0, NULL, "one line of JSON for each image"},
    {0},
};

const command ls_command = {
    .name = "ls",
    .summary = "List the files on disks, those on the border too",
    .usage = "ls IMAGE... [OPTION...]",
    .example = "geosfs ls -l work.d64",
    .options = options,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
