#include "common/walk.h"

#include "base/error.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "cli/progress.h"
#include "common/crew.h"
#include "common/host_write.h"
#include "input/folder.h"
#include "input/images.h"
#include "input/mapped.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    /* An archive at its limits, and the heap and stack that a thread reserves. */
    ADDRESS_SPACE_PER_HAND = 384 << 20,
    REUSED_BYTES = 4 << 20
};

/* First a task, and then what it yields. */
typedef struct job {
    walk_item item;
    char *path;
    bool to_search, named; /* the path is yet to be opened, and may hold any number of items */
    bool passed_over;
    transcript output;
} job;

typedef struct walker {
    const walk_rules *rules;
    crew *team;
    walk_totals totals;
    exit_code code;
    progress line;
    bool printed;
} walker;

typedef struct running_search {
    walker *run;
    turn at;
} running_search;

/* Takes `path` over. */
static job *new_job(char *path)
{
    job *made = allocate(1, sizeof *made);
    made->item.path = made->path = path;
    return made;
}

static job *job_for(gfs_member *found, standing kind)
{
    job *made = new_job(text_copy(found->path));
    made->item.disk = found->disk;
    made->item.error = found->error;
    made->passed_over = kind == ANOTHER_FILE;
    found->disk = NULL;
    return made;
}

static void work_on(walker *run, job *own, turn at)
{
    if (!own->passed_over) {
        transcript_begin(&own->output);
        own->item.code = run->rules->work(run->rules->context, &own->item);
        transcript_end();
    }
    geosfs_disk_close(own->item.disk);
    own->item.disk = NULL;
    crew_yield(run->team, at, own);
}

static void work_on_found(void *context, gfs_member *found, standing kind, bool asked_for)
{
    (void)asked_for;
    const running_search *search = context;
    work_on(search->run, job_for(found, kind), search->at);
}

static void run_job(void *context, void *task, turn at)
{
    job *own = task;
    if (!own->to_search) {
        work_on(context, own, at);
        return;
    }
    running_search search = {context, at};
    find_images(&(image_search){own->path, NULL, own->named, false, &search, work_on_found});
    free(own->path);
    free(own);
}

static void deliver(void *context, void *yield)
{
    walker *run = context;
    job *done = yield;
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

static void add_from_folder(void *context, char *path, found_kind kind)
{
    const walker *run = context;
    const int host_errno = errno;
    job *next = new_job(path);
    next->to_search = kind == FOUND_FILE;
    next->passed_over = kind == FOUND_OTHER;
    if (kind == FOUND_UNREADABLE) {
        gfs_error_set_host(&next->item.error, host_errno, "read the folder");
    }
    crew_add(run->team, next, 0);
}

static void add_found(void *context, gfs_member *found, standing kind, bool asked_for)
{
    const walker *run = context;
    const size_t weight = found->disk ? geosfs_disk_bytes(found->disk).size : 0;
    job *next = job_for(found, kind);
    next->item.alone = asked_for;
    crew_add(run->team, next, weight);
}

/* Of many archives each thread takes its own. A lone one is unpacked here, and its images are
 * shared out. */
static void add_operand(walker *run, const char *path, bool lone)
{
    if (is_host_folder(path)) {
        visit_folder(path, add_from_folder, run);
    } else if (lone) {
        map_images();
        find_images(&(image_search){path, NULL, true, false, run, add_found});
    } else {
        job *next = new_job(text_copy(path));
        next->to_search = next->named = true;
        crew_add(run->team, next, 0);
    }
}

static unsigned affordable_hands(uint64_t wanted)
{
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur / ADDRESS_SPACE_PER_HAND < wanted) {
        wanted = space.rlim_cur / ADDRESS_SPACE_PER_HAND;
    }
    return wanted > 0 ? (unsigned)wanted : 1;
}

/* Left alone, glibc hands the memory of each image back to the kernel, and faults it in anew. */
static void reuse_image_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, REUSED_BYTES);
    mallopt(M_TRIM_THRESHOLD, REUSED_BYTES);
#endif
}

exit_code walk(const arguments *args, const walk_rules *rules, walk_totals *totals)
{
    *totals = (walk_totals){0};
    uint64_t hands = usable_processors();
    TRY(option_number(args, "jobs", 1, MOST_HANDS, &hands));
    reuse_image_memory();
    walker run = {.rules = rules, .line = progress_begin()};
    run.team = crew_new((crew_rules){&run, affordable_hands(hands), run_job, deliver});
    for (size_t i = 0; i < args->count; i++) {
        add_operand(&run, args->operands[i], args->count == 1);
    }
    crew_finish(run.team);
    progress_hide(&run.line);
    *totals = run.totals;
    if (totals->images + totals->unopened == 0) {
        complain(args->count == 1 ? args->operands[0] : NULL, "no disk image was found");
        return EXIT_CANNOT_RUN;
    }
    return run.code;
}
