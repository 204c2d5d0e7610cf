#include "commands.h"

#include "cli/message.h"
#include "cli/suggest.h"

#include <string.h>

const command *const commands[] = {&format_command,  &ls_command,
                                   &info_command,    &get_command,
                                   &put_command,     &rm_command,
                                   &mv_command,      &cp_command,
                                   &mkdir_command,   &rmdir_command,
                                   &record_command,  &set_command,
                                   &check_command,   &undelete_command,
                                   &map_command,     &diff_command,
                                   &convert_command, &export_command,
                                   &mount_command,   &verify_command,
                                   &run_command,     NULL};

/* What other tools call the same job. These are suggested, never run. */
static const char *const other_words[][2] = {
    {"new", "format"}, {"create", "format"}, {"dir", "ls"},    {"list", "ls"},   {"extract", "get"},
    {"read", "get"},   {"cat", "get"},       {"add", "put"},   {"write", "put"}, {"del", "rm"},
    {"delete", "rm"},  {"remove", "rm"},     {"rename", "mv"}, {"move", "mv"},   {"copy", "cp"},
};

const command *find_command(const char *name)
{
    suggestion nearest = {.typed = name + strspn(name, "-")};
    for (const command *const *known = commands; *known; known++) {
        if (strcmp((*known)->name, name) == 0) {
            return *known;
        }
        suggest(&nearest, (*known)->name);
    }
    suggest(&nearest, "help");
    suggest(&nearest, "version");
    for (size_t i = 0; i < COUNT(other_words); i++) {
        if (strcmp(other_words[i][0], name) == 0) {
            nearest.best = other_words[i][1];
        }
    }
    if (nearest.best) {
        complain(NULL, "there is no command \"%s\"; did you mean \"%s\"?", name, nearest.best);
    } else {
        complain(NULL, "there is no command \"%s\"", name);
    }
    advise("The command comes first, and 'geosfs help' lists them all.");
    return NULL;
}
