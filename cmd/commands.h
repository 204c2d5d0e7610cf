/* The commands. Each is defined in the file or folder of its name. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "cli/arguments.h"

extern const command format_command, ls_command, info_command, get_command, put_command, rm_command,
    mv_command, cp_command, mkdir_command, rmdir_command, record_command, set_command,
    check_command, undelete_command, map_command, diff_command, convert_command, export_command,
    mount_command, verify_command, run_command;

/* In the order of the help. Ends with NULL. */
extern const command *const commands[];

/* Complains, with a suggestion, and returns NULL if there is none of that name. */
const command *find_command(const char *name);

#endif
