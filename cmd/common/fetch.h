/* Reading files off a disk, for get and cp. */
#ifndef COMMON_FETCH_H
#define COMMON_FETCH_H

#include "cli/arguments.h"
#include "common/selection.h"

/* The files that the operands from `first` on name, or all, and all that lies under them. */
exit_code select_wanted(selection *files, const arguments *args, size_t first);

/* Reports damage. `*file` is then NULL, or under --salvage what could be read. */
exit_code fetch_file(const selection *files, const arguments *args, const char *path,
                     geosfs_file **file);

/* As geosfs_disk_salvage, but a Convert file that lies on the disk gives the GEOS file in it. */
geosfs_status salvage_document(geosfs_disk *disk, const char *path, geosfs_file **file,
                               geosfs_error *error);

/* The same, for converting, which always takes what can be read. Reports damage. */
exit_code fetch_document(const selection *files, const char *path, geosfs_file **file);

#endif
