#include "cli/message.h"
#include "commands.h"
#include "common/change.h"
#include "common/match.h"

static exit_code remove_selected(change *edit, const arguments *args, selection *files)
{
    const bool recursive = has_option(args, "recursive");
    TRY(select_names(files, args->operands + 1, args->count - 1, MATCH_EXACTLY));
    TRY(recursive ? select_descendants(files) : EXIT_DONE);
    selection_sort_for_removal(files);
    for (size_t i = 0; i < files->count; i++) {
        const selected *item = &files->items[i];
        if (item->is_directory && !recursive) {
            complain(edit->image, "\"%s\": it is a directory", item->path);
            advise("Add -r to delete it with all that is in it.");
            return EXIT_PROBLEM;
        }
        TRY(change_apply(edit, (operation){.kind = item->is_directory ? OP_RMDIR : OP_DELETE,
                                           .path = item->path}));
    }
    return EXIT_DONE;
}

static exit_code remove_files(change *edit, const arguments *args)
{
    selection files = {.disk = edit->disk, .image = edit->image};
    const exit_code code = remove_selected(edit, args, &files);
    selection_free(&files);
    return code;
}

static exit_code run(const arguments *args)
{
    return change_image(args, remove_files);
}

static const option options[] = {
    {"recursive", 'r', NULL, "delete directories with all that is in them"},
    {"force", 'f', NULL, "delete locked files too"},
    {0},
};

const command rm_command = {
    .name = "rm",
    .summary = "Delete files, all or none",
    .usage = "rm IMAGE NAME... [OPTION...]",
    .example = "geosfs rm work.d64 'Draft*'",
    .options = options,
    .writes = true,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};
