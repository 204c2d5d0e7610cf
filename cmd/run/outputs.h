/* The files that a run writes: screenshots, snapshots and rescued disks. */
#ifndef RUN_OUTPUTS_H
#define RUN_OUTPUTS_H

#include "cli/arguments.h"
#include "session/session.h"

/* "start.extension", or else "start-2.extension" and so on. The caller frees it. */
char *unused_path(const char *start, const char *extension);
exit_code write_new_file(const char *path, geosfs_bytes bytes);

/* These overwrite, so they come after check_named_output. */
exit_code write_output(const arguments *args, const char *path, geosfs_bytes bytes);
exit_code write_screenshot(const arguments *args, const char *path, session *s);

#endif
