/* The partition table of CMD's floppies (D1M, D2M, D4M) and hard disks (DHD). */
#ifndef GFS_CONTAINER_CMD_TABLE_H
#define GFS_CONTAINER_CMD_TABLE_H

#include "image/format.h"

#include <geosfs/partition.h>

/* Places are offsets in the file. */
typedef struct gfs_table {
    geosfs_container container;
    size_t data_size; /* without error bytes */
    size_t system_start, system_end;
    size_t entries;
    unsigned last; /* partitions are numbered from 1 */
} gfs_table;

/* Leaves `container` GEOSFS_BARE if the bytes have no system area. */
void gfs_table_find(geosfs_bytes file, gfs_table *table);

/* Whether only a CMD floppy has this size. */
bool gfs_table_is_expected(size_t size);

/* The padded name, or NULL if the number is unused. */
const uint8_t *gfs_table_name(const gfs_table *table, geosfs_bytes file, unsigned number);
size_t gfs_table_blocks(const gfs_table *table, geosfs_bytes file, unsigned number);

/* Fails for a partition that is foreign, unformatted or not in the file. */
geosfs_status gfs_table_extent(const gfs_table *table, geosfs_bytes file, unsigned number,
                               gfs_extent *extent, geosfs_error *error);

/* Fails unless all of the partition is in the file, and belongs to nothing else. */
geosfs_status gfs_table_check_sole(const gfs_table *table, geosfs_bytes file, unsigned number,
                                   geosfs_error *error);

#endif
