#include "cli/message.h"
#include "commands.h"
#include "common/change.h"
#include "common/match.h"
#include "common/path.h"

#include <stdlib.h>
#include <string.h>

static exit_code move_into(change *edit, selection *files, const char *directory)
{
    selection_sort_for_removal(files);
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < files->count && code == EXIT_DONE; i++) {
        const char *path = files->items[i].path;
        /* So that "mv IMAGE '*' DIR" does what it means to. */
        if (files->count > 1 && strcmp(path, directory) == 0) {
            continue;
        }
        char *target = path_join(directory, path_name(path));
        code = change_apply(edit, (operation){.kind = OP_MOVE, .path = path, .target = target});
        if (strcmp(path, target) != 0) {
            size_t length = 0;
            name_ordinal(target, &length);
            target[length] = '\0';
        }
        change_note_placed(edit, target);
        free(target);
    }
    return code;
}

static exit_code move_selected(change *edit, const arguments *args, selection *files)
{
    const char *target = args->operands[args->count - 1];
    TRY(select_names(files, args->operands + 1, args->count - 2, MATCH_EXACTLY));
    if (*target && (is_directory(edit->disk, target) || !*path_name(target))) {
        char *directory = NULL;
        TRY(find_directory(edit->disk, edit->image, target, MATCH_EXACTLY, &directory));
        const exit_code code = move_into(edit, files, directory);
        free(directory);
        return code;
    }
    if (files->count > 1) {
        complain(edit->image, "\"%s\": it is not a directory, so it cannot take %zu files", target,
                 files->count);
        return EXIT_PROBLEM;
    }
    TRY(check_new_path(args, target));
    return change_apply(
        edit, (operation){.kind = OP_MOVE, .path = files->items[0].path, .target = target});
}

static exit_code move_files(change *edit, const arguments *args)
{
    selection files = {.disk = edit->disk, .image = edit->image};
    const exit_code code = move_selected(edit, args, &files);
    selection_free(&files);
    return code;
}

static exit_code run(const arguments *args)
{
    return change_image(args, move_files);
}

static const option options[] = {
    {"force", 'f', NULL, "replace a file that has the new name, even a locked one"},
    {0},
};

const command mv_command = {
    .name = "mv",
    .summary = "Rename a file or directory, or move it",
    .usage = "mv IMAGE OLD NEW [OPTION...]\nmv IMAGE NAME... DIR [OPTION...]",
    .details = "Both are paths from the root, which is /.",
    .example = "geosfs mv work.d64 Draft Report",
    .options = options,
    .writes = true,
    .least_operands = 3,
    .most_operands = ANY_NUMBER,
    .run = run,
};
