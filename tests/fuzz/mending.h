/* What the checker promises, however damaged a volume is. */
#ifndef TESTS_FUZZ_MENDING_H
#define TESTS_FUZZ_MENDING_H

#include "target.h"

/* Checks and repairs one volume. Afterwards it is sound, or the repair has said why not. */
void try_repair(geosfs_disk *volume);

/* Restores one of the deleted files, and no live file suffers. */
void try_undelete(geosfs_disk *volume, unsigned choice);

#endif
