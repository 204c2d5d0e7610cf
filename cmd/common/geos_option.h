/* The user's GEOS: from each --geos, or else from GEOSFS_GEOS. */
#ifndef COMMON_GEOS_OPTION_H
#define COMMON_GEOS_OPTION_H

#include "cli/arguments.h"
#include "geos/system.h"

bool geos_is_supplied(const arguments *args);

/* Whether the host file is one that either names, or the archive around one. */
bool holds_supplied_geos(const arguments *args, const char *path);

/* With a format of 0 it takes every driver that it finds. Reports a failure itself, and that
 * none was supplied is one. */
exit_code load_supplied_geos(const arguments *args, geosfs_format format, geos_system **system);

/* The same, but it searches these disks first, and none need be supplied. */
exit_code load_geos_from_disks(const arguments *args, const char *const *disks, size_t count,
                               geosfs_format format, geos_system **system);

#endif
