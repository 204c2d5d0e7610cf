/* What a program can read from the SID: the third voice's wave and envelope, and the last byte on
 * the chip's bus. It makes no sound. The paddle registers are the machine's to answer. */
#ifndef GEOSFS_C64_SID_H
#define GEOSFS_C64_SID_H

#include "c64/snapshot.h"

enum {
    SID_PADDLE_X = 0x19,
    SID_PADDLE_Y = 0x1A,
    SID_ADDRESS_BITS = 0x1F
};

typedef struct {
    uint64_t cycle;
    uint8_t registers[SID_PADDLE_X];
    uint32_t phases[3];
    uint32_t noise;
    uint8_t level, stage, slowing;
    uint16_t rate_counter;
    uint8_t bus;
    uint64_t bus_fades_at;
} sid;

void sid_init(sid *chip);
void sid_run(sid *chip, uint64_t cycle);
/* `paddle` is the answer if the address is a paddle's. */
uint8_t sid_read(sid *chip, unsigned address, uint8_t paddle, uint64_t cycle);
void sid_write(sid *chip, unsigned address, uint8_t value, uint64_t cycle);
void sid_snapshot(sid *chip, snapshot *s);

#endif
