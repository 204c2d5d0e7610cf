/* Finds the word that a mistyped one was meant to be. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stddef.h>

/* Start with only `typed` set, and offer every candidate. */
typedef struct suggestion {
    const char *typed;
    const char *best; /* NULL while none is near enough */
    size_t distance;
} suggestion;

void suggest(suggestion *nearest, const char *candidate);

#endif
