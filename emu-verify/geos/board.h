/* As much of a C64 as the kernal's disk code needs: a 6510, RAM, and the bank switch that hides
 * the RAM at $D000, where kernal code lies, behind the chips. There are no chips and no ROMs. */
#ifndef GEOS_BOARD_H
#define GEOS_BOARD_H

#include "cpu/cpu.h"
#include "geos/layout.h"

enum {
    BANK_ALL_RAM = 0x30,
    BANK_CHIPS = 0x36
};

typedef struct geos_board {
    cpu core;
    uint8_t ram[GEOS_MEMORY_SIZE];
    uint8_t marks[GEOS_MEMORY_SIZE];
    uint8_t chips[256];
} geos_board;

/* Leaves the RAM and the marks as they are. The board must not move afterwards. */
void geos_board_init(geos_board *board);

#endif
