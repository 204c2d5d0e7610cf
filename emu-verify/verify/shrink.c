#include "verify/shrink.h"

#include "verify/player.h"

enum {
    MOST_STEPS_PLAYED = 60000,
    TRUE_DRIVE_SLOWNESS = 40
};

typedef struct shrinker {
    scenario *story;
    const geos_system *system;
    verdict *result;
    size_t steps_played;
} shrinker;

/* Another operation or other codes would be another difference, perhaps of the cut's making. */
static bool is_same_difference(const shrinker *work, const step *one, const verdict *found)
{
    return one->kind == work->story->steps[work->story->step_count - 1].kind &&
           found->status == work->result->status && found->kernal_code == work->result->kernal_code;
}

/* Takes the candidate over, and keeps it if it still shows the difference. */
static bool try_candidate(shrinker *work, scenario candidate)
{
    size_t stopped_at = 0;
    verdict found;
    const bool differs = work->steps_played < MOST_STEPS_PLAYED &&
                         scenario_play(&candidate, (play_options){.system = work->system},
                                       &stopped_at, &found, NULL) == GEOSFS_OK &&
                         stopped_at < candidate.step_count &&
                         is_same_difference(work, &candidate.steps[stopped_at], &found);
    work->steps_played += (stopped_at + 1) * (work->system->roms ? TRUE_DRIVE_SLOWNESS : 1);
    if (!differs) {
        scenario_free(&candidate);
        return false;
    }
    candidate.step_count = stopped_at + 1;
    scenario_free(work->story);
    *work->story = candidate;
    *work->result = found;
    return true;
}

static scenario without_steps(const scenario *story, size_t first, size_t count)
{
    scenario rest = scenario_with_start_of(story);
    for (size_t i = 0; i < story->step_count; i++) {
        if (i < first || i >= first + count || i == story->step_count - 1) {
            scenario_add(&rest, &story->steps[i]);
            rest.steps[rest.step_count - 1].result.recorded = false;
        }
    }
    return rest;
}

static void drop_steps(shrinker *work)
{
    for (size_t span = work->story->step_count; span > 0; span /= 2) {
        for (size_t first = 0; first + 1 < work->story->step_count;) {
            first += try_candidate(work, without_steps(work->story, first, span)) ? 0 : span;
        }
    }
}

static bool try_value(shrinker *work, size_t index, step_key key, unsigned value)
{
    if (index >= work->story->step_count || work->story->steps[index].values[key] == value) {
        return false;
    }
    step simpler = work->story->steps[index];
    simpler.values[key] = value;
    if (step_fault(&simpler)) {
        return false;
    }
    scenario candidate = without_steps(work->story, 0, 0);
    candidate.steps[index] = simpler;
    return try_candidate(work, candidate);
}

static void simplify_step(shrinker *work, size_t index)
{
    static const step_key keys[] = {KEY_SEED, KEY_ODD,     KEY_LOCK,  KEY_BORDER,
                                    KEY_HOLE, KEY_REPLACE, KEY_FORCE, KEY_GEOS,
                                    KEY_DOS,  KEY_RECORDS, KEY_SIZE};
    for (size_t i = 0; i < GFS_COUNT(keys); i++) {
        bool halves =
            !try_value(work, index, keys[i], 0) && keys[i] >= KEY_RECORDS && keys[i] <= KEY_SIZE;
        while (halves && index < work->story->step_count) {
            halves = try_value(work, index, keys[i], work->story->steps[index].values[keys[i]] / 2);
        }
    }
}

void scenario_shrink(scenario *story, const geos_system *system, verdict *result)
{
    shrinker work = {story, system, result, 0};
    if (story->image) {
        scenario blank = {.format = story->format};
        scenario_add(&blank, &story->steps[story->step_count - 1]);
        try_candidate(&work, blank);
    }
    drop_steps(&work);
    for (size_t index = 0; index < story->step_count; index++) {
        simplify_step(&work, index);
    }
    drop_steps(&work);
}
