#include "space.h"

#include "base/bytes.h"
#include "common/host_read.h"
#include "encode.h"
#include "stored.h"

#include <limits.h>

enum {
    /* What a container has beyond its file's blocks: a header, and perhaps a modem's padding. */
    CONTAINER_EXTRA = 2048
};

/* What would be free if it held nothing. A partition has fewer blocks than its format. */
static size_t capacity_of(const geosfs_disk *volume)
{
    const geosfs_format format = geosfs_disk_format(volume);
    const unsigned tracks =
        format == GEOSFS_D64 || format == GEOSFS_DNP ? geosfs_disk_tracks(volume) : 0;
    size_t blocks = geosfs_disk_bytes(volume).size / GEOSFS_BLOCK_SIZE;
    geosfs_disk *blank = NULL;
    if (geosfs_disk_new(format, tracks, "blank", "00", false, &blank, NULL) == GEOSFS_OK) {
        blocks = gfs_min(blocks, geosfs_disk_blocks_free(blank));
    }
    geosfs_disk_close(blank);
    return blocks;
}

/* A 1581 partition inside a CMD one has been counted with that. */
static void add_capacity(void *context, const char *path, geosfs_disk *volume,
                         const geosfs_error *problem)
{
    (void)problem;
    if (volume && !matches_any(path, (const char *[]){"*/*", NULL})) {
        *(size_t *)context += capacity_of(volume);
    }
}

struct statvfs space_at(mounted *state, node *item)
{
    geosfs_disk *volume = stored_volume(state, item);
    const size_t available = volume ? geosfs_disk_blocks_free(volume) : 0;
    size_t total = 0;
    if (volume && geosfs_disk_format(volume) == GEOSFS_PARTITIONED) {
        geosfs_disk_each_volume(volume, add_capacity, &total, NULL);
    } else if (volume) {
        total = capacity_of(volume);
    }
    /* Programs cut their temporary names to f_namemax. */
    return (struct statvfs){.f_bsize = BLOCK_DATA,
                            .f_frsize = BLOCK_DATA,
                            .f_blocks = total > available ? total : available,
                            .f_bfree = available,
                            .f_bavail = available,
                            .f_namemax = NAME_MAX};
}

size_t room_for(mounted *state, node *item)
{
    const geosfs_disk *volume = node_is_for_disk(item) ? stored_volume(state, item) : NULL;
    if (!volume) {
        return LARGEST_DISK;
    }
    const size_t own = item->ordinal ? (stored_size(state, item) + BLOCK_DATA - 1) / BLOCK_DATA : 0;
    const bool bare = item->meant.kind == NODE_RECORD || is_plain_extension(item->meant.extension);
    /* Even an empty file has a block. */
    const size_t blocks = geosfs_disk_blocks_free(volume) + (item->ordinal && !own ? 1 : own);
    return blocks * BLOCK_DATA + (bare ? 0 : CONTAINER_EXTRA);
}
