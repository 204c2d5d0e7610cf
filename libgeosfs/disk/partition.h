/* The partitions that a volume's root directory lists, and the paths that lead through them. */
#ifndef GFS_DISK_PARTITION_H
#define GFS_DISK_PARTITION_H

#include "disk/disk.h"

static inline bool gfs_disk_has_partitions(const geosfs_disk *disk)
{
    return gfs_disk_is_table(disk) || disk->image.format->partitions;
}

/* A partition table is shown as a directory, so that its names work as any others do. This gives
 * the disk a small image of its own that holds just that directory. */
geosfs_status gfs_table_directory_make(geosfs_disk *disk, geosfs_error *error);

/* The partition that a slot of that directory stands for. */
unsigned gfs_table_number(const geosfs_disk *disk, gfs_slot slot);

/* Of all the partitions that can be opened. */
unsigned gfs_table_blocks_free(const geosfs_disk *disk);

/* Whether the slot holds a partition that can be entered. */
bool gfs_partition_is_volume(const geosfs_disk *disk, const gfs_directory *directory,
                             gfs_slot slot);

/* `*volume` is NULL if the slot holds no such partition; in a partition table that is a failure. */
geosfs_status gfs_partition_enter(geosfs_disk *disk, const gfs_directory *directory, gfs_slot slot,
                                  geosfs_disk **volume, geosfs_error *error);

/* Each moves `*disk` and `*path` on past the partitions that the path starts with. The second
 * stops before the last name, so as to reach the volume that lists it. */
geosfs_status gfs_route_directory(geosfs_disk **disk, const char **path, geosfs_error *error);
geosfs_status gfs_route_entry(geosfs_disk **disk, const char **path, geosfs_error *error);

/* Fails for the containers that are only read. */
geosfs_status gfs_container_check_writable(const geosfs_disk *disk, geosfs_error *error);

#endif
