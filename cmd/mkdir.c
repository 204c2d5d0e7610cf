#include "commands.h"
#include "common/match.h"
#include "common/place.h"

#include <stdlib.h>
#include <string.h>

static exit_code make_with_parents(change *edit, const char *path)
{
    exit_code code = EXIT_DONE;
    for (size_t length = 0; path[length] && code == EXIT_DONE;) {
        length += 1 + strcspn(path + length + 1, "/");
        char *part = text_part(path, length);
        code = place_directory(edit, part);
        free(part);
    }
    return code;
}

static exit_code make_directories(change *edit, const arguments *args)
{
    for (size_t i = 1; i < args->count; i++) {
        const char *path = args->operands[i];
        TRY(check_new_path(args, path));
        TRY(has_option(args, "parents")
                ? make_with_parents(edit, path)
                : change_apply(edit, (operation){.kind = OP_MKDIR, .path = path}));
    }
    return EXIT_DONE;
}

static exit_code run(const arguments *args)
{
    return change_image(args, make_directories);
}

static const option options[] = {
    {"parents", 'p', NULL, "make the directories above it too, and accept one that exists"},
    {0},
};

const command mkdir_command = {
    .name = "mkdir",
    .summary = "Make NativeMode directories",
    .usage = "mkdir IMAGE DIR... [OPTION...]",
    .example = "geosfs mkdir -p all.dnp letters/1988",
    .options = options,
    .writes = true,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};
