#include "cli/json.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/image.h"
#include "common/import.h"
#include "common/path.h"
#include "common/proof.h"
#include "examine.h"
#include "read_back.h"
#include "show/as_json.h"

#include <stdlib.h>
#include <string.h>

typedef struct candidate {
    geosfs_disk *volume;
    const geosfs_deleted_file *file;
    char *path; /* from the image's root */
    bool chosen;
} candidate;

/* The deleted files of every volume. */
typedef struct graves {
    candidate *items;
    size_t count;
    geosfs_deleted **lists;
    size_t list_count;
} graves;

static const char *const condition_names[] = {"intact", "doubtful", "partial", "gone"};

static void add_volume(void *context, const char *path, geosfs_disk *volume,
                       const geosfs_error *unopened)
{
    (void)unopened;
    graves *found = context;
    geosfs_deleted *deleted = NULL;
    if (volume && geosfs_disk_deleted(volume, &deleted, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    found->lists = make_room(found->lists, found->list_count, sizeof(geosfs_deleted *));
    found->lists[found->list_count++] = deleted;
    for (size_t i = 0; i < geosfs_deleted_count(deleted); i++) {
        const geosfs_deleted_file *file = geosfs_deleted_at(deleted, i);
        found->items = make_room(found->items, found->count, sizeof *found->items);
        found->items[found->count++] =
            (candidate){volume, file, path_join(path, file->path), false};
    }
}

static void graves_free(graves *found)
{
    for (size_t i = 0; i < found->count; i++) {
        free(found->items[i].path);
    }
    for (size_t i = 0; i < found->list_count; i++) {
        geosfs_deleted_free(found->lists[i]);
    }
    free(found->items);
    free(found->lists);
}

static void list_as_text(const char *image, const graves *found)
{
    for (size_t i = 0; i < found->count; i++) {
        const geosfs_deleted_file *file = found->items[i].file;
        print_line("%5u  %-16s  %s  %s%s%s", file->blocks, found->items[i].path,
                   geosfs_dos_type_name(file->type), condition_names[file->condition],
                   file->damage ? ": " : "", file->damage ? file->damage : "");
    }
    if (found->count == 0) {
        inform(image, "there are no deleted files");
    }
}

static void list_as_json(const char *image, const graves *found)
{
    json_t *object = image_json(image);
    json_t *rows = json_array();
    for (size_t i = 0; i < found->count; i++) {
        const geosfs_deleted_file *file = found->items[i].file;
        json_t *row = json_object();
        put_text(row, "name", path_name(file->path));
        put_text(row, "path", found->items[i].path);
        put_text(row, "type", geosfs_dos_type_name(file->type));
        put_number(row, "blocks", file->blocks);
        put_text(row, "condition", condition_names[file->condition]);
        put_text(row, "damage", file->damage);
        json_array_append_new(rows, row);
    }
    json_object_set_new(object, "files", rows);
    print_json(object);
}

/* Name by name, so that a wildcard stays within one directory. */
static bool path_matches(const char *pattern, const char *path)
{
    for (pattern += strspn(pattern, "/");;) {
        const size_t pattern_length = strcspn(pattern, "/");
        const size_t length = strcspn(path, "/");
        char *wanted = text_part(pattern, pattern_length);
        char *name = text_part(path, length);
        const bool fits = geosfs_name_matches(wanted, name, false);
        free(wanted);
        free(name);
        if (!fits || !pattern[pattern_length] || !path[length]) {
            return fits && !pattern[pattern_length] && !path[length];
        }
        pattern += pattern_length + 1;
        path += length + 1;
    }
}

/* A wildcard passes over the files of which nothing is left. */
static exit_code choose(const arguments *args, graves *found)
{
    size_t chosen = 0;
    for (size_t operand = 1; operand < args->count; operand++) {
        const char *pattern = args->operands[operand];
        bool any = false;
        for (size_t i = 0; i < found->count; i++) {
            candidate *item = &found->items[i];
            if (path_matches(pattern, item->path) &&
                !(item->file->condition == GEOSFS_GONE && strpbrk(pattern, "*?"))) {
                chosen += !item->chosen;
                any = item->chosen = true;
            }
        }
        if (!any) {
            complain(args->operands[0], "\"%s\": there is no such deleted file to restore",
                     pattern);
            advise("'geosfs undelete IMAGE' lists them.");
            return EXIT_PROBLEM;
        }
    }
    return chosen > 1 && has_option(args, "name")
               ? usage_error(args, "--name is for one file, and %zu match", chosen)
               : EXIT_DONE;
}

static exit_code option_type(const arguments *args, geosfs_dos_type *type)
{
    const char *name = option_value(args, "type");
    const int named = name ? dos_type_named(name) : GEOSFS_DEL;
    if (name && (named < GEOSFS_SEQ || named > GEOSFS_USR)) {
        return usage_error(args, "--type takes prg, seq or usr, not \"%s\"", name);
    }
    *type = (geosfs_dos_type)named;
    return EXIT_DONE;
}

static exit_code restore_one(const arguments *args, const candidate *item, geosfs_dos_type type)
{
    geosfs_error error;
    const bool salvage = has_option(args, "force");
    if (geosfs_disk_undelete(item->volume, item->file, option_value(args, "name"), type, salvage,
                             &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_file_error(args->operands[0], item->path, &error);
    if (error.status == GEOSFS_EXISTS) {
        advise("Nothing was changed. Restore it on its own, with --name.");
    } else if (error.status == GEOSFS_CROSS_LINK) {
        advise("The disk is damaged, so nothing was changed. 'geosfs check --repair' mends it.");
    } else if (error.status == GEOSFS_DAMAGED && !salvage && item->file->condition != GEOSFS_GONE) {
        advise("Nothing was changed. --force restores what is left.");
    }
    return code;
}

static exit_code verify(const geos_system *system, const char *image, geosfs_disk *disk)
{
    problem_list problems = check_volumes(disk);
    const exit_code code = read_back(system, image, disk, problems.errors > 0);
    problem_list_free(&problems);
    return code;
}

static exit_code restore(const arguments *args, const geos_system *system, geosfs_disk *disk,
                         graves *found)
{
    const char *image = args->operands[0];
    geosfs_dos_type type = GEOSFS_DEL;
    TRY(option_type(args, &type));
    TRY(choose(args, found));
    for (size_t i = 0; i < found->count; i++) {
        TRY(found->items[i].chosen ? restore_one(args, &found->items[i], type) : EXIT_DONE);
    }
    TRY(system ? verify(system, image, disk) : EXIT_DONE);
    geosfs_error error;
    if (geosfs_disk_save(disk, &error) != GEOSFS_OK) {
        const exit_code code = report_error(image, &error);
        advise("The image is as it was.");
        return code;
    }
    for (size_t i = 0; i < found->count; i++) {
        const candidate *item = &found->items[i];
        if (item->chosen && item->file->damage) {
            inform(image, "\"%s\" is back, but look at its contents: %s", item->path,
                   item->file->damage);
        }
    }
    return EXIT_DONE;
}

static exit_code refuse_stray_options(const arguments *args, bool restoring)
{
    static const char *const for_restoring[] = {"name", "type", "force", "verify"};
    for (size_t i = 0; !restoring && i < COUNT(for_restoring); i++) {
        if (has_option(args, for_restoring[i])) {
            return usage_error(args, "--%s needs the NAME of a file to restore", for_restoring[i]);
        }
    }
    return restoring && has_option(args, "json")
               ? usage_error(args, "--json is for the list; give no NAME")
               : EXIT_DONE;
}

static exit_code run(const arguments *args)
{
    const char *image = args->operands[0];
    const bool restoring = args->count > 1;
    proof shown;
    TRY(refuse_stray_options(args, restoring));
    TRY(proof_begin(&shown, args, 0));
    geosfs_disk *disk = NULL;
    graves found = {0};
    exit_code code =
        open_image(args, image, restoring ? GEOSFS_FOR_WRITING : GEOSFS_FOR_READING, &disk);
    if (code == EXIT_DONE && geosfs_disk_each_volume(disk, add_volume, &found, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    if (code == EXIT_DONE && restoring) {
        code = restore(args, shown.system, disk, &found);
    } else if (code == EXIT_DONE) {
        (has_option(args, "json") ? list_as_json : list_as_text)(image, &found);
    }
    graves_free(&found);
    geosfs_disk_close(disk);
    geos_system_free(shown.system);
    return code;
}

static const option options[] = {
    {"name", 0, "NAME", "restore the file under another name"},
    {"type", 0, "TYPE", "prg (the default), seq or usr: deleting forgets a plain file's type"},
    {"force", 'f', NULL, "restore what is left of a file whose blocks have been reused"},
    {"json", 0, NULL, "list as one JSON object"},
    {0},
};

const command undelete_command = {
    .name = "undelete",
    .summary = "List deleted files, or restore them",
    .usage = "undelete IMAGE [--json]\nundelete IMAGE NAME... [OPTION...]",
    .example = "geosfs undelete old.d64\ngeosfs undelete old.d64 Letter",
    .options = options,
    .writes = true,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
