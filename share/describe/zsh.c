#include "describe.h"
#include "values.h"

#include <string.h>

/* For use within single quotes. */
static void write_escaped(FILE *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '\'') {
            fputs("'\\''", out);
        } else {
            fprintf(out, "%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
        }
    }
}

static void write_option(FILE *out, const command *chosen, const option *known)
{
    choices found;
    const value_kind kind = option_values(chosen, known, &found);
    fputs("        '*'", out);
    if (known->letter) {
        fprintf(out, "{-%c%s,", known->letter, kind == NO_VALUE ? "" : "+");
    }
    fprintf(out, "--%s%s%s'[", known->name, kind == NO_VALUE ? "" : "=", known->letter ? "}" : "");
    write_escaped(out, known->help);
    fputc(']', out);
    if (kind != NO_VALUE) {
        fputc(':', out);
        write_escaped(out, known->value);
    }
    if (kind == CHOICE) {
        fprintf(out, ":(%s)", found.words);
    } else if (kind != NO_VALUE) {
        fputs(kind == HOST_FILE ? ":_files" : kind == HOST_FOLDER ? ":_files -/" : ": ", out);
    }
    fputs("' \\\n", out);
}

static void write_command(FILE *out, const command *chosen)
{
    fprintf(out, "%s)\n    _arguments -s -S \\\n", chosen->name);
    for (size_t i = 0; command_option(chosen, i); i++) {
        write_option(out, chosen, command_option(chosen, i));
    }
    const choices actions = command_actions(chosen);
    if (actions.words[0]) {
        fprintf(out, "        '1:action:(%s)' \\\n", actions.words);
    }
    fputs("        '*:file:_files'\n    ;;\n", out);
}

void write_zsh(FILE *out)
{
    fputs("#compdef geosfs\n"
          "# Completion of geosfs for zsh, generated from its commands' tables.\n\n"
          "local -a offers=(\n",
          out);
    for (const command *const *known = commands; *known; known++) {
        fprintf(out, "    '%s:", (*known)->name);
        write_escaped(out, (*known)->summary);
        fputs("'\n", out);
    }
    fputs(")\n\n"
          "if ((CURRENT == 2)); then\n"
          "    offers+=('help:Explain a command')\n"
          "    [[ $PREFIX == -* ]] &&\n"
          "        offers=('--help:List the commands' '--version:Give the version')\n"
          "    _describe command offers\n"
          "    return\n"
          "fi\n\n"
          "shift words\n"
          "((CURRENT--))\n"
          "case $words[1] in\n"
          "help)\n"
          "    ((CURRENT == 2)) && _describe command offers\n"
          "    ;;\n",
          out);
    for (const command *const *known = commands; *known; known++) {
        write_command(out, *known);
    }
    fputs("esac\n", out);
}
