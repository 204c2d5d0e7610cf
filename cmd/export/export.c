#include "cli/message.h"
#include "commands.h"

static exit_code run(const arguments *args)
{
    (void)args;
    complain(NULL, "export is not built yet");
    return EXIT_CANNOT_RUN;
}

static const option options[] = {{0}};

const command export_command = {
    .name = "export",
    .summary = "Not built yet",
    .usage = "export",
    .example = "geosfs export",
    .options = options,
    .most_operands = ANY_NUMBER,
    .run = run,
};
