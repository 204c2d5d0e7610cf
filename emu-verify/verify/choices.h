/* The generator's details: what an operation of a given kind works on. */
#ifndef VERIFY_CHOICES_H
#define VERIFY_CHOICES_H

#include "disk/disk.h"
#include "verify/generator.h"

/* Fills in a step whose kind is set. It may change the kind, if the disk has nothing to suit. */
typedef void chooser(generator *maker, step *next);

chooser choose_directory, choose_new_file, choose_file, choose_move, choose_record, choose_update;
chooser choose_search, choose_mkdir, choose_rmdir, choose_label;
chooser choose_block, choose_allocation, choose_picture, choose_checksum;

/* Queues steps that break a file or its BAM entry, and then use it. */
void plan_damage(generator *maker);

/* Any file in the directory in use, and its path. False if there is none. */
bool pick_file(generator *maker, bool vlir_only, gfs_place *place, char path[STEP_TEXT_SIZE]);

static inline unsigned below(generator *maker, size_t bound)
{
    return rng_below(&maker->source, bound);
}

static inline bool one_in(generator *maker, unsigned chances)
{
    return rng_one_in(&maker->source, chances);
}

/* Seeds are kept short, for whoever reads a script. */
static inline void choose_seed(generator *maker, step *next)
{
    next->values[KEY_SEED] = below(maker, 1000000);
}

#endif
