/* Containers that drives and other tools made. */
#include "containers/support/stocked.h"

static const char *corpus;

static void each_container_is_recognised_with_its_free_blocks(void **state)
{
    (void)state;
    static const struct {
        const char *file, *container, *names;
        long blocks_free;
    } images[] = {
        {"empty.g64", "g64", "", 664},
        {"unclosed-file.x64", "x64", "info|usr file|unclosed file|", 662},
        {"empty-ddn.d1m", "d1m", "partition 1|", 12L * 256 - 64},
        {"empty-hd8.d2m", "d2m", "partition 1|partition 2|", 2L * 3160},
        {"empty-edn.d4m", "d4m", "partition 1|", 50L * 256 - 64},
    };
    for (size_t i = 0; i < COUNT(images); i++) {
        const char *image = text("%s/%s", corpus, images[i].file);
        assert_string_equal(text_at(details(image, NULL), "container"), images[i].container);
        assert_string_equal(names_on(image), images[i].names);
        assert_int_equal(blocks_free(image), images[i].blocks_free);
    }
}

int main(void)
{
    corpus = outside("GEOSFS_CORPUS");
    const struct CMUnitTest tests[] = {
        TEST(each_container_is_recognised_with_its_free_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
