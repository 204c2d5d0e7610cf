#include "support/host_faults.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

host_faults faults;

static bool strikes(const char *call)
{
    if (!faults.armed) {
        return false;
    }
    const size_t length = strlen(faults.trace);
    snprintf(faults.trace + length, sizeof faults.trace - length, "%s ", call);
    if (++faults.calls != faults.strike_at) {
        return false;
    }
    if (faults.error_number == 0) {
        raise(SIGKILL);
    }
    faults.struck = call;
    errno = faults.error_number;
    return true;
}

static size_t limited(size_t size)
{
    return faults.armed && faults.chunk && size > faults.chunk ? faults.chunk : size;
}

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrapped_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                     \
    type wrapped_##name(__VA_ARGS__)

WRAP(int, open, const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    const mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return strikes("open") ? -1 : real_open(path, flags, mode);
}

WRAP(ssize_t, read, int file, void *bytes, size_t size)
{
    return strikes("read") ? -1 : real_read(file, bytes, limited(size));
}

WRAP(ssize_t, write, int file, const void *bytes, size_t size)
{
    return strikes("write") ? -1 : real_write(file, bytes, limited(size));
}

WRAP(int, fsync, int file)
{
    return strikes("fsync") ? -1 : real_fsync(file);
}

WRAP(int, fchown, int file, uid_t owner, gid_t group)
{
    return strikes("fchown") ? -1 : real_fchown(file, owner, group);
}

WRAP(int, fchmod, int file, mode_t mode)
{
    return strikes("fchmod") ? -1 : real_fchmod(file, mode);
}

WRAP(int, flock, int file, int operation)
{
    return strikes("flock") ? -1 : real_flock(file, operation);
}

WRAP(int, fstat, int file, struct stat *details)
{
    return strikes("fstat") ? -1 : real_fstat(file, details);
}

WRAP(int, stat, const char *path, struct stat *details)
{
    return strikes("stat") ? -1 : real_stat(path, details);
}

WRAP(int, rename, const char *from, const char *to)
{
    return strikes("rename") ? -1 : real_rename(from, to);
}

WRAP(int, link, const char *from, const char *to)
{
    if (faults.no_links) {
        errno = EPERM;
        return -1;
    }
    return strikes("link") ? -1 : real_link(from, to);
}

/* No test waits. */
WRAP(int, nanosleep, const struct timespec *time, const struct timespec *left)
{
    (void)time;
    (void)left;
    if (faults.instead_of_sleep) {
        faults.instead_of_sleep();
    }
    return 0;
}
