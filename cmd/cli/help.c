#include "cli/help.h"

#include "cli/arguments.h"

#include <string.h>

enum {
    HELP_COLUMN = 26
};

static void print_lines(FILE *stream, const char *first, const char *others, const char *text)
{
    for (const char *lead = first; *text; lead = others) {
        const size_t length = strcspn(text, "\n");
        fprintf(stream, "%s%.*s\n", lead, (int)length, text);
        text += length + (text[length] == '\n');
    }
}

void print_usage(FILE *stream, const command *chosen)
{
    print_lines(stream, "Usage: geosfs ", "       geosfs ", chosen->usage);
}

static void print_option(const option *known)
{
    int width = known->letter ? printf("  -%c, ", known->letter) : printf("      ");
    width += printf("--%s %s", known->name, known->value ? known->value : "");
    printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", known->help);
}

void print_help(const command *chosen)
{
    print_usage(stdout, chosen);
    printf("\n%s.\n", chosen->summary);
    if (chosen->details) {
        printf("\n%s\n", chosen->details);
    }
    printf("\nOptions:\n");
    for (size_t i = 0; command_option(chosen, i); i++) {
        print_option(command_option(chosen, i));
    }
    printf("\nExample:\n");
    print_lines(stdout, "  ", "  ", chosen->example);
}

void print_overview(FILE *stream, const command *const *table)
{
    fputs("Usage: geosfs COMMAND [OPTION...] [OPERAND...]\n\n"
          "Reads and writes Commodore GEOS disks: D64, D71, D81 and DNP images.\n\n"
          "Commands:\n",
          stream);
    for (; *table; table++) {
        fprintf(stream, "  %-8s %s\n", (*table)->name, (*table)->summary);
    }
    fputs("\nExample:\n"
          "  geosfs format work.d64\n"
          "  geosfs put work.d64 Letter.cvt\n"
          "  geosfs ls -l work.d64\n\n"
          "'geosfs help COMMAND' explains a command, and 'geosfs --version' gives the version.\n"
          "Exit status: 0 done; 1 the disk or file is the problem; 2 the command could not run.\n",
          stream);
}
