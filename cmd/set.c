#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/entry_options.h"
#include "common/match.h"
#include "common/path.h"
#include "common/place.h"

#include <stdlib.h>
#include <string.h>

static const option options[] = {
    {"author", 0, "TEXT", "up to 19 characters"},
    {"class", 0, "TEXT", "12 characters and a version, such as 'Write Image V2.1'"},
    {"application", 0, "TEXT", "the class of the application that opens a document"},
    {"note", 0, "TEXT", "up to 95 characters; %0D starts a new line"},
    {"date", 0, "DATE", "1988-08-22, '1988-08-22 13:00' or now"},
    {"icon", 0, "FILE", "a PNG of 24 x 21 pixels, a 63-byte sprite, or a Convert file"},
    {"lock", 0, NULL, "protect the file from deletion"},
    {"no-lock", 0, NULL, "lift that protection"},
    {"border", 0, NULL, "move the file to the deskTop's border"},
    {"no-border", 0, NULL, "move it back into the directory"},
    {"type", 0, "TYPE", "the DOS type: prg, seq or usr"},
    {"geos-type", 0, "TYPE", "a number, or a name such as desk-accessory"},
    {"load", 0, "ADDRESS", "the load address, such as 0x0400"},
    {"end", 0, "ADDRESS", "the end address"},
    {"start", 0, "ADDRESS", "the start address"},
    {"c128-flags", 0, "N", "0: 40 columns; 0x40: 40 and 80; 0x80: C64 only; 0xC0: 80"},
    {"unpack", 0, NULL, "turn a Convert file that lies on the disk into the GEOS file"},
    {"name", 0, "NAME", "the disk's name"},
    {"id", 0, "ID", "the disk's ID"},
    {"sign", 0, NULL, "make the disk GEOS-format"},
    {"force", 'f', NULL, "let --unpack replace files, locked ones too"},
    {0},
};

/* The first option given that edits an entry. Those come before --unpack in the table. */
static const char *first_entry_option(const arguments *args)
{
    for (const option *known = options; strcmp(known->name, "unpack") != 0; known++) {
        if (has_option(args, known->name)) {
            return known->name;
        }
    }
    return NULL;
}

static const char *first_file_option(const arguments *args)
{
    return has_option(args, "unpack") ? "unpack" : first_entry_option(args);
}

static bool sets_label(const arguments *args)
{
    return has_option(args, "name") || has_option(args, "id");
}

static exit_code label_is_for_disks(const arguments *args)
{
    return usage_error(
        args, "--name and --id are for the disk or a partition; 'geosfs mv' renames a file");
}

static exit_code check_request(const arguments *args)
{
    const char *for_file = first_file_option(args);
    const bool label = sets_label(args);
    if (args->count == 1 && for_file) {
        return usage_error(args, "--%s is for a file, so it needs a NAME", for_file);
    }
    if (label && args->count > (for_file ? 1U : 2U)) {
        return label_is_for_disks(args);
    }
    if (!for_file && (args->count > 2 || !(label || has_option(args, "sign")))) {
        return usage_error(args, "say what to set, such as %s",
                           args->count > 1 ? "--author or --lock" : "--name or --sign");
    }
    return EXIT_DONE;
}

/* Afterwards the item is the GEOS file. */
static exit_code unpack(change *edit, selected *item)
{
    geosfs_file *container = NULL;
    geosfs_file *file = NULL;
    geosfs_error error;
    exit_code code = EXIT_DONE;
    if (geosfs_disk_read(edit->disk, item->path, &container, &error) != GEOSFS_OK ||
        geosfs_convert_read(geosfs_file_data(container), &file, &error) != GEOSFS_OK) {
        code = report_file_error(edit->image, item->path, &error);
    } else {
        char *directory = path_parent(item->path);
        code = change_apply(edit, (operation){.kind = OP_DELETE, .path = item->path});
        if (code == EXIT_DONE) {
            code = place_file(edit, directory, file, NULL);
        }
        free(item->path);
        item->path = path_join(directory, geosfs_entry_name(geosfs_file_entry(file)));
        free(directory);
    }
    geosfs_file_free(file);
    geosfs_file_free(container);
    return code;
}

static exit_code update(change *edit, const entry_edits *edits, const char *path)
{
    geosfs_entry *entry = NULL;
    geosfs_error error;
    if (geosfs_disk_find(edit->disk, path, &entry, &error) != GEOSFS_OK) {
        return report_file_error(edit->image, path, &error);
    }
    const char *refused = apply_entry_edits(edits, entry, &error);
    exit_code code = EXIT_DONE;
    if (refused) {
        complain(edit->image, "\"%s\": --%s: %s", path, refused, error.cause);
        code = error.status == GEOSFS_WRONG_STRUCTURE ? EXIT_PROBLEM : EXIT_CANNOT_RUN;
    } else {
        code = change_apply(edit, (operation){.kind = OP_UPDATE, .path = path, .entry = entry});
    }
    geosfs_entry_free(entry);
    return code;
}

static bool holds_convert(geosfs_disk *disk, const char *path)
{
    geosfs_entry *entry = NULL;
    const bool holds = unless_starved(geosfs_disk_find(disk, path, &entry, NULL)) == GEOSFS_OK &&
                       geosfs_entry_has(entry, GEOSFS_HOLDS_CONVERT);
    geosfs_entry_free(entry);
    return holds;
}

/* Under --unpack a pattern means only the Convert files that it matches. */
static exit_code select_packed(selection *files, const char *name)
{
    selection matched = {.disk = files->disk, .image = files->image};
    exit_code code = select_names(&matched, &name, 1, MATCH_EXACTLY);
    const size_t before = files->count;
    for (size_t i = 0; i < matched.count; i++) {
        if (holds_convert(files->disk, matched.items[i].path)) {
            selection_add(files, (selected){.path = text_copy(matched.items[i].path)});
        }
    }
    if (code == EXIT_DONE && files->count == before) {
        complain(files->image, "\"%s\": there is no Convert file in it to unpack", name);
        code = EXIT_PROBLEM;
    }
    selection_free(&matched);
    selection_drop_repeats(files);
    return code;
}

static exit_code set_files(change *edit, const arguments *args, selection *files)
{
    const bool unpacking = has_option(args, "unpack");
    entry_edits edits;
    TRY(read_entry_edits(args, edit->now, &edits));
    for (size_t i = 1; unpacking && i < args->count; i++) {
        TRY(select_packed(files, args->operands[i]));
    }
    if (!unpacking) {
        TRY(select_names(files, args->operands + 1, args->count - 1, MATCH_EXACTLY));
    }
    selection_sort_for_removal(files);
    for (size_t i = 0; i < files->count; i++) {
        TRY(unpacking ? unpack(edit, &files->items[i]) : EXIT_DONE);
        TRY(first_entry_option(args) ? update(edit, &edits, files->items[i].path) : EXIT_DONE);
    }
    return EXIT_DONE;
}

/* Signing comes first: it makes the border, and decides the character set of the label. */
static exit_code set_volume(change *edit, const arguments *args, const char *partition)
{
    if (has_option(args, "sign")) {
        TRY(change_apply(edit, (operation){.kind = OP_SIGN, .path = partition}));
    }
    return sets_label(args) ? change_apply(edit, (operation){.kind = OP_LABEL,
                                                             .path = option_value(args, "name"),
                                                             .target = option_value(args, "id"),
                                                             .partition = partition})
                            : EXIT_DONE;
}

static exit_code set_partition(change *edit, const arguments *args, const char *path)
{
    geosfs_disk *volume = NULL;
    const char *rest = NULL;
    geosfs_error error;
    if (geosfs_disk_volume(edit->disk, path, &volume, &rest, &error) != GEOSFS_OK) {
        return report_error(edit->image, &error);
    }
    if (!*rest) {
        return set_volume(edit, args, path);
    }
    return sets_label(args) ? label_is_for_disks(args)
                            : usage_error(args, "say what to set, such as --author or --lock");
}

/* Beside the names of files, --sign means the partitions that they lie in. */
static exit_code sign_partitions(change *edit, const arguments *args)
{
    exit_code code = EXIT_DONE;
    for (size_t i = 1; i < args->count && code == EXIT_DONE; i++) {
        const char *path = args->operands[i] + strspn(args->operands[i], "/");
        char *partition = text_part(path, strcspn(path, "/"));
        code = set_volume(edit, args, partition);
        free(partition);
    }
    return code;
}

static exit_code set_details(change *edit, const arguments *args)
{
    if (!first_file_option(args)) {
        return set_partition(edit, args, args->count > 1 ? args->operands[1] : "");
    }
    TRY(geosfs_disk_format(edit->disk) == GEOSFS_PARTITIONED ? sign_partitions(edit, args)
                                                             : set_volume(edit, args, ""));
    selection files = {.disk = edit->disk, .image = edit->image};
    const exit_code code = set_files(edit, args, &files);
    selection_free(&files);
    return code;
}

static exit_code run(const arguments *args)
{
    TRY(check_request(args));
    return change_image(args, set_details);
}

const command set_command = {
    .name = "set",
    .summary = "Change the details of files, or of the disk",
    .usage = "set IMAGE NAME... OPTION...\nset IMAGE [PARTITION] [--name NAME] [--id ID] [--sign]",
    .example = "geosfs set work.d64 Letter --author 'A. Writer' --lock",
    .options = options,
    .writes = true,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
