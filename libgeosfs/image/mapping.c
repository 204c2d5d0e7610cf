#include "image/mapping.h"

#include <sys/mman.h>
#include <unistd.h>

void *gfs_mapping_open(int descriptor, size_t size)
{
    void *data =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, descriptor, 0);
    if (data == MAP_FAILED) {
        return NULL;
    }
    posix_madvise(data, size, POSIX_MADV_RANDOM);
    return data;
}

void *gfs_mapping_open_whole(int descriptor, size_t size)
{
#ifdef MADV_POPULATE_READ
    void *data = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE, descriptor, 0);
    if (data != MAP_FAILED) {
        if (madvise(data, size, MADV_POPULATE_READ) == 0) {
            return data;
        }
        munmap(data, size);
    }
#else
    (void)descriptor;
    (void)size;
#endif
    return NULL;
}

void gfs_mapping_read_ahead(geosfs_buffer mapping)
{
    posix_madvise(mapping.data, mapping.size, POSIX_MADV_NORMAL);
}

void gfs_mapping_expect_writes(uint8_t *start, size_t size)
{
#ifdef MADV_POPULATE_WRITE
    const size_t to_next_page = -(uintptr_t)start % (size_t)sysconf(_SC_PAGESIZE);
    if (size > to_next_page) {
        madvise(start + to_next_page, size - to_next_page, MADV_POPULATE_WRITE);
    }
#else
    (void)start;
    (void)size;
#endif
}

void gfs_mapping_close(geosfs_buffer mapping)
{
    munmap(mapping.data, mapping.size);
}
