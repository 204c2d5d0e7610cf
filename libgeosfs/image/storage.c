#include "image/storage.h"

#include "image/format.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

enum {
    LOCK_POLL_MS = 2,
    LOCK_PATIENCE_MS = 5000,
    TEMPORARY_NAMES = 1000,
    HOLE_SIZE = 0x10000
};

static geosfs_status load(const char *path, bool may_map, gfs_contents *contents,
                          geosfs_error *error)
{
    *contents = (gfs_contents){0};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return GFS_FAIL_HOST(error, "open it");
    }
    const geosfs_status status = gfs_contents_load(descriptor, may_map, contents, error);
    close(descriptor);
    return status;
}

geosfs_status gfs_storage_read(const char *path, geosfs_buffer *bytes, geosfs_error *error)
{
    gfs_contents contents;
    const geosfs_status status = load(path, false, &contents, error);
    *bytes = contents.bytes;
    return status;
}

geosfs_status gfs_storage_load(const char *path, gfs_contents *contents, geosfs_error *error)
{
    return load(path, true, contents, error);
}

geosfs_status gfs_storage_load_locked(const gfs_storage *storage, gfs_contents *contents,
                                      geosfs_error *error)
{
    return gfs_contents_load(storage->descriptor, true, contents, error);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool gfs_storage_holds(const gfs_storage *storage, const struct stat *file)
{
    return storage->path && same_file(&storage->seen, file);
}

static geosfs_status open_writable(gfs_storage *storage, geosfs_error *error)
{
    storage->descriptor = open(storage->path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
    const bool refused = storage->descriptor < 0 && (errno == EACCES || errno == EROFS);
    if (!refused && (storage->descriptor < 0 || fstat(storage->descriptor, &storage->seen) != 0)) {
        return GFS_FAIL_HOST(error, "open it");
    }
    /* The mode is checked as well, because the host lets root write to anything. */
    if (refused || !(storage->seen.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH))) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "the image file is read-only; make it writable, or work on a copy");
    }
    if (!S_ISREG(storage->seen.st_mode)) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY, "only a regular file can be changed");
    }
    return GEOSFS_OK;
}

static geosfs_status wait_for_lock(gfs_storage *storage, geosfs_error *error)
{
    GFS_TRY(open_writable(storage, error));
    for (int waited = 0; waited < LOCK_PATIENCE_MS; waited += LOCK_POLL_MS) {
        const bool locked = flock(storage->descriptor, LOCK_EX | LOCK_NB) == 0;
        if (!locked && errno != EWOULDBLOCK && errno != EINTR) {
            return GFS_FAIL_HOST(error, "lock it");
        }
        struct stat current;
        if (stat(storage->path, &current) != 0) {
            return GFS_FAIL_HOST(error, "open it");
        }
        if (!same_file(&current, &storage->seen)) {
            /* Another writer has saved, so the lock that counts is the new file's. */
            close(storage->descriptor);
            GFS_TRY(open_writable(storage, error));
            waited = 0;
        } else if (locked) {
            storage->seen = current;
            return GEOSFS_OK;
        } else {
            nanosleep(&(struct timespec){.tv_nsec = LOCK_POLL_MS * 1000000L}, NULL);
        }
    }
    return GFS_FAIL(error, GEOSFS_BUSY,
                    "another program has the image locked; try again when it has finished");
}

geosfs_status gfs_storage_lock(gfs_storage *storage, const char *path, geosfs_error *error)
{
    *storage = (gfs_storage){.path = realpath(path, NULL), .descriptor = -1};
    if (!storage->path) {
        return GFS_FAIL_HOST(error, "open it");
    }
    const geosfs_status status = wait_for_lock(storage, error);
    if (status != GEOSFS_OK) {
        gfs_storage_unlock(storage);
    }
    return status;
}

void gfs_storage_unlock(gfs_storage *storage)
{
    if (storage->path && storage->descriptor >= 0) {
        close(storage->descriptor);
    }
    free(storage->path);
    *storage = (gfs_storage){0};
}

/* A new file in the target's folder, so that a rename can put it in place. */
typedef struct temporary {
    char *path;
    size_t folder_length;
    int descriptor;
    bool named; /* it still has its temporary name */
} temporary;

static geosfs_status temporary_open(temporary *file, const char *target, mode_t mode,
                                    geosfs_error *error)
{
    enum {
        NAME_ROOM = 48
    };
    const char *slash = strrchr(target, '/');
    const size_t folder_length = slash ? (size_t)(slash - target) + 1 : 0;
    *file = (temporary){malloc(folder_length + NAME_ROOM), folder_length, -1, false};
    if (!file->path) {
        return GFS_FAIL_MEMORY(error);
    }
    memcpy(file->path, target, folder_length);
    for (int attempt = 0; attempt < TEMPORARY_NAMES; attempt++) {
        snprintf(file->path + folder_length, NAME_ROOM, ".geosfs-%ld-%d.tmp", (long)getpid(),
                 attempt);
        file->descriptor = open(file->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (file->descriptor >= 0 || errno != EEXIST) {
            break;
        }
    }
    file->named = file->descriptor >= 0;
    return file->named ? GEOSFS_OK : GFS_FAIL_HOST(error, "create a file in the image's folder");
}

static geosfs_status write_all(int descriptor, geosfs_bytes bytes, geosfs_error *error)
{
    for (size_t done = 0; done < bytes.size;) {
        const ssize_t count = write(descriptor, bytes.data + done, bytes.size - done);
        if (count < 0 && errno != EINTR) {
            return GFS_FAIL_HOST(error, "save it");
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return GEOSFS_OK;
}

static geosfs_status temporary_fill(const temporary *file, geosfs_bytes bytes, geosfs_error *error)
{
    /* A hard disk is mostly empty, so its zeros become holes. The last piece sets the size. */
    const bool sparse = bytes.size > GFS_MAX_IMAGE_SIZE;
    while (sparse && bytes.size > HOLE_SIZE) {
        if (bytes.data[0] != 0 || memcmp(bytes.data, bytes.data + 1, HOLE_SIZE - 1) != 0) {
            GFS_TRY(write_all(file->descriptor, (geosfs_bytes){bytes.data, HOLE_SIZE}, error));
        } else if (lseek(file->descriptor, HOLE_SIZE, SEEK_CUR) < 0) {
            return GFS_FAIL_HOST(error, "save it");
        }
        bytes = (geosfs_bytes){bytes.data + HOLE_SIZE, bytes.size - HOLE_SIZE};
    }
    GFS_TRY(write_all(file->descriptor, bytes, error));
    while (fsync(file->descriptor) != 0) {
        if (errno != EINTR) {
            return GFS_FAIL_HOST(error, "save it");
        }
    }
    return GEOSFS_OK;
}

/* Syncing the folder is best effort: the new image is in place by then, and some file systems
 * cannot do it. */
static void temporary_close(temporary *file, bool sync_folder)
{
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
    if (file->named) {
        unlink(file->path);
    }
    if (sync_folder) {
        memcpy(file->path + file->folder_length, ".", 2);
        const int folder = open(file->path, O_RDONLY | O_CLOEXEC);
        if (folder >= 0) {
            fsync(folder);
            close(folder);
        }
    }
    free(file->path);
}

static bool unchanged(const struct stat *before, const struct stat *now)
{
    return same_file(before, now) && before->st_size == now->st_size &&
           before->st_mtim.tv_sec == now->st_mtim.tv_sec &&
           before->st_mtim.tv_nsec == now->st_mtim.tv_nsec;
}

/* Only root may give a file away, and FAT has neither owners nor modes, so refusals are borne. */
static geosfs_status copy_ownership(int descriptor, const struct stat *old, geosfs_error *error)
{
    const bool owned = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                       fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    if (fchmod(descriptor, old->st_mode & (owned ? 07777U : 0777U)) != 0 && errno != EPERM &&
        errno != ENOTSUP && errno != ENOSYS) {
        return GFS_FAIL_HOST(error, "keep its mode");
    }
    return GEOSFS_OK;
}

static geosfs_status swap_in(gfs_storage *storage, temporary *file, geosfs_bytes bytes,
                             geosfs_error *error)
{
    GFS_TRY(copy_ownership(file->descriptor, &storage->seen, error));
    GFS_TRY(temporary_fill(file, bytes, error));
    struct stat written;
    if (flock(file->descriptor, LOCK_EX | LOCK_NB) != 0 || fstat(file->descriptor, &written) != 0) {
        return GFS_FAIL_HOST(error, "save it");
    }
    struct stat current;
    const bool there = stat(storage->path, &current) == 0;
    if (!there && errno != ENOENT) {
        return GFS_FAIL_HOST(error, "save it");
    }
    if (!there || !unchanged(&storage->seen, &current)) {
        return GFS_FAIL(error, GEOSFS_BUSY,
                        "another program changed the image meanwhile, so nothing was saved");
    }
    if (rename(file->path, storage->path) != 0) {
        return GFS_FAIL_HOST(error, "save it");
    }
    const int old = storage->descriptor;
    storage->descriptor = file->descriptor;
    storage->seen = written;
    file->descriptor = old;
    file->named = false;
    return GEOSFS_OK;
}

geosfs_status gfs_storage_replace(gfs_storage *storage, geosfs_bytes bytes, geosfs_error *error)
{
    temporary file;
    geosfs_status status = temporary_open(&file, storage->path, 0600, error);
    if (status == GEOSFS_OK) {
        status = swap_in(storage, &file, bytes, error);
    }
    temporary_close(&file, status == GEOSFS_OK);
    return status;
}

/* Unlike rename, link never replaces a file. File systems without links get a look first. */
static geosfs_status link_in(temporary *file, const char *path, geosfs_bytes bytes,
                             geosfs_error *error)
{
    GFS_TRY(temporary_fill(file, bytes, error));
    if (link(file->path, path) == 0) {
        return GEOSFS_OK;
    }
    struct stat existing;
    if (errno == EEXIST || lstat(path, &existing) == 0) {
        return GFS_FAIL(error, GEOSFS_EXISTS, "the file exists already");
    }
    if (rename(file->path, path) != 0) {
        return GFS_FAIL_HOST(error, "save it");
    }
    file->named = false;
    return GEOSFS_OK;
}

geosfs_status gfs_storage_create(const char *path, geosfs_bytes bytes, geosfs_error *error)
{
    temporary file;
    geosfs_status status = temporary_open(&file, path, 0666, error);
    if (status == GEOSFS_OK) {
        status = link_in(&file, path, bytes, error);
    }
    temporary_close(&file, status == GEOSFS_OK);
    return status;
}
