/* Playing steps on a disk: live, beside the real kernal, or against the results it gave once. */
#ifndef VERIFY_PLAYER_H
#define VERIFY_PLAYER_H

#include "verify/digest.h"
#include "verify/script.h"
#include "verify/tally.h"
#include "verify/witness.h"

typedef struct play_options {
    const geos_system *system; /* NULL to replay recorded results */
    bool record;               /* live only: fill in each step's result */
    tally *counts;             /* may be NULL */
} play_options;

typedef struct player {
    play_options options;
    geosfs_disk *disk;
    witness *observer;
    image_digest digest;
    outcome returned;
} player;

/* Opens the scenario's disk. Call player_finish either way. */
geosfs_status player_start(player *stage, scenario *story, play_options options,
                           geosfs_error *error);

/* A step that cannot be put to both sides is VERDICT_SKIPPED, with the reason in words. */
void player_step(player *stage, step *one, verdict *result);
void player_finish(player *stage);

/* Plays until a step differs, and sets `*stopped_at` to that step, or else to the count. */
geosfs_status scenario_play(scenario *story, play_options options, size_t *stopped_at,
                            verdict *result, geosfs_error *error);

#endif
