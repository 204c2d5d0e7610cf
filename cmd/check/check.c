#include "commands.h"

const command check_command = {.name = "check", .summary = "", .usage = "check", .example = ""};
