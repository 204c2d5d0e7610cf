/* The checker on damaged images: the map, undelete, and a repair. */
#include "mending.h"
#include "patches.h"

enum {
    UNDELETE_FIRST = 0xC0 /* and above */
};

void make_seeds(void)
{
    add_patch_seeds(FLOPPIES, 1);
}

void try_input(geosfs_bytes input)
{
    const unsigned choice = take_byte(&input);
    geosfs_disk *disk = open_patched(FLOPPIES, input);
    if (disk && choice >= UNDELETE_FIRST) {
        geosfs_map *map = NULL;
        assert_ok(geosfs_disk_map(disk, &map, &problem));
        geosfs_map_free(map);
        try_undelete(disk, choice);
    }
    if (disk) {
        try_repair(disk);
        disk = reopen(disk);
    }
    geosfs_disk_close(disk);
}
