/* Reads VICE's list of test programs. */
#ifndef GEOSFS_TESTS_C64_TESTLIST_H
#define GEOSFS_TESTS_C64_TESTLIST_H

#include <stdio.h>

#include "testbench.h"

/* Returns NULL if GEOSFS_VICE_TESTS doesn't lead to it. */
FILE *testlist_open(void);
/* The next entry that can be judged by a program, without ROMs in its config. */
bool testlist_next(FILE *list, testbench_entry *entry);

#endif
