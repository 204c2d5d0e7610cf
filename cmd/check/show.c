#include "show.h"

#include "cli/json.h"
#include "cli/message.h"
#include "show/as_json.h"

#include <stdlib.h>

const char *severity_name(geosfs_severity severity)
{
    return severity == GEOSFS_ERROR ? "error" : "warning";
}

/* Such as "2 errors, 1 warning", for the caller to free. */
static char *counted(const problem_list *problems)
{
    const size_t errors = problems->errors;
    const size_t warnings = problems->warnings;
    if (errors && warnings) {
        return text_format("%zu error%s, %zu warning%s", errors, plural(errors), warnings,
                           plural(warnings));
    }
    return text_format("%zu %s%s", errors + warnings, errors ? "error" : "warning",
                       plural(errors + warnings));
}

static void show_heading(const diagnosis *found)
{
    const problem_list *problems = &found->problems;
    const char *state = problems->errors ? "DAMAGED"
                        : !found->ok     ? "FAILED"
                        : found->backup  ? "repaired"
                                         : "ok";
    paint(results(), !found->ok ? COLOUR_RED : problems->count ? COLOUR_YELLOW : COLOUR_GREEN);
    if (problems->count == 0) {
        print_line("%s: %s", found->path, state);
    } else {
        char *counts = counted(problems);
        print_line("%s: %s, %s%s", found->path, state, counts, found->backup ? " left" : "");
        free(counts);
    }
    paint(results(), COLOUR_NONE);
}

void show_as_text(const diagnosis *found)
{
    show_heading(found);
    const problem_list *listed = found->repairs.count ? &found->repairs : &found->problems;
    for (size_t i = 0; i < listed->count; i++) {
        const geosfs_problem *problem = &listed->items[i];
        print_line("  %s: %s [%s]", severity_name(problem->severity), problem->message,
                   problem->code);
        if (problem->repair) {
            paint(results(), problem->repaired ? COLOUR_GREEN : COLOUR_YELLOW);
            print_line("    %s: %s",
                       !problem->repaired ? "left"
                       : found->backup    ? "repaired"
                                          : "plan",
                       problem->repair);
            paint(results(), COLOUR_NONE);
        }
    }
    if (found->backup) {
        print_line("  The image as it was is in %s", found->backup);
    } else if (found->repairs.repaired) {
        print_line("  Nothing was changed. The repair would leave %s.",
                   found->repairs.errors     ? "errors"
                   : found->repairs.warnings ? "only warnings"
                                             : "it clean");
    }
}

static void put_if_known(json_t *object, const char *key, int number)
{
    if (number >= 0) {
        put_number(object, key, (uint64_t)number);
    }
}

static json_t *problems_json(const problem_list *problems)
{
    json_t *rows = json_array();
    for (size_t i = 0; i < problems->count; i++) {
        const geosfs_problem *problem = &problems->items[i];
        json_t *row = json_object();
        put_text(row, "code", problem->code);
        put_text(row, "severity", severity_name(problem->severity));
        put_text(row, "message", problem->message);
        if (problem->file) {
            put_text(row, "file", problem->file);
        }
        put_if_known(row, "record", problem->record);
        put_if_known(row, "track", problem->track);
        put_if_known(row, "sector", problem->sector);
        if (problem->repair) {
            put_flag(row, "repaired", problem->repaired);
            put_text(row, "repair", problem->repair);
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

void show_as_json(const diagnosis *found)
{
    json_t *object = image_json(found->path);
    put_flag(object, "ok", found->ok);
    if (found->unreadable) {
        put_text(object, "error", found->problems.items[0].message);
    }
    json_object_set_new(object, "problems", problems_json(&found->problems));
    if (found->repairs.count) {
        json_object_set_new(object, "repairs", problems_json(&found->repairs));
    }
    if (found->backup) {
        put_text(object, "backup", found->backup);
    }
    print_json(object);
}
