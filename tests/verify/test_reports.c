/* How differences, hangs and crashes are told. A few bytes of our own stand in for the kernal. */
#include "bench.h"
#include "geos/memory.h"
#include "verify/difference.h"
#include "verify/witness.h"

#include <stdlib.h>
#include <string.h>

static geos_system *system_whose_open_disk_is(const char *code, size_t size)
{
    geos_system *system = must_allocate(sizeof *system);
    memcpy(system->memory + geos_routines[OpenDisk].address, code, size);
    return system;
}

static void a_routine_is_called_by_name_and_returns_x(void **state)
{
    (void)state;
    geos_system *system = system_whose_open_disk_is("\xA2\x0D\x60", 3); /* LDX #13, RTS */
    geosfs_disk *disk = disk_after("disk d64\nlist");
    kernal *machine = kernal_new(system, &disk->image);
    assert_int_equal(kernal_call(machine, geos_routine_named("OpenDisk")), 13);
    assert_int_equal(geos_routine_named("OpenDoor"), GEOS_ROUTINE_COUNT);
    kernal_free(machine);
    geosfs_disk_close(disk);
    free(system);
}

static void a_hang_or_a_crash_is_a_difference_and_undoes_the_change(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"\x4C\xA1\xC2", "OpenDisk hangs: it was still running after"},
        {"\xEA\x02\xEA", "OpenDisk crashes: the processor jammed at $C2A2"},
        {"\xEA\xEA\x00", "OpenDisk crashes: it ran into BRK at $C2A3"}};
    for (size_t i = 0; i < GFS_COUNT(cases); i++) {
        geos_system *system = system_whose_open_disk_is(cases[i][0], 3);
        geosfs_disk *disk = disk_after("disk d64\nlist");
        witness *observer = witness_new(system, disk);
        verdict result;
        witness_run(observer, &(operation){.kind = OP_SIGN, .path = ""}, &result);
        assert_int_equal(result.kind, VERDICT_DIFFERENT);
        assert_contains(result.words, cases[i][1]);
        assert_false(geosfs_disk_is_geos(disk));
        witness_free(observer);
        geosfs_disk_close(disk);
        free(system);
    }
}

static void assert_told_as(const char *kernals_step, const char *librarys_step, const char *told)
{
    geosfs_disk *theirs = disk_after("disk d64\nsign");
    geosfs_disk *ours = disk_after("disk d64\nsign");
    assert_int_equal(geosfs_disk_begin(theirs, NULL) | geosfs_disk_begin(ours, NULL), GEOSFS_OK);
    assert_int_equal(library_does(theirs, kernals_step) | library_does(ours, librarys_step),
                     GEOSFS_OK);
    char words[VERDICT_SIZE] = "";
    assert_int_equal(describe_changes(&theirs->image, ours, words), told[0] != '\0');
    assert_contains(words, told);
    geosfs_disk_close(theirs);
    geosfs_disk_close(ours);
}

#define PUT "put \"\" \"A\" structure=1 size=10"

static void a_changed_block_is_told_in_the_words_of_the_format(void **state)
{
    (void)state;
    assert_told_as(PUT, PUT, "");
    assert_told_as("allocate track=25 sector=3", "allocate track=25 sector=4",
                   "BAM, track 25: kernal took sector 3, library 4");
    assert_told_as("list", "allocate track=2",
                   "BAM, track 2: sector 0 is in use for the library only");
    assert_told_as("put-block track=1 number=512", "put-block track=1 number=768",
                   "block 1/0, last-byte count: kernal 0/2, library 0/3");
    assert_told_as("put \"\" \"A\" size=1", "put \"\" \"B\" size=1",
                   "directory block 18/1, entry 1, name");
}

static void a_disk_without_geos_is_told_what_was_looked_for(void **state)
{
    (void)state;
    geos_system *system = NULL;
    geosfs_error error;
    assert_int_equal(geos_system_load((const char *[]){__FILE__}, 1, 0, &system, &error),
                     GEOSFS_UNSUPPORTED);
    assert_null(system);
    assert_contains(error.cause, "GEOBOOT");
    assert_contains(error.cause, "cbmfiles.com");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_routine_is_called_by_name_and_returns_x),
        cmocka_unit_test(a_hang_or_a_crash_is_a_difference_and_undoes_the_change),
        cmocka_unit_test(a_changed_block_is_told_in_the_words_of_the_format),
        cmocka_unit_test(a_disk_without_geos_is_told_what_was_looked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
