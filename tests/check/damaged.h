/* Stocked D64s for the tests of the commands. Each returns its path. */
#ifndef TESTS_CHECK_DAMAGED_H
#define TESTS_CHECK_DAMAGED_H

#include "host/archives.h"

const char *sound_image(const char *path);

/* An error: the data of "Seq" loops. */
const char *looped_image(const char *path);

/* A warning: "plain" has a wrong block count. */
const char *miscounted_image(const char *path);

#endif
