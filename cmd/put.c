#include "cli/message.h"
#include "commands.h"
#include "common/convert_in.h"
#include "common/host_read.h"
#include "common/host_tree.h"
#include "common/import.h"
#include "common/match.h"
#include "common/path.h"
#include "common/place.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_RECORD = 254
};

static exit_code read_rules(const arguments *args, import_rules *rules)
{
    const char *type = option_value(args, "type");
    uint64_t record_length = 0;
    TRY(option_number(args, "record-length", 1, LONGEST_RECORD, &record_length));
    *rules = (import_rules){option_value(args, "name"), type ? dos_type_named(type) : NO_TYPE,
                            (unsigned)record_length, has_option(args, "raw"), .borrows = true};
    if (type && rules->type == NO_TYPE) {
        return usage_error(args, "--type takes prg, seq, usr, rel or del, not \"%s\"", type);
    }
    if (record_length && !type) {
        rules->type = GEOSFS_REL;
    }
    return EXIT_DONE;
}

static bool has_directories(const change *edit, const char *directory)
{
    return format_at(edit->disk, directory) == GEOSFS_DNP;
}

/* Frees the file. */
static exit_code place(change *edit, const char *directory, geosfs_file *file, unsigned ordinal)
{
    geosfs_entry *entry = geosfs_file_entry(file);
    /* CMD drives date every file; the Commodore ones leave those bytes zero. */
    if (has_directories(edit, directory) && !geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        geosfs_entry_set_date(entry, edit->now, NULL);
    }
    char *repeated = ordinal > 1 ? text_format("%s~%u", geosfs_entry_name(entry), ordinal) : NULL;
    const exit_code code = place_file(edit, directory, file, repeated);
    free(repeated);
    geosfs_file_free(file);
    return code;
}

/* A Lynx archive was made from a disk, so it may repeat a name as a disk does. */
static unsigned note_name(selection *names, const char *name)
{
    unsigned ordinal = 1;
    for (size_t i = 0; i < names->count; i++) {
        ordinal += strcmp(names->items[i].path, name) == 0;
    }
    selection_add(names, (selected){.path = text_copy(name)});
    return ordinal;
}

static exit_code put_lynx(change *edit, const import_rules *rules, const host_item *item,
                          geosfs_bytes bytes)
{
    const char *path = input_name(item->path);
    if (rules->name || rules->type != NO_TYPE) {
        complain(path, "the files of a Lynx archive have their own names and types");
        advise("--raw stores the archive as one file.");
        return EXIT_CANNOT_RUN;
    }
    size_t count = 0;
    geosfs_error error;
    if (geosfs_lynx_count(bytes, &count, &error) != GEOSFS_OK) {
        return report_error(path, &error);
    }
    selection names = {0};
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < count && code == EXIT_DONE; i++) {
        geosfs_file *file = NULL;
        code = geosfs_lynx_read(bytes, i, &file, &error) == GEOSFS_OK
                   ? place(edit, item->directory, file,
                           note_name(&names, geosfs_entry_name(geosfs_file_entry(file))))
                   : report_error(path, &error);
    }
    selection_free(&names);
    return code;
}

static exit_code put_bytes(change *edit, const import_rules *rules, const host_item *item,
                           geosfs_bytes bytes)
{
    size_t count = 0;
    if (!rules->raw && !names_a_plain_file(item->path) &&
        geosfs_lynx_count(bytes, &count, NULL) != GEOSFS_UNRECOGNISED) {
        return put_lynx(edit, rules, item, bytes);
    }
    geosfs_file *file = NULL;
    unsigned ordinal = 1;
    TRY(import_file(rules, item->path, bytes, &file, &ordinal));
    return place(edit, item->directory, file, ordinal);
}

static exit_code put_file(change *edit, const import_rules *rules, host_item *item)
{
    gfs_contents contents = {.bytes = item->bytes};
    item->bytes = (geosfs_buffer){0};
    TRY(item->is_unpacked ? EXIT_DONE : map_host_bytes(item->path, &contents));
    const exit_code code = put_bytes(edit, rules, item, view_of(contents.bytes));
    gfs_contents_free(&contents);
    return code;
}

static exit_code put_folder(change *edit, const host_item *item)
{
    if (!is_directory(edit->disk, item->directory) && !has_directories(edit, item->directory)) {
        complain(edit->image, "%s is a folder, and only a dnp has directories", item->path);
        advise("Name the files in it instead.");
        return EXIT_PROBLEM;
    }
    return place_directory(edit, item->directory);
}

static unsigned ordinal_of(const host_item *item)
{
    char *stem = path_stem(item->path);
    const unsigned ordinal = item->is_folder ? 1 : name_ordinal(stem, NULL);
    free(stem);
    return ordinal;
}

/* A shell may sort "name~2" before "name", so each ordinal has a round of its own. */
static exit_code put_tree(change *edit, const import_rules *rules, const host_tree *tree)
{
    for (unsigned round = 1, next = UINT_MAX; round != UINT_MAX; round = next, next = UINT_MAX) {
        for (size_t i = 0; i < tree->count; i++) {
            host_item *item = &tree->items[i];
            const unsigned ordinal = ordinal_of(item);
            if (ordinal == round) {
                TRY(item->is_folder ? put_folder(edit, item) : put_file(edit, rules, item));
            } else if (ordinal > round && ordinal < next) {
                next = ordinal;
            }
        }
    }
    return EXIT_DONE;
}

/* An album or a font is made of all the files, and any other kind of each. */
static exit_code put_converted(change *edit, const conversion *how, host_tree *tree,
                               const char *directory)
{
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->items[i].is_folder) {
            complain(tree->items[i].path, "--as takes files, not a folder; name the files in it");
            return EXIT_CANNOT_RUN;
        }
    }
    const size_t step = convert_takes_several(how->kind) ? tree->count : 1;
    for (size_t i = 0; i < tree->count; i += step) {
        geosfs_file *file = NULL;
        TRY(import_converted(how, tree->items + i, step, edit->now, &file));
        TRY(place(edit, directory, file, 1));
    }
    return EXIT_DONE;
}

static exit_code put_operands(change *edit, const arguments *args)
{
    import_rules rules;
    char *directory = NULL;
    conversion how;
    TRY(read_rules(args, &rules));
    TRY(read_conversion(args, 1U << AS_KIND, KIND_NAMES, &how));
    TRY(find_directory(edit->disk, edit->image, option_value(args, "to"), MATCH_EXACTLY,
                       &directory));
    host_tree tree = {.raw = rules.raw,
                      .keeps_folders =
                          !rules.name && how.goal == AS_IT_IS && has_directories(edit, directory)};
    exit_code code = EXIT_DONE;
    for (size_t i = 1; i < args->count && code == EXIT_DONE; i++) {
        code = host_tree_add(&tree, args->operands[i], directory);
    }
    if (code == EXIT_DONE && rules.name && !convert_takes_several(how.kind) &&
        (tree.count != 1 || tree.items[0].is_folder)) {
        code = usage_error(args, "--name is for one file at a time");
    }
    if (code == EXIT_DONE) {
        code = how.goal == AS_KIND ? put_converted(edit, &how, &tree, directory)
                                   : put_tree(edit, &rules, &tree);
    }
    host_tree_free(&tree);
    free(directory);
    return code;
}

static exit_code run(const arguments *args)
{
    return change_image(args, put_operands);
}

static const option options[] = {
    {"name", 0, "NAME", "the name on the disk, for one file"},
    {"type", 0, "TYPE", "prg, seq, usr, rel or del; by default the extension, or else prg"},
    {"record-length", 0, "N", "for a REL file that is not in P00 form"},
    {"to", 0, "DIR", "into this directory or partition"},
    {"raw", 0, NULL, "store Convert files, P00 files and archives as they are"},
    {"as", 0, "KIND", "make a GEOS document of a text, Markdown, PNG or BDF file"},
    CHARSET_OPTION,
    MONOCHROME_OPTION,
    FONT_ID_OPTION,
    {"force", 'f', NULL, "replace files of the same name, locked ones too"},
    {0},
};

const command put_command = {
    .name = "put",
    .summary = "Add files to a disk, all or none",
    .usage = "put IMAGE FILE... [OPTION...]",
    .details = "A Convert file, known by its content, becomes a GEOS file. On a dnp a folder\n"
               "becomes a directory. FILE may be - for standard input, an archive (zip, tar,\n"
               "gz, 7z, lha, Lynx) for all its files, or one of them, as in a.zip/Letter.cvt.\n"
               "KIND is " KIND_NAMES ".",
    .example = "geosfs put work.d64 Report.cvt game.prg\n"
               "geosfs put work.d64 Sunset.png --as geopaint",
    .options = options,
    .writes = true,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};
