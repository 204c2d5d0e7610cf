/* The generator's choices of blocks, allocations, pictures and damage. */
#include "geos/memory.h"
#include "verify/choices.h"

#include <string.h>

/* Allocators change their ways at the directory, between speed zones and between sides. */
static gfs_address pick_block(generator *maker)
{
    static const uint8_t edges[] = {1,  1,  7,  8,  17, 18, 19, 24, 25, 30,
                                    31, 35, 36, 39, 40, 41, 52, 53, 54};
    const gfs_image *image = &maker->disk->image;
    const unsigned last = maker->disk->bam.geos_tracks;
    unsigned track =
        one_in(maker, 2) ? edges[below(maker, GFS_COUNT(edges))] : 1 + below(maker, last);
    track = track > last ? last : track;
    const unsigned sectors = gfs_image_sectors(image, track);
    return gfs_at(track,
                  one_in(maker, 5) ? (sectors - 1) * below(maker, 2) : below(maker, sectors));
}

/* The next block from `at` on that nothing owns, and that is free or leaked as asked. */
static bool find_unowned(generator *maker, bool free_block, gfs_address *at)
{
    geosfs_disk *disk = maker->disk;
    gfs_survey survey = {0};
    must_succeed(gfs_survey_make(&survey, &disk->tree, NULL));
    bool found = false;
    for (size_t tried = 0; tried < disk->image.blocks && !found; tried++) {
        *at = at->sector + 1U < gfs_image_sectors(&disk->image, at->track)
                  ? gfs_at(at->track, at->sector + 1U)
                  : gfs_at(at->track % disk->bam.geos_tracks + 1, 0);
        found = !survey.marks[gfs_image_index(&disk->image, *at)] &&
                gfs_bam_is_free(&disk->bam, *at) == free_block;
    }
    gfs_survey_forget(&survey);
    return found;
}

static void aim_at(step *next, gfs_address at)
{
    next->values[KEY_TRACK] = at.track;
    next->values[KEY_SECTOR] = at.sector;
}

void choose_block(generator *maker, step *next)
{
    gfs_address at = pick_block(maker);
    const bool writes = next->kind == OP_PUT_BLOCK || next->kind == OP_WRITE_BLOCK;
    const bool transfers = next->kind <= OP_WRITE_BLOCK;
    if (writes) {
        choose_seed(maker, next);
    }
    if (transfers && one_in(maker, 8)) {
        at.track = (uint8_t)(one_in(maker, 2) ? 0 : maker->disk->bam.geos_tracks + 1);
    } else if (transfers && !writes && one_in(maker, 8)) {
        at = maker->disk->image.format->header;
    } else if ((writes || next->kind == OP_RELEASE) &&
               !find_unowned(maker, writes || one_in(maker, 6), &at)) {
        next->kind = OP_BAM_BIT;
    }
    aim_at(next, at);
}

void choose_allocation(generator *maker, step *next)
{
    if (next->kind == OP_ALLOCATE_AFTER) {
        aim_at(next, pick_block(maker));
    }
    const unsigned choice = below(maker, 60);
    next->values[KEY_NUMBER] = choice == 0   ? 0xFFFF - below(maker, 800)
                               : choice < 5  ? 1 + below(maker, 32000)
                               : choice < 20 ? GFS_DATA_SIZE * (1 + below(maker, 4))
                                             : 1 + below(maker, 2000);
}

void choose_picture(generator *maker, step *next)
{
    unsigned *value = next->values;
    const bool large = one_in(maker, 10);
    choose_seed(maker, next);
    value[KEY_WIDTH] = 1 + below(maker, large || one_in(maker, 3) ? 40 : 12);
    value[KEY_HEIGHT] = 1 + below(maker, large ? 200 : 40);
    if (next->kind == OP_BITMAP_CLIP || next->kind == OP_OTHER_CLIP) {
        value[KEY_LEFT] = below(maker, value[KEY_WIDTH]);
        value[KEY_RIGHT] = below(maker, value[KEY_WIDTH] - value[KEY_LEFT]);
        value[KEY_TOP] = below(maker, value[KEY_HEIGHT]);
    }
}

void choose_checksum(generator *maker, step *next)
{
    choose_seed(maker, next);
    next->values[KEY_SIZE] = 1 + below(maker, 1200);
}

static step *queue(generator *maker, operation_kind kind, const char *path, gfs_address at)
{
    step *queued = &maker->queue[maker->queued++];
    *queued = (step){.kind = kind};
    snprintf(queued->path, sizeof queued->path, "%s", path);
    aim_at(queued, at);
    queued->values[KEY_DAMAGED] = 1;
    return queued;
}

/* Each kind of damage is undone again, so that the scenario goes on with a sound disk. */
void plan_damage(generator *maker)
{
    const gfs_address nowhere = {0, 0};
    gfs_place place;
    char path[STEP_TEXT_SIZE];
    if (!pick_file(maker, false, &place, path) || place.entry.kind != GFS_KIND_SEQUENTIAL) {
        return;
    }
    const gfs_image *image = &maker->disk->image;
    const unsigned beyond = image->tracks + 1;
    const gfs_address start = gfs_link(place.entry.raw + GFS_ENTRY_START);
    if (!gfs_image_has(image, start)) {
        return;
    }

    if (beyond <= GFS_MAX_TRACKS && one_in(maker, 2)) {
        queue(maker, OP_PUT_BLOCK, "", start)->values[KEY_NUMBER] =
            gfs_word(gfs_block(image, start));
        queue(maker, OP_DELETE, path, nowhere)->values[KEY_FORCE] = 1;
        queue(maker, OP_GET, path, nowhere);
        queue(maker, OP_PUT_BLOCK, "", start)->values[KEY_NUMBER] = beyond;
        return;
    }
    queue(maker, OP_ALLOCATE, "", start);
    choose_new_file(maker, queue(maker, OP_PUT, "", nowhere));
    queue(maker, OP_DELETE, path, nowhere)->values[KEY_FORCE] = 1;
    queue(maker, OP_RELEASE, "", start);
}
