/* The JUnit XML report: one test case for each input. */
#ifndef CHECK_JUNIT_H
#define CHECK_JUNIT_H

#include "cli/command.h"
#include "examine.h"

#include <stdio.h>

/* It must not move between junit_begin and junit_end. */
typedef struct junit {
    const char *path;
    FILE *cases;
    char *text;
    size_t size;
    size_t tests, failures, errors;
} junit;

/* Refuses to replace anything but an earlier report, unless `force` is set. */
exit_code junit_begin(junit *report, const char *path, bool force);
void junit_add(junit *report, const diagnosis *found);

/* Writes the file, and frees the report. */
exit_code junit_end(junit *report);

#endif
