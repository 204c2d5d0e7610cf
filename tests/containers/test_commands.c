/* The commands, on containers. */
#include "containers/support/stocked.h"

#include <unistd.h>

static void partitions_are_listed_with_their_kind_and_free_blocks(void **state)
{
    (void)state;
    OK("ls", "-R", stocked_d2m("a.d2m"));
    assert_has(last.out, "cbm  (d64 partition, 649 free)");
    assert_has(last.out, "cbm  (foreign partition)");
    assert_has(last.out, "double/Vlir");
    const json_t *disk = parse_json(OK("ls", "--json", "a.d2m"));
    const json_t *files = json_object_get(disk, "files");
    assert_string_equal(text_at(disk, "format"), "partitioned");
    assert_string_equal(text_at(disk, "container"), "d2m");
    assert_int_equal(number_at(disk, "blocks_free"), 960 + 664 + 1328 + 3160 - 4 * 15);
    assert_string_equal(text_at(json_object_get(json_array_get(files, 2), "partition"), "format"),
                        "d71");
    assert_true(json_is_null(json_object_get(json_array_get(files, 4), "partition")));
    assert_has(OK("info", "a.d2m"), "Partitions    5\nFiles         12 (8 GEOS");
    assert_has(OK("info", "a.d2m", "native"), "dnp in d2m, 4 tracks");
    assert_has(OK("info", stocked_d81("a.d81"), "outer/inner"), "d81, tracks 10 to 13");
    assert_has(OK("info", "a.d2m", "cpm"), "1581 CP/M partition");
}

static void get_makes_a_folder_of_each_partition_and_names_a_foreign_one(void **state)
{
    (void)state;
    EXITS(1, "get", stocked_d2m("a.d2m"), "-o", "all/");
    assert_said("\"cpm\": it is a 1581 CP/M partition");
    assert_file("all/big/Vlir.cvt", read_file("in/Vlir.cvt"));
    OK("get", stocked_d81("a.d81"), "-o", "nested/");
    assert_file("nested/outer/inner/plain.prg", read_file("in/plain.prg"));
    assert_int_equal(read_file("nested/raw.cbm").size, 120 * 256);
}

static void the_changing_commands_reach_into_partitions(void **state)
{
    (void)state;
    const char *image = stocked_d2m("a.d2m");
    OK("mkdir", "-p", image, "native/a/b");
    OK("put", image, "in/Seq.cvt", "--to", "native/a");
    OK("mv", image, "small/Vlir", "native/a/b/Moved");
    OK("record", "put", image, "native/a/b/Moved", "1", "in/plain.prg");
    OK("rm", image, "*/plain", "*/Seq", "double/*", "native/Vlir");
    OK("set", image, "big/Vlir", "--sign", "--border");
    assert_string_equal(
        names_on(image),
        "native|native/a|native/a/b|native/a/b/Moved|native/a/Seq|small|double|big|big/Vlir|cpm|");
    assert_true(flag_at(details(image, "big/Vlir"), "border"));
    OK("set", image, "small", "--sign", "--name", "New Name");
    assert_string_equal(text_at(json_object_get(details(image, "small"), "partition"), "name"),
                        "New Name");
    REFUSED(2, image, "put", image, "in/plain.prg");
    assert_said("Choose a partition with --to");
    REFUSED(2, image, "rm", "-r", image, "big");
    REFUSED(2, image, "set", image, "big/Vlir", "--name", "x");
    REFUSED(1, image, "mkdir", image, "big/new");
    assert_said("a d81 partition has no directories");
}

static void cp_turns_partitions_into_directories_and_back(void **state)
{
    (void)state;
    EXITS(1, "cp", stocked_d81("a.d81"), blank("a.dnp"));
    assert_said("\"raw\": it is a 1581 partition of raw blocks");
    assert_same(fetched("a.dnp", "outer/inner/Vlir"), read_file("in/Vlir.cvt"));
    OK("rm", "a.d81", "outer/inner/*", "outer/Seq", "outer/Vlir", "outer/plain");
    OK("cp", "a.dnp", "a.d81");
    assert_same(fetched("a.d81", "outer/inner/Vlir"), read_file("in/Vlir.cvt"));
    REFUSED(1, save_and_free("a.d2m", mixed_d2m()), "cp", "a.dnp", "a.d2m");
    assert_said("there is no partition \"outer\"");
    OK("rm", "-r", "a.d81", "outer");
    assert_int_equal(blocks_free("a.d81"), 3160 - 120);
}

static void a_g64_refuses_changes_and_cp_converts_it(void **state)
{
    (void)state;
    stocked_g64("a.g64");
    REFUSED(2, "a.g64", "rm", "a.g64", "Seq");
    assert_said("'geosfs cp' to a new d64 converts it");
    assert_has(OK("info", "a.g64"), "d64 in g64, 35 tracks");
    OK("cp", "a.g64", blank("b.d64"));
    assert_same(fetched("b.d64", "Vlir"), read_file("in/Vlir.cvt"));
}

static void a_hard_disk_larger_than_any_volume_is_shown(void **state)
{
    (void)state;
    save_and_free(
        "a.dhd",
        cmd_hard_disk(0x40000, 0, (const cmd_partition[]){{"ONE", CMD_1541, 128, 342}, {0}}));
    assert_int_equal(truncate("a.dhd", (off_t)1 << 30), 0);
    assert_int_equal(blocks_free("a.dhd"), 664);
    assert_string_equal(names_on("a.dhd"), "one|");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(partitions_are_listed_with_their_kind_and_free_blocks),
        TEST(get_makes_a_folder_of_each_partition_and_names_a_foreign_one),
        TEST(the_changing_commands_reach_into_partitions),
        TEST(cp_turns_partitions_into_directories_and_back),
        TEST(a_g64_refuses_changes_and_cp_converts_it),
        TEST(a_hard_disk_larger_than_any_volume_is_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
