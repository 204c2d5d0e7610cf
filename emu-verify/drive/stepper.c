#include "drive/stepper.h"

#include "drive/floppy.h"

enum {
    COILS = 4,
    STEP_MICROSECONDS = 1250
};

void stepper_init(stepper *motor, unsigned position)
{
    *motor = (stepper){.position = position, .place = position * STEP_MICROSECONDS};
}

static void travel(stepper *motor, instant now)
{
    const unsigned goal = motor->position * STEP_MICROSECONDS;
    const uint64_t elapsed = (now - motor->since) >> MICROSECOND_BITS;
    if (motor->place < goal) {
        motor->place += (unsigned)earlier(elapsed, goal - motor->place);
    } else {
        motor->place -= (unsigned)earlier(elapsed, motor->place - goal);
    }
    motor->since = now;
}

void stepper_energise(stepper *motor, unsigned coil, instant now)
{
    if ((coil - motor->position) % COILS == 0) {
        return;
    }
    travel(motor, now);
    const int cycle = COILS * STEP_MICROSECONDS;
    const int place = (int)motor->place;
    const int ahead = ((int)(coil % COILS) * STEP_MICROSECONDS - place % cycle + cycle) % cycle;
    if (ahead == cycle / 2) {
        return; /* it is pulled both ways */
    }
    const int goal = (place + (ahead < cycle / 2 ? ahead : ahead - cycle)) / STEP_MICROSECONDS;
    motor->position = goal < 0 ? 0 : (unsigned)earlier((unsigned)goal, FLOPPY_POSITIONS - 1);
}

void stepper_snapshot(stepper *motor, snapshot *s)
{
    snapshot_below(s, &motor->position, FLOPPY_POSITIONS);
    snapshot_below(s, &motor->place, FLOPPY_POSITIONS * STEP_MICROSECONDS);
    snapshot_u64(s, &motor->since);
}
