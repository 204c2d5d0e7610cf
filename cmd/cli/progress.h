/* A line on the terminal that tells how far a long run has come. For one thread at a time. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct progress {
    bool wanted, visible;
    bool shares_terminal; /* with the results */
    int64_t due_ms;
} progress;

progress progress_begin(void);

/* Draws the line a few times a second, so a short run shows none. */
void progress_show(progress *line, size_t images, const char *path);

/* Call before printing to the terminal, and at the end. */
void progress_hide(progress *line);

#endif
