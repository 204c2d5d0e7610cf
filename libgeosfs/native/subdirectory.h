/* The header of a NativeMode subdirectory, which repeats its name and says where it is listed. */
#ifndef GFS_NATIVE_SUBDIRECTORY_H
#define GFS_NATIVE_SUBDIRECTORY_H

#include "native/tree.h"

geosfs_status gfs_subdirectory_create(gfs_directory *parent, const uint8_t name[GFS_NAME_LENGTH],
                                      geosfs_date now, geosfs_error *error);

/* Makes the header of the subdirectory in this slot agree with the slot. */
void gfs_subdirectory_attach(const gfs_directory *parent, gfs_slot slot);

#endif
