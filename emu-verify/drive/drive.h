/* A 1541, 1571 or 1581 that runs its own DOS on its own 6502. It is deterministic, and knows
 * nothing of GEOS. See docs/drives.md.
 *
 * A drive's time is that of the last serial_catch_up() on its bus. So call c64_catch_up() before
 * any function here that looks at a running drive or changes its disk. */
#ifndef GEOSFS_DRIVE_DRIVE_H
#define GEOSFS_DRIVE_DRIVE_H

#include <geosfs/base.h>

#include "c64/serial.h"
#include "c64/snapshot.h"

typedef enum {
    DRIVE_1541, /* takes D64 and G64; ROM of 16 KiB, of the 1541 or the 1541-II */
    DRIVE_1571, /* takes those, D71 and G71; ROM of 32 KiB */
    DRIVE_1581  /* takes D81; ROM of 32 KiB */
} drive_model;

enum {
    DRIVE_FIRST_UNIT = 8,
    DRIVE_LAST_UNIT = 11,
    /* How long a disk takes to go out and another to come in, so that the DOS notices. */
    DRIVE_CHANGE_MILLISECONDS = 200
};

typedef struct drive drive;

/* Such as "1541". */
const char *drive_model_name(drive_model model);
/* The simplest drive that takes the image. Fails for one that fits no drive. */
geosfs_status drive_model_for(geosfs_bytes image, drive_model *model, geosfs_error *error);

/* An empty drive. The ROM is copied. */
geosfs_status drive_create(drive_model model, unsigned unit, geosfs_bytes rom, drive **created,
                           geosfs_error *error);
/* Takes the drive off its bus, so destroy it before its computer. NULL is allowed. */
void drive_destroy(drive *d);

/* Plugs the drive in and switches it on, once, at the computer's `cycle`. Returns false if the bus
 * is full. Commodore's DOS tests itself for up to two seconds before it answers. */
bool drive_attach(drive *d, serial_bus *bus, uint64_t cycle);

/* Replaces the disk with a copy of the image, which need not be formatted. Before the drive has
 * run, that takes no time. If it fails the old disk stays. */
geosfs_status drive_insert(drive *d, geosfs_bytes image, bool write_protected, geosfs_error *error);
void drive_eject(drive *d);
bool drive_has_disk(const drive *d);

/* Whether the drive has written to this disk, be it only what was there before, or has a changed
 * track in RAM. */
bool drive_disk_changed(drive *d);

/* The disk as it is now, in the format that it came in. Fails with GEOSFS_UNSUPPORTED, naming the
 * place, if the drive has written what that format cannot hold, or if drive_status says `writing`
 * or `unwritten`. */
geosfs_status drive_read_image(drive *d, geosfs_buffer *image, geosfs_error *error);
/* The disk of a 1541 or 1571 as a G64 or G71, which can hold any track. */
geosfs_status drive_read_gcr_image(drive *d, geosfs_buffer *image, geosfs_error *error);

typedef struct {
    bool motor, light, writing;
    bool unwritten;      /* a 1581's DOS has a changed track in RAM, to write when it is idle */
    bool jammed;         /* the processor has met an opcode that stops it */
    unsigned half_track; /* 2 on track 1 */
    unsigned side;
    uint16_t pc;
} drive_status;

drive_status drive_get_status(drive *d);
/* A byte of the drive's RAM or ROM; 0 elsewhere. */
uint8_t drive_peek(drive *d, uint16_t address);

/* The drive's sections, with its disk and without its ROM. To load, ask drive_snapshot_model() for
 * each unit, create that drive, attach it and call drive_snapshot(). Another ROM is refused. */
void drive_snapshot(drive *d, snapshot *s);
/* When loading: false if no drive was saved as that unit. */
bool drive_snapshot_model(snapshot *s, unsigned unit, drive_model *model);

#endif
