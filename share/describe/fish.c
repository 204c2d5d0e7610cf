#include "describe.h"
#include "values.h"

/* fish's own __fish_seen_subcommand_from would take "record ls" for "ls". */
static const char conditions[] = "function __geosfs_in\n"
                                 "    set -l words (commandline -opc)\n"
                                 "    test \"$words[2]\" = $argv[1]\n"
                                 "end\n\n"
                                 "function __geosfs_just_after\n"
                                 "    set -l words (commandline -opc)\n"
                                 "    contains -- \"$words[2..-1]\" $argv\n"
                                 "end\n\n";

static void end_with_description(FILE *out, const char *text)
{
    fputs(" -d '", out);
    for (; *text; text++) {
        fprintf(out, "%s%c", *text == '\'' || *text == '\\' ? "\\" : "", *text);
    }
    fputs("'\n", out);
}

static void write_option(FILE *out, const command *chosen, const option *known)
{
    static const char *const offers[] = {[NO_VALUE] = "",
                                         [FREE_TEXT] = " -x",
                                         [HOST_FILE] = " -r -F",
                                         [HOST_FOLDER] = " -x -a '(__fish_complete_directories)'"};
    fprintf(out, "complete -c geosfs -n '__geosfs_in %s' -l %s", chosen->name, known->name);
    if (known->letter) {
        fprintf(out, " -s %c", known->letter);
    }
    choices found;
    const value_kind kind = option_values(chosen, known, &found);
    if (kind == CHOICE) {
        fprintf(out, " -x -a '%s'", found.words);
    } else {
        fputs(offers[kind], out);
    }
    end_with_description(out, known->help);
}

static void write_command(FILE *out, const command *chosen)
{
    fprintf(out, "\ncomplete -c geosfs -n '__geosfs_just_after \"\" help' -f -a %s", chosen->name);
    end_with_description(out, chosen->summary);
    const choices actions = command_actions(chosen);
    if (actions.words[0]) {
        fprintf(out, "complete -c geosfs -n '__geosfs_just_after %s' -f -a '%s'\n", chosen->name,
                actions.words);
    }
    for (size_t i = 0; command_option(chosen, i); i++) {
        write_option(out, chosen, command_option(chosen, i));
    }
}

void write_fish(FILE *out)
{
    fputs("# Completion of geosfs for fish, generated from its commands' tables.\n\n", out);
    fputs(conditions, out);
    fputs("complete -c geosfs -n '__geosfs_just_after \"\"' -a help -d 'Explain a command'\n"
          "complete -c geosfs -n '__geosfs_just_after \"\"' -l help -d 'List the commands'\n"
          "complete -c geosfs -n '__geosfs_just_after \"\"' -l version -d 'Give the version'\n",
          out);
    for (const command *const *known = commands; *known; known++) {
        write_command(out, *known);
    }
}
