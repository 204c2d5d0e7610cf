#include "support/scarcity.h"

#include <stddef.h>

unsigned countdown;

bool end_countdown(void)
{
    const bool reached = countdown == 0;
    countdown = 0;
    return reached;
}

static bool refuses(void)
{
    return countdown > 0 && --countdown == 0;
}

#define WRAP(name, ...)                                                                            \
    void *real_##name(__VA_ARGS__) __asm__("__real_" #name);                                       \
    void *wrapped_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                    \
    void *wrapped_##name(__VA_ARGS__)

WRAP(malloc, size_t size)
{
    return refuses() ? NULL : real_malloc(size);
}

WRAP(calloc, size_t count, size_t size)
{
    return refuses() ? NULL : real_calloc(count, size);
}

WRAP(realloc, void *old, size_t size)
{
    return refuses() ? NULL : real_realloc(old, size);
}

WRAP(strdup, const char *text)
{
    return refuses() ? NULL : real_strdup(text);
}
