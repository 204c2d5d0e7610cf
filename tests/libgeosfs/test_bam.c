/* Free counts, and the blocks that each GEOS driver and each DOS chooses. */
#include "support/support.h"

static const unsigned blank_free[] = {
    [GEOSFS_D64] = 664, [GEOSFS_D71] = 1328, [GEOSFS_D81] = 3160, [GEOSFS_DNP] = 960};

TEST(a_blank_disk_has_its_drives_free_count)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_unsigned_disk(format, 0);
        assert_int_equal(geosfs_disk_blocks_free(disk), blank_free[format]);
        assert_false(geosfs_disk_is_geos(disk));
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

TEST(geos_files_get_the_blocks_that_the_kernal_gives_them)
{
    /* Border; the first file's info and data; the second's info, index and records 0, 2 and 3. */
    static const char *const answers[][8] = {
        [GEOSFS_D64] = {"19/8", "1/8", "1/16 1/3 1/11 ... 1/0 2/14 2/1 2/9 2/17", "2/15", "2/2",
                        "2/16 2/3 2/11", "2/18", "2/19"},
        [GEOSFS_D71] = {"19/6", "1/6", "1/12 1/18 1/3 ... 1/2 36/17 36/2 36/8 36/14", "36/18",
                        "36/3", "36/19 36/4 36/10", "36/20", "36/0"},
        [GEOSFS_D81] = {"40/19", "39/1", "39/2 35/3 35/4 ... 35/25", "39/3", "39/4",
                        "35/1 35/2 35/26", "35/27", "35/28"},
        [GEOSFS_DNP] = {"1/65", "1/66", "1/67 ... 1/90", "1/91", "1/92", "1/93 1/94 1/95", "1/96",
                        "1/97"}};
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_disk(format);
        put(disk, new_file(GEOSFS_SEQUENTIAL, "First", 6000));
        put(disk, NEW_VLIR("Second", 600, 0, 254, 1));
        const place starts[] = {border_of(disk),       info_of(disk, 0),     start_of(disk, 0),
                                info_of(disk, 1),      start_of(disk, 1),    record_of(disk, 1, 0),
                                record_of(disk, 1, 2), record_of(disk, 1, 3)};
        for (size_t i = 0; i < COUNT(starts); i++) {
            assert_chain(disk, starts[i], answers[format][i]);
        }
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

static geosfs_status put_numbered(geosfs_disk *disk, geosfs_structure structure, unsigned number,
                                  size_t size)
{
    char name[GEOSFS_NAME_SIZE];
    snprintf(name, sizeof name, "f%u", number);
    return try_put(disk, "", new_file(structure, name, size), 0);
}

static void assert_directory_grows(geosfs_format format, geosfs_structure structure,
                                   const char *chain)
{
    geosfs_disk *disk = new_disk(format);
    for (unsigned i = 0; i < 33; i++) {
        assert_ok(put_numbered(disk, structure, i, 1));
    }
    assert_chain(disk, directory_of(disk), chain);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_directory_grows_as_the_author_of_the_new_file_would_grow_it)
{
    assert_directory_grows(GEOSFS_D64, GEOSFS_SEQUENTIAL, "18/1 18/9 18/17 18/6 18/14");
    assert_directory_grows(GEOSFS_D64, GEOSFS_PLAIN, "18/1 18/4 18/7 18/10 18/13");
    assert_directory_grows(GEOSFS_D71, GEOSFS_PLAIN, "18/1 18/4 18/7 18/10 18/13");
    assert_directory_grows(GEOSFS_D81, GEOSFS_PLAIN, "40/3 40/4 40/5 40/6 40/7");
    assert_directory_grows(GEOSFS_DNP, GEOSFS_PLAIN, "1/34 1/35 1/36 1/37 1/38");
}

TEST(a_floppy_directory_is_full_when_its_track_is)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_D81; format++) {
        for (geosfs_structure structure = GEOSFS_PLAIN; structure <= GEOSFS_SEQUENTIAL;
             structure++) {
            geosfs_disk *disk = new_unsigned_disk(format, 0);
            const unsigned room = format == GEOSFS_D81 ? 296 : 144;
            for (unsigned i = 0; i < room; i++) {
                assert_ok(put_numbered(disk, structure, i, 1));
            }
            assert_refused(disk, GEOSFS_DIRECTORY_FULL, put_numbered(disk, structure, room, 1));
            assert_ok(geosfs_disk_delete(disk, "f77", 0, &problem));
            assert_ok(put_numbered(disk, structure, room, 1));
            assert_sound(disk);
            geosfs_disk_close(disk);
        }
    }
}

TEST(plain_files_follow_the_interleave_of_the_drives_dos)
{
    static const struct {
        size_t blocks;
        const char *chain, *second;
    } answers[] = {
        [GEOSFS_D64] = {23,
                        "17/0 17/10 17/20 17/8 17/18 17/6 17/16 17/4 17/14 17/2 17/12 17/1 17/11 "
                        "17/3 17/13 17/5 17/15 17/7 17/17 17/9 17/19 16/7 16/17",
                        "19/0 19/10 19/1"},
        [GEOSFS_D71] = {21, "17/0 17/6 17/12 17/18 17/2 17/8 17/14 17/20 17/4 ... 17/17",
                        "19/0 19/6 19/12"},
        [GEOSFS_D81] = {42, "39/0 39/1 39/2 ... 39/39 38/0 38/1", "41/0 41/1 41/2"},
        [GEOSFS_DNP] = {194, "1/64 1/65 ... 1/255 2/0 2/1", "2/2 2/3 2/4"}};
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_unsigned_disk(format, 0);
        put(disk, new_file(GEOSFS_PLAIN, "first", answers[format].blocks * DATA_SIZE));
        put(disk, new_file(GEOSFS_PLAIN, "second", 600));
        assert_chain(disk, start_of(disk, 0), answers[format].chain);
        assert_chain(disk, start_of(disk, 1), answers[format].second);
        geosfs_disk_close(disk);
    }
}

static void assert_same_block(const geosfs_disk *a, const geosfs_disk *b, place block)
{
    assert_memory_equal(block_at(a, block), block_at(b, block), GEOSFS_BLOCK_SIZE);
}

TEST(a_disk_filled_to_the_last_block_and_emptied_has_the_blank_bam)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        for (geosfs_structure structure = GEOSFS_PLAIN; structure <= GEOSFS_SEQUENTIAL;
             structure++) {
            geosfs_disk *blank = new_unsigned_disk(format, 0);
            geosfs_disk *disk = new_unsigned_disk(format, 0);
            const size_t size = (blank_free[format] - structure) * DATA_SIZE;
            assert_refused(disk, GEOSFS_DISK_FULL, put_numbered(disk, structure, 0, size + 1));
            assert_problem_says("\"f0\": the disk is full");
            assert_ok(put_numbered(disk, structure, 0, size));
            assert_int_equal(geosfs_disk_blocks_free(disk), 0);
            assert_sound(disk);
            disk = reopen(disk);
            assert_holds(disk, "f0", new_file(structure, "f0", size));
            assert_refused(disk, GEOSFS_DISK_FULL, geosfs_disk_sign(disk, &problem));
            assert_ok(geosfs_disk_delete(disk, "f0", 0, &problem));
            assert_same_block(disk, blank, header_of(disk));
            if (format == GEOSFS_D71) {
                assert_same_block(disk, blank, AT(53, 0));
            }
            assert_sound(disk);
            geosfs_disk_close(disk);
            geosfs_disk_close(blank);
        }
    }
}

TEST(a_full_dnp_uses_sector_255_and_stops_at_its_last_track)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 2);
    put(disk, new_file(GEOSFS_PLAIN, "all", 448 * DATA_SIZE));
    assert_chain(disk, start_of(disk, 0), "1/64 ... 2/254 2/255");
    assert_refused(disk, GEOSFS_DISK_FULL, put_numbered(disk, GEOSFS_PLAIN, 0, 1));
    assert_refused(disk, GEOSFS_DISK_FULL, put_numbered(disk, GEOSFS_SEQUENTIAL, 0, 1));
    assert_refused(disk, GEOSFS_DISK_FULL, geosfs_disk_mkdir(disk, "d", &problem));
    geosfs_disk_close(disk);
}

TEST(a_file_that_fits_is_refused_if_its_directory_cannot_grow)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 1);
    assert_ok(geosfs_disk_mkdir(disk, "d", &problem));
    for (char name[] = "1"; name[0] <= '8'; name[0]++) {
        put_in(disk, "d", new_file(GEOSFS_PLAIN, name, 1));
    }
    const size_t rest = geosfs_disk_blocks_free(disk) * DATA_SIZE;
    assert_refused(disk, GEOSFS_DISK_FULL,
                   try_put(disk, "d", new_file(GEOSFS_PLAIN, "9", rest), 0));
    put_in(disk, "d", new_file(GEOSFS_PLAIN, "9", rest - DATA_SIZE));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(the_border_goes_before_the_directory_track_if_all_behind_it_is_taken)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 0);
    assert_ok(put_numbered(disk, GEOSFS_SEQUENTIAL, 0, 1));
    assert_ok(put_numbered(disk, GEOSFS_PLAIN, 1, 662 * DATA_SIZE));
    assert_ok(geosfs_disk_delete(disk, "f0", 0, &problem));
    assert_ok(geosfs_disk_sign(disk, &problem));
    assert_place(border_of(disk), 1, 8);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_dnp_ends_where_its_bam_says_even_if_the_image_is_longer)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 4);
    poke_byte(disk, AT(1, 2), 8, 2);
    assert_int_equal(geosfs_disk_blocks_free(disk), 448);
    assert_refused(disk, GEOSFS_DISK_FULL, put_numbered(disk, GEOSFS_PLAIN, 0, 449 * DATA_SIZE));
    geosfs_disk_close(disk);
}

TEST(a_d71_that_is_marked_single_sided_uses_one_side)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D71, 0);
    poke_byte(disk, AT(18, 0), 3, 0);
    assert_int_equal(geosfs_disk_blocks_free(disk), 664);
    assert_refused(disk, GEOSFS_DISK_FULL, put_numbered(disk, GEOSFS_PLAIN, 0, 665 * DATA_SIZE));
    assert_ok(put_numbered(disk, GEOSFS_SEQUENTIAL, 0, 1));
    assert_place(info_of(disk, 0), 1, 8);
    geosfs_disk_close(disk);
}

enum {
    PROLOGIC_MAP = 0x90,
    DOLPHIN_MAP = 0xAC,
    SPEEDDOS_MAP = 0xC0,
    EXTRA_MAP_SIZE = 20
};

static geosfs_disk *new_forty_tracks(size_t map_offset)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 40);
    uint8_t header[GEOSFS_BLOCK_SIZE];
    memcpy(header, block_at(disk, AT(18, 0)), sizeof header);
    memset(header + SPEEDDOS_MAP, 0, EXTRA_MAP_SIZE);
    if (map_offset == PROLOGIC_MAP) {
        memmove(header + 0xA4, header + 0x90, 0x1B);
        header[0xBA] = 'P';
    }
    memcpy(header + map_offset, block_at(disk, AT(18, 0)) + SPEEDDOS_MAP, EXTRA_MAP_SIZE);
    poke(disk, AT(18, 0), 0, header, sizeof header);
    return reopen(disk);
}

TEST(each_forty_track_map_is_read_and_written_in_its_own_place)
{
    static const size_t maps[] = {SPEEDDOS_MAP, DOLPHIN_MAP, PROLOGIC_MAP};
    for (size_t i = 0; i < COUNT(maps); i++) {
        char name[GEOSFS_NAME_SIZE];
        geosfs_disk *blank = new_forty_tracks(maps[i]);
        geosfs_disk *disk = new_forty_tracks(maps[i]);
        assert_int_equal(geosfs_disk_blocks_free(disk), 749);
        assert_string_equal(geosfs_disk_name(disk, name), "work");
        put(disk, new_file(GEOSFS_PLAIN, "big", 748 * DATA_SIZE));
        disk = reopen(disk);
        assert_int_equal(geosfs_disk_blocks_free(disk), 1);
        assert_int_equal(block_at(disk, AT(18, 0))[maps[i]], 0);
        assert_ok(geosfs_disk_delete(disk, "big", 0, &problem));
        assert_same_block(disk, blank, AT(18, 0));
        geosfs_disk_close(disk);
        geosfs_disk_close(blank);
    }
}

TEST(a_map_of_all_zeros_is_taken_for_speeddos_so_that_a_full_disk_can_be_emptied)
{
    geosfs_disk *disk = new_forty_tracks(SPEEDDOS_MAP);
    put(disk, new_file(GEOSFS_PLAIN, "all", 749 * DATA_SIZE));
    disk = reopen(disk);
    assert_ok(geosfs_disk_delete(disk, "all", 0, &problem));
    assert_int_equal(geosfs_disk_blocks_free(disk), 749);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(signing_is_refused_where_it_would_overwrite_a_map_or_name)
{
    static const size_t maps[] = {DOLPHIN_MAP, PROLOGIC_MAP};
    for (size_t i = 0; i < COUNT(maps); i++) {
        geosfs_disk *disk = new_forty_tracks(maps[i]);
        assert_refused(disk, GEOSFS_UNSUPPORTED, geosfs_disk_sign(disk, &problem));
        geosfs_disk_close(disk);
    }
}

TEST(geos_files_stay_on_the_35_tracks_that_geos_can_reach)
{
    geosfs_disk *disk = new_forty_tracks(SPEEDDOS_MAP);
    assert_ok(geosfs_disk_sign(disk, &problem));
    disk = reopen(disk);
    assert_refused(disk, GEOSFS_DISK_FULL,
                   put_numbered(disk, GEOSFS_SEQUENTIAL, 0, 663 * DATA_SIZE));
    assert_problem_says("it takes 664 blocks, and 663 are free");
    assert_ok(put_numbered(disk, GEOSFS_SEQUENTIAL, 0, 662 * DATA_SIZE));
    assert_int_equal(geosfs_disk_blocks_free(disk), 85);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blank_disk_has_its_drives_free_count),
        cmocka_unit_test(geos_files_get_the_blocks_that_the_kernal_gives_them),
        cmocka_unit_test(a_directory_grows_as_the_author_of_the_new_file_would_grow_it),
        cmocka_unit_test(a_floppy_directory_is_full_when_its_track_is),
        cmocka_unit_test(plain_files_follow_the_interleave_of_the_drives_dos),
        cmocka_unit_test(a_disk_filled_to_the_last_block_and_emptied_has_the_blank_bam),
        cmocka_unit_test(a_full_dnp_uses_sector_255_and_stops_at_its_last_track),
        cmocka_unit_test(a_file_that_fits_is_refused_if_its_directory_cannot_grow),
        cmocka_unit_test(the_border_goes_before_the_directory_track_if_all_behind_it_is_taken),
        cmocka_unit_test(a_dnp_ends_where_its_bam_says_even_if_the_image_is_longer),
        cmocka_unit_test(a_d71_that_is_marked_single_sided_uses_one_side),
        cmocka_unit_test(each_forty_track_map_is_read_and_written_in_its_own_place),
        cmocka_unit_test(
            a_map_of_all_zeros_is_taken_for_speeddos_so_that_a_full_disk_can_be_emptied),
        cmocka_unit_test(signing_is_refused_where_it_would_overwrite_a_map_or_name),
        cmocka_unit_test(geos_files_stay_on_the_35_tracks_that_geos_can_reach),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
