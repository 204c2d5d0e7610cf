/* What a repair promises, beyond a clean second check. */
#include "stock.h"

static void assert_data(geosfs_disk *disk, const char *path, geosfs_bytes expected)
{
    geosfs_file *file = read_file(disk, path);
    assert_true(same_bytes(geosfs_file_data(file), expected));
    geosfs_file_free(file);
}

static geosfs_bytes part_of(geosfs_bytes whole, size_t first_block, size_t size)
{
    return (geosfs_bytes){whole.data + first_block * DATA_SIZE, size};
}

static void join(geosfs_disk *disk, size_t from_slot, size_t to_slot)
{
    poke_link(disk, start_of(disk, from_slot), 0, follow(disk, start_of(disk, to_slot), 2));
}

TEST(the_undamaged_file_keeps_shared_blocks_wherever_it_is_listed)
{
    const size_t slots[] = {SEQ, PLAIN};
    const char *const names[] = {"Seq", "plain"};
    for (size_t damaged = 0; damaged < 2; damaged++) {
        geosfs_disk *disk = stock(GEOSFS_D64);
        const size_t sound = slots[!damaged];
        const place shared = follow(disk, start_of(disk, sound), 2);
        poke_link(disk, start_of(disk, slots[damaged]), 0, follow(disk, shared, 1));
        geosfs_file *before = read_file(disk, names[damaged]);
        geosfs_buffer entry = copy_of((geosfs_bytes){entry_at(disk, sound), 30});
        const place next = follow(disk, shared, 1);
        assert_contains(repair(disk), "cross-link: gave it its own copy");
        assert_memory_equal(entry_at(disk, sound), entry.data, 30);
        assert_place(follow(disk, start_of(disk, sound), 3), next.track, next.sector);
        assert_holds(disk, names[damaged], before);
        assert_stock_is_there(disk, names[damaged]);
        assert_sound(disk);
        geosfs_buffer_free(&entry);
        geosfs_disk_close(disk);
    }
}

TEST(a_broken_chain_keeps_its_start_and_its_rest_becomes_a_file)
{
    FOR_EACH_FORMAT(format)
    {
        geosfs_disk *disk = stock(format);
        poke_link(disk, follow(disk, start_of(disk, PLAIN), 1), 0, AT(99, 99));
        assert_contains(repair(disk), "kept it as the file \"recovered-1\"");
        assert_data(disk, "plain", part_of(sample(1200, 1200), 0, 2 * DATA_SIZE));
        assert_data(disk, "recovered-1", part_of(sample(1200, 1200), 2, 1200 - 2 * DATA_SIZE));
        geosfs_disk_close(disk);
    }
}

TEST(the_blocks_that_a_link_jumps_over_become_a_file)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    poke_link(disk, start_of(disk, PLAIN), 0, follow(disk, start_of(disk, PLAIN), 4));
    repair(disk);
    assert_data(disk, "recovered-1", part_of(sample(1200, 1200), 1, 3 * DATA_SIZE));
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(a_vlir_file_without_an_entry_comes_back_with_its_records_and_info_block)
{
    geosfs_disk *disk = stock(GEOSFS_D81);
    poke(disk, directory_of(disk), 2 + 32 * VLIR, (uint8_t[30]){0}, 30);
    repair(disk);
    assert_lists(disk, "", "Seq|recovered-1|plain|rel|Edge");
    assert_holds(disk, "recovered-1", stock_file("Vlir"));
    geosfs_disk_close(disk);
}

TEST(each_later_file_of_one_name_gets_a_number_that_is_free)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    static const char *const names[] = {
        "a", "a", "a-2", "a", "sixteen letters!", "sixteen letters!"};
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_ok(try_put(disk, "", new_file(GEOSFS_PLAIN, names[i], 1), GEOSFS_REPEAT_NAME));
    }
    repair(disk);
    assert_lists(disk, "", "a|a-3|a-2|a-4|sixteen letters!|sixteen letter-2");
    geosfs_disk_close(disk);
}

TEST(a_recovered_file_never_takes_a_name_that_is_in_use)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    put(disk, new_file(GEOSFS_SEQUENTIAL, "recovered-1", 10));
    poke(disk, directory_of(disk), 2 + 32 * PLAIN, (uint8_t[30]){0}, 30);
    repair(disk);
    assert_data(disk, "recovered-2", sample(1200, 1200));
    geosfs_disk_close(disk);
}

/* Frees what the DOS does not know of: info blocks, records, the border and its files. */
static void validate(geosfs_disk *disk)
{
    geosfs_map *map = NULL;
    assert_ok(geosfs_disk_map(disk, &map, &problem));
    for (place at = {1, 0}; geosfs_map_owner(map, at.track, 0); at = AT(at.track + 1, 0)) {
        for (; geosfs_map_owner(map, at.track, at.sector); at.sector++) {
            const geosfs_owner *owner = geosfs_map_owner(map, at.track, at.sector);
            if (owner->use == GEOSFS_USE_INFO || owner->use == GEOSFS_USE_RECORD ||
                owner->use == GEOSFS_USE_BORDER ||
                (owner->file && strcmp(owner->file, "Edge") == 0)) {
                mark_free(disk, at);
            }
        }
    }
    geosfs_map_free(map);
}

TEST(after_a_dos_validate_the_disk_comes_back_byte_for_byte)
{
    FOR_EACH_FORMAT(format)
    {
        geosfs_disk *disk = stock(format);
        remember_bytes(disk);
        validate(disk);
        assert_string_equal(codes_of(disk), "free-but-in-use");
        repair(disk);
        assert_true(bytes_are_as_remembered(disk));
        geosfs_disk_close(disk);
    }
}

/* As the DOS would save it, into blocks that the BAM calls free. */
static void save_over(geosfs_disk *disk, const place *blocks, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        mark_used(disk, blocks[i]);
        poke_link(disk, blocks[i], 0, i + 1 < count ? blocks[i + 1] : AT(0, 0xFF));
        poke(disk, blocks[i], 2, sample(count * DATA_SIZE, 7).data + i * DATA_SIZE, DATA_SIZE);
    }
    poke(disk, directory_of(disk), 2 + 32 * 7,
         "\x82\0\0NEW\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0", 19);
    poke_entry_link(disk, 7, ENTRY_START, blocks[0]);
    poke_entry(disk, 7, ENTRY_BLOCKS, (unsigned)count);
}

TEST(a_file_saved_after_a_validate_keeps_its_blocks_and_geos_files_keep_the_rest)
{
    FOR_EACH_FORMAT(format)
    {
        geosfs_disk *disk = stock(format);
        const place reused[] = {info_of(disk, SEQ), follow(disk, record_of(disk, VLIR, 2), 1),
                                border_of(disk)};
        validate(disk);
        save_over(disk, reused, COUNT(reused));
        assert_contains(message_of(disk, "cross-link"),
                        "record 2 of \"Vlir\" and the data of \"new\"");
        repair(disk);
        assert_sound(disk);
        assert_place(follow(disk, start_of(disk, 7), 2), reused[2].track, reused[2].sector);
        assert_data(disk, "new", sample(3 * DATA_SIZE, 7));
        assert_data(disk, "Seq", sample(900, 900));
        geosfs_file *file = read_file(disk, "Vlir");
        geosfs_bytes record;
        assert_true(geosfs_file_record(file, 0, &record) && same_bytes(record, sample(300, 300)));
        assert_true(geosfs_file_record(file, 2, &record));
        assert_memory_equal(record.data, sample(700, 700).data, DATA_SIZE);
        geosfs_file_free(file);
        geosfs_disk_close(disk);
    }
}

TEST(a_file_of_zeros_saved_over_the_border_is_not_taken_for_the_border)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place border = border_of(disk);
    validate(disk);
    save_over(disk, &border, 1);
    poke(disk, border, 2, (uint8_t[254]){0}, DATA_SIZE);
    assert_contains(repair(disk), "bad-border: made an empty border");
    assert_place(start_of(disk, 7), border.track, border.sector);
    assert_sound(disk);
    geosfs_disk_close(disk);
}

TEST(boot_sectors_and_protection_stay_allocated_and_unchanged)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    const place kept[] = {{1, 0}, {1, 1}, {35, 3}, {35, 4}};
    for (size_t i = 0; i < COUNT(kept); i++) {
        poke(disk, kept[i], 0, sample(GEOSFS_BLOCK_SIZE, (unsigned)i).data, GEOSFS_BLOCK_SIZE);
        mark_used(disk, kept[i]);
    }
    poke(disk, AT(1, 0), 0, "CBM\0\x13\0\x01", 7);
    poke_link(disk, AT(1, 1), 0, AT(0, 0x80));
    poke_link(disk, AT(35, 3), 0, AT(35, 4));
    poke_link(disk, AT(35, 4), 0, AT(0xA9, 0));
    assert_contains(message_of(disk, "reserved-blocks"), "(2 such blocks), for booting");
    remember_bytes(disk);
    repair(disk);
    assert_true(bytes_are_as_remembered(disk));

    put(disk, new_file(GEOSFS_PLAIN, "astray", 600));
    poke_link(disk, start_of(disk, 0), 0, AT(1, 0));
    repair(disk);
    assert_memory_equal(block_at(disk, AT(1, 0)), "CBM", 3);
    assert_false(is_free(disk, AT(1, 0)));
    assert_string_equal(codes_of(disk), "reserved-blocks");
    geosfs_disk_close(disk);
}

static geosfs_condition condition_of_first_deleted(geosfs_disk *disk)
{
    geosfs_deleted *deleted = NULL;
    assert_ok(geosfs_disk_deleted(disk, &deleted, &problem));
    assert_true(geosfs_deleted_count(deleted) > 0);
    const geosfs_condition condition = geosfs_deleted_at(deleted, 0)->condition;
    geosfs_deleted_free(deleted);
    return condition;
}

TEST(the_blocks_and_slot_of_a_deleted_file_are_used_last)
{
    for (unsigned spare = 2; spare <= 3; spare++) {
        geosfs_disk *disk = stock(GEOSFS_D64);
        fill_up(disk, spare);
        assert_ok(geosfs_disk_delete(disk, "Vlir", 0, &problem));
        join(disk, SEQ, PLAIN);
        assert_contains(repair(disk), "own copy of 3 blocks");
        assert_sound(disk);
        assert_int_equal(condition_of_first_deleted(disk) == GEOSFS_INTACT, spare == 3);
        geosfs_disk_close(disk);
    }
}

TEST(on_a_full_disk_a_cross_link_is_named_and_both_files_read_as_before)
{
    geosfs_disk *disk = stock(GEOSFS_D71);
    fill_up(disk, 2);
    join(disk, SEQ, PLAIN);
    poke_entry(disk, VLIR, ENTRY_BLOCKS, 1);
    geosfs_file *before = read_file(disk, "Seq");
    assert_contains(
        repair(disk),
        "cross-link left: there is no room: it takes 3 free blocks, and the disk has 2");
    assert_string_equal(codes_of(disk), "cross-link");
    assert_holds(disk, "Seq", before);
    assert_stock_is_there(disk, "Seq");
    geosfs_disk_close(disk);
}

TEST(with_a_full_directory_an_orphaned_chain_stays_allocated)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    for (unsigned i = 0; i < 144; i++) {
        char name[GEOSFS_NAME_SIZE];
        snprintf(name, sizeof name, "%u", i);
        put(disk, new_file(GEOSFS_PLAIN, name, 300));
    }
    poke_link(disk, start_of(disk, 0), 0, AT(0, 0xFF));
    const unsigned blocks_free = geosfs_disk_blocks_free(disk);
    assert_contains(repair(disk), "leaked-blocks left: there is no room in the directory");
    assert_int_equal(geosfs_disk_blocks_free(disk), blocks_free);
    geosfs_disk_close(disk);
}

TEST(a_block_with_a_read_error_is_never_written_copied_or_taken)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place bad = follow(disk, start_of(disk, PLAIN), 3);
    poke_link(disk, bad, 0, AT(99, 0));
    disk = reopen_with_error_byte(disk, bad, 5);
    assert_contains(repair(disk), "bad-link left: block ");
    assert_int_equal(block_at(disk, bad)[0], 99);
    join(disk, SEQ, PLAIN);
    assert_contains(repair(disk), "cross-link left: block ");
    geosfs_disk_close(disk);

    disk = stock(GEOSFS_D64);
    join(disk, SEQ, PLAIN);
    place first_free = {1, 0};
    while (!is_free(disk, first_free)) {
        first_free.sector++;
    }
    disk = reopen_with_error_byte(disk, first_free, 5);
    repair(disk);
    assert_string_equal(codes_of(disk), "");
    assert_true(is_free(disk, first_free));
    geosfs_disk_close(disk);
}

TEST(nothing_is_changed_if_the_bam_has_a_read_error)
{
    geosfs_disk *disk = stock(GEOSFS_D81);
    poke_entry(disk, VLIR, ENTRY_BLOCKS, 1);
    disk = reopen_with_error_byte(disk, AT(40, 2), 5);
    remember_bytes(disk);
    assert_contains(repair(disk), "block-count left: the header or BAM has a read error");
    assert_true(bytes_are_as_remembered(disk));
    geosfs_disk_close(disk);
}

TEST(a_garbled_index_keeps_the_records_before_the_junk)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    validate(disk);
    poke(disk, start_of(disk, VLIR), 8, sample(248, 1).data, 248);
    assert_contains(repair(disk), "with 2 records");
    assert_stock_is_there(disk, "");
    geosfs_disk_close(disk);
}

TEST(what_fast_loaders_keep_in_an_entry_is_left_alone)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 0);
    put(disk, new_file(GEOSFS_PLAIN, "game", 900));
    poke(disk, directory_of(disk), 2 + ENTRY_INFO, "\x77\x99\x01\x05\xEE\xEE\xEE\xEE\xEE", 9);
    assert_string_equal(codes_of(disk), "");
    geosfs_disk_close(disk);
}

TEST(a_header_that_only_its_bam_identifies_stays_recognisable)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    fill_up(disk, 0);
    for (unsigned sector = 2; sector < 19; sector++) {
        mark_used(disk, AT(18, sector));
    }
    mark_free(disk, start_of(disk, PLAIN));
    poke(disk, header_of(disk), 0, "\0\0\0", 3);
    poke(disk, header_of(disk), 0xA0, "EDITED!", 7);
    disk = reopen(disk);
    assert_contains(repair(disk), "restored the header's DOS type");
    disk = reopen(disk);
    assert_stock_is_there(disk, "");
    geosfs_disk_close(disk);
}

TEST(a_repair_can_be_rolled_back)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    join(disk, SEQ, PLAIN);
    remember_bytes(disk);
    assert_ok(geosfs_disk_begin(disk, &problem));
    repair(disk);
    put(disk, new_file(GEOSFS_PLAIN, "afterwards", 10));
    geosfs_disk_rollback(disk);
    assert_true(bytes_are_as_remembered(disk));
    assert_fails(GEOSFS_CROSS_LINK, geosfs_disk_delete(disk, "plain", 0, &problem));
    geosfs_disk_close(disk);
}

static void assert_owner(const geosfs_map *map, place at, geosfs_use use, const char *file,
                         int record)
{
    const geosfs_owner *owner = geosfs_map_owner(map, at.track, at.sector);
    assert_string_equal(geosfs_use_name(owner->use), geosfs_use_name(use));
    assert_string_equal(owner->file ? owner->file : "", file);
    assert_int_equal(owner->record, record);
}

TEST(the_map_names_the_owner_of_each_block)
{
    geosfs_disk *disk = stock(GEOSFS_DNP);
    const place leaked = follow(disk, start_of(disk, SEQ), 1);
    const place inner =
        link_at(block_at(disk, follow(disk, start_of(disk, DIR), 1)) + 2 + ENTRY_START);
    poke_link(disk, start_of(disk, SEQ), 0, follow(disk, start_of(disk, PLAIN), 3));
    mark_free(disk, info_of(disk, VLIR));
    geosfs_map *map = NULL;
    assert_ok(geosfs_disk_map(disk, &map, &problem));
    assert_owner(map, AT(1, 0), GEOSFS_USE_RESERVED, "", -1);
    assert_owner(map, AT(1, 1), GEOSFS_USE_HEADER, "", -1);
    assert_owner(map, AT(1, 2), GEOSFS_USE_BAM, "", -1);
    assert_owner(map, directory_of(disk), GEOSFS_USE_DIRECTORY, "", -1);
    assert_owner(map, border_of(disk), GEOSFS_USE_BORDER, "", -1);
    assert_owner(map, info_of(disk, VLIR), GEOSFS_USE_INFO, "Vlir", -1);
    assert_owner(map, start_of(disk, VLIR), GEOSFS_USE_INDEX, "Vlir", -1);
    assert_owner(map, record_of(disk, VLIR, 2), GEOSFS_USE_RECORD, "Vlir", 2);
    assert_owner(map, info_of(disk, REL), GEOSFS_USE_SIDE_SECTOR, "rel", -1);
    assert_owner(map, inner, GEOSFS_USE_DATA, "dir/inner", -1);
    assert_owner(map, leaked, GEOSFS_USE_LEAKED, "", -1);
    assert_owner(map, AT(4, 255), GEOSFS_USE_FREE, "", -1);
    for (size_t step = 0; step < 5; step++) {
        const place at = follow(disk, start_of(disk, PLAIN), step);
        assert_owner(map, at, GEOSFS_USE_DATA, "plain", -1);
        assert_int_equal(geosfs_map_owner(map, at.track, at.sector)->shared, step >= 3);
    }
    assert_true(
        geosfs_map_owner(map, info_of(disk, VLIR).track, info_of(disk, VLIR).sector)->marked_free);
    assert_null(geosfs_map_owner(map, 5, 0));
    assert_null(geosfs_map_owner(map, 1, 256));
    geosfs_map_free(map);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_undamaged_file_keeps_shared_blocks_wherever_it_is_listed),
        cmocka_unit_test(a_broken_chain_keeps_its_start_and_its_rest_becomes_a_file),
        cmocka_unit_test(the_blocks_that_a_link_jumps_over_become_a_file),
        cmocka_unit_test(a_vlir_file_without_an_entry_comes_back_with_its_records_and_info_block),
        cmocka_unit_test(each_later_file_of_one_name_gets_a_number_that_is_free),
        cmocka_unit_test(a_recovered_file_never_takes_a_name_that_is_in_use),
        cmocka_unit_test(after_a_dos_validate_the_disk_comes_back_byte_for_byte),
        cmocka_unit_test(
            a_file_saved_after_a_validate_keeps_its_blocks_and_geos_files_keep_the_rest),
        cmocka_unit_test(a_file_of_zeros_saved_over_the_border_is_not_taken_for_the_border),
        cmocka_unit_test(boot_sectors_and_protection_stay_allocated_and_unchanged),
        cmocka_unit_test(the_blocks_and_slot_of_a_deleted_file_are_used_last),
        cmocka_unit_test(on_a_full_disk_a_cross_link_is_named_and_both_files_read_as_before),
        cmocka_unit_test(with_a_full_directory_an_orphaned_chain_stays_allocated),
        cmocka_unit_test(a_block_with_a_read_error_is_never_written_copied_or_taken),
        cmocka_unit_test(nothing_is_changed_if_the_bam_has_a_read_error),
        cmocka_unit_test(a_garbled_index_keeps_the_records_before_the_junk),
        cmocka_unit_test(what_fast_loaders_keep_in_an_entry_is_left_alone),
        cmocka_unit_test(a_header_that_only_its_bam_identifies_stays_recognisable),
        cmocka_unit_test(a_repair_can_be_rolled_back),
        cmocka_unit_test(the_map_names_the_owner_of_each_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
