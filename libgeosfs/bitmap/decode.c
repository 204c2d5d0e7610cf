#include "bitmap/packets.h"

/* Like the kernal, this repeats a group's bytes beneath the packet level, so a packet may run
 * on from one repeat into the next. */
typedef struct source {
    geosfs_bytes stream;
    size_t next;
    size_t group_start, group_end;
    size_t furthest_end; /* a group can start within the last repeat of a longer one */
    unsigned repeats_left;
} source;

static bool next_byte(source *in, uint8_t *byte)
{
    if (in->next >= in->stream.size) {
        return false;
    }
    *byte = in->stream.data[in->next++];
    if (in->repeats_left > 0 && in->next == in->group_end) {
        in->next = in->group_start;
        in->repeats_left--;
    }
    return true;
}

static geosfs_status decode(source *in, uint8_t *pixels, size_t size, geosfs_error *error)
{
    size_t done = 0;
    uint8_t code = 0;
    uint8_t byte = 0;
    while (done < size && next_byte(in, &code)) {
        if (code == GFS_GROUP_CODE || (code > GFS_GROUP_CODE && in->repeats_left > 0)) {
            return GFS_FAIL(error, GEOSFS_DAMAGED, "the bitmap has %s near byte %zu",
                            code == GFS_GROUP_CODE ? "an empty group" : "a group inside a group",
                            in->next);
        }
        if (code > GFS_GROUP_CODE) {
            if (next_byte(in, &byte)) {
                in->repeats_left = (byte - 1U) & 0xFF;
                in->group_start = in->next;
                in->group_end = in->next + code - GFS_GROUP_CODE;
                if (in->group_end > in->furthest_end) {
                    in->furthest_end = in->group_end;
                }
            }
        } else if (code >= GFS_LITERAL_CODE) {
            const size_t end = gfs_min(size, done + code - GFS_LITERAL_CODE);
            while (done < end && next_byte(in, &pixels[done])) {
                done++;
            }
        } else if (next_byte(in, &byte)) {
            for (const size_t end = gfs_min(size, done + code); done < end; done++) {
                pixels[done] = byte;
            }
        }
    }
    if (done < size) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "the bitmap ends after %zu of its %zu bytes", done,
                        size);
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_bitmap_decode(geosfs_bytes stream, uint8_t *pixels, size_t size, size_t *used,
                                   geosfs_error *error)
{
    source in = {.stream = stream};
    const geosfs_status status = decode(&in, pixels, size, error);
    if (used) {
        *used = in.next < in.furthest_end ? gfs_min(in.furthest_end, stream.size) : in.next;
    }
    return status;
}
