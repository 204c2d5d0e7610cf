#include "examine.h"

#include "cli/memory.h"
#include "cli/text.h"
#include "common/path.h"

#include <stdlib.h>

typedef struct examination {
    bool repairing;
    problem_list found;
} examination;

static void add(problem_list *list, const char *volume, geosfs_problem problem)
{
    problem.message = *volume ? text_format("in partition \"%s\": %s", volume, problem.message)
                              : text_copy(problem.message);
    problem.file = problem.file ? path_join(volume, problem.file)
                   : *volume    ? text_copy(volume)
                                : NULL;
    problem.repair = problem.repair ? text_copy(problem.repair) : NULL;
    list->items = make_room(list->items, list->count, sizeof problem);
    list->items[list->count++] = problem;
    ++*(problem.repaired                   ? &list->repaired
        : problem.severity == GEOSFS_ERROR ? &list->errors
                                           : &list->warnings);
}

static void add_error(problem_list *list, const char *volume, const char *code,
                      const geosfs_error *error, const char *repair)
{
    char text[GEOSFS_MESSAGE_SIZE];
    add(list, volume,
        (geosfs_problem){code, GEOSFS_ERROR, geosfs_error_describe(error, text), NULL, -1,
                         error->track, error->sector, repair, false});
}

static bool is_only_ever_read(geosfs_container container)
{
    return container == GEOSFS_G64 || container == GEOSFS_G71 || container == GEOSFS_ZIPCODE;
}

/* A foreign or unformatted partition holds nothing of ours to check. */
static void examine_volume(void *context, const char *path, geosfs_disk *volume,
                           const geosfs_error *unopened)
{
    examination *work = context;
    if (!volume) {
        if (unopened->status != GEOSFS_UNSUPPORTED && unopened->status != GEOSFS_UNRECOGNISED) {
            add_error(&work->found, path, "bad-table", unopened,
                      work->repairing ? "a partition table is never changed" : NULL);
        }
        return;
    }
    geosfs_error refusal = {0};
    const bool writable = unless_starved(geosfs_disk_check_writable(volume, &refusal)) == GEOSFS_OK;
    geosfs_report *report = NULL;
    if ((work->repairing && writable ? geosfs_disk_repair(volume, &report, NULL)
                                     : geosfs_disk_check(volume, &report, NULL)) != GEOSFS_OK) {
        out_of_memory();
    }
    const char *why_not = work->repairing && !writable ? refusal.cause : NULL;
    if (!writable && !is_only_ever_read(geosfs_disk_container(volume))) {
        add_error(&work->found, path, "overlap", &refusal,
                  why_not ? "nothing in an overlapping partition is changed" : NULL);
    }
    for (size_t i = 0; i < geosfs_report_count(report); i++) {
        geosfs_problem problem = *geosfs_report_problem(report, i);
        problem.repair = why_not ? why_not : problem.repair;
        add(&work->found, path, problem);
    }
    geosfs_report_free(report);
}

static problem_list examine(geosfs_disk *disk, bool repairing)
{
    examination work = {.repairing = repairing};
    if (geosfs_disk_each_volume(disk, examine_volume, &work, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    return work.found;
}

problem_list check_volumes(geosfs_disk *disk)
{
    return examine(disk, false);
}

problem_list repair_volumes(geosfs_disk *disk)
{
    return examine(disk, true);
}

problem_list problem_of_input(const char *code, const geosfs_error *error)
{
    problem_list list = {0};
    add_error(&list, "", code, error, NULL);
    return list;
}

void problem_list_free(problem_list *problems)
{
    for (size_t i = 0; i < problems->count; i++) {
        free((char *)problems->items[i].message);
        free((char *)problems->items[i].file);
        free((char *)problems->items[i].repair);
    }
    free(problems->items);
    *problems = (problem_list){0};
}
