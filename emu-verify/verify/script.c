#include "verify/script.h"

#include "disk/disk.h"
#include "geos/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    SIDES_FLAG = 3,
    SCREEN_CARDS = 40,
    SCREEN_ROWS = 200,
    WORD = 0xFFFF
};

const step_key_info step_keys[KEY_COUNT] = {
    [KEY_STRUCTURE] = {"structure", GEOSFS_VLIR},
    [KEY_DOS] = {"dos", GEOSFS_REL},
    [KEY_GEOS] = {"geos", 0xFF},
    [KEY_RECORDS] = {"records", GEOSFS_MAX_RECORDS},
    [KEY_HOLE] = {"hole", GEOSFS_MAX_RECORDS - 2},
    [KEY_SIZE] = {"size", GFS_MAX_IMAGE_SIZE},
    [KEY_NUMBER] = {"number", WORD},
    [KEY_MOST] = {"most", 0xFF},
    [KEY_TRACK] = {"track", 0xFF},
    [KEY_SECTOR] = {"sector", 0xFF},
    [KEY_WIDTH] = {"width", SCREEN_CARDS},
    [KEY_HEIGHT] = {"height", SCREEN_ROWS},
    [KEY_LEFT] = {"left", SCREEN_CARDS},
    [KEY_RIGHT] = {"right", SCREEN_CARDS},
    [KEY_TOP] = {"top", SCREEN_ROWS},
    [KEY_LOCK] = {"lock", 1},
    [KEY_BORDER] = {"border", 1},
    [KEY_ODD] = {"odd", 1},
    [KEY_REPLACE] = {"replace", 1},
    [KEY_FORCE] = {"force", 1},
    [KEY_DAMAGED] = {"damaged", 1},
    [KEY_SEED] = {"seed", UINT32_MAX},
};

void scenario_add(scenario *story, const step *next)
{
    story->steps =
        must_grow(story->steps, &story->step_capacity, story->step_count + 1, sizeof *next);
    story->steps[story->step_count++] = *next;
}

scenario scenario_with_start_of(const scenario *story)
{
    return (scenario){.format = story->format,
                      .tracks = story->tracks,
                      .one_sided = story->one_sided,
                      .image = story->image ? must_copy_text(story->image) : NULL};
}

void scenario_free(scenario *story)
{
    free(story->image);
    free(story->steps);
    *story = (scenario){0};
}

/* A scenario changes one volume, in memory. */
static geosfs_status open_start(const char *image, geosfs_disk **disk, geosfs_error *error)
{
    GFS_TRY(geosfs_disk_open(image, GEOSFS_FOR_READING, disk, error));
    const geosfs_status status = geosfs_disk_check_writable(*disk, error);
    if (status != GEOSFS_OK) {
        geosfs_disk_close(*disk);
        *disk = NULL;
    }
    return status;
}

geosfs_status scenario_open_disk(const scenario *story, geosfs_disk **disk, geosfs_error *error)
{
    if (story->image) {
        return open_start(story->image, disk, error);
    }
    GFS_TRY(geosfs_disk_new(story->format, story->tracks, "verify", "01", false, disk, error));
    if (story->one_sided) {
        const gfs_address at = (*disk)->image.format->header;
        uint8_t header[GEOSFS_BLOCK_SIZE];
        memcpy(header, gfs_block(&(*disk)->image, at), sizeof header);
        header[SIDES_FLAG] = 0;
        must_succeed(geosfs_block_write(*disk, at.track, at.sector, header, NULL));
    }
    return GEOSFS_OK;
}

void script_add(script *whole, scenario story)
{
    whole->scenarios =
        must_grow(whole->scenarios, &whole->capacity, whole->count + 1, sizeof story);
    whole->scenarios[whole->count++] = story;
}

void script_free(script *whole)
{
    for (size_t i = 0; i < whole->count; i++) {
        scenario_free(&whole->scenarios[i]);
    }
    free(whole->scenarios);
    *whole = (script){0};
}

static const char *picture_fault(const step *one)
{
    const unsigned *value = one->values;
    const bool clips = one->kind == OP_BITMAP_CLIP || one->kind == OP_OTHER_CLIP;
    if (!clips && (value[KEY_LEFT] || value[KEY_RIGHT] || value[KEY_TOP])) {
        return "only bitmap-clip and other-clip take left, right and top";
    }
    return value[KEY_LEFT] + value[KEY_RIGHT] < value[KEY_WIDTH] &&
                   value[KEY_TOP] < value[KEY_HEIGHT]
               ? NULL
               : "the width and height leave nothing to draw";
}

const char *step_fault(const step *one)
{
    const unsigned *value = one->values;
    switch (one->kind) {
    case OP_ALLOCATE_FILE:
    case OP_ALLOCATE_RECORD:
    case OP_ALLOCATE_AFTER:
        return value[KEY_NUMBER] ? NULL : "number, the bytes to allocate, must be at least 1";
    case OP_FREE_SLOT:
    case OP_RECORD_READ:
        return value[KEY_NUMBER] <= 0xFF ? NULL : "number must be below 256";
    case OP_FIND_TYPES:
        return value[KEY_MOST] && value[KEY_NUMBER] - 1 < 0xFF &&
                       strlen(one->target) <= GFS_NAME_LENGTH
                   ? NULL
                   : "most and number must be 1 to 255, and the class at most 16 characters";
    case OP_CRC:
        return value[KEY_SIZE] - 1 < HOST_BUFFER_SIZE ? NULL : "size must be 1 to 30480";
    case OP_BITMAP_ENCODE:
    case OP_BITMAP_UP:
    case OP_BITMAP_CLIP:
    case OP_OTHER_CLIP:
        return picture_fault(one);
    default:
        return NULL;
    }
}
