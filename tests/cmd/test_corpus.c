/* Files that other tools made. */
#include "fixtures.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *corpus;

/* All that info says of a file, but where it was read from. */
static json_t *description(const char *input, const char *name)
{
    json_t *file = details(input, name);
    json_object_del(file, "image");
    return file;
}

static void round_trips(const char *path)
{
    const geosfs_buffer original = read_file(path);
    OK("put", blank("first.d81"), path);
    const geosfs_buffer canonical = fetched("first.d81", "*");
    assert_true(json_equal(description("first.d81", "*"), description(path, NULL)));
    assert_in_range(canonical.size, CVT_BODY, original.size);
    assert_memory_equal(canonical.data + CVT_INFO + 2, original.data + CVT_INFO + 2, 254);
    /* Only padding may differ, and ours is zero. */
    for (size_t at = CVT_BODY; at < canonical.size; at++) {
        assert_true(canonical.data[at] == original.data[at] || canonical.data[at] == 0);
    }
    for (size_t i = 0; i < COUNT(image_names); i++) {
        OK("put", blank(image_names[i]), save("canonical.cvt", canonical));
        assert_same(fetched(image_names[i], "*"), canonical);
    }
}

static void every_convert_file_round_trips_on_every_format(void **state)
{
    (void)state;
    size_t count = 0;
    size_t tried = 0;
    const char **paths = files_under(corpus, &count);
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(paths[i] + strlen(paths[i]) - strlen(".cvt"), ".cvt") == 0) {
            round_trips(paths[i]);
            tried++;
        }
    }
    assert_true(tried > 0);
    printf("%zu Convert files\n", tried);
}

static void rel_files_made_by_a_drive_survive_the_host(void **state)
{
    (void)state;
    const char *image = text("%s/RELFILES.D64", corpus);
    size_t count = 0;
    OK("get", image, "-o", "before/");
    const char **files = files_under("before", &count);
    assert_int_equal(count, 144);
    run_with_list(WORDS("put", blank("a.d81")), files);
    OK("get", "a.d81", "-o", "after/");
    for (size_t i = 0; i < count; i++) {
        assert_file(text("after%s", strchr(files[i], '/')), read_file(files[i]));
    }
}

static void a_disk_with_loops_gives_up_its_sound_files(void **state)
{
    (void)state;
    size_t count = 0;
    OK("get", text("%s/simpletest.d64", corpus), "-o", "sound/");
    EXITS(1, "get", text("%s/simpletest-loop.d64", corpus), "-o", "looped/");
    assert_said("loop");
    const char **files = files_under("looped", &count);
    assert_true(count > 0);
    for (size_t i = 0; i < count; i++) {
        assert_file(text("sound%s", strchr(files[i], '/')), read_file(files[i]));
    }
}

int main(void)
{
    corpus = outside("GEOSFS_CORPUS");
    const struct CMUnitTest tests[] = {
        TEST(every_convert_file_round_trips_on_every_format),
        TEST(rel_files_made_by_a_drive_survive_the_host),
        TEST(a_disk_with_loops_gives_up_its_sound_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
