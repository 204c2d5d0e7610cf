#include "input/zipcode_set.h"

#include "base/error.h"
#include "cli/memory.h"
#include "cli/text.h"
#include "common/host_read.h"
#include "common/path.h"
#include "host/budget.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEAST_PARTS = 4,
    MOST_PARTS = 5,
    LARGEST_PART = 1 << 17
};

typedef struct zipcode_part {
    char *first_path; /* of the set */
    unsigned number;
    geosfs_buffer bytes; /* left out if too much is held */
} zipcode_part;

unsigned zipcode_part_number(const char *path)
{
    const char *name = path_name(path);
    return name[0] >= '1' && name[0] <= '0' + MOST_PARTS && name[1] == '!' ? (unsigned)name[0] - '0'
                                                                           : 0;
}

static char *path_of_part(const char *path, unsigned number)
{
    char *sibling = text_copy(path);
    sibling[path_name(path) - path] = (char)('0' + number);
    return sibling;
}

bool are_of_one_set(const char *path, const char *other)
{
    if (!zipcode_part_number(path) || !zipcode_part_number(other)) {
        return false;
    }
    char *sibling = path_of_part(path, zipcode_part_number(other));
    const bool same = strcmp(sibling, other) == 0;
    free(sibling);
    return same;
}

/* A part starts with its load address, $03FE or $0400. */
static bool looks_like_a_part(geosfs_buffer bytes)
{
    return bytes.size > 2 && bytes.size <= LARGEST_PART &&
           (memcmp(bytes.data, "\xFE\x03", 2) == 0 || memcmp(bytes.data, "\x00\x04", 2) == 0);
}

static geosfs_status open_set(const char *path, const geosfs_bytes parts[MOST_PARTS],
                              geosfs_disk **disk, geosfs_error *error)
{
    for (unsigned i = 0; i < LEAST_PARTS; i++) {
        if (!parts[i].data) {
            return GFS_FAIL(error, GEOSFS_TRUNCATED, "the ZipCode set lacks its part %u%s", i + 1,
                            path_name(path) + 1);
        }
    }
    return geosfs_zipcode_read(parts, parts[MOST_PARTS - 1].data ? MOST_PARTS : LEAST_PARTS, disk,
                               error);
}

/* A part that is not there stays empty. */
static geosfs_status read_part(const char *path, unsigned number, geosfs_buffer *bytes,
                               geosfs_error *error)
{
    char *sibling = path_of_part(path, number);
    gfs_input source;
    errno = 0;
    ssize_t count = gfs_input_open(sibling, &source) ? 0 : -1;
    if (count == 0) {
        bytes->data = resize(NULL, LARGEST_PART + 1);
        count = gfs_input_read(&source, 0, bytes->data, LARGEST_PART + 1);
        bytes->size = count > 0 ? (size_t)count : 0;
    }
    const geosfs_status status = count < 0 && errno && errno != ENOENT
                                     ? GFS_FAIL_HOST(error, "read every part of the ZipCode set")
                                     : GEOSFS_OK;
    gfs_input_close(&source);
    free(sibling);
    return status;
}

geosfs_status open_zipcode_files(const char *path, geosfs_disk **disk, geosfs_error *error)
{
    const unsigned own = zipcode_part_number(path);
    geosfs_buffer held[MOST_PARTS] = {{0}};
    geosfs_bytes parts[MOST_PARTS] = {{0}};
    geosfs_status status = own ? GEOSFS_OK : GEOSFS_UNRECOGNISED;
    for (unsigned i = 0; i < MOST_PARTS && status == GEOSFS_OK; i++) {
        status = read_part(path, i + 1, &held[i], error);
        parts[i] = view_of(held[i]);
    }
    if (status == GEOSFS_OK) {
        status = looks_like_a_part(held[own - 1]) ? open_set(path, parts, disk, error)
                                                  : GEOSFS_UNRECOGNISED;
    }
    for (unsigned i = 0; i < MOST_PARTS; i++) {
        geosfs_buffer_free(&held[i]);
    }
    return status;
}

bool is_zipcode_file(const char *path)
{
    geosfs_disk *disk = NULL;
    const geosfs_status status = open_zipcode_files(path, &disk, NULL);
    geosfs_disk_close(disk);
    return status != GEOSFS_UNRECOGNISED;
}

bool zipcode_parts_take(zipcode_parts *parts, gfs_member *member)
{
    const unsigned number = zipcode_part_number(member->path);
    if (!number || member->disk || !looks_like_a_part(member->bytes)) {
        return false;
    }
    zipcode_part part = {path_of_part(member->path, 1), number, {0}};
    if (parts->size + member->bytes.size <= GFS_LARGEST_MEMBER) {
        part.bytes =
            (geosfs_buffer){resize(member->bytes.data, member->bytes.size), member->bytes.size};
        member->bytes = (geosfs_buffer){0};
        parts->size += part.bytes.size;
    }
    parts->items = make_room(parts->items, parts->count, sizeof part);
    parts->items[parts->count++] = part;
    return true;
}

static int by_set(const void *left, const void *right)
{
    return strcmp(((const zipcode_part *)left)->first_path,
                  ((const zipcode_part *)right)->first_path);
}

/* Returns how many of the parts belong to it. */
static size_t open_first_set(const zipcode_part *items, size_t count, gfs_member *set)
{
    geosfs_bytes parts[MOST_PARTS] = {{0}};
    bool held = true;
    size_t used = 0;
    for (; used < count && by_set(items, items + used) == 0; used++) {
        parts[items[used].number - 1] = view_of(items[used].bytes);
        held &= items[used].bytes.data != NULL;
    }
    *set = (gfs_member){.path = items->first_path};
    if (held) {
        open_set(set->path, parts, &set->disk, &set->error);
    } else {
        gfs_error_set(&set->error, GEOSFS_UNSUPPORTED, -1, -1,
                      "the archive has more than %d MiB of ZipCode; name this set alone",
                      GFS_LARGEST_MEMBER / GFS_MIB);
    }
    return used;
}

void zipcode_parts_finish(zipcode_parts *parts, void (*visit)(void *context, gfs_member *set),
                          void *context)
{
    if (parts->count > 0) {
        qsort(parts->items, parts->count, sizeof *parts->items, by_set);
    }
    for (size_t done = 0; done < parts->count;) {
        gfs_member set;
        done += open_first_set(parts->items + done, parts->count - done, &set);
        visit(context, &set);
        geosfs_disk_close(set.disk);
        geosfs_buffer_free(&set.bytes);
    }
    for (size_t i = 0; i < parts->count; i++) {
        free(parts->items[i].first_path);
        geosfs_buffer_free(&parts->items[i].bytes);
    }
    free(parts->items);
}
