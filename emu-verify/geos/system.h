/* The user's GEOS: a kernal and its disk drivers, found on disks or in dumps. */
#ifndef GEOS_SYSTEM_H
#define GEOS_SYSTEM_H

#include "geos/layout.h"
#include "setup/roms.h"

#include <geosfs/geosfs.h>

enum {
    GEOS_HASH_SIZE = 65,
    GEOS_ORIGIN_SIZE = 400
};

typedef struct geos_part {
    bool found;
    char origin[GEOS_ORIGIN_SIZE]; /* such as "GEOS64.D64: CONFIGURE, record 2" */
    char hash[GEOS_HASH_SIZE];     /* SHA-256, in hexadecimal */
} geos_part;

typedef struct geos_driver {
    geos_part part;
    uint8_t code[GEOS_DRIVER_SIZE];
} geos_driver;

typedef struct geos_system {
    geos_part kernal;
    uint8_t memory[GEOS_MEMORY_SIZE]; /* with the kernal in place */
    geos_driver drivers[GEOSFS_DNP + 1];
    rom_set *roms; /* NULL unless the drives are true ones */
} geos_system;

/* Searches the files, each a disk image, a Convert file or a dump. The first find of each part
 * wins. With a `format`, it stops once it can run that; with 0 it takes all it can. Fails if a
 * file cannot be read, or if the kernal or the driver that is needed is in none. */
geosfs_status geos_system_load(const char *const *paths, size_t count, geosfs_format format,
                               geos_system **system, geosfs_error *error);
void geos_system_free(geos_system *system);

/* From now on the drivers run unmodified, with true drives. `folders` is as for rom_set_find. */
geosfs_status geos_system_use_true_drives(geos_system *system, const char *folders,
                                          geosfs_error *error);

/* Fails, saying where to get it, if the system lacks the driver or the ROM for this format. */
geosfs_status geos_system_check_driver(const geos_system *system, geosfs_format format,
                                       geosfs_error *error);

/* Such as "1541". */
const char *geos_drive_name(geosfs_format format);

#endif
