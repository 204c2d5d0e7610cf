#include "windows/win32.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

int gfs_win32_errno(DWORD code)
{
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
        return EACCES;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
    case ERROR_COMMITMENT_LIMIT:
        return ENOMEM;
    case ERROR_TOO_MANY_OPEN_FILES:
        return EMFILE;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_PARAMETER:
        return EINVAL;
    default:
        return EIO;
    }
}

static wchar_t *new_path(size_t size)
{
    wchar_t *path = calloc(size, sizeof *path);
    if (!path) {
        SetLastError(ERROR_NOT_ENOUGH_MEMORY);
    }
    return path;
}

/* For the calls that return a length: 0 if they failed, and `size` or more if it did not fit. */
static wchar_t *if_filled(wchar_t *path, DWORD length, DWORD size)
{
    if (length > 0 && length < size) {
        return path;
    }
    const DWORD cause = length ? ERROR_FILENAME_EXCED_RANGE : GetLastError();
    free(path);
    SetLastError(cause);
    return NULL;
}

static wchar_t *widen(const char *text)
{
    const bool utf8 = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0) > 0;
    const size_t size = strlen(text) + 1;
    wchar_t *wide = new_path(size);
    if (wide) {
        MultiByteToWideChar(utf8 ? CP_UTF8 : CP_ACP, 0, text, -1, wide, (int)size);
    }
    return wide;
}

static wchar_t *make_absolute(const wchar_t *path)
{
    const DWORD size = GetFullPathNameW(path, 0, NULL, NULL);
    wchar_t *full = size ? new_path(size) : NULL;
    return full ? if_filled(full, GetFullPathNameW(path, size, full, NULL), size) : NULL;
}

/* C:\a becomes \\?\C:\a, and \\host\a becomes \\?\UNC\host\a. A device stays as it is. */
static wchar_t *lift_limit(const wchar_t *full)
{
    const bool lettered = full[0] != L'\\';
    const bool shared = !lettered && full[2] != L'?' && full[2] != L'.';
    const wchar_t *prefix = lettered ? L"\\\\?\\" : shared ? L"\\\\?\\UNC" : L"";
    const wchar_t *rest = full + shared;
    wchar_t *path = new_path(wcslen(prefix) + wcslen(rest) + 1);
    if (path) {
        wcscpy(path, prefix);
        wcscat(path, rest);
    }
    return path;
}

wchar_t *gfs_win32_path(const char *path)
{
    wchar_t *wide = widen(path);
    wchar_t *full = wide ? make_absolute(wide) : NULL;
    wchar_t *unlimited = full ? lift_limit(full) : NULL;
    const DWORD cause = GetLastError();
    free(full);
    free(wide);
    SetLastError(cause);
    return unlimited;
}

wchar_t *gfs_win32_final_path(HANDLE file)
{
    const DWORD size = GetFinalPathNameByHandleW(file, NULL, 0, 0);
    wchar_t *path = size ? new_path(size) : NULL;
    return path ? if_filled(path, GetFinalPathNameByHandleW(file, path, size, 0), size) : NULL;
}

wchar_t *gfs_win32_sibling(const wchar_t *path, const char *name)
{
    const size_t folder_length = (size_t)(wcsrchr(path, L'\\') - path) + 1;
    wchar_t *sibling = new_path(folder_length + strlen(name) + 1);
    if (sibling) {
        wmemcpy(sibling, path, folder_length);
        MultiByteToWideChar(CP_UTF8, 0, name, -1, sibling + folder_length, (int)strlen(name) + 1);
    }
    return sibling;
}

HANDLE gfs_win32_open(const wchar_t *path, DWORD access)
{
    /* The flag lets a folder be opened, so that it can be told from a file that is protected. */
    return CreateFileW(path, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                       OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}
