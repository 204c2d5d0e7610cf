/* The kernal's calls on a whole C64, where the unmodified driver talks to a true drive. The
 * board stays what callers see: each call starts from its RAM and registers, and ends there. */
#ifndef GEOS_TRUE_DRIVE_H
#define GEOS_TRUE_DRIVE_H

#include "geos/kernal.h"

true_drive *true_drive_new(const gfs_image *image);
void true_drive_free(true_drive *hardware);

/* Takes the board from GEOS as it is loaded to GEOS with its fast loader running in the drive.
 * Computer and drive are switched on afresh only at first, and after a hang or a crash. */
void true_drive_reset(kernal *machine);

/* The most that a call may take. */
uint64_t true_drive_budget(const kernal *machine);

/* Runs the routine until it returns to `return_to`. If the image is not what the drive holds, it
 * is put in the drive first. */
cpu_stop true_drive_run(kernal *machine, geos_routine routine, uint16_t return_to);

/* Copies to the image what the drive has written. */
void true_drive_settle(kernal *machine);

#endif
