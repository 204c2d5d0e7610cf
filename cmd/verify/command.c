#include "cli/message.h"
#include "commands.h"

static exit_code run(const arguments *args)
{
    (void)args;
    complain(NULL, "this build has no verify command");
    return EXIT_CANNOT_RUN;
}

const command verify_command = {
    .name = "verify",
    .summary = "Compare the library with the real GEOS kernal",
    .usage = "verify [IMAGE...] [--geos DISK]...",
    .example = "geosfs verify work.d64 --geos GEOS64.D64",
    .options =
        (const option[]){{"geos", 0, "DISK", "a disk that holds GEOS; may be repeated"}, {0}},
    .most_operands = ANY_NUMBER,
    .run = run,
};
