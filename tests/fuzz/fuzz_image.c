/* Damaged D64, D71, D81, DNP and X64 images: reading everything, and then changing something. */
#include "holdings.h"
#include "patches.h"

void make_seeds(void)
{
    add_patch_seeds(FLOPPIES, (size_t)2 * CHANGE_SIZE);
}

void try_input(geosfs_bytes input)
{
    geosfs_bytes changes = input;
    for (unsigned i = 0; i < 2 * CHANGE_SIZE; i++) {
        take_byte(&input);
    }
    geosfs_disk *disk = open_patched(FLOPPIES, input);
    if (disk) {
        try_change(disk, &changes);
        try_change(disk, &changes);
        disk = reopen(disk);
    }
    geosfs_disk_close(disk);
}
