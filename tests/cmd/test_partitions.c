/* Partitions, where a command takes a directory. */
#include "containers/support/stocked.h"

static void ls_counts_partitions_apart_and_shows_the_one_that_it_starts_in(void **state)
{
    (void)state;
    assert_has(OK("ls", stocked_d2m("a.d2m")), "a.d2m: d2m, partitioned\n");
    assert_has(last.out, "\n5 partitions\n");
    assert_has(OK("ls", "a.d2m", "--dir", "small"), "a.d2m, partition small: \"");
    assert_has(last.out, "\n3 files, 649 blocks free\n");
    const json_t *disk = parse_json(OK("ls", "--json", "a.d2m", "--dir", "small"));
    assert_int_equal(number_at(disk, "blocks_free"), 649);
    EXITS(1, "get", "a.d2m", "Vlir");
    assert_said("starts with its partition");
}

static void put_goes_into_a_partition_and_makes_directories_in_a_native_one(void **state)
{
    (void)state;
    OK("put", stocked_d2m("a.d2m"), "in", "--to", "native");
    assert_same(fetched("a.d2m", "native/in/plain"), noise(900));
    REFUSED(1, "a.d2m", "put", "a.d2m", "in", "--to", "small");
    OK("put", stocked_d81("a.d81"), save("new.prg", noise(9)), "--to", "outer/inner");
    assert_same(fetched("a.d81", "outer/inner/new"), noise(9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(ls_counts_partitions_apart_and_shows_the_one_that_it_starts_in),
        TEST(put_goes_into_a_partition_and_makes_directories_in_a_native_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
