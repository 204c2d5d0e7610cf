/* The library's blank disks, beside used ones that each drive's own DOS has formatted. */
#include "true_drive/dos.h"

enum {
    FILL_OF_1541 = 0x01,
    LINK_OF_1541 = 0x4B,
    BLOCKS_ON_TRACK_1 = 21,
    OLD_DATA = 0x55,
    TRACK_40 = 39 * 40 /* blocks before it in a D81 */
};

/* What the DOS leaves in a free block, where the library has zeros. A 1581 writes the directory
 * from its track cache, which still holds that half of the old track. */
static void fill_as_dos(geosfs_format format, uint8_t *block, size_t index)
{
    if (format == GEOSFS_D64) {
        memset(block, FILL_OF_1541, GEOSFS_BLOCK_SIZE);
        block[0] = index < BLOCKS_ON_TRACK_1 ? 0 : LINK_OF_1541;
    } else if (format == GEOSFS_D81 && index >= TRACK_40 && index < TRACK_40 + 20) {
        memset(block, OLD_DATA, GEOSFS_BLOCK_SIZE);
    }
}

static bool is_zeros(const uint8_t *block)
{
    static const uint8_t zeros[GEOSFS_BLOCK_SIZE];
    return memcmp(block, zeros, sizeof zeros) == 0;
}

static geosfs_buffer formatted_by_dos(geosfs_format format)
{
    geosfs_disk *disk = new_unsigned_disk(format, 0);
    geosfs_buffer used = copy_of(geosfs_disk_bytes(disk));
    geosfs_disk_close(disk);
    for (size_t at = 0; at < used.size; at += GEOSFS_BLOCK_SIZE) {
        if (is_zeros(used.data + at)) {
            memset(used.data + at, OLD_DATA, GEOSFS_BLOCK_SIZE);
        }
    }
    dos_switch_on(format);
    dos_insert(view(used));
    geosfs_buffer_free(&used);
    assert_int_equal(DOS_COMMAND("N0:FRESH DISK,XY"), 0);
    const geosfs_buffer image = dos_image();
    dos_switch_off();
    return image;
}

static void compare(geosfs_format format)
{
    geosfs_disk *blank = NULL;
    assert_ok(geosfs_disk_new(format, 0, "fresh disk", "xy", false, &blank, &problem));
    geosfs_buffer ours = copy_of(geosfs_disk_bytes(blank));
    geosfs_disk_close(blank);
    geosfs_buffer theirs = formatted_by_dos(format);
    assert_int_equal(theirs.size, ours.size);
    for (size_t at = 0; at < ours.size; at += GEOSFS_BLOCK_SIZE) {
        if (is_zeros(ours.data + at)) {
            fill_as_dos(format, ours.data + at, at / GEOSFS_BLOCK_SIZE);
        }
        if (memcmp(ours.data + at, theirs.data + at, GEOSFS_BLOCK_SIZE) != 0) {
            fail_msg("block %zu differs", at / GEOSFS_BLOCK_SIZE);
        }
    }
    geosfs_buffer_free(&ours);
    geosfs_buffer_free(&theirs);
}

TEST(a_blank_d64_is_what_a_1541_formats_but_for_the_fill)
{
    compare(GEOSFS_D64);
}

TEST(a_blank_d71_is_what_a_1571_formats)
{
    compare(GEOSFS_D71);
}

TEST(a_blank_d81_is_what_a_1581_formats_but_for_its_cache)
{
    compare(GEOSFS_D81);
}

int main(void)
{
    dos_need_roms();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blank_d64_is_what_a_1541_formats_but_for_the_fill),
        cmocka_unit_test(a_blank_d71_is_what_a_1571_formats),
        cmocka_unit_test(a_blank_d81_is_what_a_1581_formats_but_for_its_cache),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
