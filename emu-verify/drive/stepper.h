/* The stepper motor of a 1541 or 1571. Each of its four coils holds the head on every fourth
 * half-track. The head has mass: if the coils change faster than it can follow, it slips back. */
#ifndef GEOSFS_DRIVE_STEPPER_H
#define GEOSFS_DRIVE_STEPPER_H

#include "c64/snapshot.h"
#include "drive/instant.h"

typedef struct {
    unsigned position; /* where the head is heading, and so reads; 0 on track 1 */
    unsigned place;    /* where it was at `since`, as the time it would take from track 1 */
    instant since;
} stepper;

void stepper_init(stepper *motor, unsigned position);
/* From now on this coil is on. Only the low two bits count. */
void stepper_energise(stepper *motor, unsigned coil, instant now);
void stepper_snapshot(stepper *motor, snapshot *s);

#endif
