/* One track as the drive's head sees it: a ring of bits, in which sectors start at any bit. */
#ifndef GFS_CONTAINER_GCR_H
#define GFS_CONTAINER_GCR_H

#include "image/format.h"

enum {
    GFS_GCR_MAX_SECTORS = 21
};

/* Error bytes, as a D64 has them. */
typedef enum gfs_gcr_result {
    GFS_GCR_GOOD = 1,
    GFS_GCR_NO_HEADER = 2,
    GFS_GCR_NO_SYNC = 3,
    GFS_GCR_NO_DATA = 4,
    GFS_GCR_DATA_CHECKSUM = 5,
    GFS_GCR_BAD_CODE = 6,
    GFS_GCR_HEADER_CHECKSUM = 9,
    GFS_GCR_WRONG_ID = 11
} gfs_gcr_result;

typedef struct gfs_gcr_sector {
    gfs_gcr_result result;
    unsigned id;                     /* the disk's, as this sector's header has it */
    uint8_t data[GEOSFS_BLOCK_SIZE]; /* as far as it could be read */
} gfs_gcr_sector;

/* Fills in every sector, and returns whether any has a header for this track. Of two sectors
 * with one number, the sounder counts. */
bool gfs_gcr_read_track(geosfs_bytes ring, unsigned track,
                        gfs_gcr_sector sectors[GFS_GCR_MAX_SECTORS]);

#endif
