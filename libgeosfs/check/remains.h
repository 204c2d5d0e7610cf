/* What is left of the deleted files of a scanned disk. */
#ifndef GFS_CHECK_REMAINS_H
#define GFS_CHECK_REMAINS_H

#include "check/scan.h"

#include <geosfs/undelete.h>

typedef struct gfs_remains {
    gfs_spot entry;
    uint32_t directory;
    uint8_t raw[GFS_ENTRY_SIZE]; /* with the type that it probably had */
    gfs_kind kind;
    geosfs_condition condition;
    size_t first_block, block_count; /* in the graveyard's `blocks` */
    size_t first_cut, cut_count;     /* in its `cuts` */
    gfs_address first_lost;          /* where the first cut leads */
} gfs_remains;

typedef struct gfs_graveyard {
    gfs_remains *files;
    size_t count, capacity;
    gfs_chain blocks; /* that no live file has */
    gfs_spot *cuts;   /* links to blocks that have been used since */
    size_t cut_count, cut_capacity;
    uint8_t *visits; /* by block: how many deleted files lead to it */
} gfs_graveyard;

/* Call gfs_graveyard_free whether or not this succeeds. */
geosfs_status gfs_graveyard_make(gfs_graveyard *graveyard, gfs_scan *scan, geosfs_error *error);
void gfs_graveyard_free(gfs_graveyard *graveyard);

#endif
