/* The copy that a repair keeps of the image file: "disk.d64.1.bak", then "disk.d64.2.bak". */
#ifndef CHECK_BACKUP_H
#define CHECK_BACKUP_H

#include "cli/command.h"

/* Copies the file, with its mode and date, to the first name that is free, and returns when the
 * copy is on the storage device. Reports a failure itself. `*backup` is the caller's to free. */
exit_code make_backup(const char *image, char **backup);

bool is_backup(const char *path);

#endif
