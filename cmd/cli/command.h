/* What a command tells the parser and the help about itself. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum exit_code {
    EXIT_DONE = 0,
    EXIT_PROBLEM = 1,   /* the disk or file is the problem */
    EXIT_CANNOT_RUN = 2 /* usage, an unreadable path, GEOS not supplied */
} exit_code;

static inline exit_code worse(exit_code a, exit_code b)
{
    return a > b ? a : b;
}

/* Only for functions that hold nothing to free. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const exit_code tried = (call);                                                            \
        if (tried != EXIT_DONE) {                                                                  \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ANY_NUMBER SIZE_MAX

typedef struct option {
    const char *name;  /* without the dashes */
    char letter;       /* 0 if there is no short form */
    const char *value; /* what the help calls its value; NULL for a switch */
    const char *help;
} option;

typedef struct arguments arguments;

typedef struct command {
    const char *name;
    const char *summary;
    const char *usage;     /* a line for each form, without "geosfs " */
    const char *details;   /* may be NULL */
    const char *example;   /* one or more lines */
    const option *options; /* ends at {0}; may be NULL */
    bool writes;           /* it takes --verify and --geos as well */
    size_t least_operands, most_operands;
    exit_code (*run)(const arguments *args);
} command;

#endif
