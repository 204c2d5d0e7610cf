/* Writes the man pages and the shells' completions from the commands' tables. */
#ifndef DESCRIBE_DESCRIBE_H
#define DESCRIBE_DESCRIBE_H

#include "commands.h"

#include <stdio.h>

void write_overview_page(FILE *out);
void write_command_page(FILE *out, const command *chosen);

void write_bash(FILE *out);
void write_zsh(FILE *out);
void write_fish(FILE *out);

#endif
