#include "common/walk.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "cli/progress.h"
#include "common/crew.h"
#include "common/folder.h"
#include "common/host_write.h"
#include "common/image.h"
#include "common/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct task {
    char *path;
    bool named;
    found_kind kind;
    int host_errno;
} task;

typedef struct outcome {
    walk_item item;
    char *path;
    bool passed_over;
    transcript output;
} outcome;

typedef struct walker {
    const walk_rules *rules;
    crew *team;
    bool one_operand;
    walk_totals totals;
    exit_code code;
    progress line;
    bool printed;
} walker;

static void run_task(void *context, void *own, turn at)
{
    walker *run = context;
    task *job = own;
    outcome *done = allocate(1, sizeof *done);
    walk_item *item = &done->item;
    item->path = done->path = job->path;
    item->alone = job->named && run->one_operand;
    struct stat details;
    if (job->kind == FOUND_UNREADABLE) {
        item->error = (geosfs_error){GEOSFS_HOST_ERROR, -1, -1, -1, job->host_errno, "", ""};
        snprintf(item->error.cause, sizeof item->error.cause, "cannot read the folder: %s",
                 strerror(job->host_errno));
    } else if (job->kind == FOUND_OTHER ||
               (!job->named && stat(job->path, &details) == 0 && !S_ISREG(details.st_mode))) {
        done->passed_over = true;
    } else if (geosfs_disk_open(job->path, GEOSFS_FOR_READING, &item->disk, &item->error)) {
        done->passed_over = item->error.status == GEOSFS_UNRECOGNISED && !job->named &&
                            !format_named(path_extension(job->path));
    }
    if (!done->passed_over) {
        transcript_begin(&done->output);
        item->code = run->rules->work(run->rules->context, item);
        transcript_end();
    }
    geosfs_disk_close(item->disk);
    item->disk = NULL;
    free(job);
    crew_yield(run->team, at, done);
}

static void deliver(void *context, void *yield)
{
    walker *run = context;
    outcome *done = yield;
    const bool has_results = done->output.results.size > 0;
    if (done->output.messages.size > 0 || (has_results && run->line.shares_terminal)) {
        progress_hide(&run->line);
    }
    if (has_results && run->printed && run->rules->spaced) {
        putchar('\n');
    }
    run->printed |= has_results;
    transcript_print(&done->output);
    if (done->passed_over) {
        run->totals.passed_over++;
    } else {
        ++*(done->item.error.status ? &run->totals.unopened : &run->totals.images);
        run->code = worse(run->code, done->item.code);
        if (run->rules->collect) {
            run->rules->collect(run->rules->context, &done->item);
        }
    }
    progress_show(&run->line, run->totals.images, done->path);
    free(done->path);
    free(done);
}

static void add_task(walker *run, task job)
{
    crew_add(run->team, memcpy(allocate(1, sizeof job), &job, sizeof job), 0);
}

static void add_found(void *context, char *path, found_kind kind)
{
    add_task(context, (task){.path = path, .kind = kind, .host_errno = errno});
}

exit_code walk(const arguments *args, const walk_rules *rules, walk_totals *totals)
{
    *totals = (walk_totals){0};
    uint64_t hands = usable_processors();
    TRY(option_number(args, "jobs", 1, MOST_HANDS, &hands));
    walker run = {.rules = rules, .one_operand = args->count == 1, .line = progress_begin()};
    run.team = crew_new((crew_rules){&run, (unsigned)hands, run_task, deliver});
    for (size_t i = 0; i < args->count; i++) {
        if (is_host_folder(args->operands[i])) {
            visit_folder(args->operands[i], add_found, &run);
        } else {
            add_task(&run, (task){.path = text_copy(args->operands[i]), .named = true});
        }
    }
    crew_finish(run.team);
    progress_hide(&run.line);
    *totals = run.totals;
    if (totals->images + totals->unopened == 0) {
        complain(run.one_operand ? args->operands[0] : NULL, "no disk image was found");
        return EXIT_CANNOT_RUN;
    }
    return run.code;
}
