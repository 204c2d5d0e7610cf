/* CMD partition tables and nested 1581 partitions: reading, changing and repairing. */
#include "holdings.h"
#include "mending.h"
#include "patches.h"

void make_seeds(void)
{
    add_patch_seeds(PARTITIONED, 1 + CHANGE_SIZE);
}

/* Repairs the volume that the countdown reaches. */
static void visit(void *context, const char *path, geosfs_disk *volume, const geosfs_error *trouble)
{
    unsigned *countdown = context;
    assert_printable(path);
    assert_true(volume ? !trouble : trouble->cause[0]);
    if ((*countdown)-- == 0 && volume) {
        try_repair(volume);
    }
}

void try_input(geosfs_bytes input)
{
    unsigned countdown = take_byte(&input) % 8;
    geosfs_bytes change = input;
    for (unsigned i = 0; i < CHANGE_SIZE; i++) {
        take_byte(&input);
    }
    geosfs_disk *disk = open_patched(PARTITIONED, input);
    if (disk) {
        try_change(disk, &change);
        assert_ok(geosfs_disk_each_volume(disk, visit, &countdown, &problem));
        disk = reopen(disk);
    }
    geosfs_disk_close(disk);
}
