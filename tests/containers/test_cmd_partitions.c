/* D1M, D2M, D4M and DHD. */
#include "container/cmd_table.h"
#include "containers/support/abuse.h"

enum {
    D2M_TABLE = 0x190800,
    D2M_BLOCKS = 6480
};

static const struct {
    const char *name;
    geosfs_format format;
    unsigned start, length, blocks_free;
} mixed[] = {{"native", GEOSFS_DNP, 0, 512, 960},
             {"small", GEOSFS_D64, 512, 342, 664},
             {"double", GEOSFS_D71, 854, 684, 1328},
             {"big", GEOSFS_D81, 1538, 1600, 3160}};

TEST(each_floppy_is_known_by_its_system_area)
{
    for (geosfs_container container = GEOSFS_D1M; container <= GEOSFS_D4M; container++) {
        geosfs_disk *disk = open_taking(
            cmd_floppy(container, (const cmd_partition[]){{"ONE", CMD_1581, 0, 1600}, {0}}));
        assert_int_equal(geosfs_disk_container(disk), container);
        assert_int_equal(geosfs_disk_format(disk), GEOSFS_PARTITIONED);
        assert_lists(disk, "", "one");
        geosfs_disk_close(disk);
    }
}

TEST(without_a_system_area_a_d1m_is_an_81_track_d81_and_a_d2m_is_named)
{
    const cmd_partition one[] = {{"ONE", CMD_1581, 0, 1600}, {0}};
    geosfs_buffer image = cmd_floppy(GEOSFS_D1M, one);
    image.data[0xC85F0] = 0;
    geosfs_buffer before = copy_of(view(image));
    geosfs_disk *disk = open_taking(image);
    assert_int_equal(geosfs_disk_format(disk), GEOSFS_D81);
    assert_int_equal(geosfs_disk_tracks(disk), 81);
    put(disk, new_file(GEOSFS_PLAIN, "all", 3160 * DATA_SIZE));
    assert_fails(GEOSFS_DISK_FULL, try_put(disk, "", new_file(GEOSFS_PLAIN, "more", 1), 0));
    assert_same_outside(geosfs_disk_bytes(disk), view(before), 0, 819200);
    geosfs_disk_close(disk);
    geosfs_buffer_free(&before);

    image = cmd_floppy(GEOSFS_D2M, one);
    image.data[0x1905F0] = 0;
    assert_fails(GEOSFS_UNRECOGNISED, geosfs_disk_open_buffer(&image, &disk, &problem));
    assert_problem_says("no partition table");
    geosfs_buffer_free(&image);
}

TEST(a_hard_disk_is_found_by_scanning_even_if_it_starts_like_a_dnp)
{
    geosfs_disk *disk = open_taking(
        cmd_hard_disk(0x40000, 0x30000,
                      (const cmd_partition[]){{"GAP", 0, 0, 0}, {"ONE", CMD_NATIVE, 0, 384}, {0}}));
    assert_int_equal(geosfs_disk_container(disk), GEOSFS_DHD);
    assert_lists(disk, "", "one");
    assert_int_equal(geosfs_disk_tracks(volume_of(disk, "one")), 3);
    geosfs_disk_close(disk);
}

TEST(a_dnp_that_holds_the_hard_disks_signature_as_data_is_still_a_dnp)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    poke(disk, AT(2, 5), 0xF0, "CMD HD  \x8D\x03\x88\x8E\x02\x88\xEA\x60", 16);
    disk = reopen(disk);
    assert_int_equal(geosfs_disk_container(disk), GEOSFS_BARE);
    geosfs_disk_close(disk);
}

TEST(partitions_are_directories_and_foreign_ones_are_named_when_opened)
{
    geosfs_disk *disk = open_taking(mixed_d2m());
    assert_lists(disk, "", "native|small|double|big|cpm");
    assert_volumes(disk, "native|small|double|big|cpm!");
    assert_int_equal(geosfs_disk_blocks_free(disk), 960 + 664 + 1328 + 3160);
    assert_int_equal(number_of(disk, "big", GEOSFS_BLOCKS), 3200);
    assert_true(has_property(disk, "big", GEOSFS_IS_DIRECTORY));
    assert_false(has_property(disk, "cpm", GEOSFS_IS_DIRECTORY));
    assert_fails(GEOSFS_UNSUPPORTED, try_read(disk, "cpm"));
    assert_problem_says("1581 CP/M partition");
    assert_fails(GEOSFS_UNSUPPORTED, try_read(disk, "cpm/file"));
    assert_fails(GEOSFS_WRONG_STRUCTURE, try_read(disk, "big"));
    assert_fails(GEOSFS_NOT_FOUND, try_read(disk, "other/file"));
    assert_problem_says("no such partition");
    geosfs_disk_close(disk);
}

static void edit_in(geosfs_disk *disk, const char *directory)
{
    char from[GEOSFS_NAME_SIZE];
    char to[GEOSFS_NAME_SIZE];
    snprintf(from, sizeof from, "%s/Draft", directory);
    snprintf(to, sizeof to, "%s/Letter", directory);
    geosfs_disk_set_clock(disk, FIXED_CLOCK);
    put_in(disk, directory, NEW_VLIR("Draft", 300, 0, 9000));
    put_in(disk, directory, new_rel("table", 50, 2000));
    assert_ok(geosfs_record_insert(disk, from, 1, sample(600, 3), 0, &problem));
    assert_ok(geosfs_disk_move(disk, from, to, 0, &problem));
    assert_ok(try_set(disk, to, GEOSFS_IS_LOCKED, true));
    put_in(disk, directory, NEW_VLIR("Draft", 5));
    assert_ok(geosfs_disk_delete(disk, from, 0, &problem));
}

TEST(a_partition_gets_the_bytes_that_a_bare_image_would_and_nothing_else_changes)
{
    for (size_t i = 0; i < COUNT(mixed); i++) {
        geosfs_buffer before = mixed_d2m();
        geosfs_disk *disk = open_taking(mixed_d2m());
        geosfs_disk *volume = volume_of(disk, mixed[i].name);
        geosfs_disk *bare = open_taking(copy_of(geosfs_disk_bytes(volume)));
        assert_int_equal(geosfs_disk_format(volume), mixed[i].format);
        assert_int_equal(geosfs_disk_blocks_free(volume), mixed[i].blocks_free);
        edit_in(disk, mixed[i].name);
        edit_in(bare, "");
        assert_true(same_bytes(geosfs_disk_bytes(volume), geosfs_disk_bytes(bare)));
        assert_sound(volume);
        assert_same_outside(geosfs_disk_bytes(disk), view(before),
                            (size_t)mixed[i].start * CMD_UNIT, geosfs_disk_bytes(bare).size);
        geosfs_disk_close(volume);
        assert_lists(disk, mixed[i].name, "Letter|table");
        geosfs_disk_close(bare);
        geosfs_disk_close(disk);
        geosfs_buffer_free(&before);
    }
}

TEST(the_table_itself_is_never_changed)
{
    geosfs_disk *disk = open_taking(mixed_d2m());
    uint8_t block[GEOSFS_BLOCK_SIZE] = {0};
    assert_refused(disk, GEOSFS_READ_ONLY, try_put(disk, "", NEW_VLIR("A", 1), 0));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_mkdir(disk, "new", &problem));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_rmdir(disk, "big", 0, &problem));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_delete(disk, "cpm", 0, &problem));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_move(disk, "big", "b", 0, &problem));
    assert_refused(disk, GEOSFS_UNSUPPORTED,
                   geosfs_disk_move(disk, "big", "native/b", 0, &problem));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_sign(disk, &problem));
    assert_refused(disk, GEOSFS_BAD_BLOCK, geosfs_block_write(disk, 1, 1, block, &problem));
    geosfs_disk_close(disk);
}

TEST(a_transaction_spans_the_partitions)
{
    geosfs_disk *disk = open_taking(mixed_d2m());
    remember_bytes(disk);
    assert_ok(geosfs_disk_begin(volume_of(disk, "small"), &problem));
    put_in(disk, "small", NEW_VLIR("A", 1));
    assert_ok(geosfs_disk_begin(disk, &problem));
    assert_ok(geosfs_disk_mkdir(disk, "native/kept", &problem));
    geosfs_disk_commit(disk);
    assert_ok(geosfs_disk_begin(disk, &problem));
    assert_ok(geosfs_disk_mkdir(disk, "native/kept/dropped", &problem));
    put_in(disk, "big", NEW_VLIR("B", 1));
    geosfs_disk_rollback(disk);
    assert_lists(disk, "small", "A");
    assert_lists(disk, "native/kept", "");
    assert_lists(disk, "big", "");
    geosfs_disk_rollback(volume_of(disk, "double"));
    assert_true(bytes_are_as_remembered(disk));
    assert_lists(disk, "native", "");
    geosfs_disk_close(disk);
}

TEST(a_file_moves_between_partitions_whole_or_not_at_all)
{
    geosfs_disk *disk = open_taking(mixed_d2m());
    put_in(disk, "big", NEW_VLIR("Letter", 300, 0, 700));
    put_in(disk, "big", new_file(GEOSFS_PLAIN, "huge", 700 * DATA_SIZE));
    assert_ok(try_set(disk, "big/Letter", GEOSFS_IS_LOCKED, true));
    assert_ok(geosfs_disk_mkdir(disk, "native/post", &problem));
    geosfs_file *original = read_file(disk, "big/Letter");
    assert_ok(geosfs_disk_move(disk, "big/Letter", "native/post/Sent", 0, &problem));
    assert_holds(disk, "native/post/Sent", original);
    assert_lists(disk, "big", "huge");
    assert_refused(disk, GEOSFS_DISK_FULL,
                   geosfs_disk_move(disk, "big/huge", "small/huge", 0, &problem));
    assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_move(disk, "big/huge", "huge", 0, &problem));
    assert_refused(disk, GEOSFS_UNSUPPORTED,
                   geosfs_disk_move(disk, "native/post", "big/post", 0, &problem));
    /* The copy is made before the source turns out to be stuck. */
    mark_free(volume_of(disk, "big"), AT(39, 0));
    assert_refused(disk, GEOSFS_BAD_BAM,
                   geosfs_disk_move(disk, "big/huge", "double/huge", 0, &problem));
    geosfs_disk_close(disk);
}

TEST(error_bytes_belong_to_the_partition_whose_block_they_mark)
{
    geosfs_disk *disk = open_taking(mixed_d2m());
    put_in(disk, "small", new_file(GEOSFS_PLAIN, "game", 10));
    geosfs_disk *small = volume_of(disk, "small");
    const geosfs_bytes plain = geosfs_disk_bytes(disk);
    const geosfs_buffer marked = {calloc(plain.size + D2M_BLOCKS, 1), plain.size + D2M_BLOCKS};
    memcpy(marked.data, plain.data, plain.size);
    marked.data[plain.size + 1024 + block_number(small, start_of(small, 0))] = 5;
    geosfs_disk_close(disk);
    disk = open_taking(marked);
    assert_true(geosfs_disk_has_error_bytes(disk));
    assert_fails(GEOSFS_READ_ERROR, try_read(disk, "small/game"));
    assert_problem_at("game", AT(17, 0));
    geosfs_disk_close(disk);
}

static geosfs_disk *open_with_entry(unsigned number, unsigned field, unsigned units)
{
    const geosfs_buffer image = mixed_d2m();
    set_d2m_entry(image, number, field, units);
    return open_taking(image);
}

TEST(partitions_that_overlap_are_read_but_never_written)
{
    const uint8_t block[GEOSFS_BLOCK_SIZE] = {1};
    geosfs_disk *disk = open_with_entry(1, CMD_ENTRY_LENGTH, 513);
    assert_lists(disk, "small", "");
    assert_refused(disk, GEOSFS_READ_ONLY, try_put(disk, "native", NEW_VLIR("A", 1), 0));
    assert_problem_says("overlaps \"small\"");
    assert_refused(disk, GEOSFS_READ_ONLY,
                   geosfs_block_write(volume_of(disk, "small"), 1, 0, block, &problem));
    put_in(disk, "double", NEW_VLIR("A", 1));
    geosfs_disk_close(disk);

    disk = open_with_entry(5, CMD_ENTRY_START, 3137);
    assert_refused(disk, GEOSFS_READ_ONLY, try_put(disk, "big", NEW_VLIR("A", 1), 0));
    assert_problem_says("overlaps \"cpm\"");
    geosfs_disk_close(disk);

    disk = open_with_entry(4, CMD_ENTRY_LENGTH, 1663);
    assert_refused(disk, GEOSFS_READ_ONLY, try_put(disk, "big", NEW_VLIR("A", 1), 0));
    assert_problem_says("system area");
    geosfs_disk_close(disk);
}

TEST(a_bad_entry_is_named_and_spares_the_other_partitions)
{
    static const struct {
        unsigned field, units;
        geosfs_status status;
        const char *words;
    } faults[] = {{CMD_ENTRY_START, 0xFFFFFF, GEOSFS_DAMAGED, "past the end"},
                  {CMD_ENTRY_START, 3000, GEOSFS_DAMAGED, "past the end"},
                  {CMD_ENTRY_LENGTH, 1599, GEOSFS_DAMAGED, "too small"},
                  {CMD_ENTRY_START, 1540, GEOSFS_UNRECOGNISED, "unformatted"}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        geosfs_disk *disk = open_with_entry(4, faults[i].field, faults[i].units);
        assert_volumes(disk, "native|small|double|big!cpm!");
        assert_refused(disk, faults[i].status, try_put(disk, "big", NEW_VLIR("A", 1), 0));
        assert_problem_says(faults[i].words);
        put_in(disk, "small", NEW_VLIR("A", 1));
        geosfs_disk_close(disk);
    }
}

static geosfs_buffer small_hard_disk(void)
{
    return cmd_hard_disk(0x2800 + 0x20000, 0,
                         (const cmd_partition[]){{"ONE", CMD_NATIVE, 20, 256}, {0}});
}

TEST(a_hard_disk_that_is_cut_short_gives_up_the_tracks_that_it_has)
{
    geosfs_disk *disk = open_taking(small_hard_disk());
    put_in(disk, "one", NEW_VLIR("A", 1));
    geosfs_buffer cut = copy_of(geosfs_disk_bytes(disk));
    geosfs_disk_close(disk);
    cut.size--;
    disk = open_taking(cut);
    assert_holds(disk, "one/A", NEW_VLIR("A", 1));
    assert_refused(disk, GEOSFS_READ_ONLY, try_put(disk, "one", NEW_VLIR("B", 1), 0));
    geosfs_disk_close(disk);
}

/* Through the table's own reader, since opening so many images would take too long. */
static void read_cut_table(geosfs_bytes bytes)
{
    gfs_table table;
    gfs_extent extent;
    gfs_table_find(bytes, &table);
    assert_int_equal(table.container, bytes.size < 0x2800 ? GEOSFS_BARE : GEOSFS_DHD);
    if (table.container == GEOSFS_DHD) {
        const bool opens = gfs_table_extent(&table, bytes, 1, &extent, NULL) == GEOSFS_OK;
        assert_int_equal(opens, bytes.size >= 0x12800);
        assert_true(!opens || extent.offset + extent.size <= bytes.size);
        assert_int_equal(gfs_table_check_sole(&table, bytes, 1, NULL), GEOSFS_READ_ONLY);
    }
}

TEST(a_hard_disk_cut_at_any_length_is_never_read_past_its_end)
{
    geosfs_buffer image = small_hard_disk();
    try_every_cut(view(image), read_cut_table);
    geosfs_buffer_free(&image);
}

static unsigned writes;

/* Whatever the table says, a write changes its own partition and no other volume. */
static void write_with_damaged_table(geosfs_bytes bytes)
{
    geosfs_disk *disk = open_taking(copy_of(bytes));
    read_everything(disk);
    const size_t chosen = random_below(COUNT(mixed));
    if (try_put(disk, mixed[chosen].name, NEW_VLIR("A", 9000), 0) == GEOSFS_OK) {
        const geosfs_bytes own = geosfs_disk_bytes(volume_of(disk, mixed[chosen].name));
        const size_t start = (size_t)(own.data - geosfs_disk_bytes(disk).data);
        assert_in_range(start + own.size, 0, 0x190000);
        assert_same_outside(geosfs_disk_bytes(disk), bytes, start, own.size);
        assert_int_equal(read_everything(disk), 1);
        writes++;
    } else {
        assert_true(same_bytes(geosfs_disk_bytes(disk), bytes));
    }
    geosfs_disk_close(disk);
}

TEST(random_damage_to_the_table_never_lets_a_write_stray)
{
    geosfs_buffer image = mixed_d2m();
    try_random_damage(view(image), D2M_TABLE, (size_t)7 * 32, 100, write_with_damaged_table);
    assert_in_range(writes, 10, 95);
    geosfs_buffer_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_floppy_is_known_by_its_system_area),
        cmocka_unit_test(without_a_system_area_a_d1m_is_an_81_track_d81_and_a_d2m_is_named),
        cmocka_unit_test(a_hard_disk_is_found_by_scanning_even_if_it_starts_like_a_dnp),
        cmocka_unit_test(a_dnp_that_holds_the_hard_disks_signature_as_data_is_still_a_dnp),
        cmocka_unit_test(partitions_are_directories_and_foreign_ones_are_named_when_opened),
        cmocka_unit_test(
            a_partition_gets_the_bytes_that_a_bare_image_would_and_nothing_else_changes),
        cmocka_unit_test(the_table_itself_is_never_changed),
        cmocka_unit_test(a_transaction_spans_the_partitions),
        cmocka_unit_test(a_file_moves_between_partitions_whole_or_not_at_all),
        cmocka_unit_test(error_bytes_belong_to_the_partition_whose_block_they_mark),
        cmocka_unit_test(partitions_that_overlap_are_read_but_never_written),
        cmocka_unit_test(a_bad_entry_is_named_and_spares_the_other_partitions),
        cmocka_unit_test(a_hard_disk_that_is_cut_short_gives_up_the_tracks_that_it_has),
        cmocka_unit_test(a_hard_disk_cut_at_any_length_is_never_read_past_its_end),
        cmocka_unit_test(random_damage_to_the_table_never_lets_a_write_stray),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
