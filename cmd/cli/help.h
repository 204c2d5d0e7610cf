#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void print_usage(FILE *stream, const command *chosen);
void print_help(const command *chosen);

/* `table` ends with NULL. */
void print_overview(FILE *stream, const command *const *table);

#endif
