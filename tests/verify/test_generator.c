#include "bench.h"
#include "verify/campaign.h"
#include "verify/generator.h"
#include "verify/material.h"

#include <string.h>

typedef struct reached {
    bool full_disk, full_directory, all_records, border, nested_directory, dos_start, damage;
    uint16_t checksum; /* of the last image */
} reached;

static void note_step(reached *places, const step *one, geosfs_status status)
{
    places->full_disk |= status == GEOSFS_DISK_FULL;
    places->full_directory |= status == GEOSFS_DIRECTORY_FULL;
    places->all_records |= status == GEOSFS_OUT_OF_RECORDS;
    places->border |= status == GEOSFS_OK && one->kind == OP_UPDATE && one->values[KEY_BORDER];
    places->nested_directory |=
        status == GEOSFS_OK && one->kind == OP_PUT && strchr(one->path, '/');
}

static reached explore(geosfs_format format, uint64_t seed, unsigned scenarios)
{
    reached places = {0};
    for (unsigned number = 0; number < scenarios; number++) {
        generator maker;
        scenario story = generator_start(&maker, seed, number, format, NULL, 0);
        geosfs_disk *disk = NULL;
        assert_int_equal(scenario_open_disk(&story, &disk, NULL), GEOSFS_OK);
        for (unsigned i = 0; i < SCENARIO_STEPS; i++) {
            step one;
            material made;
            generator_next(&maker, disk, &one);
            assert_null(step_fault(&one));
            if (material_make(&one, disk, &made, NULL) == GEOSFS_OK) {
                note_step(&places, &one, operation_apply(disk, &made.op, NULL));
            }
            material_free(&made);
            places.dos_start |=
                maker.now == MOOD_DOS && one.kind == OP_PUT && !geosfs_disk_is_geos(disk);
            places.damage |= one.values[KEY_DAMAGED];
        }
        places.checksum = geosfs_crc(geosfs_disk_bytes(disk));
        geosfs_disk_close(disk);
        scenario_free(&story);
    }
    return places;
}

static void a_short_run_reaches_the_hard_places(void **state)
{
    (void)state;
    bool dos_start = false;
    bool damage = false;
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        const reached places = explore(format, 1, 8);
        assert_true(places.full_disk);
        assert_true(places.all_records);
        assert_true(places.border);
        assert_true(format == GEOSFS_DNP ? places.nested_directory : places.full_directory);
        dos_start |= places.dos_start;
        damage |= places.damage;
    }
    assert_true(dos_start);
    assert_true(damage);
}

static void the_seed_alone_decides_what_is_generated(void **state)
{
    (void)state;
    assert_int_equal(explore(GEOSFS_D64, 7, 1).checksum, explore(GEOSFS_D64, 7, 1).checksum);
    assert_int_not_equal(explore(GEOSFS_D64, 7, 1).checksum, explore(GEOSFS_D64, 8, 1).checksum);
}

static void a_subdirectory_has_its_border_as_soon_as_it_is_signed(void **state)
{
    (void)state;
    geosfs_disk *disk =
        disk_after("disk dnp tracks=1\nmkdir \"d\"\nallocate track=1 sector=200\nsign \"d\"\n"
                   "put \"d\" \"A\" structure=1 border=1");
    geosfs_entry *entry = NULL;
    assert_int_equal(geosfs_disk_find(disk, "d/A", &entry, NULL), GEOSFS_OK);
    assert_true(geosfs_entry_has(entry, GEOSFS_IS_ON_BORDER));
    geosfs_entry_free(entry);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_run_reaches_the_hard_places),
        cmocka_unit_test(a_subdirectory_has_its_border_as_soon_as_it_is_signed),
        cmocka_unit_test(the_seed_alone_decides_what_is_generated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
