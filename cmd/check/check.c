#include "backup.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/host_read.h"
#include "common/image.h"
#include "common/proof.h"
#include "common/walk.h"
#include "input/choice.h"
#include "input/members.h"
#include "junit.h"
#include "rewrite.h"
#include "show.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct totals {
    size_t inputs, clean, warned, damaged, unreadable, repaired;
    size_t backups, bad_converts;
} totals;

typedef struct job {
    const arguments *args;
    bool repair, dry_run, strict, json, quiet, silent;
    proof shown;
    junit report; /* its path is NULL without --junit */
    totals sum;
} job;

static bool is_operand(const arguments *args, const char *path)
{
    for (size_t i = 0; i < args->count; i++) {
        if (strcmp(args->operands[i], path) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_host_file(const char *path)
{
    struct stat details;
    return stat(path, &details) == 0 && S_ISREG(details.st_mode);
}

/* An image that is only found in a folder counts too, and so does an operand that will not open. */
static bool may_be_an_input(const arguments *args, const char *path)
{
    struct stat file;
    if (strcmp(path, "-") == 0 || stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return false;
    }
    for (size_t i = 0; i < args->count; i++) {
        struct stat operand;
        if (stat(args->operands[i], &operand) == 0 && operand.st_dev == file.st_dev &&
            operand.st_ino == file.st_ino) {
            return true;
        }
    }
    geosfs_disk *disk = NULL;
    const bool is_image =
        unless_starved(geosfs_disk_open(path, GEOSFS_FOR_READING, &disk, NULL)) == GEOSFS_OK;
    geosfs_disk_close(disk);
    return is_image || packing_at(path);
}

/* GEOSFS_UNRECOGNISED if it is no Convert file. A pipe cannot be read a second time. */
static geosfs_status check_convert_file(const char *path, geosfs_error *error)
{
    choice made = {0};
    if (packing_at(path)) {
        made = choose_input(path, NULL, true);
    } else if (is_host_file(path)) {
        load_host_bytes(path, LARGEST_DISK, &made.bytes, &made.error);
    }
    geosfs_file *file = NULL;
    const geosfs_status status = made.bytes.data && made.error.status == GEOSFS_OK
                                     ? geosfs_convert_read(view_of(made.bytes), &file, error)
                                     : GEOSFS_UNRECOGNISED;
    geosfs_file_free(file);
    choice_free(&made);
    return status;
}

static exit_code examine_unopened(const job *work, const walk_item *item, diagnosis *found)
{
    const bool unrecognised = item->error.status == GEOSFS_UNRECOGNISED;
    geosfs_error error;
    const geosfs_status as_convert = unrecognised && is_operand(work->args, item->path)
                                         ? check_convert_file(item->path, &error)
                                         : GEOSFS_UNRECOGNISED;
    if (as_convert != GEOSFS_UNRECOGNISED) {
        found->is_convert = true;
        if (as_convert != GEOSFS_OK) {
            found->problems = problem_of_input("bad-convert", &error);
        }
        return EXIT_DONE;
    }
    found->unreadable = true;
    found->problems = problem_of_input(
        unrecognised && item->error.track >= 0 ? "no-header" : "unreadable", &item->error);
    return report_error(item->path, &item->error);
}

/* The copy in memory is repaired first, so that an image is locked only if it will change. */
static exit_code repair(const job *work, const walk_item *item, diagnosis *found)
{
    found->repairs = repair_volumes(item->disk);
    if (found->repairs.repaired == 0 || work->dry_run) {
        return EXIT_DONE;
    }
    const gfs_packing *packing = packing_at(item->path);
    if (is_backup(item->path) || !is_host_file(item->path) || (packing && packing != gfs_gzip)) {
        problem_list_free(&found->repairs);
        complain(item->path,
                 is_backup(item->path)
                     ? "not repaired: a backup is never changed; repair a copy of it"
                     : "not repaired: it is inside an archive or a pipe; unpack it first");
        return EXIT_DONE;
    }
    return rewrite_image(work->args, work->shown.system, found);
}

static exit_code examine_item(void *context, walk_item *item)
{
    const job *work = context;
    if (is_backup(item->path) && !is_operand(work->args, item->path)) {
        return EXIT_DONE;
    }
    diagnosis *found = item->result = allocate(1, sizeof *found);
    found->path = item->path;
    exit_code code = EXIT_DONE;
    if (!item->disk) {
        code = examine_unopened(work, item, found);
    } else {
        found->problems = check_volumes(item->disk);
        if (found->problems.count > 0 && (work->repair || work->dry_run)) {
            code = repair(work, item, found);
        }
    }
    found->ok = found->problems.errors == 0 && !(work->strict && found->problems.warnings > 0);
    if (!work->silent && !(work->quiet && found->ok && !found->backup)) {
        if (work->json) {
            show_as_json(found);
        } else if (!found->unreadable) {
            show_as_text(found);
        }
    }
    return worse(code, found->ok ? EXIT_DONE : EXIT_PROBLEM);
}

static void collect(void *context, const walk_item *item)
{
    job *work = context;
    totals *sum = &work->sum;
    diagnosis *found = item->result;
    if (!found) {
        sum->backups++;
        return;
    }
    sum->inputs++;
    sum->bad_converts += found->is_convert && !found->ok;
    sum->repaired += found->backup != NULL;
    ++*(found->unreadable          ? &sum->unreadable
        : found->problems.errors   ? &sum->damaged
        : found->problems.warnings ? &sum->warned
                                   : &sum->clean);
    if (work->report.path) {
        junit_add(&work->report, found);
    }
    problem_list_free(&found->problems);
    problem_list_free(&found->repairs);
    free(found->backup);
    free(found);
}

static void add_count(char **line, const char *joint, size_t count, const char *what)
{
    if (count > 0) {
        char *longer = text_format("%s%s %zu %s", *line, joint, count, what);
        free(*line);
        *line = longer;
    }
}

static void summarise(const job *work, size_t passed_over)
{
    const totals *sum = &work->sum;
    if (sum->inputs != 1 || passed_over + sum->backups > 0) {
        char *line = text_format("%zu checked: %zu clean", sum->inputs, sum->clean);
        add_count(&line, ",", sum->warned, "with warnings");
        add_count(&line, ",", sum->damaged, "damaged");
        add_count(&line, ",", sum->unreadable, "unreadable");
        add_count(&line, ";", sum->repaired, "repaired");
        add_count(&line, ";", sum->backups,
                  sum->backups == 1 ? "backup passed over" : "backups passed over");
        add_count(&line, ";", passed_over,
                  passed_over == 1 ? "other file passed over" : "other files passed over");
        if (work->json || work->silent) {
            inform(NULL, "%s", line);
        } else {
            print_line("%s", line);
        }
        free(line);
    }
    if (sum->damaged > sum->bad_converts && !work->repair && !work->dry_run && !work->json) {
        inform(NULL,
               "'geosfs check --dry-run' shows what a repair would do, and '--repair' does it");
    }
}

static exit_code run(const arguments *args)
{
    const char *junit_path = option_value(args, "junit");
    job work = {.args = args,
                .repair = has_option(args, "repair"),
                .dry_run = has_option(args, "dry-run"),
                .strict = has_option(args, "strict"),
                .json = has_option(args, "json"),
                .quiet = has_option(args, "quiet"),
                .silent = junit_path && strcmp(junit_path, "-") == 0};
    if (has_option(args, "verify") && (!work.repair || work.dry_run)) {
        return usage_error(args, "--verify is for a --repair that writes; 'geosfs verify IMAGE' "
                                 "has the kernal read an image as it is");
    }
    if (work.json && work.silent) {
        return usage_error(args, "--json and --junit cannot both go to standard output");
    }
    if (junit_path && may_be_an_input(args, junit_path)) {
        complain(junit_path,
                 "a report never replaces an image, an archive or a file to be checked");
        advise("--junit takes the name of the report, as in '--junit report.xml'.");
        return EXIT_CANNOT_RUN;
    }
    TRY(proof_begin(&work.shown, args, 0));
    exit_code code =
        junit_path ? junit_begin(&work.report, junit_path, has_option(args, "force")) : EXIT_DONE;
    if (code == EXIT_DONE) {
        walk_totals walked;
        code = walk(args, &(walk_rules){.context = &work, .work = examine_item, .collect = collect},
                    &walked);
        if (walked.images + walked.unopened > 0) {
            summarise(&work, walked.passed_over);
        }
        if (work.sum.inputs == 0 && work.sum.backups > 0) {
            complain(args->count == 1 ? args->operands[0] : NULL,
                     "no disk image was found, only backups; name a backup to check it");
            code = EXIT_CANNOT_RUN;
        }
    }
    if (work.report.path) {
        code = worse(code, junit_end(&work.report));
    }
    geos_system_free(work.shown.system);
    return code;
}

static const option options[] = {
    {"repair", 0, NULL, "mend what can be mended, and keep a numbered backup"},
    {"dry-run", 'n', NULL, "show what --repair would do, and change nothing"},
    {"strict", 0, NULL, "fail on warnings too"},
    {"quiet", 'q', NULL, "show only the images that fail or are repaired"},
    {"json", 0, NULL, "print one JSON object for each image"},
    {"junit", 0, "FILE", "also write a JUnit XML report"},
    {"force", 'f', NULL, "let --junit replace a file that is not an earlier report"},
    WALK_JOBS_OPTION,
    {0},
};

const command check_command = {
    .name = "check",
    .summary = "Find and repair damage in images, folders and archives",
    .usage = "check PATH... [OPTION...]",
    .details = "An error means that data is at risk, and gives exit status 1. A warning is\n"
               "something that real disks have and GEOS copes with.",
    .example = "geosfs check work.d64\n"
               "geosfs check --repair work.d64\n"
               "geosfs check --quiet --junit report.xml collection/",
    .options = options,
    .writes = true,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
