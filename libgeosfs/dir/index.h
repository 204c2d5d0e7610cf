/* Finding a directory's entries by name.
 *
 * Two names clash if GEOS cannot tell them apart (the same bytes) or users cannot (the same
 * text, one in ASCII and one in PETSCII). */
#ifndef GFS_DIR_INDEX_H
#define GFS_DIR_INDEX_H

#include "dir/directory.h"

/* Makes the index large enough for the directory's slots. */
geosfs_status gfs_index_reserve(gfs_directory *directory, geosfs_error *error);
void gfs_index_add(gfs_directory *directory, gfs_slot slot);
void gfs_index_remove(gfs_directory *directory, gfs_slot slot);

/* By the name that users see, "~2" included. GFS_NO_SLOT if there is none. */
gfs_slot gfs_index_find(const gfs_directory *directory, gfs_span name);

/* The first entry other than `except` that the name clashes with, or GFS_NO_SLOT. */
gfs_slot gfs_index_find_clash(const gfs_directory *directory, const uint8_t name[GFS_NAME_LENGTH],
                              gfs_charset charset, gfs_slot except);

/* The next entry whose name reads the same, or GFS_NO_SLOT. */
gfs_slot gfs_index_next_namesake(const gfs_directory *directory, gfs_slot slot);

/* 1 for the first entry of its name, 2 for the second. */
unsigned gfs_index_ordinal(const gfs_directory *directory, gfs_slot slot);

#endif
