#include "verify/player.h"

#include "geos/memory.h"
#include "verify/difference.h"
#include "verify/material.h"
#include "verify/sides.h"
#include "verify/witness_state.h"

#include <string.h>

static geosfs_status start_live(player *stage, scenario *story, geosfs_error *error)
{
    const geos_system *system = stage->options.system;
    GFS_TRY(geos_system_check_driver(system, story->format, error));
    stage->observer = witness_new(system, stage->disk);
    if (stage->options.counts) {
        stage->observer->machine->calls = &stage->options.counts->calls;
    }
    if (stage->options.record) {
        image_digest_start(&stage->digest, &stage->observer->machine->image);
        stage->observer->digest = &stage->digest;
        memcpy(story->kernal_hash, system->kernal.hash, GEOS_HASH_SIZE);
        memcpy(story->driver_hash, system->drivers[story->format].part.hash, GEOS_HASH_SIZE);
    }
    return GEOSFS_OK;
}

geosfs_status player_start(player *stage, scenario *story, play_options options,
                           geosfs_error *error)
{
    *stage = (player){.options = options};
    GFS_TRY(scenario_open_disk(story, &stage->disk, error));
    story->format = geosfs_disk_format(stage->disk);
    if (options.system) {
        return start_live(stage, story, error);
    }
    for (size_t i = 0; i < story->step_count; i++) {
        if (!story->steps[i].result.recorded) {
            return GFS_FAIL(
                error, GEOSFS_UNSUPPORTED,
                "line %u has no recorded result, so it needs the real GEOS: give --geos",
                story->steps[i].line);
        }
    }
    image_digest_start(&stage->digest, &stage->disk->image);
    return GEOSFS_OK;
}

static void play_live(player *stage, const operation *op, step *one, verdict *result)
{
    step_result *record = &one->result;
    witness_run(stage->observer, op, result);
    /* A refusal for damage that nobody did is the library's mistake, not an exception. */
    if ((result->exceptions & DAMAGE_EXCEPTIONS) && !one->values[KEY_DAMAGED]) {
        char cause[GEOSFS_MESSAGE_SIZE];
        snprintf(result->words, sizeof result->words, "only the library sees damage: %s",
                 geosfs_error_describe(&result->error, cause));
        result->kind = VERDICT_DIFFERENT;
    }
    if (stage->options.record) {
        *record = (step_result){.recorded = true,
                                .read_back = result->kind == VERDICT_READ_BACK,
                                .code = result->kernal_code,
                                .image = stage->digest.value,
                                .returned = stage->observer->result_digest};
    }
    if (result->kind == VERDICT_SKIPPED) {
        snprintf(result->words, sizeof result->words, "the kernal cannot be asked to do that here");
    }
}

static bool describe_digest(const char *what, uint32_t recorded, uint32_t ours, char *words)
{
    if (recorded != ours) {
        snprintf(words, VERDICT_SIZE, "%s: recorded hash %08x, library %08x", what, recorded, ours);
    }
    return recorded != ours;
}

static void replay(player *stage, const operation *op, const step_result *recorded, verdict *result)
{
    geosfs_disk *disk = stage->disk;
    outcome_clear(&stage->returned);
    must_succeed(geosfs_disk_begin(disk, NULL));
    result->status = operation_sides[op->kind].library(
        &(library_job){disk, op, &stage->returned, &result->error});
    image_digest_update(&stage->digest, &disk->image);
    geosfs_disk_commit(disk);
    result->kernal_code = recorded->code;
    const bool returns = !recorded->read_back && recorded->code == 0;
    const bool differs =
        describe_codes(recorded->code, result->status, &result->error, result->words) ||
        describe_digest("the image", recorded->image, stage->digest.value, result->words) ||
        (returns && describe_digest("the data returned", recorded->returned,
                                    outcome_digest(&stage->returned), result->words));
    result->kind = differs               ? VERDICT_DIFFERENT
                   : recorded->read_back ? VERDICT_READ_BACK
                                         : VERDICT_AGREED;
}

static void count(tally *counts, operation_kind kind, const verdict *result)
{
    counts->operations++;
    counts->by_kind[kind]++;
    counts->read_back += result->kind == VERDICT_READ_BACK;
    counts->differences += result->kind == VERDICT_DIFFERENT;
    for (unsigned which = 0; which < EXCEPTION_COUNT; which++) {
        counts->exceptions[which] += result->exceptions >> which & 1;
    }
}

void player_step(player *stage, step *one, verdict *result)
{
    *result = (verdict){.kind = VERDICT_SKIPPED};
    material made;
    if (material_make(one, stage->disk, &made, &result->error) != GEOSFS_OK) {
        geosfs_error_describe(&result->error, result->words);
        /* The kernal did this step once, so the library has changed since. */
        result->kind = stage->observer ? VERDICT_SKIPPED : VERDICT_DIFFERENT;
    } else if (stage->observer) {
        play_live(stage, &made.op, one, result);
    } else {
        replay(stage, &made.op, &one->result, result);
    }
    material_free(&made);
    if (stage->options.counts && result->kind != VERDICT_SKIPPED) {
        count(stage->options.counts, one->kind, result);
    }
}

void player_finish(player *stage)
{
    tally *counts = stage->options.counts;
    for (size_t address = 0; counts && stage->observer && address < GEOS_MEMORY_SIZE; address++) {
        counts->ran[address] |= stage->observer->machine->board.marks[address];
    }
    witness_free(stage->observer);
    geosfs_disk_close(stage->disk);
    image_digest_free(&stage->digest);
    outcome_free(&stage->returned);
}

geosfs_status scenario_play(scenario *story, play_options options, size_t *stopped_at,
                            verdict *result, geosfs_error *error)
{
    player stage;
    geosfs_status status = player_start(&stage, story, options, error);
    for (*stopped_at = 0; status == GEOSFS_OK && *stopped_at < story->step_count; ++*stopped_at) {
        step *one = &story->steps[*stopped_at];
        player_step(&stage, one, result);
        if (result->kind == VERDICT_SKIPPED) {
            status = GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "line %u: %.280s", one->line,
                              result->words);
        } else if (result->kind == VERDICT_DIFFERENT) {
            break;
        }
    }
    player_finish(&stage);
    return status;
}
