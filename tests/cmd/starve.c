/* Preloaded into the program, this fails the allocation whose number is in STARVE_AT, be it in
 * geosfs, in glibc or in another library. It makes the file STARVE_MARK to show that it did. */
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *old, size_t size) __asm__("__libc_realloc");

void *scarce_malloc(size_t size) __asm__("malloc");
void *scarce_calloc(size_t count, size_t size) __asm__("calloc");
void *scarce_realloc(void *old, size_t size) __asm__("realloc");

static bool refuses(void)
{
    static atomic_ulong made;
    const char *number = getenv("STARVE_AT");
    const char *mark = getenv("STARVE_MARK");
    if (!number || !mark || ++made != strtoul(number, NULL, 10)) {
        return false;
    }
    close(open(mark, O_WRONLY | O_CREAT, 0666));
    errno = ENOMEM;
    return true;
}

void *scarce_malloc(size_t size)
{
    return refuses() ? NULL : real_malloc(size);
}

void *scarce_calloc(size_t count, size_t size)
{
    return refuses() ? NULL : real_calloc(count, size);
}

void *scarce_realloc(void *old, size_t size)
{
    return refuses() ? NULL : real_realloc(old, size);
}
