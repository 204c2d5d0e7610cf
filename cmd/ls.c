#include "cli/message.h"
#include "commands.h"
#include "common/clock.h"
#include "common/image.h"
#include "common/match.h"
#include "common/walk.h"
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
        fprintf(results(), " %8zu", geosfs_file_size(known->file));
    } else {
        fprintf(results(), " %8s", "-");
    }
    fprintf(results(), "  %-17s %-10s  %-16s  %s", or_dash(geos_type_of(entry)),
            or_dash(structure_of(entry)), or_dash(date_text(entry, ' ', date)),
            or_dash(geosfs_entry_text(entry, GEOSFS_CLASS, class_name)));
}

static void print_row(const facts *known, const char *name, int width, bool long_form)
{
    const geosfs_entry *entry = known->entry;
    fprintf(results(), "%6u  ", geosfs_entry_number(entry, GEOSFS_BLOCKS));
    paint(results(), geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY) ? COLOUR_BLUE
                     : geosfs_entry_has(entry, GEOSFS_IS_GEOS)    ? COLOUR_GREEN
                                                                  : COLOUR_NONE);
    fprintf(results(), "%-*s", width, name);
    paint(results(), COLOUR_NONE);
    fprintf(results(), "  %s", dos_type_of(entry));
    if (long_form) {
        print_long_columns(known);
    }
    char marks[MARKS_SIZE];
    if (*marks_of(known, marks)) {
        paint(results(), known->damage.status ? COLOUR_RED : COLOUR_YELLOW);
        fprintf(results(), "  (%s)", marks);
        paint(results(), COLOUR_NONE);
    }
    fputc('\n', results());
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
    paint(results(), COLOUR_BOLD);
    fprintf(results(), "%s: \"%s\" %s, %s, %s", image, geosfs_disk_name(files->disk, name),
            geosfs_disk_id(files->disk, id), geosfs_format_name(geosfs_disk_format(files->disk)),
            geosfs_disk_is_geos(files->disk) ? "GEOS-format" : "not GEOS-format");
    if (long_form && files->count > 0) {
        fprintf(results(), "\nBlocks  %-*s  Type   Bytes  %-17s %-10s  %-16s  Class", width, "Name",
                "GEOS type", "Structure", "Date");
    }
    paint(results(), COLOUR_NONE);
    fputc('\n', results());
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

static exit_code list_item(void *context, walk_item *item)
{
    const arguments *args = context;
    if (!item->disk) {
        return report_unopened(args, item->path, &item->error);
    }
    selection files = {.disk = item->disk, .image = item->path};
    const exit_code code = list_disk(args, &files);
    selection_free(&files);
    return code;
}

static void print_summary(const walk_totals *totals)
{
    printf("\n%zu image%s listed", totals->images, plural(totals->images));
    if (totals->unopened > 0) {
        printf(", %zu could not be opened", totals->unopened);
    }
    if (totals->passed_over > 0) {
        printf(", %zu other file%s passed over", totals->passed_over, plural(totals->passed_over));
    }
    putchar('\n');
}

static exit_code run(const arguments *args)
{
    const bool json = has_option(args, "json");
    const walk_rules rules = {.context = (void *)args, .work = list_item, .spaced = !json};
    walk_totals totals;
    const exit_code code = walk(args, &rules, &totals);
    if (!json && totals.images > 0 && totals.images + totals.unopened + totals.passed_over > 1) {
        print_summary(&totals);
    }
    return code;
}

static const option options[] = {
    {"long", 'l', NULL, "also size, GEOS type, structure, date and class"},
    {"recursive", 'R', NULL, "also what lies in directories"},
    {"dir", 0, "DIR", "list this directory instead of the root"},
    {"json", 0, NULL, "one line of JSON for each image"},
    WALK_JOBS_OPTION,
    {0},
};

const command ls_command = {
    .name = "ls",
    .summary = "List the files on disks, those on the border too",
    .usage = "ls PATH... [OPTION...]",
    .details = "A PATH is an image, or a folder or archive that is searched for images.",
    .example = "geosfs ls -l work.d64",
    .options = options,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
