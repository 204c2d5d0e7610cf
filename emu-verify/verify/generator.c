#include "geos/memory.h"
#include "verify/choices.h"

typedef struct habit {
    chooser *choose;
    uint8_t weights[MOOD_COUNT];
} habit;

/* Columns: mixed, fill directory, DOS, records, fill disk, BAM, fragment, read, pictures. */
static const habit habits[OP_KIND_COUNT] = {
    [OP_OPEN] = {choose_directory, {2, 0, 1, 0, 0, 1, 0, 3, 0}},
    [OP_SIGN] = {choose_directory, {2, 0, 0, 0, 1, 1, 0, 0, 0}},
    [OP_GET_BLOCK] = {choose_block, {1, 0, 0, 0, 0, 2, 0, 3, 0}},
    [OP_READ_BLOCK] = {choose_block, {1, 0, 0, 0, 0, 2, 0, 2, 0}},
    [OP_READ_LINK] = {choose_block, {1, 0, 0, 0, 0, 2, 0, 2, 0}},
    [OP_PUT_BLOCK] = {choose_block, {1, 0, 0, 0, 0, 2, 0, 0, 0}},
    [OP_WRITE_BLOCK] = {choose_block, {1, 0, 0, 0, 0, 2, 0, 0, 0}},
    [OP_BAM_BIT] = {choose_block, {1, 0, 0, 0, 0, 4, 0, 2, 0}},
    [OP_BAM_BLOCK] = {choose_block, {1, 0, 0, 0, 0, 2, 0, 1, 0}},
    [OP_ALLOCATE] = {choose_block, {1, 0, 0, 0, 0, 8, 0, 0, 0}},
    [OP_RELEASE] = {choose_block, {1, 0, 0, 0, 1, 10, 0, 0, 0}},
    [OP_NEXT_FREE] = {choose_block, {1, 0, 0, 0, 2, 16, 0, 0, 0}},
    [OP_ALLOCATE_FILE] = {choose_allocation, {0, 0, 0, 0, 0, 3, 0, 0, 0}},
    [OP_ALLOCATE_RECORD] = {choose_allocation, {0, 0, 0, 0, 0, 3, 0, 0, 0}},
    [OP_ALLOCATE_AFTER] = {choose_allocation, {1, 0, 0, 0, 1, 6, 0, 0, 0}},
    [OP_LIST] = {choose_directory, {2, 1, 2, 0, 2, 2, 1, 3, 0}},
    [OP_FREE_SLOT] = {choose_directory, {1, 1, 0, 0, 1, 2, 0, 0, 0}},
    [OP_BUILD_ENTRY] = {choose_new_file, {1, 0, 0, 0, 0, 0, 0, 1, 0}},
    [OP_FIND_TYPES] = {choose_search, {2, 0, 0, 0, 0, 0, 0, 5, 0}},
    [OP_PUT] = {choose_new_file, {22, 120, 30, 0, 24, 3, 30, 2, 0}},
    [OP_PUT_IN_STEPS] = {choose_new_file, {3, 10, 0, 0, 4, 0, 3, 0, 0}},
    [OP_GET] = {choose_file, {5, 1, 3, 0, 1, 0, 2, 10, 0}},
    [OP_GET_BYTES] = {choose_file, {1, 0, 1, 0, 0, 0, 0, 3, 0}},
    [OP_GET_FILE] = {choose_file, {1, 0, 0, 0, 0, 0, 0, 5, 0}},
    [OP_LOAD_FILE] = {choose_file, {1, 0, 0, 0, 0, 0, 0, 4, 0}},
    [OP_FOLLOW] = {choose_file, {1, 0, 1, 0, 0, 0, 1, 4, 0}},
    [OP_MOVE] = {choose_move, {6, 1, 2, 0, 0, 0, 1, 1, 0}},
    [OP_DELETE] = {choose_file, {10, 2, 8, 0, 6, 3, 24, 0, 0}},
    [OP_FREE_FILE] = {choose_file, {2, 0, 1, 0, 1, 0, 3, 0, 0}},
    [OP_FAST_DELETE] = {choose_file, {2, 0, 0, 0, 1, 0, 4, 0, 0}},
    [OP_RECORD_SCAN] = {choose_record, {1, 0, 0, 2, 0, 0, 0, 3, 0}},
    [OP_RECORD_READ] = {choose_record, {3, 0, 0, 4, 0, 0, 0, 6, 0}},
    [OP_RECORD_WRITE] = {choose_record, {6, 0, 0, 8, 6, 0, 8, 0, 0}},
    [OP_RECORD_INSERT] = {choose_record, {4, 0, 0, 16, 2, 0, 2, 0, 0}},
    [OP_RECORD_APPEND] = {choose_record, {5, 0, 0, 24, 4, 0, 3, 0, 0}},
    [OP_RECORD_DELETE] = {choose_record, {4, 0, 0, 8, 2, 0, 4, 0, 0}},
    [OP_BITMAP_ENCODE] = {choose_picture, {1, 0, 0, 0, 0, 0, 0, 0, 4}},
    [OP_BITMAP_UP] = {choose_picture, {1, 0, 0, 0, 0, 0, 0, 0, 3}},
    [OP_BITMAP_CLIP] = {choose_picture, {1, 0, 0, 0, 0, 0, 0, 0, 1}},
    [OP_OTHER_CLIP] = {choose_picture, {1, 0, 0, 0, 0, 0, 0, 0, 1}},
    [OP_CRC] = {choose_checksum, {1, 0, 0, 0, 0, 0, 0, 0, 1}},
    [OP_MKDIR] = {choose_mkdir, {4, 0, 2, 0, 1, 0, 1, 0, 0}},
    [OP_RMDIR] = {choose_rmdir, {2, 0, 0, 0, 0, 0, 1, 0, 0}},
    [OP_UPDATE] = {choose_update, {5, 0, 1, 0, 0, 0, 1, 1, 0}},
    [OP_LABEL] = {choose_label, {1, 0, 0, 0, 0, 0, 0, 0, 0}},
};

static bool suits(operation_kind kind, geosfs_format format)
{
    return format == GEOSFS_DNP || (kind != OP_BAM_BLOCK && kind != OP_MKDIR && kind != OP_RMDIR);
}

static operation_kind choose_kind(generator *maker)
{
    const geosfs_format format = geosfs_disk_format(maker->disk);
    unsigned total = 0;
    operation_kind chosen = OP_OPEN;
    for (operation_kind kind = 0; kind < OP_KIND_COUNT; kind++) {
        const unsigned weight = suits(kind, format) ? habits[kind].weights[maker->now] : 0;
        total += weight;
        chosen = weight && below(maker, total) < weight ? kind : chosen;
    }
    return chosen;
}

static void enter_mood(generator *maker, mood next, geosfs_format format)
{
    enum {
        FILLS_1541 = 175,
        FILLS_1581 = 345
    };
    maker->now = next;
    maker->mood_left = next == MOOD_FILL_DIRECTORY
                           ? (format == GEOSFS_D81 ? FILLS_1581 : FILLS_1541)
                       : next == MOOD_PICTURES ? 10 + below(maker, 30)
                                               : 20 + below(maker, 70);
    maker->favourite[0] = '\0';
}

/* Most NativeMode disks are small, so that they fill up. */
static unsigned choose_tracks(generator *maker, geosfs_format format)
{
    if (format == GEOSFS_DNP) {
        return one_in(maker, 60)  ? 255
               : one_in(maker, 8) ? 1 + below(maker, 140)
                                  : 1 + below(maker, 10);
    }
    return format == GEOSFS_D64 && one_in(maker, 8) ? 36 + below(maker, 7) : 0;
}

scenario generator_start(generator *maker, uint64_t seed, uint64_t number, geosfs_format format,
                         const char *const *starts, size_t start_count)
{
    rng seeds = {seed};
    *maker =
        (generator){.source = {rng_next(&seeds) + (number << 3 | format) * 0x2545F4914F6CDD1DU}};
    enter_mood(maker, (mood)(number % MOOD_FRAGMENT), format);
    scenario story = {.format = format};
    if (start_count > 0 && one_in(maker, 4)) {
        story.image = must_copy_text(starts[below(maker, start_count)]);
        return story;
    }
    story.tracks = choose_tracks(maker, format);
    story.one_sided = format == GEOSFS_D71 && number % 7 == 3;
    if (maker->now != MOOD_DOS && !one_in(maker, 4)) {
        maker->queue[maker->queued++] = (step){.kind = OP_SIGN};
    }
    return story;
}

void generator_next(generator *maker, geosfs_disk *disk, step *next)
{
    maker->disk = disk;
    maker->made++;

    if (maker->mood_left == 0) {
        const mood wish = (mood)below(maker, MOOD_COUNT);
        enter_mood(maker, wish == MOOD_FILL_DIRECTORY && !one_in(maker, 6) ? MOOD_MIXED : wish,
                   geosfs_disk_format(disk));
    }
    if (maker->queued == 0 && maker->now == MOOD_MIXED && one_in(maker, 150)) {
        plan_damage(maker);
    }
    if (maker->queued > 0) {
        *next = maker->queue[--maker->queued];
        return;
    }
    maker->mood_left--;
    if (maker->now != MOOD_FILL_DIRECTORY && one_in(maker, 12)) {
        maker->directory = below(maker, GENERATOR_DIRECTORIES);
    }
    *next = (step){.kind = choose_kind(maker)};
    habits[next->kind].choose(maker, next);
}
