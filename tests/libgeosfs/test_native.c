/* NativeMode subdirectories. assert_sound checks every link to a parent. */
#include "support/support.h"

static void make(geosfs_disk *disk, const char *path)
{
    assert_ok(geosfs_disk_mkdir(disk, path, &problem));
}

TEST(a_new_directory_is_a_header_and_one_block)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 4);
    make(disk, "games");
    assert_memory_equal(entry_at(disk, 0), "\x86\x01\x40GAMES\xA0", 9);
    assert_memory_equal(entry_at(disk, 0) + ENTRY_DATE, ((uint8_t[]){88, 8, 22, 13, 5, 2, 0}), 7);
    assert_chain(disk, AT(1, 64), "1/64 1/65");
    assert_int_equal(block_at(disk, AT(1, 64))[2], 'H');
    assert_memory_equal(block_at(disk, AT(1, 64)) + 0x16, block_at(disk, AT(1, 1)) + 0x16, 7);
    assert_true(has_property(disk, "games", GEOSFS_IS_DIRECTORY));
    assert_lists(disk, "/games/", "");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(directories_nest_to_any_depth)
{
    enum {
        DEPTH = 300
    };
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    const unsigned blank = geosfs_disk_blocks_free(disk);
    char path[2 * DEPTH + 3] = "";
    size_t length = 0;
    for (int i = 0; i < DEPTH; i++, length += 2) {
        memcpy(path + length, "/d", 3);
        make(disk, path);
    }
    put_in(disk, path, NEW_VLIR("F", 600));
    disk = reopen(disk);
    assert_sound(disk);
    memcpy(path + length, "/F", 3);
    assert_holds(disk, path, NEW_VLIR("F", 600));
    assert_ok(geosfs_disk_delete(disk, path, 0, &problem));
    for (; length > 0; length -= 2) {
        path[length] = '\0';
        assert_ok(geosfs_disk_rmdir(disk, path, 0, &problem));
    }
    assert_int_equal(geosfs_disk_blocks_free(disk), blank);
    geosfs_disk_close(disk);
}

TEST(a_directory_that_grew_keeps_its_block_count_and_frees_all_its_blocks)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "d");
    for (char name[] = "A"; name[0] <= 'Z'; name[0]++) {
        put_in(disk, "d", NEW_VLIR(name, 1));
    }
    assert_int_equal(number_of(disk, "d", GEOSFS_BLOCKS), 2);
    for (char path[] = "d/A"; path[2] <= 'Z'; path[2]++) {
        assert_refused(disk, GEOSFS_NOT_EMPTY, geosfs_disk_rmdir(disk, "d", 0, &problem));
        assert_ok(geosfs_disk_delete(disk, path, 0, &problem));
    }
    assert_ok(geosfs_disk_rmdir(disk, "d", 0, &problem));
    assert_int_equal(geosfs_disk_blocks_free(disk), 959);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_moved_directory_takes_its_files_along_and_points_at_its_new_parent)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "a");
    make(disk, "b");
    make(disk, "a/inner");
    put(disk, NEW_VLIR("F", 600));
    const unsigned blocks_free = geosfs_disk_blocks_free(disk);
    assert_ok(geosfs_disk_move(disk, "F", "a/inner/G", 0, &problem));
    assert_ok(geosfs_disk_move(disk, "a", "b/renamed", 0, &problem));
    assert_sound(disk);
    assert_ok(geosfs_disk_move(disk, "b", "c", 0, &problem));
    assert_lists(disk, "", "c");
    assert_holds(disk, "c/renamed/inner/G", NEW_VLIR("G", 600));
    assert_int_equal(geosfs_disk_blocks_free(disk), blocks_free);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_directory_cannot_move_into_itself)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "a");
    make(disk, "a/b");
    assert_refused(disk, GEOSFS_INVALID_ARGUMENT, geosfs_disk_move(disk, "a", "a/x", 0, &problem));
    assert_refused(disk, GEOSFS_INVALID_ARGUMENT,
                   geosfs_disk_move(disk, "a", "a/b/x", 0, &problem));
    geosfs_disk_close(disk);
}

TEST(files_and_directories_are_not_taken_for_each_other)
{
    const geosfs_status wrong = GEOSFS_WRONG_STRUCTURE;
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "d");
    put(disk, new_file(GEOSFS_PLAIN, "f", 1));
    assert_fails(wrong, try_read(disk, "d"));
    assert_fails(wrong, try_read(disk, "f/x"));
    assert_refused(disk, wrong, geosfs_disk_delete(disk, "d", 0, &problem));
    assert_refused(disk, wrong, geosfs_disk_rmdir(disk, "f", 0, &problem));
    assert_refused(disk, wrong, geosfs_disk_move(disk, "f", "d", GEOSFS_REPLACE, &problem));
    assert_refused(disk, wrong, try_set(disk, "d", GEOSFS_IS_ON_BORDER, true));
    assert_refused(disk, GEOSFS_EXISTS, geosfs_disk_mkdir(disk, "f", &problem));
    assert_refused(disk, GEOSFS_NOT_FOUND, geosfs_disk_mkdir(disk, "x/y", &problem));
    assert_refused(disk, GEOSFS_NOT_FOUND, geosfs_disk_rmdir(disk, "", 0, &problem));
    geosfs_disk_close(disk);
}

TEST(a_floppy_has_no_subdirectories)
{
    geosfs_disk *disk = new_disk(GEOSFS_D81);
    assert_refused(disk, GEOSFS_UNSUPPORTED, geosfs_disk_mkdir(disk, "d", &problem));
    assert_fails(GEOSFS_NOT_FOUND, try_read(disk, "A/B"));
    assert_problem_says("%2F");
    geosfs_disk_close(disk);
}

TEST(a_directory_that_is_taken_off_the_border_points_at_its_new_slot)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "d");
    poke(disk, border_of(disk), 2, entry_at(disk, 0), 30);
    poke_link(disk, start_of(disk, 0), 0x24, border_of(disk));
    poke_entry(disk, 0, ENTRY_TYPE, 0);
    assert_ok(try_set(disk, "d", GEOSFS_IS_ON_BORDER, false));
    assert_lists(disk, "d", "");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_subdirectory_with_its_own_signature_has_its_own_border)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "d");
    put(disk, new_file(GEOSFS_PLAIN, "spare", 0));
    const place border = start_of(disk, 1);
    poke_entry(disk, 1, ENTRY_TYPE, 0);
    poke_link(disk, start_of(disk, 0), HEADER_BORDER, border);
    poke(disk, start_of(disk, 0), HEADER_SIGNATURE, "GEOS format V1.1", 16);
    put_in(disk, "d", NEW_VLIR("F", 1));
    assert_ok(try_set(disk, "d/F", GEOSFS_IS_ON_BORDER, true));
    assert_int_equal(block_at(disk, border)[2 + ENTRY_NAME], 'F');
    assert_refused(disk, GEOSFS_NOT_EMPTY, geosfs_disk_rmdir(disk, "d", 0, &problem));
    assert_ok(geosfs_disk_delete(disk, "d/F", 0, &problem));
    assert_ok(geosfs_disk_rmdir(disk, "d", 0, &problem));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_directory_that_lists_its_ancestor_is_not_followed_in_circles)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    make(disk, "a");
    make(disk, "a/b");
    poke_link(disk, follow(disk, start_of(disk, 0), 1), 2 + ENTRY_START, AT(1, 1));
    assert_fails(GEOSFS_CROSS_LINK, try_read(disk, "a/b/a"));
    assert_refused(disk, GEOSFS_CROSS_LINK, geosfs_disk_rmdir(disk, "a/b", 0, &problem));
    assert_lists(disk, "a", "b");
    geosfs_disk_close(disk);
}

TEST(a_directory_without_a_header_or_without_blocks_is_damaged)
{
    for (size_t offset = 0; offset <= 2; offset += 2) {
        geosfs_disk *disk = new_disk(GEOSFS_DNP);
        make(disk, "d");
        poke_byte(disk, start_of(disk, 0), offset, 0);
        assert_refused(disk, GEOSFS_DAMAGED, try_put(disk, "d", NEW_VLIR("F", 1), 0));
        assert_problem_says("block 1/64");
        assert_refused(disk, GEOSFS_DAMAGED, geosfs_disk_rmdir(disk, "d", 0, &problem));
        geosfs_disk_close(disk);
    }
}

TEST(a_directory_of_thousands_finds_each_of_its_files)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 16);
    char name[GEOSFS_NAME_SIZE];
    for (unsigned i = 0; i < 3000; i++) {
        snprintf(name, sizeof name, "f%u", i);
        put(disk, new_file(GEOSFS_PLAIN, name, i % 254));
    }
    for (unsigned i = 0; i < 3000; i++) {
        snprintf(name, sizeof name, "f%u", i);
        assert_holds(disk, name, new_file(GEOSFS_PLAIN, name, i % 254));
    }
    assert_sound(disk);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_directory_is_a_header_and_one_block),
        cmocka_unit_test(directories_nest_to_any_depth),
        cmocka_unit_test(a_directory_that_grew_keeps_its_block_count_and_frees_all_its_blocks),
        cmocka_unit_test(a_moved_directory_takes_its_files_along_and_points_at_its_new_parent),
        cmocka_unit_test(a_directory_cannot_move_into_itself),
        cmocka_unit_test(files_and_directories_are_not_taken_for_each_other),
        cmocka_unit_test(a_floppy_has_no_subdirectories),
        cmocka_unit_test(a_directory_that_is_taken_off_the_border_points_at_its_new_slot),
        cmocka_unit_test(a_subdirectory_with_its_own_signature_has_its_own_border),
        cmocka_unit_test(a_directory_that_lists_its_ancestor_is_not_followed_in_circles),
        cmocka_unit_test(a_directory_without_a_header_or_without_blocks_is_damaged),
        cmocka_unit_test(a_directory_of_thousands_finds_each_of_its_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
