/* Damaged images, each described in a few bytes: which sound image, and the patches to it. A patch
 * aims at a block that matters, so that none is wasted on the empty rest. */
#ifndef TESTS_FUZZ_PATCHES_H
#define TESTS_FUZZ_PATCHES_H

#include "originals.h"

/* NULL if the image is refused. */
geosfs_disk *open_patched(family kin, geosfs_bytes input);

/* Each image of the family, with patches of each kind. The seeds start with `prefix` bytes that
 * are the target's own. */
void add_patch_seeds(family kin, size_t prefix);

#endif
