/* `geosfs verify` with the real GEOS. */
#include "fixtures.h"

#include <stdlib.h>
#include <string.h>

static const char *geos;

static const char *geos_disk(void)
{
    return text("%.*s", (int)strcspn(geos, ":"), geos);
}

static void the_same_seed_gives_the_same_recording_on_any_number_of_threads(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    const json_t *report = parse_json(OK("verify", "--random", "1300", "--type", "d71", "--seed",
                                         "9", "--json", "-j", "1", "--record", "one.txt"));
    assert_true(flag_at(report, "live"));
    assert_int_equal(number_at(report, "operations"), 1300);
    OK("verify", "--random", "1300", "--type", "d71", "--seed", "9", "-j", "3", "--record",
       "three.txt");
    assert_has(last.out, "SetNextFree");
    assert_has(last.out, "instructions");
    assert_file("three.txt", read_file("one.txt"));
    unsetenv("GEOSFS_GEOS");
    assert_has(OK("verify", "--script", "one.txt"), "0 differences in 1300 recorded operations");
}

/* The 1581 driver goes on at track 35 after a file's first two blocks: LDA #35, STA r3L. */
static const char *geos_with_altered_driver(void)
{
    static const uint8_t track_35[] = {0xA9, 35, 0x85, 0x08};
    save("altered.d64", read_file(geos_disk()));
    OK("record", "get", "altered.d64", "CONFIGURE", "4", "driver");
    const geosfs_buffer driver = read_file("driver");
    for (size_t at = 0; at + sizeof track_35 <= driver.size; at++) {
        driver.data[at + 1] -= memcmp(driver.data + at, track_35, sizeof track_35) == 0;
    }
    OK("record", "put", "altered.d64", "CONFIGURE", "4", save("driver", driver), "--force");
    return "altered.d64";
}

static void an_altered_constant_is_caught_and_shrunk_to_a_script_that_replays(void **state)
{
    (void)state;
    const char *altered = geos_with_altered_driver();
    EXITS(1, "verify", "--random", "600", "--type", "d81", "--geos", altered, "--record", "no.txt");
    assert_has(last.out, "BAM, track 34");
    assert_false(exists("no.txt"));
    const char *script = strstr(last.out, "geosfs-script 1\n\ndisk d81\n");
    assert_non_null(script);
    const char *step = strstr(script, "d81\n") + 4;
    assert_int_equal(strchr(step, '\n')[1], '\n');
    write_file("short.txt", script, (size_t)(strchr(step, '\n') - script));
    assert_has(EXITS(1, "verify", "--script", "short.txt", "--geos", altered), "BAM, track 34");
    OK("verify", "--script", "short.txt", "--geos", geos_disk());
    OK("verify", "--random", "600", "--type", "d64", "--geos", altered);
}

static void a_sound_image_passes_unchanged_and_can_start_scenarios(void **state)
{
    (void)state;
    const geosfs_buffer before = read_file(stocked("a.d64"));
    const json_t *report = parse_json(OK("verify", "a.d64", "--json", "--geos", geos_disk()));
    assert_true(flag_at(report, "live") && flag_at(report, "ok"));
    assert_int_equal(number_at(report, "files"), 3);
    assert_int_equal(number_at(report, "records"), 3);
    OK("verify", "a.d64", "--random", "6000", "--type", "d64", "--geos", geos_disk(), "--record",
       "r.txt");
    assert_has((const char *)read_file("r.txt").data, "image \"a.d64\"");
    assert_file("a.d64", before);
    EXITS(2, "verify", blank("a.dnp"), "--geos", geos_disk());
    assert_said("MegaPatch");
}

static void assert_noted(geosfs_buffer image, int status, const char *code)
{
    const json_t *report =
        parse_json(EXITS(status, "verify", save("b.d64", image), "--json", "--geos", geos_disk()));
    assert_int_equal(number_at(report, "differences"), 0);
    assert_has(last.out, text("\"%s\"", code));
}

static void what_geos_would_trip_over_is_named(void **state)
{
    (void)state;
    stocked("a.d64");
    geosfs_buffer image = read_file("a.d64");
    d64_entry(image, 1)[ENTRY_TYPE] = 0x82;
    assert_noted(image, 0, "only-usr");
    d64_follow(image, d64_entry(image, 1) + ENTRY_START)[5] = 0;
    assert_noted(image, 0, "hidden-records");
    memcpy(d64_entry(image, 1) + ENTRY_NAME, d64_entry(image, 0) + ENTRY_NAME, 16);
    assert_noted(image, 0, "duplicate-name");

    image = read_file("a.d64");
    memcpy(d64_follow(image, d64_entry(image, 0) + ENTRY_START), d64_entry(image, 0) + ENTRY_START,
           2);
    assert_noted(image, 1, "unreadable");
    assert_int_equal(number_at(parse_json(last.out), "files"), 2);

    image = read_file("a.d64");
    memcpy(d64_entry(image, 2) + ENTRY_START, d64_entry(image, 0) + ENTRY_START, 2);
    assert_noted(image, 1, "shared-chain");
    d64_block(image, 18, 0)[6] = 0xFF;
    assert_noted(image, 1, "free-but-in-use");
    d64_block(image, 19, 8)[0] = 99;
    assert_noted(image, 1, "bad-border");
}

int main(void)
{
    geos = outside("GEOSFS_GEOS");
    const struct CMUnitTest tests[] = {
        TEST(the_same_seed_gives_the_same_recording_on_any_number_of_threads),
        TEST(an_altered_constant_is_caught_and_shrunk_to_a_script_that_replays),
        TEST(a_sound_image_passes_unchanged_and_can_start_scenarios),
        TEST(what_geos_would_trip_over_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
