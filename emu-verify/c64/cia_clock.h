/* A CIA's time-of-day clock. Private to the chip. */
#ifndef GEOSFS_C64_CIA_CLOCK_H
#define GEOSFS_C64_CIA_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t time[4];
} cia_clock;

#endif
