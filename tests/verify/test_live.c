#include "bench.h"
#include "geos/memory.h"
#include "verify/campaign.h"
#include "verify/choices.h"
#include "verify/recordings.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static geos_system *real_geos;

static bool has_driver(geosfs_format format)
{
    return real_geos->drivers[format].part.found;
}

static void generated_operations_agree_and_call_every_routine(void **state)
{
    (void)state;
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP && has_driver(format); format++) {
        tally *counts = must_allocate(sizeof *counts);
        finding first;
        const campaign plan = {
            .system = real_geos, .format = format, .seed = 2, .operations = 4000, .threads = 2};
        assert_int_equal(campaign_run(&plan, counts, &first, NULL), GEOSFS_OK);
        assert_string_equal(first.result.words, "");
        assert_int_equal(counts->operations, 4000);
        for (geos_routine routine = 0; routine < GEOS_ROUTINE_COUNT; routine++) {
            assert_int_equal(tally_calls(counts, routine) > 0,
                             !geos_routines[routine].native_only || format == GEOSFS_DNP);
        }
        free(counts);
    }
}

static void assert_records_alike(scenario *story)
{
    scenario again = scenario_with_start_of(story);
    for (size_t i = 0; i < story->step_count; i++) {
        scenario_add(&again, &story->steps[i]);
        again.steps[i].result = (step_result){0};
    }
    size_t stopped_at = 0;
    verdict result;
    assert_int_equal(
        scenario_play(&again, (play_options){real_geos, true, NULL}, &stopped_at, &result, NULL),
        GEOSFS_OK);
    assert_int_equal(stopped_at, story->step_count);
    for (size_t i = 0; i < story->step_count; i++) {
        assert_int_equal(again.steps[i].result.read_back, story->steps[i].result.read_back);
        assert_int_equal(again.steps[i].result.code, story->steps[i].result.code);
        assert_int_equal(again.steps[i].result.image, story->steps[i].result.image);
        assert_int_equal(again.steps[i].result.returned, story->steps[i].result.returned);
    }
    scenario_free(&again);
}

static void the_recordings_are_what_the_kernal_gives(void **state)
{
    (void)state;
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP && has_driver(format); format++) {
        script whole;
        assert_int_equal(script_read(built_in_recordings[format], &whole, NULL), GEOSFS_OK);
        for (size_t i = 0; i < whole.count; i++) {
            assert_records_alike(&whole.scenarios[i]);
        }
        script_free(&whole);
    }
}

static void ten_thousand_bitmaps_are_drawn_as_we_encode_and_decode_them(void **state)
{
    (void)state;
    generator maker = {.source = {3}};
    scenario story = {.format = GEOSFS_D64};
    player stage;
    assert_int_equal(player_start(&stage, &story, (play_options){.system = real_geos}, NULL),
                     GEOSFS_OK);
    for (unsigned i = 0; i < 2 * 10000; i++) {
        step one = {.kind = i % 2 ? OP_BITMAP_UP : OP_BITMAP_ENCODE};
        verdict result;
        choose_picture(&maker, &one);
        player_step(&stage, &one, &result);
        assert_string_equal(result.words, "");
        assert_int_equal(result.kind, VERDICT_AGREED);
        assert_int_equal(result.status, GEOSFS_OK);
    }
    player_finish(&stage);
}

static size_t steps_that_agree(const char *lines)
{
    script whole = parse(lines);
    size_t stopped_at = 0;
    verdict result;
    assert_int_equal(scenario_play(whole.scenarios, (play_options){.system = real_geos},
                                   &stopped_at, &result, NULL),
                     GEOSFS_OK);
    script_free(&whole);
    return stopped_at;
}

#define PUT_ON_DAMAGED_DISK "disk d64\nrelease track=18 sector=1\nput \"\" \"A\" structure=1"

static void a_refusal_for_damage_is_a_difference_unless_it_is_expected(void **state)
{
    (void)state;
    assert_int_equal(steps_that_agree(PUT_ON_DAMAGED_DISK), 1);
    assert_int_equal(steps_that_agree(PUT_ON_DAMAGED_DISK " damaged=1"), 2);
}

static void write_dump(char *path, const uint8_t *bytes, size_t size)
{
    const int file = mkstemp(path);
    assert_int_equal(write(file, bytes, size), size);
    close(file);
}

static void dumps_serve_as_well_as_the_disk(void **state)
{
    (void)state;
    char kernal_path[] = "kernal-XXXXXX";
    char low_path[] = "low-XXXXXX";
    char driver_path[] = "driver-XXXXXX";
    write_dump(kernal_path, real_geos->memory + GEOS_KERNAL, GEOS_KERNAL_END - GEOS_KERNAL);
    write_dump(low_path, real_geos->memory + GEOS_LOW_KERNAL, GEOS_SCREEN - GEOS_LOW_KERNAL);
    write_dump(driver_path, real_geos->drivers[GEOSFS_D81].code, GEOS_DRIVER_SIZE);
    geos_system *system = NULL;
    const geosfs_status status =
        geos_system_load((const char *[]){driver_path, kernal_path, low_path}, 3, 0, &system, NULL);
    assert_int_equal(unlink(kernal_path) | unlink(low_path) | unlink(driver_path), 0);
    assert_int_equal(status, GEOSFS_OK);
    assert_string_equal(system->kernal.hash, real_geos->kernal.hash);
    assert_false(system->drivers[GEOSFS_D64].part.found);
    script whole =
        parse("disk d81\nsign\nput \"\" \"A\" structure=2 records=4 size=600\nget \"A\"");
    size_t stopped_at = 0;
    verdict result;
    assert_int_equal(scenario_play(whole.scenarios, (play_options){.system = system}, &stopped_at,
                                   &result, NULL),
                     GEOSFS_OK);
    assert_int_equal(stopped_at, 3);
    script_free(&whole);
    geos_system_free(system);
}

int main(void)
{
    real_geos = load_real_geos();
    if (!has_driver(GEOSFS_DNP)) {
        puts("NativeMode is skipped: GEOSFS_GEOS has no MegaPatch disk.");
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generated_operations_agree_and_call_every_routine),
        cmocka_unit_test(the_recordings_are_what_the_kernal_gives),
        cmocka_unit_test(ten_thousand_bitmaps_are_drawn_as_we_encode_and_decode_them),
        cmocka_unit_test(a_refusal_for_damage_is_a_difference_unless_it_is_expected),
        cmocka_unit_test(dumps_serve_as_well_as_the_disk),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    geos_system_free(real_geos);
    return failed;
}
