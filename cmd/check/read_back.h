/* --verify for changes that GEOS has no routine for: the real kernal reads the result. */
#ifndef CHECK_READ_BACK_H
#define CHECK_READ_BACK_H

#include "cli/command.h"
#include "geos/system.h"

/* Has the kernal read every file of every volume. It must read what the library reads, and meet
 * no damage unless `damage_is_known`. Says what it found. Any other result forbids saving. */
exit_code read_back(const geos_system *system, const char *image, geosfs_disk *disk,
                    bool damage_is_known);

#endif
