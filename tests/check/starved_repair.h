#ifndef TESTS_CHECK_STARVED_REPAIR_H
#define TESTS_CHECK_STARVED_REPAIR_H

#include "stock.h"

/* As `repair`, but first fails each of its allocations in turn, which must change nothing. */
const char *starved_repair(geosfs_disk *disk);

#endif
