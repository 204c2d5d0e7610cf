#include "cli/message.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool wants_colour(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(fileno(stream));
}

void paint(FILE *stream, colour chosen)
{
    static const char *const codes[] = {
        [COLOUR_NONE] = "0",   [COLOUR_BOLD] = "1",    [COLOUR_RED] = "1;31",
        [COLOUR_GREEN] = "32", [COLOUR_YELLOW] = "33", [COLOUR_BLUE] = "1;34"};
    /* Asked once a stream: a listing paints every line. */
    static _Thread_local bool asked[2];
    static _Thread_local bool wanted[2];
    const bool which = stream != results();
    if (!asked[which]) {
        asked[which] = true;
        wanted[which] = wants_colour(which ? stderr : stdout);
    }
    if (wanted[which]) {
        fprintf(stream, "\033[%sm", codes[chosen]);
    }
}

static void print_printable(FILE *stream, const char *text, const char *end)
{
    char *printable = text_printable(text);
    fprintf(stream, "%s%s", printable, end);
    free(printable);
}

PRINTF_LIKE(2, 0) static void finish_line(FILE *stream, const char *format, va_list values)
{
    char *text = text_format_list(format, values);
    print_printable(stream, text, "\n");
    free(text);
}

static void start_message(colour chosen, const char *subject)
{
    before_message();
    paint(messages(), chosen);
    fputs("geosfs:", messages());
    paint(messages(), COLOUR_NONE);
    fputc(' ', messages());
    if (subject) {
        print_printable(messages(), subject, ": ");
    }
}

void print_line(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    finish_line(results(), format, values);
    va_end(values);
}

void complain(const char *subject, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    start_message(COLOUR_RED, subject);
    finish_line(messages(), format, values);
    va_end(values);
}

void inform(const char *subject, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    start_message(COLOUR_GREEN, subject);
    finish_line(messages(), format, values);
    va_end(values);
}

void advise(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("  ", messages());
    finish_line(messages(), format, values);
    va_end(values);
}

static exit_code exit_code_for(const geosfs_error *error)
{
    switch (error->status) {
    case GEOSFS_NO_MEMORY:
    case GEOSFS_HOST_ERROR:
    case GEOSFS_INVALID_ARGUMENT:
    case GEOSFS_READ_ONLY:
    case GEOSFS_BUSY:
        return EXIT_CANNOT_RUN;
    default:
        return EXIT_PROBLEM;
    }
}

exit_code report_error(const char *subject, const geosfs_error *error)
{
    char text[GEOSFS_MESSAGE_SIZE];
    complain(subject, "%s", geosfs_error_describe(error, text));
    return exit_code_for(error);
}

exit_code report_file_error(const char *image, const char *path, const geosfs_error *error)
{
    const char *slash = strrchr(path, '/');
    if (!*path || (*error->file && strcmp(error->file, slash ? slash + 1 : path) != 0)) {
        return report_error(image, error);
    }
    geosfs_error nameless = *error;
    nameless.file[0] = '\0';
    char text[GEOSFS_MESSAGE_SIZE];
    complain(image, "\"%s\"%c %s", path, error->record >= 0 || error->track >= 0 ? ',' : ':',
             geosfs_error_describe(&nameless, text));
    return exit_code_for(error);
}

exit_code report_errno(const char *subject, const char *action)
{
    complain(subject, "cannot %s: %s", action, strerror(errno));
    return EXIT_CANNOT_RUN;
}
