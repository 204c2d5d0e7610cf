/* One of a CIA's two interval timers. Private to the chip. */
#ifndef GEOSFS_C64_CIA_TIMER_H
#define GEOSFS_C64_CIA_TIMER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint16_t counter, latch;
    uint8_t control;
} cia_timer;

#endif
