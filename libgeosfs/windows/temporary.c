#include "windows/temporary.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

enum {
    NAME_ROOM = 64,
    LARGEST_WRITE = 1 << 24
};

wchar_t *gfs_companion_path(const wchar_t *image, const char *ending)
{
    /* FNV-1a, because the image's own name may be too long to add to. */
    uint64_t hash = 0xCBF29CE484222325U;
    for (const wchar_t *letter = wcsrchr(image, L'\\'); *letter; letter++) {
        hash = (hash ^ towupper(*letter)) * 0x100000001B3U;
    }
    char name[NAME_ROOM];
    snprintf(name, sizeof name, ".geosfs-%016" PRIx64 ".%s", hash, ending);
    return gfs_win32_sibling(image, name);
}

static wchar_t *own_path(const wchar_t *target)
{
    char name[NAME_ROOM];
    snprintf(name, sizeof name, ".geosfs-%lu-%lu.tmp", GetCurrentProcessId(), GetCurrentThreadId());
    return gfs_win32_sibling(target, name);
}

static geosfs_status fill(HANDLE file, geosfs_bytes bytes, geosfs_error *error)
{
    for (size_t done = 0; done < bytes.size;) {
        const DWORD wanted = (DWORD)gfs_min(bytes.size - done, LARGEST_WRITE);
        DWORD count = 0;
        if (!WriteFile(file, bytes.data + done, wanted, &count, NULL)) {
            return GFS_FAIL_WIN32(error, "save it");
        }
        done += count;
    }
    return FlushFileBuffers(file) ? GEOSFS_OK : GFS_FAIL_WIN32(error, "save it");
}

geosfs_status gfs_temporary_write(const wchar_t *target, bool locked, geosfs_bytes bytes,
                                  wchar_t **path, geosfs_error *error)
{
    *path = locked ? gfs_companion_path(target, "tmp") : own_path(target);
    if (!*path) {
        return GFS_FAIL_MEMORY(error);
    }
    /* No living thread shares the name, so a file that has it is a killed one's. */
    DeleteFileW(*path);
    HANDLE file = CreateFileW(*path, GENERIC_WRITE, 0, NULL, CREATE_NEW, 0, NULL);
    geosfs_status status = GEOSFS_OK;
    if (file == INVALID_HANDLE_VALUE) {
        status = GFS_FAIL_WIN32(error, "create a file in the image's folder");
    } else {
        status = fill(file, bytes, error);
        CloseHandle(file);
    }
    if (status != GEOSFS_OK) {
        gfs_temporary_finish(*path, false);
        *path = NULL;
    }
    return status;
}

void gfs_temporary_finish(wchar_t *path, bool renamed)
{
    if (!renamed) {
        DeleteFileW(path);
    }
    free(path);
}

geosfs_status gfs_temporary_sweep(const wchar_t *target, geosfs_error *error)
{
    wchar_t *path = gfs_companion_path(target, "tmp");
    if (!path) {
        return GFS_FAIL_MEMORY(error);
    }
    gfs_temporary_finish(path, false);
    return GEOSFS_OK;
}
