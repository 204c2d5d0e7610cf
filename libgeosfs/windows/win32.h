/* Between the library's paths and errors, and those of Windows. */
#ifndef GFS_WINDOWS_WIN32_H
#define GFS_WINDOWS_WIN32_H

#include "base/error.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

int gfs_win32_errno(DWORD code);

#define GFS_FAIL_WIN32(error, action)                                                              \
    (gfs_error_set_host(error, gfs_win32_errno(GetLastError()), action),                           \
     (geosfs_status)GEOSFS_HOST_ERROR)

/* The three functions give a path from malloc, or NULL with the cause in GetLastError. */

/* Absolute, and free of the limit of MAX_PATH. `path` is UTF-8 or, if it cannot be that, in the
 * ANSI code page, as main's arguments are. */
wchar_t *gfs_win32_path(const char *path);

/* The one path of an open file, whichever link or short name it was opened by. */
wchar_t *gfs_win32_final_path(HANDLE file);

/* A file in the same folder. */
wchar_t *gfs_win32_sibling(const wchar_t *path, const char *name);

/* Opens without standing in the way of other programs. */
HANDLE gfs_win32_open(const wchar_t *path, DWORD access);

#endif
