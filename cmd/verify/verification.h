/* One `geosfs verify`, and the ways that it can go. Each reports its own failures. */
#ifndef CMD_VERIFY_VERIFICATION_H
#define CMD_VERIFY_VERIFICATION_H

#include "cli/arguments.h"
#include "report.h"

typedef struct verification {
    const arguments *args;
    geosfs_format only; /* --type; 0 for all */
    uint64_t operations, threads;
    geosfs_format *sound; /* by operand: the format of an image that scenarios may start on */
    run_report report;
    script recording; /* under --record */
} verification;

/* Prints as it goes. */
exit_code verify_images(verification *job);

/* These fill in the report. Finding a difference is no failure of theirs. */
exit_code verify_random(verification *job);
exit_code verify_script(verification *job, const char *path);
exit_code verify_recordings(verification *job);

#endif
