#include "common/host_read.h"

#include "cli/memory.h"
#include "cli/message.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LARGEST_DISK = 255 * 256 * GEOSFS_BLOCK_SIZE
};

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static exit_code read_to_end(int descriptor, const char *name, geosfs_buffer *bytes)
{
    struct stat details;
    if (fstat(descriptor, &details) != 0) {
        return report_errno(name, "read it");
    }
    size_t capacity = 0;
    while (details.st_size <= LARGEST_DISK && bytes->size <= LARGEST_DISK) {
        if (bytes->size == capacity) {
            capacity = capacity ? 2 * capacity : (size_t)details.st_size + 1;
            bytes->data = resize(bytes->data, capacity);
        }
        const ssize_t count = read(descriptor, bytes->data + bytes->size, capacity - bytes->size);
        if (count == 0) {
            return EXIT_DONE;
        }
        if (count < 0 && errno != EINTR) {
            return report_errno(name, "read it");
        }
        bytes->size += count > 0 ? (size_t)count : 0;
    }
    complain(name, "it is too large: the largest disk holds less than %d bytes", LARGEST_DISK);
    return EXIT_PROBLEM;
}

exit_code read_host_file(const char *path, geosfs_buffer *bytes)
{
    *bytes = (geosfs_buffer){0};
    const bool piped = strcmp(path, "-") == 0;
    const int descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return report_errno(path, "open it");
    }
    const exit_code code = read_to_end(descriptor, input_name(path), bytes);
    if (!piped) {
        close(descriptor);
    }
    if (code != EXIT_DONE) {
        geosfs_buffer_free(bytes);
    }
    return code;
}
