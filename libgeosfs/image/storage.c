#include "image/storage.h"

#include "image/format.h"
#include "image/temporary.h"
#include "image/tenancy.h"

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
    /* Long enough for a mount that has just been unmounted to let go. */
    TENANT_POLL_MS = 20,
    TENANT_PATIENCE_MS = 1000
};

static geosfs_status load(const char *path, gfs_loading loading, gfs_contents *contents,
                          geosfs_error *error)
{
    *contents = (gfs_contents){0};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return GFS_FAIL_HOST(error, "open it");
    }
    const geosfs_status status = gfs_contents_load(descriptor, loading, contents, error);
    close(descriptor);
    return status;
}

geosfs_status gfs_storage_read(const char *path, geosfs_buffer *bytes, geosfs_error *error)
{
    gfs_contents contents;
    const geosfs_status status = load(path, GFS_READ_WHOLE, &contents, error);
    *bytes = contents.bytes;
    return status;
}

geosfs_status gfs_storage_load(const char *path, gfs_loading loading, gfs_contents *contents,
                               geosfs_error *error)
{
    return load(path, loading, contents, error);
}

geosfs_status gfs_storage_load_locked(const gfs_storage *storage, gfs_loading loading,
                                      gfs_contents *contents, geosfs_error *error)
{
    /* A mapping of the locked descriptor would keep the file open for writing. */
    return storage->seen.st_size > GFS_MAX_IMAGE_SIZE
               ? load(storage->path, loading, contents, error)
               : gfs_contents_load(storage->descriptor, loading, contents, error);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

geosfs_status gfs_storage_look(const gfs_storage *storage, const char *path, gfs_occupant *occupant,
                               geosfs_error *error)
{
    struct stat file;
    if (stat(path, &file) != 0) {
        *occupant = GFS_NO_FILE;
        return errno == ENOENT ? GEOSFS_OK : GFS_FAIL_HOST(error, "save it");
    }
    *occupant = storage->path && same_file(&storage->seen, &file) ? GFS_HELD_FILE : GFS_OTHER_FILE;
    return GEOSFS_OK;
}

static geosfs_status open_writable(gfs_storage *storage, geosfs_error *error)
{
    storage->descriptor = open(storage->path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
    if (storage->descriptor < 0 && errno == EWOULDBLOCK) {
        /* It has a lease, so it is no pipe that could keep us waiting. */
        storage->descriptor = open(storage->path, O_RDWR | O_CLOEXEC);
    }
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

static void pause_for(long milliseconds)
{
    nanosleep(&(struct timespec){.tv_nsec = milliseconds * 1000000L}, NULL);
}

static geosfs_status wait_for_tenant(int *waited, geosfs_error *error)
{
    *waited += TENANT_POLL_MS;
    if (*waited > TENANT_PATIENCE_MS) {
        return GFS_FAIL(error, GEOSFS_BUSY,
                        "the image is mounted; change it through its folder, or unmount it");
    }
    pause_for(TENANT_POLL_MS);
    return GEOSFS_OK;
}

/* It looks through a descriptor that only reads, or the tenant would take us for an emulator. */
static geosfs_status open_when_vacant(gfs_storage *storage, int *waited, geosfs_error *error)
{
    for (;;) {
        const int reader = open(storage->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        if (reader < 0) {
            return GFS_FAIL_HOST(error, "open it");
        }
        const bool claimed = gfs_tenancy_is_claimed(reader);
        close(reader);
        if (!claimed) {
            return open_writable(storage, error);
        }
        GFS_TRY(wait_for_tenant(waited, error));
    }
}

static void let_go(gfs_storage *storage)
{
    close(storage->descriptor);
    storage->descriptor = -1;
}

static geosfs_status wait_for_lock(gfs_storage *storage, geosfs_error *error)
{
    int waited_for_tenant = 0;
    GFS_TRY(open_when_vacant(storage, &waited_for_tenant, error));
    for (int waited = 0; waited < LOCK_PATIENCE_MS; waited += LOCK_POLL_MS) {
        const bool locked = flock(storage->descriptor, LOCK_EX | LOCK_NB) == 0;
        if (!locked && errno != EWOULDBLOCK && errno != EINTR) {
            return GFS_FAIL_HOST(error, "lock it");
        }
        struct stat current;
        if (stat(storage->path, &current) != 0) {
            return GFS_FAIL_HOST(error, "open it");
        }
        if (!locked && gfs_tenancy_is_claimed(storage->descriptor)) {
            let_go(storage);
            GFS_TRY(wait_for_tenant(&waited_for_tenant, error));
            GFS_TRY(open_when_vacant(storage, &waited_for_tenant, error));
        } else if (!same_file(&current, &storage->seen)) {
            /* Another writer has saved, so the lock that counts is the new file's. */
            let_go(storage);
            GFS_TRY(open_when_vacant(storage, &waited_for_tenant, error));
            waited = 0;
        } else if (locked) {
            storage->seen = current;
            return gfs_temporary_sweep(storage->path, &current, error);
        } else {
            pause_for(LOCK_POLL_MS);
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

geosfs_status gfs_storage_keep(gfs_storage *storage, geosfs_error *error)
{
    storage->kept = true;
    return gfs_tenancy_claim(&storage->descriptor, storage->path) ? GEOSFS_OK
                                                                  : GFS_FAIL_HOST(error, "lock it");
}

geosfs_status gfs_storage_check_sole(const gfs_storage *storage, geosfs_error *error)
{
    return storage->kept && gfs_tenancy_has_rival(storage->descriptor)
               ? GFS_FAIL(error, GEOSFS_BUSY,
                          "another program, such as an emulator, has the image open for writing, "
                          "and would lose its changes; detach the image there first")
               : GEOSFS_OK;
}

void gfs_storage_unlock(gfs_storage *storage)
{
    if (storage->path && storage->descriptor >= 0) {
        close(storage->descriptor);
    }
    free(storage->path);
    *storage = (gfs_storage){0};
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

static geosfs_status swap_in(gfs_storage *storage, gfs_temporary *file, geosfs_bytes bytes,
                             geosfs_error *error)
{
    GFS_TRY(copy_ownership(file->descriptor, &storage->seen, error));
    GFS_TRY(gfs_temporary_fill(file, bytes, error));
    if (storage->kept) {
        gfs_tenancy_backdate(file->descriptor);
    }
    const bool locked = storage->kept ? gfs_tenancy_claim(&file->descriptor, file->path)
                                      : flock(file->descriptor, LOCK_EX | LOCK_NB) == 0;
    struct stat written;
    if (!locked || fstat(file->descriptor, &written) != 0) {
        return GFS_FAIL_HOST(error, "save it");
    }
    GFS_TRY(gfs_storage_check_sole(storage, error));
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
    gfs_temporary file;
    geosfs_status status = gfs_temporary_open(&file, storage->path, &storage->seen, error);
    if (status == GEOSFS_OK) {
        status = swap_in(storage, &file, bytes, error);
    }
    gfs_temporary_close(&file, status == GEOSFS_OK);
    return status;
}

/* Unlike rename, link never replaces a file. File systems without links get a look first. */
static geosfs_status link_in(gfs_temporary *file, const char *path, geosfs_bytes bytes,
                             geosfs_error *error)
{
    GFS_TRY(gfs_temporary_fill(file, bytes, error));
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
    gfs_temporary file;
    geosfs_status status = gfs_temporary_open(&file, path, NULL, error);
    if (status == GEOSFS_OK) {
        status = link_in(&file, path, bytes, error);
    }
    gfs_temporary_close(&file, status == GEOSFS_OK);
    return status;
}
