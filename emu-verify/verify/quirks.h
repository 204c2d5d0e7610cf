/* What the library handles and the kernal gets wrong, so that the two cannot be compared. */
#ifndef VERIFY_QUIRKS_H
#define VERIFY_QUIRKS_H

#include "file/entry.h"

/* DeleteFile would follow a pointer of this entry that leads to none of its blocks. */
bool has_stray_pointer(const gfs_image *image, const geosfs_entry *entry);

/* The entry claims a GEOS type and an info block, but is not a sound GEOS entry. */
bool only_looks_geos(const geosfs_entry *entry);

/* A block of it is on a track that GEOS's driver refuses. */
bool lies_beyond_geos(const gfs_bam *bam, const geosfs_entry *entry);

/* A chain's last block has a count of 0, for which ReadFile reads past the block's end. */
bool has_zero_last_byte(gfs_image *image, const geosfs_entry *entry);

/* Why GEOS would see another border than the library does; NULL if it sees the same. */
const char *border_fault(const gfs_directory *directory);

#endif
