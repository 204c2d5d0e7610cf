/* Damaged disks: what can still be read, and which changes are refused. */
#include "support/support.h"

enum {
    PLAIN,
    VLIR,
    SOUND
};

static geosfs_disk *new_three_files(geosfs_format format)
{
    geosfs_disk *disk = new_disk(format);
    put(disk, new_file(GEOSFS_PLAIN, "plain", 1000));
    put(disk, NEW_VLIR("Vlir", 1000, 7));
    put(disk, new_file(GEOSFS_SEQUENTIAL, "Sound", 600));
    return disk;
}

static void assert_others_still_work(geosfs_disk *disk)
{
    assert_holds(disk, "Sound", new_file(GEOSFS_SEQUENTIAL, "Sound", 600));
    assert_ok(try_put(disk, "", NEW_VLIR("Sound", 5), GEOSFS_REPLACE));
}

static size_t salvaged_size(geosfs_disk *disk, const char *name, geosfs_status status)
{
    geosfs_file *file = NULL;
    assert_fails(status, geosfs_disk_salvage(disk, name, &file, &problem));
    const size_t size = geosfs_file_size(file);
    geosfs_file_free(file);
    return size;
}

TEST(a_loop_or_stray_link_names_its_block_and_spares_the_other_files)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        for (int kind = 0; kind < 4; kind++) {
            const bool in_record = kind & 1;
            const geosfs_status status = kind & 2 ? GEOSFS_LOOP : GEOSFS_BAD_BLOCK;
            const char *name = in_record ? "Vlir" : "plain";
            geosfs_disk *disk = new_three_files(format);
            const place first = in_record ? record_of(disk, VLIR, 0) : start_of(disk, PLAIN);
            const place second = follow(disk, first, 1);
            poke_link(disk, second, 0, status == GEOSFS_LOOP ? first : AT(200, 0));
            assert_fails(status, try_read(disk, name));
            assert_problem_at(name, second);
            assert_int_equal(problem.record, in_record ? 0 : -1);
            assert_int_equal(salvaged_size(disk, name, status), in_record ? 508 + 7 : 508);
            assert_refused(disk, status, geosfs_disk_delete(disk, name, 0, &problem));
            assert_others_still_work(disk);
            geosfs_disk_close(disk);
        }
    }
}

TEST(a_message_gives_file_record_block_and_cause)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("Letter", 0, 600));
    poke_link(disk, AT(1, 9), 0, AT(1, 9));
    geosfs_buffer data;
    char text[GEOSFS_MESSAGE_SIZE];
    assert_fails(GEOSFS_LOOP, geosfs_record_read(disk, "Letter", 1, &data, &problem));
    assert_null(data.data);
    assert_string_equal(geosfs_error_describe(&problem, text),
                        "\"Letter\", record 1, block 1/9: it links back to 1/9, making a loop");
    geosfs_disk_close(disk);
}

TEST(a_file_that_starts_outside_the_disk_is_reported)
{
    geosfs_disk *disk = new_three_files(GEOSFS_D64);
    poke_entry_link(disk, PLAIN, ENTRY_START, AT(1, 21));
    poke_entry_link(disk, VLIR, ENTRY_START, AT(36, 0));
    assert_fails(GEOSFS_BAD_BLOCK, try_read(disk, "plain"));
    assert_problem_at("plain", AT(1, 21));
    assert_refused(disk, GEOSFS_BAD_BLOCK, geosfs_disk_delete(disk, "Vlir", 0, &problem));
    assert_problem_at("Vlir", AT(36, 0));
    assert_others_still_work(disk);
    geosfs_disk_close(disk);
}

static void assert_readable_but_frozen(geosfs_disk *disk, geosfs_status status)
{
    geosfs_listing *listing = NULL;
    assert_fails(status, geosfs_disk_list(disk, "", &listing, &problem));
    assert_int_equal(geosfs_listing_count(listing), 3);
    geosfs_listing_free(listing);
    assert_holds(disk, "Vlir", NEW_VLIR("Vlir", 1000, 7));
    assert_fails(status, try_read(disk, "Perhaps lost"));
    assert_refused(disk, status, try_put(disk, "", NEW_VLIR("New", 1), 0));
    assert_refused(disk, status, geosfs_disk_delete(disk, "Vlir", 0, &problem));
    geosfs_disk_close(disk);
}

TEST(a_damaged_directory_gives_the_files_it_still_lists_and_takes_no_changes)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_three_files(format);
        poke_link(disk, directory_of(disk), 0, directory_of(disk));
        assert_readable_but_frozen(disk, GEOSFS_LOOP);
        disk = new_three_files(format);
        poke_link(disk, header_of(disk), HEADER_BORDER, AT(200, 0));
        assert_readable_but_frozen(disk, GEOSFS_BAD_BLOCK);
    }
    assert_readable_but_frozen(reopen_with_error_byte(new_three_files(GEOSFS_D64), AT(18, 1), 5),
                               GEOSFS_READ_ERROR);
    assert_readable_but_frozen(reopen_with_error_byte(new_three_files(GEOSFS_D64), AT(19, 8), 5),
                               GEOSFS_READ_ERROR);
}

TEST(a_block_in_use_that_the_bam_calls_free_stops_all_allocation)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        for (int part = 0; part < 5; part++) {
            geosfs_disk *disk = new_three_files(format);
            const place blocks[] = {info_of(disk, VLIR), start_of(disk, VLIR),
                                    follow(disk, record_of(disk, VLIR, 0), 3), border_of(disk),
                                    directory_of(disk)};
            mark_free(disk, blocks[part]);
            assert_refused(disk, GEOSFS_BAD_BAM, try_put(disk, "", NEW_VLIR("New", 1), 0));
            assert_problem_at(part < 3 ? "Vlir" : "", blocks[part]);
            assert_refused(disk, GEOSFS_BAD_BAM,
                           geosfs_record_append(disk, "Vlir", 0, sample(1, 1), 0, &problem));
            assert_ok(geosfs_disk_delete(disk, "plain", 0, &problem));
            assert_ok(geosfs_disk_move(disk, "Sound", "Renamed", 0, &problem));
            geosfs_disk_close(disk);
        }
    }
}

TEST(neither_of_two_files_that_share_a_block_can_be_deleted)
{
    geosfs_disk *disk = new_three_files(GEOSFS_D64);
    const place shared = follow(disk, record_of(disk, VLIR, 0), 2);
    poke_link(disk, start_of(disk, PLAIN), 0, shared);
    assert_refused(disk, GEOSFS_CROSS_LINK, geosfs_disk_delete(disk, "plain", 0, &problem));
    assert_problem_at("plain", shared);
    assert_refused(disk, GEOSFS_CROSS_LINK, geosfs_disk_delete(disk, "Vlir", 0, &problem));
    assert_refused(disk, GEOSFS_CROSS_LINK, geosfs_record_delete(disk, "Vlir", 0, 0, &problem));
    assert_ok(geosfs_record_delete(disk, "Vlir", 1, 0, &problem));
    assert_others_still_work(disk);
    geosfs_disk_close(disk);
}

TEST(a_shared_info_block_is_not_rewritten)
{
    geosfs_disk *disk = new_three_files(GEOSFS_D64);
    poke_entry_link(disk, VLIR, ENTRY_INFO, info_of(disk, SOUND));
    geosfs_file *file = read_file(disk, "Vlir");
    assert_ok(geosfs_entry_set_text(geosfs_file_entry(file), GEOSFS_NOTE, "Hi", &problem));
    assert_refused(disk, GEOSFS_CROSS_LINK,
                   geosfs_disk_update(disk, "Vlir", geosfs_file_entry(file), &problem));
    geosfs_file_free(file);
    geosfs_disk_close(disk);
}

TEST(a_chain_is_protected_beyond_a_block_that_another_file_takes_for_its_info)
{
    geosfs_disk *disk = new_three_files(GEOSFS_D64);
    poke_entry_link(disk, VLIR, ENTRY_INFO, start_of(disk, SOUND));
    mark_free(disk, follow(disk, start_of(disk, SOUND), 2));
    assert_refused(disk, GEOSFS_BAD_BAM, try_put(disk, "", NEW_VLIR("New", 1), 0));
    geosfs_disk_close(disk);
}

TEST(a_file_that_runs_into_the_directory_or_bam_stops_every_change)
{
    for (unsigned sector = 0; sector <= 3; sector++) {
        geosfs_disk *disk = new_three_files(GEOSFS_D81);
        poke_link(disk, start_of(disk, PLAIN), 0, AT(40, sector));
        assert_refused(disk, GEOSFS_CROSS_LINK, geosfs_disk_delete(disk, "Sound", 0, &problem));
        assert_problem_at("plain", AT(40, sector));
        assert_refused(disk, GEOSFS_CROSS_LINK, geosfs_disk_set_label(disk, "X", NULL, &problem));
        geosfs_disk_close(disk);
    }
}

TEST(records_that_all_share_one_chain_cannot_outgrow_the_disk)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, NEW_VLIR("F", 600 * DATA_SIZE));
    for (size_t record = 1; record < GEOSFS_MAX_RECORDS; record++) {
        poke_link(disk, start_of(disk, 0), 2 + 2 * record, record_of(disk, 0, 0));
    }
    assert_int_equal(salvaged_size(disk, "F", GEOSFS_CROSS_LINK), 600 * DATA_SIZE);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_or_stray_link_names_its_block_and_spares_the_other_files),
        cmocka_unit_test(a_message_gives_file_record_block_and_cause),
        cmocka_unit_test(a_file_that_starts_outside_the_disk_is_reported),
        cmocka_unit_test(a_damaged_directory_gives_the_files_it_still_lists_and_takes_no_changes),
        cmocka_unit_test(a_block_in_use_that_the_bam_calls_free_stops_all_allocation),
        cmocka_unit_test(neither_of_two_files_that_share_a_block_can_be_deleted),
        cmocka_unit_test(a_shared_info_block_is_not_rewritten),
        cmocka_unit_test(a_chain_is_protected_beyond_a_block_that_another_file_takes_for_its_info),
        cmocka_unit_test(a_file_that_runs_into_the_directory_or_bam_stops_every_change),
        cmocka_unit_test(records_that_all_share_one_chain_cannot_outgrow_the_disk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
