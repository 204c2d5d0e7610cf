/* SplitMix64. Scripts derive their data from it, so it is part of their format. */
#ifndef VERIFY_RANDOM_H
#define VERIFY_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct rng {
    uint64_t state;
} rng;

static inline uint64_t rng_next(rng *source)
{
    uint64_t value = source->state += 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

/* From 0 to `bound` - 1; 0 if `bound` is. */
static inline unsigned rng_below(rng *source, size_t bound)
{
    return (unsigned)((rng_next(source) >> 32) * (uint64_t)bound >> 32);
}

static inline bool rng_one_in(rng *source, unsigned chances)
{
    return rng_below(source, chances) == 0;
}

static inline void rng_fill(rng *source, uint8_t *bytes, size_t size)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits = i % 8 ? bits >> 8 : rng_next(source);
        bytes[i] = (uint8_t)bits;
    }
}

#endif
