#include "image/contents.h"

#include "image/format.h"
#include "image/mapping.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* A CMD hard disk has 4 GiB at most, and its table cannot point beyond 8. */
    MOST_GIBIBYTES = 8
};

/* Reads to the end rather than trusting the size, so that pipes work too. */
static geosfs_status read_to_end(int descriptor, size_t size, geosfs_buffer *bytes,
                                 geosfs_error *error)
{
    size_t capacity = 0;
    while (size <= GFS_MAX_IMAGE_SIZE) {
        uint8_t *data = gfs_grow(bytes->data, &capacity, size + 1, 1);
        if (!data) {
            return GFS_FAIL_MEMORY(error);
        }
        bytes->data = data;
        const ssize_t count =
            read(descriptor, data + bytes->size, (unsigned)(capacity - bytes->size));
        if (count == 0) {
            return GEOSFS_OK;
        }
        if (count < 0 && errno != EINTR) {
            return GFS_FAIL_HOST(error, "read it");
        }
        bytes->size += count > 0 ? (size_t)count : 0;
        size = bytes->size;
    }
    return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                    "it is larger than the largest DNP, %d bytes, and cannot be read this way",
                    GFS_MAX_IMAGE_SIZE);
}

static geosfs_status map(int descriptor, size_t size, gfs_contents *contents, geosfs_error *error)
{
    void *data = gfs_mapping_open(descriptor, size);
    if (!data) {
        return GFS_FAIL_HOST(error, "read it");
    }
    *contents = (gfs_contents){{data, size}, true};
    return GEOSFS_OK;
}

geosfs_status gfs_contents_load(int descriptor, gfs_loading loading, gfs_contents *contents,
                                geosfs_error *error)
{
    *contents = (gfs_contents){0};
    struct stat details;
    if (fstat(descriptor, &details) != 0) {
        return GFS_FAIL_HOST(error, "read it");
    }
    const uint64_t size = (uint64_t)details.st_size;
    if (size > (uint64_t)MOST_GIBIBYTES << 30 || size != (size_t)size) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "not a disk image: it is larger than any CMD hard disk, over %d GiB",
                        MOST_GIBIBYTES);
    }
    if (loading != GFS_READ_WHOLE && size > GFS_MAX_IMAGE_SIZE) {
        return map(descriptor, (size_t)size, contents, error);
    }
    void *data =
        loading == GFS_MAP_IF_ABLE ? gfs_mapping_open_whole(descriptor, (size_t)size) : NULL;
    if (data) {
        *contents = (gfs_contents){{data, (size_t)size}, true};
        return GEOSFS_OK;
    }
    const geosfs_status status = read_to_end(descriptor, (size_t)size, &contents->bytes, error);
    if (status != GEOSFS_OK) {
        gfs_contents_free(contents);
    }
    return status;
}

void gfs_contents_read_ahead(const gfs_contents *contents)
{
    if (contents->mapped) {
        gfs_mapping_read_ahead(contents->bytes);
    }
}

void gfs_contents_free(gfs_contents *contents)
{
    if (contents->mapped) {
        gfs_mapping_close(contents->bytes);
    } else {
        geosfs_buffer_free(&contents->bytes);
    }
    *contents = (gfs_contents){0};
}
