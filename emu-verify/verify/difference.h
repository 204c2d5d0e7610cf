/* Putting a difference into words. Each function returns false if there is none. */
#ifndef VERIFY_DIFFERENCE_H
#define VERIFY_DIFFERENCE_H

#include "disk/disk.h"
#include "verify/outcome.h"
#include "verify/witness.h"

bool describe_codes(unsigned kernal_code, geosfs_status library_status, const geosfs_error *error,
                    char words[VERDICT_SIZE]);

bool describe_outcomes(const outcome *kernals, const outcome *librarys, char words[VERDICT_SIZE]);

/* Compares every block in the undo log of either image. */
bool describe_changes(gfs_image *kernals, geosfs_disk *disk, char words[VERDICT_SIZE]);

#endif
