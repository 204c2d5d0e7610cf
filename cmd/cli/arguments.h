/* A command line, split into options and operands. Options are asked for by their long name. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/command.h"
#include "cli/text.h"

typedef struct given_option {
    const option *option;
    const char *value;
} given_option;

struct arguments {
    const command *command;
    const char **operands; /* ends with NULL */
    size_t count;
    given_option *options;
    size_t option_count;
};

/* `words` ends with NULL. Reports a mistake itself. Free `args` either way. */
exit_code arguments_parse(const command *chosen, char *const *words, size_t count, arguments *args);
void arguments_free(arguments *args);

/* The command's own options, then the common ones, then NULL. */
const option *command_option(const command *chosen, size_t index);

bool has_option(const arguments *args, const char *name);

/* The last value given, or NULL. */
const char *option_value(const arguments *args, const char *name);

/* The values of a repeated option in turn, then NULL. */
const char *option_value_at(const arguments *args, const char *name, size_t index);

/* Leaves `*number` alone if the option was not given. */
exit_code option_number(const arguments *args, const char *name, uint64_t least, uint64_t most,
                        uint64_t *number);

/* Says what is wrong and how the command is used, and returns EXIT_CANNOT_RUN. */
PRINTF_LIKE(2, 3) exit_code usage_error(const arguments *args, const char *format, ...);

#endif
