#include "describe.h"
#include "values.h"

/* Bash splits --name=value at the sign, so that is three words. */
static const char completer[] =
    "_geosfs_complete() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local command=${COMP_WORDS[1]} before=\" ${COMP_WORDS[*]:1:COMP_CWORD-1} \" offer=\n"
    "    if [[ $word == = ]]; then\n"
    "        word=\n"
    "    elif [[ $option == = ]]; then\n"
    "        option=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    fi\n"
    "    if ((COMP_CWORD == 1)); then\n"
    "        offer=\"$(_geosfs_commands) help --help --version\"\n"
    "    elif [[ $command == help ]]; then\n"
    "        ((COMP_CWORD == 2)) && offer=$(_geosfs_commands)\n"
    "    elif [[ $before == *' -- '* ]]; then\n"
    "        offer=/file\n"
    "    elif [[ $word == -* && $option != -* ]] ||\n"
    "        ! offer=$(_geosfs_values \"$command $option\"); then\n"
    "        if [[ $word == -* ]]; then\n"
    "            offer=$(_geosfs_options \"$command\")\n"
    "        else\n"
    "            offer=/file\n"
    "        fi\n"
    "    fi\n"
    "    COMPREPLY=()\n"
    "    case $offer in\n"
    "    /file) compopt -o default ;;\n"
    "    /folder) compopt -o dirnames ;;\n"
    "    *)\n"
    "        for option in $offer; do\n"
    "            [[ $option == \"$word\"* ]] && COMPREPLY+=(\"$option\")\n"
    "        done\n"
    "        ;;\n"
    "    esac\n"
    "    return 0\n"
    "}\n\n"
    "complete -F _geosfs_complete geosfs\n";

static void write_commands(FILE *out)
{
    fputs("_geosfs_commands() {\n    echo", out);
    for (const command *const *known = commands; *known; known++) {
        fprintf(out, " %s", (*known)->name);
    }
    fputs("\n}\n\n", out);
}

static void write_options(FILE *out, const command *chosen)
{
    fprintf(out, "    %s) echo", chosen->name);
    for (size_t i = 0; command_option(chosen, i); i++) {
        fprintf(out, " --%s", command_option(chosen, i)->name);
    }
    fputs(" ;;\n", out);
}

static void write_values(FILE *out, const command *chosen)
{
    const choices actions = command_actions(chosen);
    if (actions.words[0]) {
        fprintf(out, "    '%s %s') echo %s ;;\n", chosen->name, chosen->name, actions.words);
    }
    const option *known = NULL;
    for (size_t i = 0; (known = command_option(chosen, i)) != NULL; i++) {
        choices found;
        const value_kind kind = option_values(chosen, known, &found);
        if (kind == NO_VALUE) {
            continue;
        }
        const char *const offers[] = {[FREE_TEXT] = "''",
                                      [HOST_FILE] = "/file",
                                      [HOST_FOLDER] = "/folder",
                                      [CHOICE] = found.words};
        fprintf(out, "    '%s --%s'", chosen->name, known->name);
        if (known->letter) {
            fprintf(out, " | '%s -%c'", chosen->name, known->letter);
        }
        fprintf(out, ") echo %s ;;\n", offers[kind]);
    }
}

static void write_lookup(FILE *out, const char *name, void (*write_cases)(FILE *, const command *))
{
    fprintf(out, "%s() {\n    case $1 in\n", name);
    for (const command *const *known = commands; *known; known++) {
        write_cases(out, *known);
    }
    fputs("    *) return 1 ;;\n    esac\n}\n\n", out);
}

void write_bash(FILE *out)
{
    fputs("# Completion of geosfs for bash, generated from its commands' tables.\n\n", out);
    write_commands(out);
    write_lookup(out, "_geosfs_options", write_options);
    write_lookup(out, "_geosfs_values", write_values);
    fputs(completer, out);
}
