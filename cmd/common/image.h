/* Image files, as the command line names them. */
#ifndef COMMON_IMAGE_H
#define COMMON_IMAGE_H

#include "cli/arguments.h"

#include <geosfs/geosfs.h>

/* For reading, the path may be an archive with one image, or lead into any. For writing, it may be
 * a .gz image. Reports a failure itself, and under --json prints that input's line too. */
exit_code open_image(const arguments *args, const char *path, geosfs_access access,
                     geosfs_disk **disk);

/* What open_image does for writing, without a report. `error` must not be NULL. */
geosfs_status open_for_writing(const char *path, geosfs_disk **disk, geosfs_error *error);

/* How open_image reports a failure. */
exit_code report_unopened(const arguments *args, const char *path, const geosfs_error *error);

/* "d64" and so on, in either case. 0 if it is none of them. */
geosfs_format format_named(const char *name);

/* --type. Leaves `*format` alone if it was not given. */
exit_code option_format(const arguments *args, geosfs_format *format);

#endif
