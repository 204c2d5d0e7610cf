/* The repairs that the table of problems names. */
#ifndef GFS_CHECK_MENDS_H
#define GFS_CHECK_MENDS_H

#include "check/mender.h"

/* mend_bam.c */
gfs_mend gfs_mend_header, gfs_mend_free_count, gfs_mend_unmarked;

/* mend_directories.c */
gfs_mend gfs_mend_lost_directory, gfs_mend_directory, gfs_mend_subdirectory, gfs_mend_border;
gfs_mend gfs_mend_parent_link;

/* mend_entries.c */
gfs_mend gfs_mend_entry, gfs_mend_unclosed, gfs_mend_block_count, gfs_mend_name;
gfs_mend gfs_mend_info, gfs_mend_structure, gfs_mend_mismatch;

/* mend_chains.c */
gfs_mend gfs_mend_cross_link, gfs_mend_link, gfs_mend_index, gfs_mend_hidden_records;
gfs_mend gfs_mend_side_sectors;

/* mend_leaks.c */
gfs_mend gfs_mend_leak;

/* Points a GEOS entry at the one leaked info block that has its types, or else at a new one. */
geosfs_status gfs_supply_info(gfs_mender *mender, uint8_t raw[GFS_ENTRY_SIZE], bool *found);

#endif
