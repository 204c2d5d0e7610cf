/* Allocating whole chains. Each function adds the blocks to `chain`. */
#ifndef GFS_BAM_ALLOCATE_H
#define GFS_BAM_ALLOCATE_H

#include "bam/bam.h"

typedef enum gfs_purpose {
    GFS_FOR_FILE,
    GFS_FOR_RECORD
} gfs_purpose;

/* BlkAlloc. The 1581 driver tells by its return address whether SaveFile is calling. */
geosfs_status gfs_allocate(gfs_bam *bam, gfs_purpose purpose, size_t count, gfs_chain *chain,
                           geosfs_error *error);

/* NxtBlkAlloc. */
geosfs_status gfs_allocate_after(gfs_bam *bam, gfs_address after, size_t count, gfs_chain *chain,
                                 geosfs_error *error);

/* As the drive's DOS would, going on from the chain's last block if it has one. */
geosfs_status gfs_allocate_dos(gfs_bam *bam, size_t count, gfs_chain *chain, geosfs_error *error);

#endif
