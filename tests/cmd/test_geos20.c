/* The four GEOS 2.0 disks, against what three other converters made of them. */
#include "fixtures.h"

#include <string.h>
#include <strings.h>

static const char *const disks[] = {"GEOS64", "APPS64", "SPELL64", "WRUTIL64"};
static const char *resources;

static const char **converted_by(const char *tool, const char *disk, size_t *count)
{
    return files_under(text("%s/cbmfiles.com_GEOS64_%s_%s", resources, tool, disk), count);
}

/* Star Commander's host names vary in case. */
static geosfs_buffer reference(const char *disk, const char *extracted)
{
    size_t count = 0;
    const char **files = converted_by("SC0_83", disk, &count);
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(strrchr(files[i], '/'), strrchr(extracted, '/')) == 0) {
            return read_file(files[i]);
        }
    }
    fail_msg("Star Commander has no %s", extracted);
    return noise(0);
}

/* Returns how many files the image gave. */
static size_t extracts_like_star_commander(const char *image, const char *disk)
{
    OK("get", image, "-o", text("%s/", disk));
    size_t count = 0;
    const char **files = files_under(disk, &count);
    for (size_t i = 0; i < count; i++) {
        if (!are_same(read_file(files[i]), reference(disk, files[i]))) {
            fail_msg("%s differs", files[i]);
        }
    }
    return count;
}

static size_t put_and_fetch(const char *tool)
{
    size_t total = 0;
    for (size_t i = 0; i < COUNT(disks); i++) {
        size_t count = 0;
        run_with_list(WORDS("put", blank("a.d64")), converted_by(tool, disks[i], &count));
        assert_int_equal(extracts_like_star_commander("a.d64", disks[i]), count);
        total += count;
    }
    return total;
}

static void all_48_files_equal_star_commanders(void **state)
{
    (void)state;
    size_t total = 0;
    for (size_t i = 0; i < COUNT(disks); i++) {
        total += extracts_like_star_commander(
            text("%s/cbmfiles.com_GEOS64_ZIP/%s.D64", resources, disks[i]), disks[i]);
    }
    assert_int_equal(total, 48);
}

static void the_download_is_used_without_unpacking_it(void **state)
{
    (void)state;
    const char *zip = text("%s/cbmfiles.com_GEOS64_ZIP/GEOS64.ZIP", resources);
    assert_has(OK("ls", zip), "4 images listed");
    assert_has(OK("verify", text("%s/APPS64.D64", zip), "--geos", zip),
               "GEOS64.ZIP/GEOS64.D64: GEOBOOT");
}

/* That set lacks the three boot files. */
static void the_45_files_from_convert_2_5_give_the_same_bytes(void **state)
{
    (void)state;
    assert_int_equal(put_and_fetch("Convert2_5_SC0_83"), 45);
}

static void the_48_files_from_pcgeos_give_the_same_bytes(void **state)
{
    (void)state;
    assert_int_equal(put_and_fetch("pcGeos0_3"), 48);
}

int main(void)
{
    resources = outside("GEOSFS_GEOS20");
    const struct CMUnitTest tests[] = {
        TEST(all_48_files_equal_star_commanders),
        TEST(the_download_is_used_without_unpacking_it),
        TEST(the_45_files_from_convert_2_5_give_the_same_bytes),
        TEST(the_48_files_from_pcgeos_give_the_same_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
