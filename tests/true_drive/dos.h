/* A drive's own DOS, used from a C64 through the KERNAL's serial routines. One at a time. */
#ifndef TESTS_TRUE_DRIVE_DOS_H
#define TESTS_TRUE_DRIVE_DOS_H

#include "support/support.h"

/* Loads the ROMs in GEOSFS_ROMS. Without them, the program exits as skipped. */
void dos_need_roms(void);

/* A 1571 is put in its two-sided mode. */
void dos_switch_on(geosfs_format format);
void dos_switch_off(void);

void dos_insert(geosfs_bytes image);

/* The disk, once the drive has come to rest. For the caller to free. */
geosfs_buffer dos_image(void);

/* These return the number in the drive's status. Names are in PETSCII, and a REL file is written
 * record by record. */
unsigned dos_command(geosfs_bytes command);
unsigned dos_put(const char *name, geosfs_file *file);
#define DOS_COMMAND(text) dos_command((geosfs_bytes){(const uint8_t *)(text), sizeof(text) - 1})

#endif
