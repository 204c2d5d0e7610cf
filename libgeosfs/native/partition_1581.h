/* A 1581 partition that is formatted as a subdirectory: a run of whole tracks, the first of which
 * is laid out like track 40. Its links are those of the disk around it. */
#ifndef GFS_NATIVE_PARTITION_1581_H
#define GFS_NATIVE_PARTITION_1581_H

#include "dir/directory.h"

typedef struct gfs_track_run {
    unsigned first, count;
} gfs_track_run;

static inline bool gfs_same_run(gfs_track_run a, gfs_track_run b)
{
    return a.first == b.first && a.count == b.count;
}

/* Whether the entry's blocks are laid out as such a partition, whatever its type says. */
bool gfs_1581_is_formatted(const gfs_bam *bam, const uint8_t *raw, gfs_track_run *tracks);

/* False unless the slot, of a root directory, holds such a partition. Of two that overlap only
 * the first counts, so that partitions always form a tree. */
bool gfs_1581_subdirectory(const gfs_directory *root, gfs_slot slot, gfs_track_run *tracks);

/* The 1581's rows, changed for a directory on that track. */
gfs_format gfs_1581_partition_format(unsigned first_track);
gfs_drive gfs_1581_partition_drive(void);

/* Any partition's blocks as they are, links and all. Fails as gfs_chain_read does. */
geosfs_status gfs_1581_read_raw(const gfs_image *image, const gfs_chain *blocks,
                                geosfs_buffer *data, geosfs_error *error);

#endif
