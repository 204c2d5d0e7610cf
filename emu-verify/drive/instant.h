/* Real time, which the computer, the drives' processors and the disks each count in their own way.
 */
#ifndef GEOSFS_DRIVE_INSTANT_H
#define GEOSFS_DRIVE_INSTANT_H

#include <stdint.h>

/* In 65,536ths of a microsecond since the computer was switched on. That lasts for eight years. */
typedef uint64_t instant;

enum {
    MICROSECOND_BITS = 16
};

#define MICROSECONDS(count) ((instant)(count) << MICROSECOND_BITS)
#define MILLISECONDS(count) MICROSECONDS((instant)(count)*1000)
#define REVOLUTION MILLISECONDS(200)

/* Later than any instant or cycle. */
#define NOT_DUE UINT64_MAX

static inline uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

#endif
