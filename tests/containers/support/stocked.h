/* Container files for the tests of commands. Each returns its path. */
#ifndef TESTS_CONTAINERS_STOCKED_H
#define TESTS_CONTAINERS_STOCKED_H

#include "cmd/fixtures.h"
#include "containers/support/writers.h"

/* Takes the bytes over. */
const char *save_and_free(const char *path, geosfs_buffer bytes);

/* mixed_d2m and nested_d81, with the files of `stocked` in each partition that can hold them. */
const char *stocked_d2m(const char *path);
const char *stocked_d81(const char *path);

/* The same files on a G64. */
const char *stocked_g64(const char *path);

#endif
