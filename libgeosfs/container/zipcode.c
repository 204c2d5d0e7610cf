#include "container/zipcode.h"

#include "image/format.h"

#include <string.h>

enum {
    LEAST_PARTS = 4,
    MOST_PARTS = 5,
    MOST_BLOCKS = 768,
    FIRST_LOAD_ADDRESS = 0x03FE, /* the disk's ID follows */
    LOAD_ADDRESS = 0x0400,
    TRACK_BITS = 0x3F,
    METHOD_SHIFT = 6
};

enum method {
    STORED,
    FILLED,
    RUNS
};

/* Part n ends before the track that part n + 1 starts with. */
static const unsigned first_tracks[MOST_PARTS + 1] = {1, 9, 17, 26, 36, 41};

/* NULL if there are not so many bytes left. */
static const uint8_t *take(geosfs_bytes *rest, size_t count)
{
    if (rest->size < count) {
        return NULL;
    }
    const uint8_t *taken = rest->data;
    *rest = (geosfs_bytes){taken + count, rest->size - count};
    return taken;
}

/* A marker is followed by a count and a value. The result must be exactly one block. */
static bool expand_runs(geosfs_bytes packed, uint8_t marker, uint8_t *block)
{
    size_t filled = 0;
    for (const uint8_t *byte = take(&packed, 1); byte; byte = take(&packed, 1)) {
        const uint8_t single[] = {1, *byte};
        const uint8_t *run = *byte == marker ? take(&packed, 2) : single;
        if (!run || run[0] > GEOSFS_BLOCK_SIZE - filled) {
            return false;
        }
        memset(block + filled, run[1], run[0]);
        filled += run[0];
    }
    return filled == GEOSFS_BLOCK_SIZE;
}

static geosfs_status unpack_block(geosfs_bytes *rest, unsigned method, uint8_t *block)
{
    static const size_t sizes[] = {[STORED] = GEOSFS_BLOCK_SIZE, [FILLED] = 1, [RUNS] = 2};
    if (method > RUNS) {
        return GEOSFS_DAMAGED;
    }
    const uint8_t *bytes = take(rest, sizes[method]);
    if (!bytes) {
        return GEOSFS_TRUNCATED;
    }
    if (method == STORED) {
        memcpy(block, bytes, GEOSFS_BLOCK_SIZE);
        return GEOSFS_OK;
    }
    if (method == FILLED) {
        memset(block, bytes[0], GEOSFS_BLOCK_SIZE);
        return GEOSFS_OK;
    }
    const geosfs_bytes packed = {take(rest, bytes[0]), bytes[0]};
    if (!packed.data) {
        return GEOSFS_TRUNCATED;
    }
    return expand_runs(packed, bytes[1], block) ? GEOSFS_OK : GEOSFS_DAMAGED;
}

static geosfs_status cut_short(size_t part, size_t missing, geosfs_error *error)
{
    return GFS_FAIL(error, GEOSFS_TRUNCATED,
                    "part %zu of the ZipCode set is cut short: it lacks %zu of its blocks",
                    part + 1, missing);
}

/* Whatever follows the last block is padding from a transfer. */
static geosfs_status unpack_part(geosfs_bytes rest, size_t part, uint8_t *image,
                                 geosfs_error *error)
{
    const gfs_format *format = gfs_format_of(GEOSFS_D64);
    const unsigned first = first_tracks[part];
    const unsigned last = first_tracks[part + 1] - 1;
    size_t missing = gfs_format_blocks(format, last) - gfs_format_blocks(format, first - 1);
    bool seen[MOST_BLOCKS] = {false};
    if (!take(&rest, part == 0 ? 2 + GFS_ID_SIZE : 2)) {
        return cut_short(part, missing, error);
    }
    for (; missing > 0; missing--) {
        const uint8_t *head = take(&rest, 2);
        if (!head) {
            return cut_short(part, missing, error);
        }
        const gfs_address at = gfs_at(head[0] & TRACK_BITS, head[1]);
        if (at.track < first || at.track > last || at.sector >= format->sectors(at.track)) {
            return GFS_FAIL_AT(error, GEOSFS_DAMAGED, at,
                               "part %zu of the ZipCode set, for tracks %u-%u, cannot hold this "
                               "block: it is damaged, or has another part's name",
                               part + 1, first, last);
        }
        const size_t index = gfs_format_blocks(format, at.track - 1U) + at.sector;
        const geosfs_status status = seen[index] ? GEOSFS_DAMAGED
                                                 : unpack_block(&rest, head[0] >> METHOD_SHIFT,
                                                                image + index * GEOSFS_BLOCK_SIZE);
        if (status == GEOSFS_TRUNCATED) {
            return cut_short(part, missing, error);
        }
        if (status != GEOSFS_OK) {
            return GFS_FAIL_AT(error, status, at, "part %zu of the ZipCode set %s", part + 1,
                               seen[index] ? "holds this block twice" : "is damaged here");
        }
        seen[index] = true;
    }
    return GEOSFS_OK;
}

static geosfs_status check_parts(const geosfs_bytes *parts, size_t count, geosfs_error *error)
{
    if (count == 0 || parts[0].size < 2 || gfs_word(parts[0].data) != FIRST_LOAD_ADDRESS) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED, "not the first part of a ZipCode set");
    }
    if (count < LEAST_PARTS || count > MOST_PARTS) {
        return GFS_FAIL(error, count < LEAST_PARTS ? GEOSFS_TRUNCATED : GEOSFS_INVALID_ARGUMENT,
                        "a ZipCode set has four or five parts, not %zu", count);
    }
    for (size_t part = 1; part < count; part++) {
        if (parts[part].size >= 2 && gfs_word(parts[part].data) != LOAD_ADDRESS) {
            return GFS_FAIL(error, GEOSFS_DAMAGED, "part %zu of the set is not ZipCode", part + 1);
        }
    }
    return GEOSFS_OK;
}

geosfs_status gfs_zipcode_unpack(const geosfs_bytes *parts, size_t count, geosfs_buffer *image,
                                 geosfs_error *error)
{
    GFS_TRY(check_parts(parts, count, error));
    const size_t blocks = gfs_format_blocks(gfs_format_of(GEOSFS_D64), first_tracks[count] - 1);
    GFS_TRY(gfs_buffer_new(image, blocks * GEOSFS_BLOCK_SIZE, error));
    geosfs_status status = GEOSFS_OK;
    for (size_t part = 0; part < count && status == GEOSFS_OK; part++) {
        status = unpack_part(parts[part], part, image->data, error);
    }
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(image);
    }
    return status;
}
