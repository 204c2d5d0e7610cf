#ifndef TESTS_TRUE_DRIVE_SETTINGS_H
#define TESTS_TRUE_DRIVE_SETTINGS_H

#include <stdlib.h>

/* A seed or a count from the environment. */
static inline unsigned setting(const char *variable, unsigned usual)
{
    const char *value = getenv(variable);
    return value && *value ? (unsigned)strtoul(value, NULL, 10) : usual;
}

#endif
