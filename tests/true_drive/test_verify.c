/* `geosfs verify --true-drive`. GEOSFS_TRUE_OPERATIONS sets how many operations each drive gets,
 * and GEOSFS_SEED which. */
#include "cmd/fixtures.h"
#include "true_drive/settings.h"

#include <string.h>
#include <sys/stat.h>

enum {
    USUAL_OPERATIONS = 30,
    FLOPPIES = 3
};

static char geos_disk[4096];

#define VERIFY(status, ...)                                                                        \
    EXITS(status, "verify", "--true-drive", "--geos", geos_disk, __VA_ARGS__)

static void generated_operations_agree_on_each_drive(void **state)
{
    (void)state;
    static const char *const formats[FLOPPIES] = {"d64", "d71", "d81"};
    const unsigned each = setting("GEOSFS_TRUE_OPERATIONS", USUAL_OPERATIONS);
    const json_t *report = parse_json(VERIFY(0, "--random", text("%u", FLOPPIES * each), "--seed",
                                             text("%u", setting("GEOSFS_SEED", 1)), "--json"));
    assert_true(flag_at(report, "live") && flag_at(report, "true_drive"));
    const json_t *drivers = json_object_get(report, "drivers");
    assert_int_equal(json_array_size(drivers), FLOPPIES);
    for (size_t i = 0; i < FLOPPIES; i++) {
        const json_t *driver = json_array_get(drivers, i);
        assert_string_equal(text_at(driver, "format"), formats[i]);
        assert_int_equal(number_at(driver, "operations"), each);
        assert_int_equal(number_at(driver, "differences"), 0);
    }
}

static void each_drive_reads_an_image_and_leaves_it_alone(void **state)
{
    (void)state;
    for (size_t i = 0; i < FLOPPIES; i++) {
        const geosfs_buffer before = read_file(stocked(image_names[i]));
        const json_t *report = parse_json(VERIFY(0, image_names[i], "--json"));
        assert_true(flag_at(report, "true_drive") && flag_at(report, "ok"));
        assert_int_equal(number_at(report, "files"), 3);
        assert_int_equal(number_at(report, "records"), 3);
        assert_file(image_names[i], before);
    }
}

/* The last such table in the 1541 driver is in the code that it sends to the drive, which puts
 * each half of a byte on the bus through it. Only a true drive runs that. */
static const char *geos_with_altered_fast_loader(void)
{
    static const uint8_t start_of_table[] = {0x0F, 0x07, 0x0D, 0x05};
    save("altered.d64", read_file(geos_disk));
    OK("record", "get", "altered.d64", "CONFIGURE", "2", "driver");
    const geosfs_buffer driver = read_file("driver");
    size_t at = driver.size - sizeof start_of_table;
    while (memcmp(driver.data + at, start_of_table, sizeof start_of_table) != 0) {
        assert_true(at-- > 0);
    }
    driver.data[at + 14] = driver.data[at + 13];
    OK("record", "put", "altered.d64", "CONFIGURE", "2", save("driver", driver), "--force");
    return "altered.d64";
}

static void a_fault_in_the_fast_loader_shows_only_with_a_true_drive(void **state)
{
    (void)state;
    static const char script[] =
        "geosfs-script 1\ndisk d64\nput-block track=1 seed=1\nget-block track=1\n";
    write_file("script", script, strlen(script));
    const char *altered = geos_with_altered_fast_loader();
    VERIFY(0, "--script", "script");
    OK("verify", "--script", "script", "--geos", altered);
    EXITS(1, "verify", "--script", "script", "--geos", altered, "--true-drive");
    assert_has(last.out, "1 different");
}

static void what_no_true_drive_can_do_is_refused_by_name(void **state)
{
    (void)state;
    assert_int_equal(mkdir("empty", 0700), 0);
    VERIFY(2, "--roms", "empty");
    assert_said("KERNAL");
    VERIFY(2, "--type", "dnp");
    assert_said("no drive for a dnp");
    assert_has(VERIFY(2, blank("disk.dnp"), "--json"), "the true drives are");
    EXITS(2, "verify", "--geos", geos_disk, "--roms", "empty");
    assert_said("--true-drive");
}

int main(void)
{
    outside("GEOSFS_ROMS");
    const char *disks = outside("GEOSFS_GEOS");
    snprintf(geos_disk, sizeof geos_disk, "%.*s", (int)strcspn(disks, ":"), disks);
    const struct CMUnitTest tests[] = {
        TEST(generated_operations_agree_on_each_drive),
        TEST(each_drive_reads_an_image_and_leaves_it_alone),
        TEST(a_fault_in_the_fast_loader_shows_only_with_a_true_drive),
        TEST(what_no_true_drive_can_do_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
