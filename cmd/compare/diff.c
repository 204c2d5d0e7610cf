#include "commands.h"

const command diff_command = {.name = "diff", .summary = "", .usage = "diff", .example = ""};
