#include "verify/campaign.h"

#include "geos/memory.h"
#include "verify/generator.h"
#include "verify/shrink.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct workers {
    const campaign *plan;
    pthread_mutex_t lock; /* over all that follows */
    uint64_t next, scenarios, operations_done;
    unsigned differences;
    uint64_t first_number;
    finding *first;
    scenario *kept; /* by number, when recording */
    tally *counts;
    geosfs_error error;
} workers;

static geosfs_status run_scenario(const campaign *plan, uint64_t number, tally *counts,
                                  finding *found, geosfs_error *error)
{
    const size_t length =
        (size_t)gfs_min(SCENARIO_STEPS, plan->operations - number * SCENARIO_STEPS);
    generator maker;
    found->story =
        generator_start(&maker, plan->seed, number, plan->format, plan->starts, plan->start_count);
    found->result.kind = VERDICT_AGREED;
    player stage;
    const geosfs_status status =
        player_start(&stage, &found->story,
                     (play_options){plan->system, plan->recording != NULL, counts}, error);
    while (status == GEOSFS_OK && found->story.step_count < length &&
           found->result.kind != VERDICT_DIFFERENT) {
        step next;
        generator_next(&maker, stage.disk, &next);
        player_step(&stage, &next, &found->result);
        if (found->result.kind != VERDICT_SKIPPED) {
            scenario_add(&found->story, &next);
        }
    }
    player_finish(&stage);
    return status;
}

/* Takes the finding over. */
static void hand_in(workers *team, uint64_t number, finding *found)
{
    const bool differs = found->result.kind == VERDICT_DIFFERENT;
    team->operations_done += found->story.step_count;
    team->differences += differs;
    if (differs && number < team->first_number) {
        scenario_free(&team->first->story);
        *team->first = *found;
        team->first_number = number;
    } else if (team->kept && !differs) {
        team->kept[number] = found->story;
    } else {
        scenario_free(&found->story);
    }
    if (team->plan->progress) {
        team->plan->progress(team->plan->context, team->operations_done);
    }
}

static void *work(void *context)
{
    workers *team = context;
    tally *counts = must_allocate(sizeof *counts);
    pthread_mutex_lock(&team->lock);
    while (team->next < team->scenarios && team->differences < MOST_DIFFERENCES &&
           team->error.status == GEOSFS_OK) {
        const uint64_t number = team->next++;
        pthread_mutex_unlock(&team->lock);
        finding found;
        geosfs_error error;
        const geosfs_status status = run_scenario(team->plan, number, counts, &found, &error);
        pthread_mutex_lock(&team->lock);
        if (status != GEOSFS_OK) {
            team->error = error;
        }
        hand_in(team, number, &found);
    }
    tally_merge(team->counts, counts);
    pthread_mutex_unlock(&team->lock);
    free(counts);
    return NULL;
}

static void run_threads(workers *team)
{
    const size_t wanted = (size_t)gfs_min(team->plan->threads, team->scenarios);
    pthread_t *threads = must_allocate((wanted + 1) * sizeof *threads);
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&threads[started], NULL, work, team) == 0) {
        started++;
    }
    work(team);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
    free(threads);
}

geosfs_status campaign_run(const campaign *plan, tally *counts, finding *first, geosfs_error *error)
{
    *first = (finding){0};
    workers team = {.plan = plan,
                    .lock = PTHREAD_MUTEX_INITIALIZER,
                    .scenarios = (plan->operations + SCENARIO_STEPS - 1) / SCENARIO_STEPS,
                    .first_number = UINT64_MAX,
                    .first = first,
                    .counts = counts};
    team.kept = plan->recording ? must_allocate((team.scenarios + 1) * sizeof *team.kept) : NULL;
    run_threads(&team);
    for (uint64_t number = 0; team.kept && number < team.scenarios; number++) {
        script_add(plan->recording, team.kept[number]);
    }
    free(team.kept);
    if (first->story.step_count > 0) {
        scenario_shrink(&first->story, plan->system, &first->result);
    }
    return gfs_pass_on(&team.error, error);
}
