#include "describe.h"

#include <geosfs/base.h>

#include <string.h>

static const char overview_start[] =
    ".SH NAME\n"
    "geosfs \\- read and write Commodore GEOS disks\n"
    ".SH SYNOPSIS\n"
    ".nf\n"
    "\\fBgeosfs\\fR COMMAND [OPTION...] [OPERAND...]\n"
    "\\fBgeosfs help\\fR [COMMAND]\n"
    "\\fBgeosfs \\-\\-version\\fR\n"
    ".fi\n"
    ".SH DESCRIPTION\n"
    "geosfs reads and writes D64, D71, D81 and DNP images, and keeps what GEOS adds to\n"
    "them: info blocks, VLIR records and border files.\n"
    "It also opens G64, X64 and CMD images, partitions and archives.\n"
    ".PP\n"
    "A command changes an image completely or not at all, and refuses a change that\n"
    "could harm data on a damaged disk.\n"
    ".PP\n"
    "Options may come before or after operands, and \\-\\- ends them.\n"
    "In the names of files on a disk, * and ? are wildcards, / separates directories,\n"
    "%XX stands for any byte, and name\\(ti2 is the second file of that name.\n"
    ".SH COMMANDS\n"
    "Each has a page of its own, such as\n"
    ".BR geosfs\\-ls (1).\n";

static const char overview_end[] =
    ".SH ENVIRONMENT\n"
    ".TP\n.B GEOSFS_GEOS\n"
    "Disks that hold GEOS, separated by colons; stands in for \\-\\-geos.\n"
    ".TP\n.B GEOSFS_ROMS\n"
    "Where the ROMs of the C64 and the drives are; stands in for \\-\\-roms.\n"
    ".TP\n.B SOURCE_DATE_EPOCH\n"
    "Replaces the clock, and makes GEOS dates UTC.\n"
    ".TP\n.B NO_COLOR\n"
    "Turns off colour.\n"
    ".SH FILES\n"
    "These lie under the prefix that geosfs is installed in, such as /usr.\n"
    ".TP\n.I share/doc/geosfs\n"
    "The full manual.\n"
    ".TP\n.I share/geosfs/geos.magic\n"
    "Teaches\n.BR file (1)\nto know Convert files and GEOS disks.\n"
    ".SH EXIT STATUS\n"
    ".TP\n.B 0\nDone.\n"
    ".TP\n.B 1\nThe disk or file is the problem.\n"
    ".TP\n.B 2\nThe command could not run.\n";

/* Writes one line so that each character stays what it is, and returns the next line. */
static const char *write_line(FILE *out, const char *text)
{
    static const char special[] = "-\\'`~^\"";
    static const char *const escapes[] = {"\\-",   "\\e",   "\\(aq", "\\(ga",
                                          "\\(ti", "\\(ha", "\\(dq"};
    if (*text == '.') {
        fputs("\\&", out);
    }
    for (; *text && *text != '\n'; text++) {
        const char *found = strchr(special, *text);
        if (found) {
            fputs(escapes[found - special], out);
        } else {
            fputc(*text, out);
        }
    }
    return text + (*text == '\n');
}

static const char *write_whole_line(FILE *out, const char *text)
{
    const char *next = write_line(out, text);
    fputc('\n', out);
    return next;
}

/* A blank line divides paragraphs, and indented lines are a table. */
static void write_details(FILE *out, const char *text)
{
    bool in_table = false;
    while (*text) {
        if (in_table != (*text == ' ')) {
            in_table = !in_table;
            fputs(in_table ? ".nf\n" : ".fi\n", out);
        }
        if (*text == '\n') {
            fputs(".PP\n", out);
            text++;
        } else {
            text = write_whole_line(out, text);
        }
    }
    fputs(in_table ? ".fi\n" : "", out);
}

static void write_heading(FILE *out, const char *name)
{
    fputs(name ? ".TH GEOSFS\\-" : ".TH GEOSFS", out);
    for (; name && *name; name++) {
        fputc(*name >= 'a' && *name <= 'z' ? *name - 'a' + 'A' : *name, out);
    }
    /* No date, so that a build is reproducible. No hyphenation, which would break options. */
    fprintf(out, " 1 \"\" \"geosfs %s\" \"User Commands\"\n.nh\n.ad l\n", geosfs_version());
}

static void write_option(FILE *out, const option *known)
{
    fputs(".TP\n", out);
    if (known->letter) {
        fprintf(out, "\\fB\\-%c\\fR, ", known->letter);
    }
    fputs("\\fB\\-\\-", out);
    write_line(out, known->name);
    if (known->value) {
        fputs(" \\fI", out);
        write_line(out, known->value);
    }
    fputs("\\fR\n", out);
    write_whole_line(out, known->help);
}

void write_command_page(FILE *out, const command *chosen)
{
    write_heading(out, chosen->name);
    fprintf(out, ".SH NAME\ngeosfs\\-%s \\- ", chosen->name);
    write_whole_line(out, chosen->summary);
    fputs(".SH SYNOPSIS\n", out);
    for (const char *form = chosen->usage; *form;) {
        fprintf(out, "%s\\fBgeosfs %s\\fR", form == chosen->usage ? "" : ".br\n", chosen->name);
        form = write_whole_line(out, form + strcspn(form, " \n"));
    }
    fputs(".SH DESCRIPTION\n", out);
    write_line(out, chosen->summary);
    fputs(".\n", out);
    if (chosen->details) {
        fputs(".PP\n", out);
        write_details(out, chosen->details);
    }
    fputs(".SH OPTIONS\n", out);
    for (size_t i = 0; command_option(chosen, i); i++) {
        write_option(out, command_option(chosen, i));
    }
    fputs(".SH EXAMPLES\n.nf\n", out);
    for (const char *line = chosen->example; *line;) {
        line = write_whole_line(out, line);
    }
    fputs(".fi\n.SH SEE ALSO\n.BR geosfs (1)\n", out);
}

void write_overview_page(FILE *out)
{
    write_heading(out, NULL);
    fputs(overview_start, out);
    for (const command *const *known = commands; *known; known++) {
        fprintf(out, ".TP 10\n.B %s\n", (*known)->name);
        write_whole_line(out, (*known)->summary);
    }
    fputs(overview_end, out);
}
