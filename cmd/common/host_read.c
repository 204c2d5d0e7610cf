#include "common/host_read.h"

#include "base/error.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "image/mapping.h"
#include "input/choice.h"
#include "input/members.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    WORTH_MAPPING = 32 << 10
};

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

static geosfs_status read_to_end(int descriptor, size_t most, bool may_map, gfs_contents *contents,
                                 geosfs_error *error)
{
    geosfs_buffer *bytes = &contents->bytes;
    struct stat details;
    if (fstat(descriptor, &details) != 0) {
        return GFS_FAIL_HOST(error, "read it");
    }
    const size_t size = (size_t)details.st_size;
    if (may_map && details.st_size >= WORTH_MAPPING && (uint64_t)details.st_size <= most) {
        void *data = gfs_mapping_open_whole(descriptor, size);
        if (data) {
            *contents = (gfs_contents){{data, size}, true};
            return GEOSFS_OK;
        }
    }
    size_t capacity = 0;
    while ((uint64_t)details.st_size <= most && bytes->size <= most) {
        if (bytes->size == capacity) {
            capacity = capacity ? 2 * capacity : size + 1;
            capacity = capacity <= most ? capacity : most + 1;
            bytes->data = resize(bytes->data, capacity);
        }
        const ssize_t count = read(descriptor, bytes->data + bytes->size, capacity - bytes->size);
        /* One read that asked for more, and got just what the file has, has seen its end. */
        if (count == 0 ||
            (S_ISREG(details.st_mode) && bytes->size == 0 && count == details.st_size)) {
            bytes->size += (size_t)count;
            return GEOSFS_OK;
        }
        if (count < 0 && errno != EINTR) {
            return GFS_FAIL_HOST(error, "read it");
        }
        bytes->size += count > 0 ? (size_t)count : 0;
    }
    return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                    "it is too large: the largest disk holds less than %d bytes", LARGEST_DISK);
}

static geosfs_status load(const char *path, size_t most, bool may_map, gfs_contents *contents,
                          geosfs_error *error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return GFS_FAIL_HOST(error, "open it");
    }
    const geosfs_status status = read_to_end(descriptor, most, may_map, contents, error);
    close(descriptor);
    return status;
}

geosfs_status load_host_bytes(const char *path, size_t most, geosfs_buffer *bytes,
                              geosfs_error *error)
{
    gfs_contents contents = {0};
    const geosfs_status status = load(path, most, false, &contents, error);
    *bytes = contents.bytes;
    return status;
}

typedef struct named_member {
    geosfs_buffer *bytes;
    bool found;
    exit_code code;
} named_member;

static void take_named(void *context, gfs_member *member, bool asked_for)
{
    named_member *wanted = context;
    if (member->is_archive_failure || (asked_for && !member->is_read)) {
        wanted->code = report_error(member->path, &member->error);
    } else if (asked_for) {
        geosfs_buffer_free(wanted->bytes);
        *wanted->bytes = member->bytes;
        member->bytes = (geosfs_buffer){0};
        wanted->found = true;
    }
}

static exit_code read_member(const char *path, geosfs_buffer *bytes)
{
    named_member wanted = {.bytes = bytes};
    visit_members(path, NULL, &(member_rules){&wanted, take_named, all_stay_packed, NULL, false});
    if (wanted.code == EXIT_DONE && !wanted.found) {
        complain(path, "it is a folder or an archive; name one file in it");
        return EXIT_CANNOT_RUN;
    }
    return wanted.code;
}

static exit_code read_named(const char *path, bool may_map, gfs_contents *contents)
{
    *contents = (gfs_contents){0};
    geosfs_error error;
    const geosfs_status status =
        is_standard_input(path) ? read_to_end(STDIN_FILENO, LARGEST_DISK, false, contents, &error)
                                : load(path, LARGEST_DISK, may_map, contents, &error);
    exit_code code = EXIT_DONE;
    if (status != GEOSFS_OK) {
        code = error.host_errno == ENOTDIR && packing_at(path)
                   ? read_member(path, &contents->bytes)
                   : report_error(input_name(path), &error);
    }
    if (code != EXIT_DONE) {
        gfs_contents_free(contents);
    }
    return code;
}

exit_code read_host_bytes(const char *path, geosfs_buffer *bytes)
{
    gfs_contents contents;
    const exit_code code = read_named(path, false, &contents);
    *bytes = contents.bytes;
    return code;
}

exit_code map_host_bytes(const char *path, gfs_contents *contents)
{
    return read_named(path, true, contents);
}

/* `piped` may be `bytes` itself. */
static exit_code read_chosen(const char *path, const geosfs_buffer *piped, geosfs_buffer *bytes)
{
    choice made = choose_input(input_name(path), piped, true);
    exit_code code = EXIT_DONE;
    geosfs_buffer_free(bytes);
    if (made.error.status != GEOSFS_OK) {
        code = report_error(made.path, &made.error);
        list_candidates(&made);
    } else if (made.disk && !made.bytes.data) {
        const geosfs_bytes image = geosfs_disk_bytes(made.disk);
        *bytes =
            (geosfs_buffer){memcpy(resize(NULL, image.size), image.data, image.size), image.size};
    } else {
        *bytes = made.bytes;
        made.bytes = (geosfs_buffer){0};
    }
    choice_free(&made);
    return code;
}

exit_code read_host_file(const char *path, geosfs_buffer *bytes)
{
    *bytes = (geosfs_buffer){0};
    if (!is_standard_input(path) && packing_at(path)) {
        return read_chosen(path, NULL, bytes);
    }
    TRY(read_host_bytes(path, bytes));
    return gfs_packing_of(view_of(*bytes)) ? read_chosen(path, bytes, bytes) : EXIT_DONE;
}
