/* An archive that `get` fills in memory, and then saves whole. The functions report failures
 * themselves. */
#ifndef COMMON_ARCHIVE_OUTPUT_H
#define COMMON_ARCHIVE_OUTPUT_H

#include "common/host_write.h"
#include "host/pack.h"

typedef struct archive_output {
    const char *path;
    gfs_packer *packer;
    time_t now; /* for what has no date */
    size_t count;
} archive_output;

/* Going by the extension. */
bool names_an_archive(const char *path);

exit_code archive_begin(archive_output *archive, const char *path);

/* Adds a file, or a folder if `bytes` is NULL. `entry` gives the date, and may be NULL. */
void archive_add(archive_output *archive, const char *path, const geosfs_bytes *bytes,
                 const geosfs_entry *entry);

/* Saves it, unless `code` tells of a failure that has left it empty, and frees it. */
exit_code archive_end(archive_output *archive, const write_rules *rules, exit_code code);

#endif
