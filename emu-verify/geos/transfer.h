/* What stands in for the drive and the RAM expansion: moving one sector, and nothing above it. */
#ifndef GEOS_TRANSFER_H
#define GEOS_TRANSFER_H

#include "cpu/cpu.h"
#include "image/image.h"

enum {
    GEOS_MAX_TRAPS = 12
};

typedef struct geos_transfer {
    cpu *core;
    uint8_t *ram;
    gfs_image *image; /* writing needs a transaction open on it */
    unsigned drive;   /* 0 for drive 8 */
    uint8_t bank_before_io;
} geos_transfer;

/* `serve` does the work of the routine at `address`, all but its RTS. */
typedef struct geos_trap {
    uint16_t address;
    void (*serve)(geos_transfer *via);
} geos_trap;

/* Fills in up to GEOS_MAX_TRAPS for a driver, given as its code, and returns how many. */
size_t geos_transfer_traps(geosfs_format format, const uint8_t *driver, geos_trap *traps);

#endif
