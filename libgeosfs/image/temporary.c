#include "image/temporary.h"

#include "image/format.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    TEMPORARY_NAMES = 1000,
    NAME_ROOM = 64,
    HOLE_SIZE = 0x10000
};

static bool start_path(gfs_temporary *file, const char *target)
{
    const char *slash = strrchr(target, '/');
    const size_t folder_length = slash ? (size_t)(slash - target) + 1 : 0;
    *file = (gfs_temporary){malloc(folder_length + NAME_ROOM), folder_length, -1, false};
    if (file->path) {
        memcpy(file->path, target, folder_length);
    }
    return file->path != NULL;
}

/* Only the holder of a file's lock uses the names made from that file, so the next holder knows
 * what a killed one has left. */
static void choose_name(gfs_temporary *file, const char *target, const struct stat *locked,
                        int attempt)
{
    char *name = file->path + file->folder_length;
    if (locked) {
        const char *own = target + file->folder_length;
        snprintf(name, NAME_ROOM, ".geosfs-%llx-%04x-%d.tmp", (unsigned long long)locked->st_ino,
                 geosfs_crc((geosfs_bytes){(const uint8_t *)own, strlen(own)}), attempt);
    } else {
        snprintf(name, NAME_ROOM, ".geosfs-%ld-%d.tmp", (long)getpid(), attempt);
    }
}

geosfs_status gfs_temporary_sweep(const char *target, const struct stat *locked,
                                  geosfs_error *error)
{
    gfs_temporary file;
    if (!start_path(&file, target)) {
        return GFS_FAIL_MEMORY(error);
    }
    choose_name(&file, target, locked, 0);
    unlink(file.path);
    free(file.path);
    return GEOSFS_OK;
}

geosfs_status gfs_temporary_open(gfs_temporary *file, const char *target, const struct stat *locked,
                                 geosfs_error *error)
{
    if (!start_path(file, target)) {
        return GFS_FAIL_MEMORY(error);
    }
    for (int attempt = 0; attempt < TEMPORARY_NAMES; attempt++) {
        choose_name(file, target, locked, attempt);
        file->descriptor =
            open(file->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, locked ? 0600 : 0666);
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

geosfs_status gfs_temporary_fill(const gfs_temporary *file, geosfs_bytes bytes, geosfs_error *error)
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

void gfs_temporary_close(gfs_temporary *file, bool sync_folder)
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
