/* Runs a target as an ordinary test, so that it and its seeds stay in working order. */
#include "target.h"

enum {
    VARIANTS = 4
};

static unsigned seed_count;

void add_seed(geosfs_bytes input)
{
    seed_count++;
    try_input(input);
    for (unsigned i = 0; i < VARIANTS; i++) {
        seed_random(seed_count * VARIANTS + i);
        geosfs_buffer variant =
            copy_of((geosfs_bytes){input.data, i ? input.size : input.size / 2 + 1});
        variant.data[random_below(variant.size)] = (uint8_t)random_below(256);
        try_input(view(variant));
        geosfs_buffer_free(&variant);
    }
}

TEST(the_seeds_and_slightly_damaged_copies_keep_the_rules)
{
    try_input((geosfs_bytes){0});
    make_seeds();
    assert_true(seed_count > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_seeds_and_slightly_damaged_copies_keep_the_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
