#include "image/mapping.h"

#include "windows/win32.h"

#include <errno.h>
#include <io.h>

void *gfs_mapping_open(int descriptor, size_t size)
{
    HANDLE file = (HANDLE)_get_osfhandle(descriptor); /* NOLINT(performance-no-int-to-ptr) */
    HANDLE section = CreateFileMappingW(file, NULL, PAGE_WRITECOPY, 0, 0, NULL);
    void *data = section ? MapViewOfFile(section, FILE_MAP_COPY, 0, 0, size) : NULL;
    if (!data) {
        errno = gfs_win32_errno(GetLastError());
    }
    if (section) {
        CloseHandle(section);
    }
    return data;
}

void *gfs_mapping_open_whole(int descriptor, size_t size)
{
    /* A mapped file cannot be replaced here, so a small one is always read. */
    (void)descriptor;
    (void)size;
    return NULL;
}

void gfs_mapping_read_ahead(geosfs_buffer mapping)
{
    /* Windows has no such advice for a view, and never reads far ahead in one. */
    (void)mapping;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): as the other hosts have it */
void gfs_mapping_expect_writes(uint8_t *start, size_t size)
{
    /* Nor for this. */
    (void)start;
    (void)size;
}

void gfs_mapping_close(geosfs_buffer mapping)
{
    UnmapViewOfFile(mapping.data);
}
