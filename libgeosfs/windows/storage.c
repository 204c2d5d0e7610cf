/* Windows cannot replace a file that is open, so the image is held by its path, and the lock is a
 * hidden file beside it: one program at a time can open that, and it goes when the program does. */
#include "image/storage.h"

#include "windows/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

enum {
    POLL_MS = 10,
    LOCK_PATIENCE_MS = 5000,
    /* For a reader or a virus scanner to close the image, or a lock file's deletion to finish. */
    BRIEF_PATIENCE_MS = 1000
};

typedef struct gfs_stamp stamp;

/* Leaves the cause in GetLastError. */
static void close_keeping_cause(HANDLE file, wchar_t *path)
{
    const DWORD cause = GetLastError();
    if (file != INVALID_HANDLE_VALUE) {
        CloseHandle(file);
    }
    free(path);
    SetLastError(cause);
}

static bool is_folder(HANDLE file)
{
    BY_HANDLE_FILE_INFORMATION facts;
    return GetFileInformationByHandle(file, &facts) &&
           (facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
}

static bool read_stamp(const wchar_t *path, stamp *found)
{
    HANDLE file = gfs_win32_open(path, FILE_READ_ATTRIBUTES);
    BY_HANDLE_FILE_INFORMATION facts;
    const bool known = file != INVALID_HANDLE_VALUE && GetFileInformationByHandle(file, &facts);
    if (known) {
        const FILETIME time = facts.ftLastWriteTime;
        *found = (stamp){.volume = facts.dwVolumeSerialNumber,
                         .index = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow,
                         .size = (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
                         .written = (uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime};
    }
    close_keeping_cause(file, NULL);
    return known;
}

static bool same_stamp(const stamp *a, const stamp *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

static geosfs_status load(const wchar_t *path, gfs_loading loading, gfs_contents *contents,
                          geosfs_error *error)
{
    *contents = (gfs_contents){0};
    HANDLE file = path ? gfs_win32_open(path, GENERIC_READ) : INVALID_HANDLE_VALUE;
    if (file == INVALID_HANDLE_VALUE) {
        return GFS_FAIL_WIN32(error, "open it");
    }
    errno = EISDIR;
    const int descriptor =
        is_folder(file) ? -1 : _open_osfhandle((intptr_t)file, _O_RDONLY | _O_NOINHERIT);
    const geosfs_status status = descriptor < 0
                                     ? GFS_FAIL_HOST(error, "read it")
                                     : gfs_contents_load(descriptor, loading, contents, error);
    if (descriptor < 0) {
        CloseHandle(file);
    } else {
        _close(descriptor);
    }
    return status;
}

static geosfs_status load_named(const char *name, gfs_loading loading, gfs_contents *contents,
                                geosfs_error *error)
{
    wchar_t *path = gfs_win32_path(name);
    const geosfs_status status = load(path, loading, contents, error);
    free(path);
    return status;
}

geosfs_status gfs_storage_read(const char *path, geosfs_buffer *bytes, geosfs_error *error)
{
    gfs_contents contents;
    const geosfs_status status = load_named(path, GFS_READ_WHOLE, &contents, error);
    *bytes = contents.bytes;
    return status;
}

geosfs_status gfs_storage_load(const char *path, gfs_loading loading, gfs_contents *contents,
                               geosfs_error *error)
{
    return load_named(path, loading, contents, error);
}

geosfs_status gfs_storage_load_locked(const gfs_storage *storage, gfs_loading loading,
                                      gfs_contents *contents, geosfs_error *error)
{
    GFS_TRY(load(storage->path, loading, contents, error));
    if (!contents->mapped) {
        return GEOSFS_OK;
    }
    /* A file that is mapped cannot be replaced. */
    geosfs_buffer copy = {0};
    const geosfs_status status = gfs_buffer_assign(&copy, gfs_view(contents->bytes), error);
    gfs_contents_free(contents);
    contents->bytes = copy;
    return status;
}

geosfs_status gfs_storage_look(const gfs_storage *storage, const char *path, gfs_occupant *occupant,
                               geosfs_error *error)
{
    wchar_t *wide = gfs_win32_path(path);
    stamp found;
    const bool there = wide && read_stamp(wide, &found);
    close_keeping_cause(INVALID_HANDLE_VALUE, wide);
    if (!there) {
        *occupant = GFS_NO_FILE;
        return gfs_win32_errno(GetLastError()) == ENOENT ? GEOSFS_OK
                                                         : GFS_FAIL_WIN32(error, "save it");
    }
    const bool held =
        storage->path && found.volume == storage->seen.volume && found.index == storage->seen.index;
    *occupant = held ? GFS_HELD_FILE : GFS_OTHER_FILE;
    return GEOSFS_OK;
}

static geosfs_status find_writable(gfs_storage *storage, const char *name, geosfs_error *error)
{
    wchar_t *path = gfs_win32_path(name);
    HANDLE file = path ? gfs_win32_open(path, FILE_READ_ATTRIBUTES) : INVALID_HANDLE_VALUE;
    const bool opened = file != INVALID_HANDLE_VALUE;
    const bool regular = opened && GetFileType(file) == FILE_TYPE_DISK && !is_folder(file);
    storage->path = regular ? gfs_win32_final_path(file) : NULL;
    if (regular && !storage->path && !(GetFileAttributesW(path) & FILE_ATTRIBUTE_REPARSE_POINT)) {
        /* Some volumes, such as RAM disks, cannot tell. The path will do, as it is no link. */
        storage->path = path;
        path = NULL;
    }
    close_keeping_cause(file, path);
    if (opened && !regular) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY, "only a regular file can be changed");
    }
    if (!storage->path) {
        return GFS_FAIL_WIN32(error, "open it");
    }
    const DWORD attributes = GetFileAttributesW(storage->path);
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY)) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "the image file is read-only; make it writable, or work on a copy");
    }
    return GEOSFS_OK;
}

static geosfs_status wait_for_lock(gfs_storage *storage, const wchar_t *lock_path,
                                   geosfs_error *error)
{
    int refused = 0;
    for (int waited = 0; waited < LOCK_PATIENCE_MS; waited += POLL_MS) {
        HANDLE lock = CreateFileW(lock_path, GENERIC_WRITE | DELETE, 0, NULL, OPEN_ALWAYS,
                                  FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE, NULL);
        if (lock != INVALID_HANDLE_VALUE) {
            storage->lock = lock;
            return read_stamp(storage->path, &storage->seen) ? GEOSFS_OK
                                                             : GFS_FAIL_WIN32(error, "open it");
        }
        const DWORD cause = GetLastError();
        refused = cause == ERROR_ACCESS_DENIED ? refused + POLL_MS : 0;
        if (refused ? refused > BRIEF_PATIENCE_MS : cause != ERROR_SHARING_VIOLATION) {
            return GFS_FAIL_WIN32(error, "create a file in the image's folder");
        }
        stamp current;
        if (read_stamp(storage->path, &current) && !same_stamp(&current, &storage->seen)) {
            /* Another writer has saved, so the queue is moving. */
            storage->seen = current;
            waited = 0;
        }
        Sleep(POLL_MS);
    }
    return GFS_FAIL(error, GEOSFS_BUSY,
                    "another program has the image locked; try again when it has finished");
}

static geosfs_status take_lock(gfs_storage *storage, geosfs_error *error)
{
    wchar_t *lock_path = gfs_companion_path(storage->path, "lock");
    const geosfs_status status =
        lock_path ? wait_for_lock(storage, lock_path, error) : GFS_FAIL_MEMORY(error);
    free(lock_path);
    return status == GEOSFS_OK ? gfs_temporary_sweep(storage->path, error) : status;
}

geosfs_status gfs_storage_lock(gfs_storage *storage, const char *path, geosfs_error *error)
{
    *storage = (gfs_storage){0};
    geosfs_status status = find_writable(storage, path, error);
    if (status == GEOSFS_OK) {
        status = take_lock(storage, error);
    }
    if (status != GEOSFS_OK) {
        gfs_storage_unlock(storage);
    }
    return status;
}

void gfs_storage_unlock(gfs_storage *storage)
{
    if (storage->lock) {
        CloseHandle(storage->lock);
    }
    free(storage->path);
    *storage = (gfs_storage){0};
}

static geosfs_status swap_in(gfs_storage *storage, const wchar_t *temporary, geosfs_error *error)
{
    for (int waited = 0; waited < BRIEF_PATIENCE_MS; waited += POLL_MS) {
        stamp current;
        const bool there = read_stamp(storage->path, &current);
        if (!there && GetLastError() != ERROR_FILE_NOT_FOUND) {
            return GFS_FAIL_WIN32(error, "save it");
        }
        if (!there || !same_stamp(&current, &storage->seen)) {
            return GFS_FAIL(error, GEOSFS_BUSY,
                            "another program changed the image meanwhile, so nothing was saved");
        }
        if (MoveFileExW(temporary, storage->path,
                        MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) {
            /* Read only now, because on FAT a file's index changes with its name. If this fails,
             * the old stamp refuses the next save. */
            read_stamp(storage->path, &storage->seen);
            return GEOSFS_OK;
        }
        if (GetLastError() != ERROR_ACCESS_DENIED && gfs_win32_errno(GetLastError()) != EBUSY) {
            return GFS_FAIL_WIN32(error, "save it");
        }
        Sleep(POLL_MS);
    }
    return GFS_FAIL(error, GEOSFS_BUSY,
                    "another program, such as an emulator, has the image open, or you may not "
                    "replace it, so nothing was saved");
}

geosfs_status gfs_storage_replace(gfs_storage *storage, geosfs_bytes bytes, geosfs_error *error)
{
    wchar_t *temporary = NULL;
    GFS_TRY(gfs_temporary_write(storage->path, true, bytes, &temporary, error));
    const geosfs_status status = swap_in(storage, temporary, error);
    gfs_temporary_finish(temporary, status == GEOSFS_OK);
    return status;
}

static geosfs_status create(const wchar_t *path, geosfs_bytes bytes, geosfs_error *error)
{
    wchar_t *temporary = NULL;
    GFS_TRY(gfs_temporary_write(path, false, bytes, &temporary, error));
    geosfs_status status = GEOSFS_OK;
    if (!MoveFileExW(temporary, path, MOVEFILE_WRITE_THROUGH)) {
        status = gfs_win32_errno(GetLastError()) == EEXIST
                     ? GFS_FAIL(error, GEOSFS_EXISTS, "the file exists already")
                     : GFS_FAIL_WIN32(error, "save it");
    }
    gfs_temporary_finish(temporary, status == GEOSFS_OK);
    return status;
}

geosfs_status gfs_storage_create(const char *path, geosfs_bytes bytes, geosfs_error *error)
{
    wchar_t *wide = gfs_win32_path(path);
    const geosfs_status status =
        wide ? create(wide, bytes, error) : GFS_FAIL_WIN32(error, "save it");
    free(wide);
    return status;
}
