/* Recognising the parts of GEOS by their content. */
#ifndef GEOS_FIND_H
#define GEOS_FIND_H

#include "geos/system.h"

/* Runs a file that may be GEOBOOT until it has moved the kernal into `memory`. */
bool geos_kernal_from_boot_file(const geosfs_file *file, const geosfs_entry *entry,
                                uint8_t *memory);

/* Copies into `memory` what a dump has of the kernal and the low kernal. */
bool geos_kernal_from_dump(geosfs_bytes dump, uint8_t *memory);

bool geos_kernal_is_complete(const uint8_t *memory);

/* The format that this code drives, or 0 if it is not a driver that the 2.0 kernal can run. */
geosfs_format geos_driver_format(geosfs_bytes code);

/* Unpacks a record of MegaPatch's installer into the file inside it. NULL if it is not one. */
geosfs_file *geos_unpack_megapatch(geosfs_bytes record);

#endif
