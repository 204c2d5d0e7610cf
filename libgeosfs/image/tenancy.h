/* What lets one program hold an image for hours, as a mount does. Each call works on a descriptor
 * of the image file, and on a host that lacks the means it does nothing or answers no. */
#ifndef GFS_IMAGE_TENANCY_H
#define GFS_IMAGE_TENANCY_H

#include <stdbool.h>

/* Marks the locked file as held for long. Where it can, it passes the lock to a descriptor that
 * only reads, because gfs_tenancy_has_rival needs one. Returns false if the lock was lost. */
bool gfs_tenancy_claim(int *descriptor, const char *path);

bool gfs_tenancy_is_claimed(int descriptor);

/* Whether another program has the file open for writing, as an emulator has its disk. */
bool gfs_tenancy_has_rival(int descriptor);

/* Dates the file just before now, so that a write within the same tick of the host's clock still
 * changes its time. */
void gfs_tenancy_backdate(int descriptor);

#endif
