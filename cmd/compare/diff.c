#include "cli/message.h"
#include "commands.h"
#include "common/image.h"
#include "findings.h"
#include "show/as_json.h"

static void compare(comparison *work, const arguments *args)
{
    work->rows = has_option(args, "json") ? json_array() : NULL;
    compare_files(work);
    if (!has_option(args, "files")) {
        compare_volumes(work);
    }
    if (work->rows) {
        json_t *object = image_json(work->images[0]);
        put_text(object, "other", work->images[1]);
        put_flag(object, "same", work->count == 0);
        json_object_set_new(object, "differences", work->rows);
        print_json(object);
    }
}

static exit_code run(const arguments *args)
{
    comparison work = {.images = {args->operands[0], args->operands[1]}};
    for (size_t side = 0; side < 2 && work.code == EXIT_DONE; side++) {
        work.code = open_image(args, work.images[side], GEOSFS_FOR_READING, &work.disks[side]);
    }
    if (work.code == EXIT_DONE) {
        compare(&work, args);
    }
    geosfs_disk_close(work.disks[0]);
    geosfs_disk_close(work.disks[1]);
    return worse(work.code, work.count ? EXIT_PROBLEM : EXIT_DONE);
}

static const option options[] = {
    {"files", 0, NULL, "compare the files alone, wherever their blocks lie"},
    {"json", 0, NULL, "one line of JSON"},
    {0},
};

const command diff_command = {
    .name = "diff",
    .summary = "Compare two disks by file, record and block",
    .usage = "diff A B [OPTION...]",
    .details = "It prints nothing, and exits with 0, if they are the same.",
    .example = "geosfs diff before.d64 after.d64\ngeosfs diff old.d64 copy.d81 --files",
    .options = options,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
