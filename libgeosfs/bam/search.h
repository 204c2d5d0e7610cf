/* The order in which each GEOS driver, and each drive's own DOS, looks for a free block. */
#ifndef GFS_BAM_SEARCH_H
#define GFS_BAM_SEARCH_H

#include "bam/bam.h"

enum {
    GFS_WHOLE_TRACK = 256,
    GFS_NATIVE_FIRST_DATA = 64
};

gfs_search gfs_geos_next_1541, gfs_geos_next_1571, gfs_geos_next_1581, gfs_geos_next_native;
gfs_search gfs_geos_next_floppy_directory, gfs_geos_next_native_directory;

gfs_search gfs_dos_next_floppy, gfs_dos_next_native;
gfs_search gfs_dos_next_floppy_directory;

/* NativeMode: takes the first free block from `track`/`sector` to the end of `last_track`. */
bool gfs_take_upwards(gfs_bam *bam, unsigned track, unsigned sector, unsigned last_track,
                      gfs_address *at);

#endif
