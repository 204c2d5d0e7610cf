#include "cli/message.h"
#include "commands.h"

static exit_code run(const arguments *args)
{
    (void)args;
    complain(NULL, "mount is not built yet");
    return EXIT_CANNOT_RUN;
}

static const option options[] = {{0}};

const command mount_command = {
    .name = "mount",
    .summary = "Not built yet",
    .usage = "mount",
    .example = "geosfs mount",
    .options = options,
    .most_operands = ANY_NUMBER,
    .run = run,
};
