/* G64 and G71 files, as the library decodes them and as a true drive takes them. */
#include "containers/support/writers.h"
#include "drive/gcr.h"
#include "holdings.h"

enum {
    AS_A_DISK,
    IN_A_DRIVE,
    KINDS
};

void make_seeds(void)
{
    for (gcr_fault fault = GCR_SOUND; fault <= GCR_WRONG_ID; fault++) {
        geosfs_disk *disk = new_disk(fault % 4 == 3 ? GEOSFS_D71 : GEOSFS_D64);
        put(disk, new_file(GEOSFS_PLAIN, "plain", 1));
        const gcr_style style = {.sync_bits = 33 + fault,
                                 .turn_bits = 77 * fault,
                                 .directory_only = true,
                                 .fault = fault,
                                 .track = 18,
                                 .sector = 1};
        add_seed_of_kind(fault % 3 == 1 ? IN_A_DRIVE : AS_A_DISK, gcr_image(disk, style));
        geosfs_disk_close(disk);
    }
}

static void try_as_a_disk(geosfs_bytes input)
{
    geosfs_disk *disk = NULL;
    if (succeeds(geosfs_disk_open_memory(input, &disk, &problem))) {
        static holdings all;
        holdings_read(disk, &all);
        holdings_free(&all);
        assert_fails(GEOSFS_READ_ONLY, geosfs_disk_check_writable(disk, &problem));
        disk = reopen(disk);
    }
    geosfs_disk_close(disk);
}

/* Every track comes back from the file that the drive writes. */
static void try_in_a_drive(geosfs_bytes input)
{
    floppy *disk = NULL;
    floppy *again = NULL;
    geosfs_buffer written = {0};
    if (succeeds(floppy_create(input, &disk, &problem)) &&
        succeeds(gcr_file_write(disk, &written, &problem))) {
        assert_ok(floppy_create(view(written), &again, &problem));
        for (unsigned i = 0; i < (disk->two_sided ? FLOPPY_TRACKS : FLOPPY_POSITIONS); i++) {
            const floppy_track *first = floppy_track_at(disk, i);
            const floppy_track *second = floppy_track_at(again, i);
            assert_in_range(first->size, 1, TRACK_CAPACITY);
            assert_true(first->zone < SPEED_ZONES);
            assert_same_bytes((geosfs_bytes){first->bytes, first->size},
                              (geosfs_bytes){second->bytes, second->size});
        }
    }
    geosfs_buffer_free(&written);
    floppy_destroy(again);
    floppy_destroy(disk);
}

void try_input(geosfs_bytes input)
{
    (take_byte(&input) % KINDS == AS_A_DISK ? try_as_a_disk : try_in_a_drive)(input);
}
