#include "containers/support/writers.h"
#include "stock.h"

static geosfs_deleted *deleted;

static const geosfs_deleted_file *find(geosfs_disk *disk, const char *path)
{
    geosfs_deleted_free(deleted);
    assert_ok(geosfs_disk_deleted(disk, &deleted, &problem));
    size_t i = 0;
    while (i + 1 < geosfs_deleted_count(deleted) &&
           strcmp(geosfs_deleted_at(deleted, i)->path, path) != 0) {
        i++;
    }
    assert_true(i < geosfs_deleted_count(deleted));
    assert_string_equal(geosfs_deleted_at(deleted, i)->path, path);
    return geosfs_deleted_at(deleted, i);
}

static geosfs_status undelete(geosfs_disk *disk, const char *path, bool salvage)
{
    return geosfs_disk_undelete(disk, find(disk, path), NULL, GEOSFS_DEL, salvage, &problem);
}

static void scratch(geosfs_disk *disk, const char *path)
{
    assert_ok(geosfs_disk_delete(disk, path, 0, &problem));
}

/* Lets the last block of "plain" lie there instead. */
static void reuse(geosfs_disk *disk, place block)
{
    const place before = follow(disk, start_of(disk, PLAIN), 3);
    const place last = follow(disk, before, 1);
    poke(disk, block, 0, block_at(disk, last), GEOSFS_BLOCK_SIZE);
    poke_link(disk, before, 0, block);
    mark_free(disk, last);
    mark_used(disk, block);
}

TEST(every_kind_of_file_comes_back_byte_for_byte)
{
    static const char *const paths[] = {"Seq", "Vlir", "plain", "rel", "Edge"};
    FOR_EACH_FORMAT(format)
    {
        geosfs_disk *disk = stock(format);
        remember_bytes(disk);
        for (size_t i = 0; i < COUNT(paths); i++) {
            scratch(disk, paths[i]);
        }
        for (size_t i = 0; i < COUNT(paths); i++) {
            assert_int_equal(find(disk, paths[i])->condition, GEOSFS_INTACT);
            assert_ok(undelete(disk, paths[i], false));
        }
        assert_true(bytes_are_as_remembered(disk));
        geosfs_disk_close(disk);
    }
}

TEST(a_directory_comes_back_and_then_its_files_can)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    remember_bytes(disk);
    scratch(disk, "dir/inner");
    assert_ok(geosfs_disk_rmdir(disk, "dir", 0, &problem));
    assert_int_equal(find(disk, "dir")->type, GEOSFS_SUBDIRECTORY);
    assert_ok(undelete(disk, "dir", false));
    assert_ok(undelete(disk, "dir/inner", false));
    assert_true(bytes_are_as_remembered(disk));
    geosfs_disk_close(disk);
}

TEST(a_reused_record_block_is_named_and_salvage_keeps_the_rest)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place second = follow(disk, record_of(disk, VLIR, 2), 1);
    scratch(disk, "Vlir");
    reuse(disk, second);
    assert_int_equal(find(disk, "Vlir")->condition, GEOSFS_PARTIAL);
    assert_contains(find(disk, "Vlir")->damage, "has been reused for the data of \"plain\"");
    assert_refused(disk, GEOSFS_DAMAGED, undelete(disk, "Vlir", false));
    assert_ok(undelete(disk, "Vlir", true));
    geosfs_file *expected = stock_file("Vlir");
    assert_ok(geosfs_file_set_record(expected, 2, sample(DATA_SIZE, 700), &problem));
    assert_holds(disk, "Vlir", expected);
    assert_stock_is_there(disk, "Vlir");
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(salvage_supplies_a_reused_info_block_or_side_sector)
{
    FOR_EACH_FORMAT(format)
    {
        for (size_t slot = VLIR; slot <= REL; slot += REL - VLIR) {
            geosfs_disk *disk = stock(format);
            const char *path = slot == VLIR ? "Vlir" : "rel";
            scratch(disk, path);
            reuse(disk, info_of(disk, slot));
            assert_ok(undelete(disk, path, true));
            assert_stock_is_there(disk, "");
            assert_sound(disk);
            geosfs_disk_close(disk);
        }
    }
}

TEST(a_file_whose_first_block_is_reused_is_gone)
{
    geosfs_disk *disk = stock(GEOSFS_D81);
    scratch(disk, "Vlir");
    reuse(disk, start_of(disk, VLIR));
    assert_int_equal(find(disk, "Vlir")->condition, GEOSFS_GONE);
    assert_refused(disk, GEOSFS_DAMAGED, undelete(disk, "Vlir", true));
    assert_problem_says("nothing is left");
    geosfs_disk_close(disk);
}

TEST(blocks_that_another_deleted_file_has_had_are_noticed)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place last = follow(disk, start_of(disk, SEQ), 3);
    scratch(disk, "Seq");
    reuse(disk, last);
    scratch(disk, "plain");
    assert_int_equal(find(disk, "Seq")->condition, GEOSFS_DOUBTFUL);
    poke_link(disk, start_of(disk, SEQ), 0, AT(0, 9));
    assert_int_equal(find(disk, "Seq")->condition, GEOSFS_PARTIAL);
    assert_contains(find(disk, "Seq")->damage, "it had 5 blocks and now leads to 2");
    geosfs_disk_close(disk);
}

TEST(a_file_with_a_read_error_is_not_called_intact)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place bad = follow(disk, start_of(disk, PLAIN), 1);
    scratch(disk, "plain");
    disk = reopen_with_error_byte(disk, bad, 5);
    assert_int_equal(find(disk, "plain")->condition, GEOSFS_DOUBTFUL);
    assert_non_null(strstr(find(disk, "plain")->damage, "has a read error"));
    assert_ok(undelete(disk, "plain", false));
    geosfs_disk_close(disk);
}

TEST(a_name_that_is_taken_is_refused_and_another_can_be_given)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    scratch(disk, "plain");
    assert_ok(geosfs_disk_move(disk, "rel", "plain", 0, &problem));
    assert_refused(disk, GEOSFS_EXISTS, undelete(disk, "plain", false));
    scratch(disk, "plain");
    assert_int_equal(find(disk, "plain~2")->type, GEOSFS_REL);
    assert_refused(
        disk, GEOSFS_INVALID_ARGUMENT,
        geosfs_disk_undelete(disk, find(disk, "plain~2"), NULL, GEOSFS_SEQ, false, &problem));
    assert_ok(geosfs_disk_undelete(disk, find(disk, "plain"), "old", GEOSFS_SEQ, false, &problem));
    assert_int_equal(number_of(disk, "old", GEOSFS_DOS_TYPE), GEOSFS_SEQ);
    assert_refused(disk, GEOSFS_NOT_FOUND,
                   geosfs_disk_undelete(disk, geosfs_deleted_at(deleted, 0), "twice", GEOSFS_DEL,
                                        false, &problem));
    geosfs_disk_close(disk);
}

TEST(a_file_that_moved_to_the_border_is_not_listed_as_deleted)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke(disk, directory_of(disk), 2 + 32 * 7 + 1, block_at(disk, border_of(disk)) + 3, 29);
    geosfs_deleted_free(deleted);
    assert_ok(geosfs_disk_deleted(disk, &deleted, &problem));
    assert_int_equal(geosfs_deleted_count(deleted), 0);
    geosfs_disk_close(disk);
}

TEST(undeleting_mends_nothing_that_it_need_not)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke_byte(disk, info_of(disk, VLIR), 0x44, 0);
    poke_entry(disk, SEQ, ENTRY_BLOCKS, 77);
    remember_bytes(disk);
    scratch(disk, "Vlir");
    assert_ok(undelete(disk, "Vlir", false));
    assert_true(bytes_are_as_remembered(disk));
    geosfs_disk_close(disk);
}

/* As the drive does it, whatever is inside. */
static void scratch_partition(geosfs_disk *disk, size_t slot, unsigned first, unsigned tracks)
{
    poke_entry(disk, slot, ENTRY_TYPE, 0);
    for (unsigned block = 0; block < tracks * 40; block++) {
        mark_free(disk, AT(first + block / 40, block % 40));
    }
}

TEST(a_1581_partition_comes_back_with_its_files)
{
    geosfs_disk *disk = nested_d81();
    put_in(disk, "outer/inner", stock_file("Vlir"));
    remember_bytes(disk);
    scratch_partition(disk, 0, 5, 20);
    assert_int_equal(find(disk, "outer")->type, GEOSFS_PARTITION);
    assert_int_equal(find(disk, "outer")->condition, GEOSFS_INTACT);
    assert_ok(undelete(disk, "outer", false));
    assert_true(bytes_are_as_remembered(disk));
    assert_holds(disk, "outer/inner/Vlir", stock_file("Vlir"));
    geosfs_disk_close(disk);
}

TEST(a_1581_partition_comes_back_only_whole)
{
    geosfs_disk *disk = nested_d81();
    put(disk, stock_file("plain"));
    scratch_partition(disk, 0, 5, 20);
    reuse(disk, AT(24, 39));
    assert_int_equal(find(disk, "outer")->condition, GEOSFS_GONE);
    assert_contains(find(disk, "outer")->damage,
                    "a partition comes back only whole, and block 24/39 has been reused for the "
                    "data of \"plain\"");
    assert_refused(disk, GEOSFS_DAMAGED, undelete(disk, "outer", true));
    geosfs_disk_close(disk);
}

TEST(a_link_that_leads_nowhere_is_named)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    scratch(disk, "plain");
    poke_link(disk, start_of(disk, PLAIN), 0, AT(99, 1));
    assert_int_equal(find(disk, "plain")->condition, GEOSFS_PARTIAL);
    assert_contains(find(disk, "plain")->damage, "the link to 99/1 leads astray");
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_file_comes_back_byte_for_byte),
        cmocka_unit_test(a_directory_comes_back_and_then_its_files_can),
        cmocka_unit_test(a_reused_record_block_is_named_and_salvage_keeps_the_rest),
        cmocka_unit_test(salvage_supplies_a_reused_info_block_or_side_sector),
        cmocka_unit_test(a_file_whose_first_block_is_reused_is_gone),
        cmocka_unit_test(blocks_that_another_deleted_file_has_had_are_noticed),
        cmocka_unit_test(a_file_with_a_read_error_is_not_called_intact),
        cmocka_unit_test(a_name_that_is_taken_is_refused_and_another_can_be_given),
        cmocka_unit_test(a_file_that_moved_to_the_border_is_not_listed_as_deleted),
        cmocka_unit_test(undeleting_mends_nothing_that_it_need_not),
        cmocka_unit_test(a_1581_partition_comes_back_with_its_files),
        cmocka_unit_test(a_1581_partition_comes_back_only_whole),
        cmocka_unit_test(a_link_that_leads_nowhere_is_named),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    geosfs_deleted_free(deleted);
    return failed;
}
