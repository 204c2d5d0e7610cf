/* The command line of `geosfs mount`, which geosfs and geosfs-mount both read. */
#ifndef MOUNT_DEFINITION_H
#define MOUNT_DEFINITION_H

#include "cli/command.h"

static const option mount_options[] = {
    {"foreground", 'f', NULL, "stay in the foreground, and say why a call fails"},
    {"options", 'o', "LIST", "mount options, separated by commas; may be repeated"},
    {0},
};

#define MOUNT_DEFINITION                                                                           \
    .name = "mount", .usage = "mount IMAGE DIR [-f] [-o OPTIONS]", .options = mount_options,       \
    .writes = true, .least_operands = 2, .most_operands = 2

#endif
