#include "bench.h"
#include "geos/memory.h"
#include "verify/recordings.h"

#include <stdlib.h>
#include <string.h>

static script recording_of(geosfs_format format)
{
    script whole;
    assert_int_equal(script_read(built_in_recordings[format], &whole, NULL), GEOSFS_OK);
    return whole;
}

static void the_library_matches_the_recordings_of_all_four_drivers(void **state)
{
    (void)state;
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        script whole = recording_of(format);
        tally *counts = must_allocate(sizeof *counts);
        for (size_t i = 0; i < whole.count; i++) {
            scenario *story = &whole.scenarios[i];
            size_t stopped_at = 0;
            verdict result;
            assert_int_equal(story->format, format);
            assert_int_equal(
                scenario_play(story, (play_options){.counts = counts}, &stopped_at, &result, NULL),
                GEOSFS_OK);
            if (stopped_at < story->step_count) {
                fail_msg("%s.txt, line %u: %s", geosfs_format_name(format),
                         story->steps[stopped_at].line, result.words);
            }
        }
        for (operation_kind kind = 0; kind < OP_KIND_COUNT; kind++) {
            const bool native_only = kind == OP_BAM_BLOCK || kind == OP_MKDIR || kind == OP_RMDIR;
            assert_true(counts->by_kind[kind] > 0 || (native_only && format != GEOSFS_DNP));
        }
        free(counts);
        script_free(&whole);
    }
}

static void the_recordings_hold_every_error_of_a_sound_disk(void **state)
{
    (void)state;
    const unsigned codes[] = {GEOSFS_BAD_BLOCK,      GEOSFS_DISK_FULL,      GEOSFS_DIRECTORY_FULL,
                              GEOSFS_NOT_FOUND,      GEOSFS_BAD_BAM,        GEOSFS_INVALID_RECORD,
                              GEOSFS_OUT_OF_RECORDS, GEOSFS_WRONG_STRUCTURE};
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        script whole = recording_of(format);
        bool seen[256] = {[GEOSFS_DIRECTORY_FULL] = format == GEOSFS_DNP};
        for (size_t i = 0; i < whole.count; i++) {
            assert_null(whole.scenarios[i].image);
            for (size_t n = 0; n < whole.scenarios[i].step_count; n++) {
                const step_result *result = &whole.scenarios[i].steps[n].result;
                seen[result->read_back || result->code > 0xFF ? 0 : result->code] = true;
            }
        }
        for (size_t i = 0; i < GFS_COUNT(codes); i++) {
            assert_true(seen[codes[i]]);
        }
        script_free(&whole);
    }
}

static void a_wrong_code_image_or_result_is_a_difference_at_its_step(void **state)
{
    (void)state;
    const char *const words[] = {"result: kernal 1", "the image", "the data returned"};
    for (size_t field = 0; field < GFS_COUNT(words); field++) {
        script whole = recording_of(GEOSFS_D64);
        size_t at = 0;
        while (!whole.scenarios->steps[at].result.returned) {
            at++;
        }
        step_result *recorded = &whole.scenarios->steps[at].result;
        recorded->code ^= field == 0;
        recorded->image ^= field == 1;
        recorded->returned ^= field == 2;
        size_t stopped_at = 0;
        verdict result;
        assert_int_equal(
            scenario_play(whole.scenarios, (play_options){0}, &stopped_at, &result, NULL),
            GEOSFS_OK);
        assert_int_equal(stopped_at, at);
        assert_contains(result.words, words[field]);
        script_free(&whole);
    }
}

static void steps_without_results_cannot_be_replayed(void **state)
{
    (void)state;
    script whole = parse("disk d64\nlist");
    size_t stopped_at = 0;
    verdict result;
    geosfs_error error;
    assert_int_equal(
        scenario_play(whole.scenarios, (play_options){0}, &stopped_at, &result, &error),
        GEOSFS_UNSUPPORTED);
    assert_contains(error.cause, "needs the real GEOS");
    script_free(&whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_library_matches_the_recordings_of_all_four_drivers),
        cmocka_unit_test(the_recordings_hold_every_error_of_a_sound_disk),
        cmocka_unit_test(a_wrong_code_image_or_result_is_a_difference_at_its_step),
        cmocka_unit_test(steps_without_results_cannot_be_replayed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
