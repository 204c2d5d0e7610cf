/* Tells a ROM by its content. */
#ifndef SETUP_ROM_MARKS_H
#define SETUP_ROM_MARKS_H

#include "setup/roms.h"

enum {
    ROM_CHIP_SIZE = 8192,
    ROM_1541_SIZE = 2 * ROM_CHIP_SIZE
};

/* How good a ROM of this kind the bytes are; ROM_MISSING if they are none. */
rom_grade rom_judge(rom_kind kind, geosfs_bytes bytes);

/* The first 1541 has its DOS in two chips, which are often dumped as two files. */
bool rom_is_1541_low_half(geosfs_bytes bytes);
bool rom_is_1541_high_half(geosfs_bytes bytes);

#endif
