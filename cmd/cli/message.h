/* What the program says. Each call prints one line of valid UTF-8 without control bytes. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include "cli/command.h"
#include "cli/output.h"
#include "cli/text.h"

#include <geosfs/geosfs.h>

#include <stdio.h>

typedef enum colour {
    COLOUR_NONE,
    COLOUR_BOLD,
    COLOUR_RED,
    COLOUR_GREEN,
    COLOUR_YELLOW,
    COLOUR_BLUE
} colour;

/* Switches colour on results() or messages(), if that ends on a terminal and NO_COLOR is not set.
 */
void paint(FILE *stream, colour chosen);

/* A line of the result, on standard output. */
PRINTF_LIKE(1, 2) void print_line(const char *format, ...);

/* A failure, and news that is none, on standard error. `subject` is a path, or NULL. */
PRINTF_LIKE(2, 3) void complain(const char *subject, const char *format, ...);
PRINTF_LIKE(2, 3) void inform(const char *subject, const char *format, ...);

/* What to do next, under the message before it. */
PRINTF_LIKE(1, 2) void advise(const char *format, ...);

/* Complains of a library error, and returns the exit code for it. */
exit_code report_error(const char *subject, const geosfs_error *error);

/* The same for an error met at `path` on a disk. The library names only the last part of a path,
 * and this names all of it. */
exit_code report_file_error(const char *image, const char *path, const geosfs_error *error);

/* Complains of errno, as "cannot <action>", and returns EXIT_CANNOT_RUN. */
exit_code report_errno(const char *subject, const char *action);

#endif
