#include "containers/support/abuse.h"

static geosfs_buffer packed[5];
static geosfs_bytes parts[5];
static size_t part_on_trial;

static void free_parts(void)
{
    for (size_t i = 0; i < COUNT(packed); i++) {
        geosfs_buffer_free(&packed[i]);
    }
}

/* Its blocks need all three methods. */
static geosfs_disk *packed_disk(unsigned tracks, size_t file_size)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, tracks);
    put(disk, new_file(GEOSFS_PLAIN, "game", file_size));
    for (unsigned i = 0; i < (tracks == 40 ? 5U : 4U); i++) {
        packed[i] = zipcode_part(disk, i);
        parts[i] = view(packed[i]);
    }
    return disk;
}

static geosfs_status try_with(size_t part, geosfs_bytes bytes)
{
    geosfs_bytes set[4] = {parts[0], parts[1], parts[2], parts[3]};
    set[part] = bytes;
    geosfs_disk *disk = NULL;
    const geosfs_status status = geosfs_zipcode_read(set, 4, &disk, &problem);
    assert_int_equal(disk != NULL, status == GEOSFS_OK);
    geosfs_disk_close(disk);
    return status;
}

TEST(four_or_five_parts_unpack_to_a_disk_that_is_only_read)
{
    for (unsigned count = 4; count <= 5; count++) {
        geosfs_disk *original =
            packed_disk(count == 4 ? 35 : 40, (count == 4 ? 600 : 740) * DATA_SIZE - 99);
        geosfs_disk *disk = NULL;
        assert_ok(geosfs_zipcode_read(parts, count, &disk, &problem));
        assert_int_equal(geosfs_disk_container(disk), GEOSFS_ZIPCODE);
        assert_true(same_bytes(geosfs_disk_bytes(disk), geosfs_disk_bytes(original)));
        assert_refused(disk, GEOSFS_READ_ONLY, geosfs_disk_delete(disk, "game", 0, &problem));
        geosfs_disk_close(disk);
        geosfs_disk_close(original);
        free_parts();
    }
}

TEST(a_missing_misplaced_or_damaged_part_is_named)
{
    geosfs_disk *disk = NULL;
    geosfs_disk_close(packed_disk(35, 300));
    assert_fails(GEOSFS_TRUNCATED, geosfs_zipcode_read(parts, 3, &disk, &problem));
    assert_problem_says("four or five parts, not 3");
    assert_fails(GEOSFS_UNRECOGNISED, try_with(0, parts[1]));
    assert_fails(GEOSFS_DAMAGED, try_with(1, parts[3]));
    assert_problem_says("part 2");
    assert_fails(GEOSFS_DAMAGED, try_with(3, sample(900, 0)));
    assert_problem_says("part 4 of the set is not ZipCode");
    packed[1].data[6] = 0;
    assert_fails(GEOSFS_DAMAGED, try_with(1, parts[1]));
    assert_problem_says("twice");
    free_parts();
}

TEST(runs_must_make_exactly_one_block)
{
    geosfs_disk_close(packed_disk(35, 300));
    static const char *const blocks[] = {"\x89\0\3\xEE\xEE\xFF\0", "\x89\0\6\xEE\xEE\xFF\0\xEE\2\0",
                                         "\x89\0\2\xEE\xEE\xFF", "\xC9\0"};
    for (size_t i = 0; i < COUNT(blocks); i++) {
        memcpy(packed[1].data + 2, blocks[i], i == 3 ? 2 : 4 + (size_t)blocks[i][2]);
        assert_fails(GEOSFS_DAMAGED, try_with(1, parts[1]));
        assert_problem_at("", AT(9, 0));
    }
    free_parts();
}

static void read_cut(geosfs_bytes bytes)
{
    assert_fails(part_on_trial == 0 && bytes.size < 2 ? GEOSFS_UNRECOGNISED : GEOSFS_TRUNCATED,
                 try_with(part_on_trial, bytes));
}

TEST(a_part_cut_at_any_length_is_noticed)
{
    geosfs_disk_close(packed_disk(35, 300));
    for (part_on_trial = 0; part_on_trial < 4; part_on_trial += 2) {
        try_every_cut(parts[part_on_trial], read_cut);
    }
    free_parts();
}

static unsigned refusals;

static void read_damaged(geosfs_bytes bytes)
{
    if (try_with(2, bytes) != GEOSFS_OK) {
        assert_problem_says(problem.status == GEOSFS_UNRECOGNISED ? "no valid header" : "part 3");
        refusals++;
    }
}

TEST(random_damage_gives_a_disk_or_names_the_part)
{
    geosfs_disk_close(packed_disk(35, 300));
    try_random_damage(parts[2], 0, parts[2].size, 500, read_damaged);
    assert_in_range(refusals, 100, 499);
    free_parts();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_or_five_parts_unpack_to_a_disk_that_is_only_read),
        cmocka_unit_test(a_missing_misplaced_or_damaged_part_is_named),
        cmocka_unit_test(runs_must_make_exactly_one_block),
        cmocka_unit_test(a_part_cut_at_any_length_is_noticed),
        cmocka_unit_test(random_damage_gives_a_disk_or_names_the_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
