#include "cli/message.h"
#include "commands.h"

static exit_code run(const arguments *args)
{
    (void)args;
    complain(NULL, "convert is not built yet");
    return EXIT_CANNOT_RUN;
}

static const option options[] = {{0}};

const command convert_command = {
    .name = "convert",
    .summary = "Not built yet",
    .usage = "convert",
    .example = "geosfs convert",
    .options = options,
    .most_operands = ANY_NUMBER,
    .run = run,
};
