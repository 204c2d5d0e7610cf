#include "host/unpack.h"

#include "base/error.h"
#include "host/reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 18,
    READ_SIZE = GFS_MIB,
    LARGEST_FLOPPY_OR_DNP = 16 * GFS_MIB,
    DRAIN_SIZE = 1 << 14,
    /* Steps that unpack little still take time, so the budget is charged for them in bytes. */
    MEMBER_COST = 1 << 10,
    ARCHIVE_COST = 1 << 15,
    REFUSAL_COST = 16 * GFS_MIB
};

typedef struct level {
    char *path;
    geosfs_buffer held; /* the archive, unless it is the outermost */
    gfs_reader *reader; /* NULL until it is opened */
} level;

struct gfs_unpacker {
    gfs_input source;
    bool keeps_bytes;
    gfs_budget budget;
    level levels[GFS_DEEPEST_NESTING + 1]; /* the last is only ever refused */
    size_t depth;
    gfs_member_header header;
    bool has_data_left, is_untouched;
    char *path;
    gfs_member member;
};

char *gfs_member_path(const char *path, const char *name)
{
    char *joined = malloc(strlen(path) + strlen(name) + 2);
    char *end = joined ? stpcpy(joined, path) : NULL;
    for (size_t length = 0; end && *name; name += length + (name[length] == '/')) {
        length = strcspn(name, "/");
        if (length > 2 || strspn(name, ".") < length) {
            *end++ = '/';
            end = stpncpy(end, name, length);
            *end = '\0';
        }
    }
    return joined;
}

static bool is_litter(const char *inner_path)
{
    const char *name = strrchr(inner_path, '/');
    return strstr(inner_path, "/__MACOSX/") ||
           (name && (strncmp(name, "/._", 3) == 0 || strcmp(name, "/.DS_Store") == 0));
}

gfs_unpacker *gfs_unpacker_new(gfs_input source, const char *path, bool keeps_bytes)
{
    gfs_unpacker *unpacker = calloc(1, sizeof *unpacker);
    char *copy = strdup(path);
    if (!unpacker || !copy) {
        free(unpacker);
        free(copy);
        return NULL;
    }
    unpacker->source = source;
    unpacker->keeps_bytes = keeps_bytes;
    unpacker->budget.input_size = source.size;
    unpacker->levels[unpacker->depth++].path = copy;
    return unpacker;
}

static void forget_member(gfs_unpacker *unpacker)
{
    geosfs_buffer_free(&unpacker->member.bytes);
    geosfs_disk_close(unpacker->member.disk);
    free(unpacker->path);
    unpacker->path = NULL;
    unpacker->member = (gfs_member){0};
}

static level *innermost(gfs_unpacker *unpacker)
{
    return &unpacker->levels[unpacker->depth - 1];
}

static void leave(gfs_unpacker *unpacker)
{
    level *inner = innermost(unpacker);
    gfs_reader_close(inner->reader);
    geosfs_buffer_free(&inner->held);
    free(inner->path);
    *inner = (level){0};
    unpacker->depth--;
    unpacker->has_data_left = unpacker->is_untouched = false;
}

void gfs_unpacker_free(gfs_unpacker *unpacker)
{
    while (unpacker && unpacker->depth > 0) {
        leave(unpacker);
    }
    if (unpacker) {
        forget_member(unpacker);
        free(unpacker);
    }
}

static void refuse_size(gfs_unpacker *unpacker, uint64_t packed, uint64_t unpacked)
{
    const bool honest = gfs_is_plausible(packed, unpacked);
    unpacker->budget.others += honest ? 0 : REFUSAL_COST;
    gfs_error_set(&unpacker->member.error, honest ? GEOSFS_UNRECOGNISED : GEOSFS_UNSUPPORTED, -1,
                  -1,
                  "%sit unpacks to more than the limit of %d MiB; if you trust it, unpack it first",
                  honest ? "" : "refused as a decompression bomb: ", GFS_LARGEST_MEMBER / GFS_MIB);
}

/* Only a hard-disk image is larger than a DNP, so more is read only if the budget could bear it. */
static geosfs_status check_affordable(const gfs_unpacker *unpacker, size_t size,
                                      geosfs_error *error)
{
    gfs_budget afterwards = unpacker->budget;
    afterwards.others += size;
    return size > LARGEST_FLOPPY_OR_DNP ? gfs_budget_check(&afterwards, error) : GEOSFS_OK;
}

/* The claimed size only guides the first allocation. */
static geosfs_status read_bytes(gfs_unpacker *unpacker, geosfs_buffer *bytes, geosfs_error *error)
{
    const int64_t claimed = unpacker->header.size;
    size_t capacity = 0;
    for (size_t count = 1; count > 0 && bytes->size <= GFS_LARGEST_MEMBER; bytes->size += count) {
        if (bytes->size == capacity) {
            capacity = capacity       ? 2 * capacity
                       : claimed >= 0 ? (size_t)claimed + 1
                                      : FIRST_CAPACITY;
            capacity = capacity < GFS_LARGEST_MEMBER ? capacity : GFS_LARGEST_MEMBER + 1;
            uint8_t *data = realloc(bytes->data, capacity);
            if (!data) {
                return GFS_FAIL_MEMORY(error);
            }
            bytes->data = data;
        }
        GFS_TRY(check_affordable(unpacker, bytes->size, error));
        const size_t room = capacity - bytes->size < READ_SIZE ? capacity - bytes->size : READ_SIZE;
        const geosfs_status status = gfs_reader_read(
            innermost(unpacker)->reader, bytes->data + bytes->size, room, &count, error);
        unpacker->has_data_left = count > 0;
        if (status != GEOSFS_OK) {
            /* What a failed call had unpacked is not told. */
            unpacker->budget.others += room;
            return status;
        }
    }
    if (claimed >= 0 && bytes->size < (uint64_t)claimed) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED,
                        "the archive has only %zu of its %" PRId64 " bytes", bytes->size, claimed);
    }
    return GEOSFS_OK;
}

void gfs_unpacker_read(gfs_unpacker *unpacker)
{
    gfs_member *member = &unpacker->member;
    if (!unpacker->is_untouched) {
        return;
    }
    unpacker->is_untouched = false;
    if (unpacker->header.size > GFS_LARGEST_MEMBER) {
        refuse_size(unpacker, unpacker->budget.input_size, (uint64_t)unpacker->header.size);
        return;
    }
    const geosfs_status status = read_bytes(unpacker, &member->bytes, &member->error);
    const geosfs_bytes bytes = {member->bytes.data, member->bytes.size};
    member->is_read = status == GEOSFS_OK && bytes.size <= GFS_LARGEST_MEMBER;
    if (member->is_read && unpacker->keeps_bytes) {
        geosfs_disk_open_memory(bytes, &member->disk, &member->error);
    } else if (member->is_read) {
        geosfs_disk_open_buffer(&member->bytes, &member->disk, &member->error);
    } else {
        if (status == GEOSFS_OK) {
            refuse_size(unpacker, unpacker->budget.input_read, bytes.size);
        }
        geosfs_buffer_free(&member->bytes);
    }
    *(member->disk ? &unpacker->budget.images : &unpacker->budget.others) += bytes.size;
    unpacker->budget.deep_images += member->disk && unpacker->depth > 2 ? bytes.size : 0;
    /* A member that broke its archive has told all that there is to tell. */
    if (gfs_reader_is_broken(innermost(unpacker)->reader)) {
        member->is_archive_failure = true;
        leave(unpacker);
    }
}

void gfs_unpacker_enter(gfs_unpacker *unpacker)
{
    unpacker->levels[unpacker->depth++] = (level){unpacker->path, unpacker->member.bytes, NULL};
    unpacker->path = NULL;
    unpacker->member.bytes = (geosfs_buffer){0};
}

static geosfs_status open_innermost(gfs_unpacker *unpacker, geosfs_error *error)
{
    level *inner = innermost(unpacker);
    size_t held = 0;
    for (size_t i = 0; i < unpacker->depth; i++) {
        held += unpacker->levels[i].held.size;
    }
    if (unpacker->depth > GFS_DEEPEST_NESTING || held > GFS_MOST_HELD) {
        unpacker->budget.others += REFUSAL_COST;
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "refused: archives may be nested only %d deep, and to %d MiB together",
                        GFS_DEEPEST_NESTING, GFS_MOST_HELD / GFS_MIB);
    }
    unpacker->budget.others += ARCHIVE_COST;
    const bool outermost = unpacker->depth == 1;
    const gfs_input source =
        outermost ? unpacker->source
                  : gfs_input_in_memory((geosfs_bytes){inner->held.data, inner->held.size});
    return gfs_reader_open(source, &unpacker->budget, outermost, &inner->reader, error);
}

/* Where skipping would unpack, it is done here, in the budget's sight. */
static geosfs_status drain(gfs_unpacker *unpacker, geosfs_error *error)
{
    gfs_reader *reader = innermost(unpacker)->reader;
    uint8_t scrap[DRAIN_SIZE];
    size_t count = unpacker->has_data_left && !unpacker->header.skips_freely;
    unpacker->has_data_left = false;
    while (count > 0) {
        GFS_TRY(gfs_budget_check(&unpacker->budget, error));
        const geosfs_status status = gfs_reader_read(reader, scrap, sizeof scrap, &count, error);
        GFS_TRY(gfs_reader_is_broken(reader) ? status : GEOSFS_OK);
        unpacker->budget.others += count;
    }
    return GEOSFS_OK;
}

/* GEOSFS_NOT_FOUND at the end of the innermost archive. */
static geosfs_status advance(gfs_unpacker *unpacker, geosfs_error *error)
{
    level *inner = innermost(unpacker);
    GFS_TRY(gfs_budget_check(&unpacker->budget, error));
    GFS_TRY(inner->reader ? drain(unpacker, error) : open_innermost(unpacker, error));
    GFS_TRY(gfs_reader_next(inner->reader, &unpacker->header, error));
    unpacker->budget.others += MEMBER_COST;
    const char *name = unpacker->header.name;
    const bool nameless = name && !name[strspn(name, "./")];
    unpacker->path = gfs_member_path(inner->path, nameless ? "unnamed" : name ? name : "");
    if (!unpacker->path) {
        return GFS_FAIL_MEMORY(error);
    }
    unpacker->member.path = unpacker->path;
    unpacker->has_data_left = unpacker->is_untouched = true;
    return GEOSFS_OK;
}

/* A spent budget ends every archive, and is told of the outermost. */
static gfs_member *fail(gfs_unpacker *unpacker, geosfs_error error)
{
    while (gfs_budget_check(&unpacker->budget, &error) != GEOSFS_OK && unpacker->depth > 1) {
        leave(unpacker);
    }
    unpacker->path = innermost(unpacker)->path;
    innermost(unpacker)->path = NULL;
    leave(unpacker);
    unpacker->member =
        (gfs_member){.path = unpacker->path, .is_archive_failure = true, .error = error};
    return &unpacker->member;
}

gfs_member *gfs_unpacker_next(gfs_unpacker *unpacker)
{
    while (unpacker->depth > 0) {
        /* A file that must be unpacked to be skipped may be an image, which costs less. */
        if (unpacker->is_untouched && !unpacker->header.skips_freely) {
            gfs_unpacker_read(unpacker);
            if (unpacker->member.is_archive_failure) {
                return &unpacker->member;
            }
        }
        forget_member(unpacker);
        geosfs_error error;
        const geosfs_status status = advance(unpacker, &error);
        if (status == GEOSFS_NOT_FOUND) {
            leave(unpacker);
        } else if (status != GEOSFS_OK) {
            return fail(unpacker, error);
        } else if (unpacker->header.is_file &&
                   !is_litter(unpacker->path + strlen(innermost(unpacker)->path))) {
            return &unpacker->member;
        }
    }
    return NULL;
}
