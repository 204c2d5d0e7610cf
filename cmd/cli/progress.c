#include "cli/progress.h"

#include "cli/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    INTERVAL_MS = 100
};

static int64_t now_ms(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

progress progress_begin(void)
{
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal && strcmp(terminal, "dumb") == 0)) {
        return (progress){0};
    }
    return (progress){
        .wanted = true, .shares_terminal = isatty(STDOUT_FILENO), .due_ms = now_ms() + INTERVAL_MS};
}

void progress_show(progress *line, size_t images, const char *path)
{
    if (!line->wanted || now_ms() < line->due_ms) {
        return;
    }
    char *printable = text_printable(path);
    /* Wrapping is off meanwhile, because a line that has wrapped cannot be erased. */
    fprintf(stderr, "\r\033[K\033[?7l%zu image%s: %s\033[?7h", images, plural(images), printable);
    fflush(stderr);
    free(printable);
    line->visible = true;
    line->due_ms = now_ms() + INTERVAL_MS;
}

void progress_hide(progress *line)
{
    if (line->visible) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
        line->visible = false;
    }
}
