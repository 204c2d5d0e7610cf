/* Repairing an image file. */
#ifndef CHECK_REWRITE_H
#define CHECK_REWRITE_H

#include "cli/arguments.h"
#include "examine.h"
#include "geos/system.h"

/* Locks, repairs, backs up and replaces the file, and brings `found` up to date. With a `system`,
 * the kernal reads the result first. A failure is reported, and leaves the file as it was. */
exit_code rewrite_image(const arguments *args, const geos_system *system, diagnosis *found);

#endif
