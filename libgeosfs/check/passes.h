/* The passes of a scan, in the order in which they run. */
#ifndef GFS_CHECK_PASSES_H
#define GFS_CHECK_PASSES_H

#include "check/scan.h"

/* Claims headers, the BAM, directories and borders, and makes a node for each entry. */
void gfs_pass_directories(gfs_scan *scan);

/* Decides what kind of file each entry is, and compares it with its info block. */
void gfs_pass_entries(gfs_scan *scan);

/* Claims the blocks of every file. */
void gfs_pass_files(gfs_scan *scan);

/* Numbers the entries that have one name. */
void gfs_pass_names(gfs_scan *scan);

/* Compares the owners with the BAM and the error bytes. Returns whether any block is stray. */
bool gfs_pass_bam(gfs_scan *scan);

/* Tells what the stray blocks are: lost directories, orphaned chains or reserved. */
void gfs_pass_strays(gfs_scan *scan);

#endif
