/* Random drive programs that poll and drive the bus, idle, take interrupts and use the disk. */
#ifndef GEOSFS_TESTS_DRIVE_RANDOM_ROM_H
#define GEOSFS_TESTS_DRIVE_RANDOM_ROM_H

#include "rig.h"

/* Draws on random_below(). */
void make_random_rom(drive_model model, uint8_t rom[PROGRAM_SIZE]);

#endif
