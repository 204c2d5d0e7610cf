/* Writing host files without harming any. The functions report failures themselves. */
#ifndef COMMON_HOST_WRITE_H
#define COMMON_HOST_WRITE_H

#include "common/selection.h"

#include <geosfs/geosfs.h>

typedef struct write_rules {
    const char *image; /* never overwritten, nor is the archive that it is in */
    bool force;
    bool atomic;        /* even a new file appears whole or not at all, and is flushed */
    selection *written; /* gathers the paths, so that none is replaced again; may be NULL */
} write_rules;

/* To a path made from a name on the disk: a symbolic link there is never followed. The file gets
 * the entry's date; `entry` may be NULL. A failure leaves no part of a file behind. */
exit_code write_host_file(const write_rules *rules, const char *path, geosfs_bytes bytes,
                          const geosfs_entry *entry);

/* To a path that the user typed, which may be "-", a link, a pipe or a device. */
exit_code write_named_output(const write_rules *rules, const char *path, geosfs_bytes bytes,
                             const geosfs_entry *entry);

/* For a path that was taken in another way, such as in an archive. */
void note_written(const write_rules *rules, const char *path);

/* Says before a long run what would stop it from writing there afterwards. */
exit_code check_named_output(const char *path, bool force);

/* Makes a folder, unless it is there. A link to one does not count. */
exit_code make_host_folder(const char *path);

/* Removes a file that --force has made stale, if it is there. */
exit_code remove_host_file(const write_rules *rules, const char *path);

/* Goes on after short and interrupted writes. A failure is not reported, but left in errno. */
bool write_all(int descriptor, geosfs_bytes bytes);

bool is_host_folder(const char *path);
bool is_same_file(const char *path, const char *other);

/* Whether the file is the image, or the archive that holds it. */
bool lies_in_file(const char *image, const char *file);

#endif
