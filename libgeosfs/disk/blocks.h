/* Which blocks an entry owns. */
#ifndef GFS_DISK_BLOCKS_H
#define GFS_DISK_BLOCKS_H

#include "native/tree.h"

/* Adds every block of a file or partition: info block, index, records, data and side sectors.
 * After damage it goes on, and then fails with the first. `followed` is gfs_chain_follow's. */
geosfs_status gfs_blocks_of_file(gfs_image *image, const uint8_t *raw, uint8_t *followed,
                                 gfs_chain *blocks, geosfs_error *error);

/* Adds a directory's own blocks and its border block, but not its header. */
geosfs_status gfs_blocks_of_directory(const gfs_directory *directory, gfs_chain *blocks,
                                      geosfs_error *error);

#endif
