#include "commands.h"

const command map_command = {.name = "map", .summary = "", .usage = "map", .example = ""};
