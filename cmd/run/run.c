#include "cli/message.h"
#include "commands.h"

static exit_code run(const arguments *args)
{
    (void)args;
    complain(NULL, "run is not built yet");
    return EXIT_CANNOT_RUN;
}

static const option options[] = {{0}};

const command run_command = {
    .name = "run",
    .summary = "Not built yet",
    .usage = "run",
    .example = "geosfs run",
    .options = options,
    .most_operands = ANY_NUMBER,
    .run = run,
};
