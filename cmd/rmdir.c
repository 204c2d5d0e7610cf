#include "commands.h"
#include "common/change.h"
#include "common/match.h"

static exit_code remove_directories(change *edit, const arguments *args)
{
    selection files = {.disk = edit->disk, .image = edit->image};
    exit_code code = select_names(&files, args->operands + 1, args->count - 1, MATCH_EXACTLY);
    selection_sort_for_removal(&files);
    for (size_t i = 0; i < files.count && code == EXIT_DONE; i++) {
        code = change_apply(edit, (operation){.kind = OP_RMDIR, .path = files.items[i].path});
    }
    selection_free(&files);
    return code;
}

static exit_code run(const arguments *args)
{
    return change_image(args, remove_directories);
}

static const option options[] = {
    {"force", 'f', NULL, "remove locked directories too"},
    {0},
};

const command rmdir_command = {
    .name = "rmdir",
    .summary = "Remove empty NativeMode directories",
    .usage = "rmdir IMAGE DIR... [OPTION...]",
    .example = "geosfs rmdir all.dnp letters/1988",
    .options = options,
    .writes = true,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};
