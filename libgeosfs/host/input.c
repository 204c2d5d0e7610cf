#include "host/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool gfs_input_open(const char *path, gfs_input *source)
{
    /* Merely opening a pipe would disturb its writer. */
    struct stat details;
    *source = (gfs_input){.descriptor = -1};
    if (stat(path, &details) != 0 || !S_ISREG(details.st_mode)) {
        return false;
    }
    source->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (source->descriptor < 0 || fstat(source->descriptor, &details) != 0) {
        gfs_input_close(source);
        return false;
    }
    source->size = (uint64_t)details.st_size;
    return true;
}

void gfs_input_close(gfs_input *source)
{
    if (source->descriptor >= 0) {
        close(source->descriptor);
    }
    *source = (gfs_input){.descriptor = -1};
}

ssize_t gfs_input_read(const gfs_input *source, uint64_t offset, uint8_t *into, size_t size)
{
    if (offset >= source->size) {
        return 0;
    }
    size = size < source->size - offset ? size : (size_t)(source->size - offset);
    if (source->descriptor < 0) {
        memcpy(into, source->data + offset, size);
        return (ssize_t)size;
    }
    size_t done = 0;
    while (done < size) {
        const ssize_t count =
            pread(source->descriptor, into + done, size - done, (off_t)(offset + done));
        if (count == 0) {
            break;
        }
        if (count < 0 && errno != EINTR) {
            return -1;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return (ssize_t)done;
}

const gfs_packing *gfs_input_packing(const gfs_input *source)
{
    uint8_t head[GFS_PACKING_HEAD];
    const ssize_t count = gfs_input_read(source, 0, head, sizeof head);
    return count > 0 ? gfs_packing_of((geosfs_bytes){head, (size_t)count}) : NULL;
}
