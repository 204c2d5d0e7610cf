/* Containers, and the volumes in them.
 *
 * A volume is one file system: a whole floppy, a CMD partition, or a 1581 partition that is
 * formatted as a subdirectory. To every call that takes a path, a partition is a directory whose
 * entry has the DOS type GEOSFS_PARTITION. Calls without a path, such as geosfs_disk_blocks_free
 * and geosfs_block_read, concern one volume.
 *
 * A volume is a geosfs_disk that is borrowed: it lives until its image is closed, and closing it
 * does nothing. Transactions, the clock and geosfs_disk_save span the whole image, whichever
 * volume they are given. */
#ifndef GEOSFS_PARTITION_H
#define GEOSFS_PARTITION_H

#include <geosfs/disk.h>

/* What the blocks are wrapped in. Later releases may add values. */
typedef enum geosfs_container {
    GEOSFS_BARE = 0, /* a D64, D71, D81 or DNP file */
    GEOSFS_X64 = 1,
    GEOSFS_G64 = 2,
    GEOSFS_G71 = 3,
    GEOSFS_ZIPCODE = 4,
    GEOSFS_D1M = 5, /* these four have the format GEOSFS_PARTITIONED */
    GEOSFS_D2M = 6,
    GEOSFS_D4M = 7,
    GEOSFS_DHD = 8
} geosfs_container;

GEOSFS_API geosfs_container geosfs_disk_container(const geosfs_disk *disk);

/* Such as "g64"; NULL for GEOSFS_BARE. */
GEOSFS_API const char *geosfs_container_name(geosfs_container container);

/* Fails, saying why, if the volume takes no changes: GEOSFS_READ_ONLY for a G64, G71, ZipCode
 * set, partition table or CMD partition with a bad table entry, and GEOSFS_CROSS_LINK for a 1581
 * partition that shares a block with something outside it. */
GEOSFS_API geosfs_status geosfs_disk_check_writable(geosfs_disk *disk, geosfs_error *error);

/* The innermost volume that the path names or leads into, which is `disk` itself if it passes
 * through no partition. `*rest` is the end of `path` that is left to follow there, and need not
 * exist; `rest` may be NULL. Fails at a CMD partition that is missing or cannot be opened. */
GEOSFS_API geosfs_status geosfs_disk_volume(geosfs_disk *disk, const char *path,
                                            geosfs_disk **volume, const char **rest,
                                            geosfs_error *error);

/* `volume` is NULL for a CMD partition that cannot be opened, and `problem` then says why:
 * GEOSFS_UNSUPPORTED for a foreign kind, GEOSFS_UNRECOGNISED if it is unformatted, and
 * GEOSFS_DAMAGED for a bad table entry. `path` and `problem` last only for the call. */
typedef void geosfs_volume_visitor(void *context, const char *path, geosfs_disk *volume,
                                   const geosfs_error *problem);

/* Visits the disk itself, with the path "", unless it is a partition table; then every partition,
 * each before those inside it. The visitor may change a volume. Fails only for lack of memory. */
GEOSFS_API geosfs_status geosfs_disk_each_volume(geosfs_disk *disk, geosfs_volume_visitor *visit,
                                                 void *context, geosfs_error *error);

#endif
