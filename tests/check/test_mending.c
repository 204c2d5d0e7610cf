/* Repairs that have a choice to make, each of which must keep the most that it can. */
#include "containers/support/writers.h"
#include "starved_repair.h"

enum {
    HEADER_NAME = 0x04,
    SIDE_NUMBER = 0x02,
    SIDE_RECORD_LENGTH = 0x03
};

/* The repair says those words, and leaves the stock as it was before the damage. */
static void assert_comes_back(geosfs_disk *disk, const char *words)
{
    assert_contains(starved_repair(disk), words);
    assert_string_equal(codes_of(disk), "");
    assert_stock_is_there(disk, "");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

static void wipe_entry(geosfs_disk *disk, size_t slot)
{
    poke(disk, directory_of(disk), 2 + 32 * slot, (uint8_t[30]){0}, 30);
}

/* Adds empty files until the root's first block is full. */
static void fill_first_block(geosfs_disk *disk)
{
    for (char name[] = "a"; !entry_at(disk, 7)[ENTRY_TYPE]; name[0]++) {
        put(disk, new_file(GEOSFS_PLAIN, name, 1));
    }
}

TEST(an_entry_with_a_type_that_geos_cannot_use_gets_that_of_its_info_block)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke_entry(disk, VLIR, ENTRY_TYPE, 0x80 | GEOSFS_PRG);
    assert_comes_back(disk, "gave the entry the info block's DOS type");
    disk = stock(GEOSFS_D64);
    poke_entry(disk, SEQ, ENTRY_GEOS_TYPE, 0x77);
    assert_comes_back(disk, "gave the entry the info block's GEOS type");
    disk = stock(GEOSFS_D64);
    poke_entry(disk, VLIR, ENTRY_TYPE, 0x80 | GEOSFS_REL);
    assert_comes_back(disk, "corrected the entry");
}

TEST(a_directory_that_starts_nowhere_gets_its_files_back)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    poke_link(disk, header_of(disk), 0, AT(99, 0));
    assert_comes_back(disk, "linked it to the end of the directory");
    disk = stock(GEOSFS_DNP);
    poke_link(disk, start_of(disk, DIR), 0, AT(99, 0));
    assert_comes_back(disk, "linked it to the end of the directory of \"dir\"");
}

TEST(an_empty_directory_that_starts_nowhere_is_started_anew)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 1);
    poke_link(disk, header_of(disk), 0, AT(99, 0));
    assert_contains(starved_repair(disk), "started the directory at 1/34");
    assert_ok(geosfs_disk_mkdir(disk, "empty", &problem));
    poke_link(disk, start_of(disk, 0), 0, AT(99, 0));
    assert_contains(starved_repair(disk), "started the directory at");
    assert_lists(disk, "empty", "");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(an_entry_that_has_strayed_from_its_directory_is_pointed_back)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    poke_entry_link(disk, DIR, ENTRY_START, AT(4, 200));
    assert_comes_back(disk, "pointed the directory's entry at it");
}

TEST(a_header_that_has_lost_its_marks_keeps_its_files)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    poke_byte(disk, start_of(disk, DIR), 2, 0);
    assert_contains(message_of(disk, "bad-subdirectory"), "has lost the mark of a header");
    assert_comes_back(disk, "marked it as a directory again");
    disk = stock(GEOSFS_DNP);
    poke(disk, start_of(disk, DIR), HEADER_NAME, (uint8_t[0x24]){0}, 0x24);
    assert_comes_back(disk, "made a new header");
}

TEST(a_second_entry_for_one_directory_gets_an_empty_one_of_its_own)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    poke(disk, directory_of(disk), 2 + 32 * 7, entry_at(disk, DIR), 30);
    assert_contains(message_of(disk, "bad-subdirectory"), "the header of another directory");
    starved_repair(disk);
    assert_lists(disk, "dir-2", "");
    assert_memory_equal(block_at(disk, start_of(disk, 7)) + HEADER_NAME, "DIR-2", 5);
    assert_comes_back(disk, "");
}

TEST(a_lost_directory_whose_slot_is_taken_is_listed_in_a_new_block)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    assert_ok(geosfs_disk_mkdir(disk, "dir/below", &problem));
    put_in(disk, "dir/below", stock_file("Vlir"));
    wipe_entry(disk, DIR);
    fill_first_block(disk);
    assert_contains(starved_repair(disk), "listed it again as \"dir\"");
    assert_holds(disk, "dir/below/Vlir", stock_file("Vlir"));
    assert_comes_back(disk, "");
}

TEST(a_directory_that_loops_is_ended_there)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke_link(disk, directory_of(disk), 0, directory_of(disk));
    assert_comes_back(disk, "ended the directory there");
}

TEST(an_empty_block_that_is_only_allocated_is_freed)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke_link(disk, AT(30, 0), 0, AT(0, 0xFF));
    mark_used(disk, AT(30, 0));
    assert_comes_back(disk, "freed it, since it is empty");
}

TEST(of_two_lost_info_blocks_that_fit_neither_is_guessed_at)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke(disk, AT(30, 0), 0, block_at(disk, info_of(disk, SEQ)), GEOSFS_BLOCK_SIZE);
    mark_used(disk, AT(30, 0));
    poke_entry_link(disk, SEQ, ENTRY_INFO, AT(31, 0));
    assert_null(strstr(starved_repair(disk), "found its info block"));
    assert_stock_is_there(disk, "Seq");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(side_sectors_that_disagree_are_written_anew)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke_byte(disk, info_of(disk, REL), SIDE_RECORD_LENGTH, 41);
    assert_contains(message_of(disk, "bad-side-sectors"), "another record length");
    assert_comes_back(disk, "bad-side-sectors: ");
    disk = stock(GEOSFS_D64);
    poke_byte(disk, info_of(disk, REL), SIDE_NUMBER, 3);
    assert_contains(message_of(disk, "bad-side-sectors"), "do not list each other");
    assert_comes_back(disk, "bad-side-sectors: ");
}

TEST(a_rel_file_whose_record_length_is_lost_keeps_its_data_as_seq)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    geosfs_file *before = read_file(disk, "rel");
    poke_byte(disk, info_of(disk, REL), SIDE_RECORD_LENGTH, 0);
    poke_entry(disk, REL, ENTRY_STRUCTURE, 0);
    assert_contains(starved_repair(disk), "made it a SEQ file");
    geosfs_file *after = read_file(disk, "rel");
    assert_int_equal(number_of(disk, "rel", GEOSFS_DOS_TYPE), GEOSFS_SEQ);
    assert_true(same_bytes(geosfs_file_data(after), geosfs_file_data(before)));
    assert_sound(disk);
    geosfs_file_free(before);
    geosfs_file_free(after);
    geosfs_disk_close(disk);
}

TEST(a_rel_file_that_is_cut_short_gives_up_the_side_sectors_it_no_longer_needs)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_rel("long", 127, 130 * DATA_SIZE));
    const place second_side = follow(disk, info_of(disk, 0), 1);
    poke_link(disk, follow(disk, start_of(disk, 0), 9), 0, AT(0, 0xFF));
    starved_repair(disk);
    assert_int_equal(number_of(disk, "long", GEOSFS_BLOCKS), 10 + 1);
    assert_true(is_free(disk, second_side));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_file_that_runs_into_a_1581_partition_is_the_one_that_moves)
{
    geosfs_disk *disk = nested_d81();
    put(disk, stock_file("plain"));
    put_in(disk, "outer", stock_file("Vlir"));
    poke_link(disk, start_of(disk, 2), 0, AT(50, 3));
    assert_contains(starved_repair(disk), "cross-link: gave it its own copy");
    assert_string_equal(codes_of(disk), "");
    assert_place(start_of(disk, 1), 50, 0);
    assert_int_equal(number_of(disk, "raw", GEOSFS_BLOCKS), 120);
    assert_holds(disk, "outer/Vlir", stock_file("Vlir"));
    geosfs_disk_close(disk);
}

TEST(a_partition_table_is_no_volume_to_check)
{
    geosfs_buffer image = mixed_d2m();
    geosfs_disk *disk = NULL;
    geosfs_report *report = NULL;
    assert_ok(geosfs_disk_open_buffer(&image, &disk, &problem));
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_disk_check(disk, &report, &problem));
    assert_null(report);
    geosfs_disk_close(disk);
}

TEST(a_new_index_keeps_the_records_that_lie_behind_the_junk)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place index = start_of(disk, VLIR);
    uint8_t junk[200];
    memset(junk, 0x77, sizeof junk);
    poke(disk, index, 8, junk, sizeof junk);
    poke_link(disk, index, 4, AT(0x77, 0x77));
    assert_comes_back(disk, "with 2 records");
}

TEST(with_a_full_directory_the_slot_of_a_deleted_file_is_used)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 35);
    for (unsigned i = 0; i < 144; i++) {
        char name[8];
        snprintf(name, sizeof name, "f%u", i);
        put(disk, new_file(GEOSFS_PLAIN, name, 10));
    }
    assert_ok(geosfs_disk_delete(disk, "f7", 0, &problem));
    poke(disk, AT(1, 0), 0, "\0\5lost", 6);
    mark_used(disk, AT(1, 0));
    assert_contains(starved_repair(disk), "kept it as the file \"recovered-1\"");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_entry_with_a_type_that_geos_cannot_use_gets_that_of_its_info_block),
        cmocka_unit_test(a_directory_that_starts_nowhere_gets_its_files_back),
        cmocka_unit_test(an_empty_directory_that_starts_nowhere_is_started_anew),
        cmocka_unit_test(an_entry_that_has_strayed_from_its_directory_is_pointed_back),
        cmocka_unit_test(a_header_that_has_lost_its_marks_keeps_its_files),
        cmocka_unit_test(a_second_entry_for_one_directory_gets_an_empty_one_of_its_own),
        cmocka_unit_test(a_lost_directory_whose_slot_is_taken_is_listed_in_a_new_block),
        cmocka_unit_test(a_directory_that_loops_is_ended_there),
        cmocka_unit_test(an_empty_block_that_is_only_allocated_is_freed),
        cmocka_unit_test(of_two_lost_info_blocks_that_fit_neither_is_guessed_at),
        cmocka_unit_test(side_sectors_that_disagree_are_written_anew),
        cmocka_unit_test(a_rel_file_whose_record_length_is_lost_keeps_its_data_as_seq),
        cmocka_unit_test(a_rel_file_that_is_cut_short_gives_up_the_side_sectors_it_no_longer_needs),
        cmocka_unit_test(a_file_that_runs_into_a_1581_partition_is_the_one_that_moves),
        cmocka_unit_test(a_partition_table_is_no_volume_to_check),
        cmocka_unit_test(a_new_index_keeps_the_records_that_lie_behind_the_junk),
        cmocka_unit_test(with_a_full_directory_the_slot_of_a_deleted_file_is_used),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
