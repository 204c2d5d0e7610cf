#include "image/tenancy.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    RIVAL_LOOKS = 50,
    LOOK_INTERVAL_NS = 2000000,
    LAST_NANOSECOND = 999999999
};

#if defined(F_OFD_SETLK) && defined(F_SETLEASE)

/* The mark is a record lock on one byte, which is independent of flock. */
static struct flock mark(short type)
{
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = INT32_MAX, .l_len = 1};
}

static int reopen_for_reading(int descriptor, const char *path)
{
    const int reader = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat old;
    struct stat now;
    if (reader >= 0 && (fstat(descriptor, &old) != 0 || fstat(reader, &now) != 0 ||
                        old.st_dev != now.st_dev || old.st_ino != now.st_ino)) {
        close(reader);
        return -1;
    }
    return reader;
}

bool gfs_tenancy_claim(int *descriptor, const char *path)
{
    const int reader = reopen_for_reading(*descriptor, path);
    if (reader >= 0) {
        flock(*descriptor, LOCK_UN);
        if (flock(reader, LOCK_EX | LOCK_NB) == 0) {
            close(*descriptor);
            *descriptor = reader;
        } else {
            /* NFS locks only a descriptor that writes. */
            close(reader);
        }
    }
    struct flock claim = mark(F_RDLCK);
    fcntl(*descriptor, F_OFD_SETLK, &claim);
    return flock(*descriptor, LOCK_EX | LOCK_NB) == 0;
}

bool gfs_tenancy_is_claimed(int descriptor)
{
    struct flock holder = mark(F_WRLCK);
    return fcntl(descriptor, F_OFD_GETLK, &holder) == 0 && holder.l_type == F_RDLCK &&
           holder.l_start == INT32_MAX;
}

/* The host grants a read lease only on a file that nobody has open for writing. */
static bool is_open_for_writing(int descriptor)
{
    /* Breaking a lease sends a signal, and the usual one would end the process. */
    if (fcntl(descriptor, F_SETSIG, SIGURG) != 0) {
        return false;
    }
    if (fcntl(descriptor, F_SETLEASE, F_RDLCK) != 0) {
        return errno == EAGAIN;
    }
    fcntl(descriptor, F_SETLEASE, F_UNLCK);
    return false;
}

bool gfs_tenancy_has_rival(int descriptor)
{
    if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY) {
        return false;
    }
    /* A writer that is only finding out that the image is locked is gone in a moment. */
    for (int look = 0; look < RIVAL_LOOKS; look++) {
        if (!is_open_for_writing(descriptor)) {
            return false;
        }
        nanosleep(&(struct timespec){.tv_nsec = LOOK_INTERVAL_NS}, NULL);
    }
    return true;
}

#else

bool gfs_tenancy_claim(int *descriptor, const char *path)
{
    (void)path;
    return *descriptor >= 0;
}

bool gfs_tenancy_is_claimed(int descriptor)
{
    (void)descriptor;
    return false;
}

bool gfs_tenancy_has_rival(int descriptor)
{
    (void)descriptor;
    return false;
}

#endif

void gfs_tenancy_backdate(int descriptor)
{
    struct stat file;
    if (fstat(descriptor, &file) == 0) {
        const struct timespec now = file.st_mtim;
        const struct timespec before = now.tv_nsec
                                           ? (struct timespec){now.tv_sec, now.tv_nsec - 1}
                                           : (struct timespec){now.tv_sec - 1, LAST_NANOSECOND};
        futimens(descriptor, (struct timespec[]){{.tv_nsec = UTIME_OMIT}, before});
    }
}
