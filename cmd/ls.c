#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/clock.h"
#include "common/image.h"
#include "common/match.h"
#include "common/path.h"
#include "common/walk.h"
#include "show/as_json.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_WIDTH = 16,
    WIDEST_NAME = 48
};

/* The disk, or the partition that --dir leads into. */
typedef struct listed_volume {
    geosfs_disk *disk;
    char *path; /* empty for the disk */
} listed_volume;

static listed_volume volume_of(geosfs_disk *disk, const char *directory)
{
    geosfs_disk *volume = NULL;
    const char *rest = NULL;
    if (unless_starved(geosfs_disk_volume(disk, directory, &volume, &rest, NULL)) != GEOSFS_OK) {
        return (listed_volume){disk, text_copy("")};
    }
    char *front = text_part(directory, (size_t)(rest - directory));
    const listed_volume found = {volume, path_trimmed(front)};
    free(front);
    return found;
}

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

static void print_label(const char *image, const char *partition, const geosfs_disk *volume)
{
    char name[GEOSFS_NAME_SIZE];
    char id[GEOSFS_NAME_SIZE];
    char kind[KIND_SIZE];
    char *printable = text_printable(image);
    fprintf(results(), *partition ? "%s, partition %s: " : "%s%s: ", printable, partition);
    free(printable);
    if (geosfs_disk_format(volume) == GEOSFS_PARTITIONED) {
        fprintf(results(), "%s, partitioned", kind_of_disk(volume, kind));
        return;
    }
    fprintf(results(), "\"%s\" %s, %s, %s", geosfs_disk_name(volume, name),
            geosfs_disk_id(volume, id), kind_of_disk(volume, kind),
            geosfs_disk_is_geos(volume) ? "GEOS-format" : "not GEOS-format");
}

static void print_heading(const selection *files, const listed_volume *shown, int width,
                          bool long_form)
{
    paint(results(), COLOUR_BOLD);
    print_label(files->image, shown->path, shown->disk);
    if (long_form && files->count > 0) {
        fprintf(results(), "\nBlocks  %-*s  Type   Bytes  %-17s %-10s  %-16s  Class", width, "Name",
                "GEOS type", "Structure", "Date");
    }
    paint(results(), COLOUR_NONE);
    fputc('\n', results());
}

static void print_counts(const listed_volume *shown, size_t files, size_t partitions)
{
    const bool table = geosfs_disk_format(shown->disk) == GEOSFS_PARTITIONED;
    const unsigned free_blocks = geosfs_disk_blocks_free(shown->disk);
    if (table || partitions > 0) {
        fprintf(results(), "%zu partition%s%s", partitions, plural(partitions),
                table && files == 0 ? "" : ", ");
    }
    if (!table || files > 0) {
        fprintf(results(), "%zu file%s", files, plural(files));
    }
    if (!table) {
        fprintf(results(), ", %u block%s free", free_blocks, plural(free_blocks));
    }
    fputc('\n', results());
}

static void print_table(const selection *files, const listed_volume *shown, bool long_form)
{
    const int width = name_width(files);
    size_t packed = 0;
    size_t partitions = 0;
    print_heading(files, shown, width, long_form);
    for (size_t i = 0; i < files->count; i++) {
        const selected *item = &files->items[i];
        facts known = facts_on_disk(files->disk, item->path, long_form);
        print_row(&known, item->path + item->base, width, long_form);
        partitions += geosfs_entry_number(known.entry, GEOSFS_DOS_TYPE) == GEOSFS_PARTITION;
        packed += geosfs_entry_has(known.entry, GEOSFS_HOLDS_CONVERT);
        facts_free(&known);
    }
    print_counts(shown, files->count - partitions, partitions);
    if (packed > 0) {
        print_line(
            "GEOS cannot open a Convert file. 'geosfs set IMAGE NAME --unpack' turns it into "
            "the GEOS file.");
    }
}

static void print_as_json(const selection *files, const listed_volume *shown)
{
    json_t *object = image_json(files->image);
    json_t *rows = json_array();
    put_disk(object, shown->disk);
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
    const listed_volume shown = volume_of(files->disk, directory);
    free(directory);
    if (has_option(args, "recursive")) {
        code = worse(code, select_descendants(files));
    }
    if (has_option(args, "json")) {
        print_as_json(files, &shown);
    } else {
        print_table(files, &shown, has_option(args, "long"));
    }
    free(shown.path);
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
    {"recursive", 'R', NULL, "also what lies in directories and partitions"},
    {"dir", 0, "DIR", "list this directory or partition instead of the root"},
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
