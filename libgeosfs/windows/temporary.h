/* A new file in the target's folder, so that a rename can put it in place. */
#ifndef GFS_WINDOWS_TEMPORARY_H
#define GFS_WINDOWS_TEMPORARY_H

#include "base/bytes.h"
#include "windows/win32.h"

/* A name beside the image that only the holder of its lock uses. NULL if memory has run out. */
wchar_t *gfs_companion_path(const wchar_t *image, const char *ending);

/* Writes, flushes and closes the file, and leaves none if it fails. `locked` says that the caller
 * holds the target's lock. */
geosfs_status gfs_temporary_write(const wchar_t *target, bool locked, geosfs_bytes bytes,
                                  wchar_t **path, geosfs_error *error);

/* Frees the path, and deletes the file unless it has been renamed. */
void gfs_temporary_finish(wchar_t *path, bool renamed);

/* Removes what a process that was killed while replacing the target has left. */
geosfs_status gfs_temporary_sweep(const wchar_t *target, geosfs_error *error);

#endif
