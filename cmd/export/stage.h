/* The site is made in a hidden folder inside its own, and moved into place when it is whole. */
#ifndef EXPORT_STAGE_H
#define EXPORT_STAGE_H

#include "cli/command.h"

#include <dirent.h>

typedef struct stage {
    const char *target;
    char *folder;
    DIR *lock; /* the target */
    bool force, made_target;
} stage;

/* Refuses a target that has any of the site's names, unless `force` is set. */
exit_code stage_begin(stage *work, const char *target, bool force);

exit_code stage_publish(stage *work);

/* Removes whatever was not published. */
void stage_end(stage *work);

#endif
