/* What the options after -o ask for. */
#ifndef FUSE_SETTINGS_H
#define FUSE_SETTINGS_H

#include "cli/arguments.h"

#include <sys/types.h>

typedef struct settings {
    bool read_only, records, previews, sets_time;
    uid_t owner;
    gid_t group;
    char *for_kernel; /* the options that are passed on, each after a comma */
    char **texts;     /* what the options that were added to the arguments point into */
    size_t text_count;
} settings;

/* -o verify and -o geos=DISK are added to `args` as --verify and --geos. Reports a mistake itself.
 * Free the settings either way. */
exit_code settings_read(settings *chosen, arguments *args);
void settings_free(settings *chosen);

#endif
