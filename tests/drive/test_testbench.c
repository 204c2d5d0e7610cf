/* VICE's drive test programs, on a 1541. With an argument, explains the failures in that group. */
#include <stdlib.h>

#include "c64/basic.h"
#include "c64/testbench.h"
#include "drive/drive.h"
#include "setup/roms.h"

static rom_set *roms;

static bool insert_disk(drive *d, const testbench_entry *entry)
{
    size_t size = 0;
    uint8_t *image = basic_read_file(entry->folder, entry->disk, &size);
    const bool inserted =
        image && drive_insert(d, (geosfs_bytes){image, size}, false, NULL) == GEOSFS_OK;
    free(image);
    return inserted;
}

static void *attach(c64 *machine, const testbench_entry *entry)
{
    drive *d = NULL;
    if (drive_create(DRIVE_1541, 8, rom_bytes(&roms->roms[ROM_1541]), &d, NULL) != GEOSFS_OK ||
        (entry->disk[0] && !insert_disk(d, entry)) ||
        !drive_attach(d, &machine->serial, machine->core.cycles)) {
        drive_destroy(d);
        return NULL;
    }
    return d;
}

static void detach(void *attached)
{
    drive_destroy(attached);
}

int main(int argc, char **argv)
{
    const testbench_devices devices = {attach, detach};
    if (!testbench_is_available() || rom_set_find(NULL, &roms, NULL) != GEOSFS_OK ||
        !rom_set_drive(roms, GEOSFS_D64)) {
        rom_set_free(roms);
        return 77;
    }
    const bool good = argc > 1 ? testbench_explain(argv[1], &devices) == 0
                               : testbench_matches_document("vdrive/", &devices, "drives.md") &&
                                     testbench_matches_document("drive/", &devices, "drives.md");
    rom_set_free(roms);
    return good ? 0 : 1;
}
