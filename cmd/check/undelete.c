#include "commands.h"

const command undelete_command = {.name = "undelete", .summary = "", .usage = "undelete", .example = ""};
