/* Adding files and directories, for put and cp. */
#ifndef COMMON_PLACE_H
#define COMMON_PLACE_H

#include "common/change.h"

/* `repeated` is NULL, or the name that the file had beside an earlier one of its name, such as
 * "name~2". It is then added beside its namesakes, and only that very name can be taken. */
exit_code place_file(change *edit, const char *directory, geosfs_file *file, const char *repeated);

/* Makes a directory, unless it is there. */
exit_code place_directory(change *edit, const char *path);

#endif
