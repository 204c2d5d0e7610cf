#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/fetch.h"
#include "common/image.h"
#include "common/match.h"
#include "common/path.h"
#include "common/place.h"

#include <stdlib.h>

typedef struct copy {
    const arguments *args;
    change target;
    selection source;
    char *directory;
    exit_code damage; /* in the source, which does not stop the rest */
    size_t off_border;
} copy;

/* Where the part of a source path from its base on lies on the target. */
static char *target_path(const copy *job, const char *relative)
{
    char *literal = path_literal(relative);
    char *path = path_join(job->directory, literal);
    free(literal);
    return path;
}

static bool is_partition(const geosfs_entry *entry)
{
    return geosfs_entry_number(entry, GEOSFS_DOS_TYPE) == GEOSFS_PARTITION;
}

static exit_code make_like(copy *job, const char *source, const char *path)
{
    change *target = &job->target;
    if (is_directory(target->disk, path)) {
        return EXIT_DONE;
    }
    const geosfs_format format = format_at(target->disk, path);
    if (format == GEOSFS_PARTITIONED) {
        complain(target->image, "there is no partition \"%s\" to copy into", path);
        advise("Nothing was changed. Choose a partition with --to; 'geosfs ls' shows them.");
        return EXIT_PROBLEM;
    }
    if (format != GEOSFS_DNP) {
        complain(target->image, "a %s has no directories, so \"%s\" cannot be copied",
                 geosfs_format_name(format), source);
        advise("Nothing was changed. Name the files instead, as in '%s/*'.", source);
        return EXIT_PROBLEM;
    }
    TRY(place_directory(target, path));
    geosfs_entry *entry = NULL;
    geosfs_error error;
    exit_code code = EXIT_DONE;
    if (geosfs_disk_find(job->source.disk, source, &entry, &error) != GEOSFS_OK) {
        code = report_file_error(job->source.image, source, &error);
    } else if (!is_partition(entry)) {
        code = change_apply(target, (operation){.kind = OP_UPDATE, .path = path, .entry = entry});
    }
    geosfs_entry_free(entry);
    return code;
}

static exit_code copy_directory(copy *job, const selected *item)
{
    char *path = target_path(job, item->path + item->base);
    const exit_code code = make_like(job, item->path, path);
    free(path);
    return code;
}

static bool has_left_border(const copy *job, const char *directory, const geosfs_entry *original)
{
    char *path = path_join(directory, geosfs_entry_name(original));
    geosfs_entry *placed = NULL;
    const bool left =
        geosfs_entry_has(original, GEOSFS_IS_ON_BORDER) &&
        unless_starved(geosfs_disk_find(job->target.disk, path, &placed, NULL)) == GEOSFS_OK &&
        !geosfs_entry_has(placed, GEOSFS_IS_ON_BORDER);
    geosfs_entry_free(placed);
    free(path);
    return left;
}

static exit_code copy_file(copy *job, const selected *item)
{
    geosfs_file *file = NULL;
    job->damage = worse(job->damage, fetch_file(&job->source, job->args, item->path, &file));
    if (!file) {
        return EXIT_DONE;
    }
    const geosfs_entry *entry = geosfs_file_entry(file);
    if (is_partition(entry)) {
        complain(job->source.image, "\"%s\": it is a 1581 partition of raw blocks, not a file",
                 item->path);
        advise("It was left out. 'geosfs get' extracts its bytes.");
        job->damage = worse(job->damage, EXIT_PROBLEM);
        geosfs_file_free(file);
        return EXIT_DONE;
    }
    const bool repeats = geosfs_entry_has(entry, GEOSFS_REPEATS_NAME);
    char *parent = path_parent(item->path + item->base);
    char *directory = target_path(job, parent);
    const exit_code code =
        place_file(&job->target, directory, file, repeats ? geosfs_entry_name(entry) : NULL);
    job->off_border += has_left_border(job, directory, entry);
    free(directory);
    free(parent);
    geosfs_file_free(file);
    return code;
}

/* The target is locked first, so that a copy within one image reads what it will replace. */
static exit_code copy_files(copy *job)
{
    const arguments *args = job->args;
    TRY(change_begin(&job->target, args, args->operands[1]));
    TRY(open_image(args, job->source.image, GEOSFS_FOR_READING, &job->source.disk));
    TRY(find_directory(job->target.disk, job->target.image, option_value(args, "to"), MATCH_EXACTLY,
                       &job->directory));
    job->damage = select_wanted(&job->source, args, 2);
    if (job->source.missed) {
        return job->damage;
    }
    for (size_t i = 0; i < job->source.count; i++) {
        const selected *item = &job->source.items[i];
        TRY(item->is_directory ? copy_directory(job, item) : copy_file(job, item));
    }
    /* Not damage, but such as a lack of memory: what was left out may be sound. */
    return job->damage == EXIT_CANNOT_RUN ? EXIT_CANNOT_RUN : EXIT_DONE;
}

static exit_code run(const arguments *args)
{
    copy job = {.args = args, .source = {.image = args->operands[0]}};
    const exit_code code = change_end(&job.target, copy_files(&job));
    if (code == EXIT_DONE && job.off_border > 0) {
        inform(job.target.image,
               "%zu border file%s went into the directory, for want of a border "
               "with room",
               job.off_border, plural(job.off_border));
    }
    if (code == EXIT_DONE && job.damage != EXIT_DONE) {
        inform(job.target.image, "all that was sound has been copied");
    }
    free(job.directory);
    selection_free(&job.source);
    geosfs_disk_close(job.source.disk);
    return worse(code, job.damage);
}

static const option options[] = {
    {"to", 0, "DIR", "into this directory or partition"},
    {"salvage", 0, NULL, "copy what can be read of damaged files"},
    {"force", 'f', NULL, "replace files of the same name, locked ones too"},
    {0},
};

const command cp_command = {
    .name = "cp",
    .summary = "Copy the named files, or all, from one image to another",
    .usage = "cp FROM TO [NAME...] [OPTION...]",
    .details = "Dates, locks, border places and directories are kept, and a partition becomes a\n"
               "directory. A damaged file is reported, and the rest copied. If TO cannot take\n"
               "them all, it stays as it was.",
    .example = "geosfs format all.dnp\ngeosfs cp work.d64 all.dnp",
    .options = options,
    .writes = true,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};
