/* The generator's choices of files, records and directories. */
#include "verify/choices.h"
#include "vlir/vlir.h"

#include <string.h>

enum {
    TRIES = 12,
    GEOS_TYPES = 15,
    LONG_RECORD = 255 * GFS_DATA_SIZE,
    LARGEST_FILE = 1 << 20
};

/* One that has been moved or removed is the root from then on. */
static gfs_directory *open_directory(generator *maker, unsigned which)
{
    gfs_directory *directory = NULL;
    if (gfs_tree_directory(&maker->disk->tree, maker->directories[which], &directory, NULL) !=
        GEOSFS_OK) {
        maker->directories[which][0] = '\0';
        gfs_tree_root(&maker->disk->tree, &directory, NULL);
    }
    return directory;
}

static void join(char path[STEP_TEXT_SIZE], const char *directory, const char *name)
{
    snprintf(path, STEP_TEXT_SIZE, "%.63s%s%.63s", directory, directory[0] ? "/" : "", name);
}

bool pick_file(generator *maker, bool vlir_only, gfs_place *place, char path[STEP_TEXT_SIZE])
{
    gfs_directory *directory = open_directory(maker, maker->directory);
    gfs_slot slot = below(maker, gfs_directory_slots(directory));
    for (unsigned tries = 0; tries < TRIES; tries++, slot++) {
        slot = gfs_directory_next(directory, slot);
        slot = slot == GFS_NO_SLOT ? gfs_directory_next(directory, 0) : slot;
        if (slot == GFS_NO_SLOT) {
            return false;
        }
        if (!vlir_only || gfs_slot_kind(directory, slot) == GFS_KIND_VLIR) {
            gfs_place_load(place, directory, slot);
            join(path, maker->directories[maker->directory], place->entry.name);
            return true;
        }
    }
    return false;
}

/* Plain names are lower case, which as bytes no GEOS name here can equal. */
static void new_name(generator *maker, bool geos, char name[GEOSFS_NAME_SIZE])
{
    const unsigned number = one_in(maker, 12) ? below(maker, maker->made) : maker->made;
    if (one_in(maker, 8)) {
        snprintf(name, GEOSFS_NAME_SIZE, "%s%05u", geos ? "Sixteen is " : "sixteen is ", number);
    } else {
        snprintf(name, GEOSFS_NAME_SIZE, "%s%u", geos ? "File" : "dos", number);
    }
}

static unsigned size_to_fill(generator *maker)
{
    const unsigned free_blocks = geosfs_disk_blocks_free(maker->disk);
    const unsigned blocks = free_blocks < 200 && one_in(maker, 2)
                                ? free_blocks + 1 - (unsigned)gfs_min(below(maker, 5), free_blocks)
                                : below(maker, free_blocks / 2 + 2);
    return (unsigned)gfs_min(LARGEST_FILE, (size_t)blocks * GFS_DATA_SIZE);
}

static unsigned choose_size(generator *maker)
{
    static const unsigned edges[] = {0, 0, 1, 2, 253, 254, 255, 507, 508, 509};
    if (maker->now == MOOD_FILL_DIRECTORY) {
        return below(maker, 270);
    }
    if (maker->now == MOOD_FILL_DISK) {
        return size_to_fill(maker);
    }
    const unsigned choice = below(maker, maker->now == MOOD_RECORDS ? 120 : 200);
    return choice < 80    ? edges[below(maker, GFS_COUNT(edges))]
           : choice < 160 ? below(maker, 2500)
           : choice < 195 ? below(maker, 9000)
           : choice < 199 ? below(maker, 36000)
                          : LONG_RECORD - 300 + below(maker, 30000);
}

void choose_directory(generator *maker, step *next)
{
    const gfs_directory *directory = open_directory(maker, maker->directory);
    snprintf(next->path, sizeof next->path, "%s", maker->directories[maker->directory]);
    if (next->kind == OP_FREE_SLOT) {
        next->values[KEY_NUMBER] =
            (unsigned)gfs_min(below(maker, directory->chain.count + 2), 0xFF);
    }
}

static void choose_geos_details(generator *maker, unsigned *value)
{
    const bool tiny = maker->now == MOOD_FILL_DIRECTORY;
    value[KEY_DOS] = one_in(maker, 8) ? GEOSFS_SEQ + below(maker, 2) : 0;
    value[KEY_GEOS] = 1 + below(maker, GEOS_TYPES);
    value[KEY_ODD] = one_in(maker, 4);
    value[KEY_BORDER] = one_in(maker, 25);
    if (value[KEY_STRUCTURE] == GEOSFS_VLIR) {
        value[KEY_RECORDS] = tiny                ? below(maker, 2)
                             : one_in(maker, 25) ? 125 + below(maker, 3)
                                                 : below(maker, 7);
        value[KEY_HOLE] = value[KEY_RECORDS] < 7 && one_in(maker, 20) ? below(maker, 4) : 0;
        value[KEY_SIZE] = value[KEY_RECORDS] > 7 ? value[KEY_SIZE] % 300 : value[KEY_SIZE];
    }
}

void choose_new_file(generator *maker, step *next)
{
    unsigned *value = next->values;
    const bool plain = next->kind == OP_PUT && (maker->now == MOOD_DOS || one_in(maker, 20));
    choose_directory(maker, next);
    choose_seed(maker, next);
    new_name(maker, !plain, next->target);
    value[KEY_STRUCTURE] = plain              ? GEOSFS_PLAIN
                           : one_in(maker, 3) ? GEOSFS_VLIR
                                              : GEOSFS_SEQUENTIAL;
    value[KEY_SIZE] = choose_size(maker);
    value[KEY_LOCK] = one_in(maker, 16);
    value[KEY_REPLACE] = one_in(maker, 3);
    value[KEY_FORCE] = one_in(maker, 8);
    if (plain) {
        value[KEY_DOS] = GEOSFS_SEQ + below(maker, 4);
        value[KEY_NUMBER] = value[KEY_DOS] != GEOSFS_REL ? 0
                            : one_in(maker, 4)           ? 1
                                                         : 1 + below(maker, 254);
    } else {
        choose_geos_details(maker, value);
    }
    if (next->kind == OP_BUILD_ENTRY) {
        value[KEY_TRACK] = below(maker, 256);
        value[KEY_SECTOR] = below(maker, 256);
        value[KEY_NUMBER] = below(maker, 1000);
        value[KEY_SIZE] = value[KEY_RECORDS] = 0;
    }
}

void choose_file(generator *maker, step *next)
{
    gfs_place place;
    if (one_in(maker, 30) || !pick_file(maker, false, &place, next->path)) {
        join(next->path, maker->directories[maker->directory], "Missing");
    }
    next->values[KEY_FORCE] = next->kind >= OP_MOVE && one_in(maker, 3);
}

void choose_move(generator *maker, step *next)
{
    gfs_place place;
    char name[GEOSFS_NAME_SIZE];
    if (!pick_file(maker, false, &place, next->path)) {
        choose_file(maker, next);
        place.entry.kind = GFS_KIND_SEQUENTIAL;
    }
    new_name(maker, gfs_kind_is_geos(place.entry.kind), name);
    const unsigned home = one_in(maker, 4) ? below(maker, GENERATOR_DIRECTORIES) : maker->directory;
    join(next->target, maker->directories[home], name);
    if (one_in(maker, 5)) {
        pick_file(maker, false, &place, next->target);
    }
    next->values[KEY_REPLACE] = one_in(maker, 2);
    next->values[KEY_FORCE] = one_in(maker, 4);
}

static void make_favourite(generator *maker, step *next)
{
    *next = (step){.kind = OP_PUT};
    choose_directory(maker, next);
    choose_seed(maker, next);
    snprintf(next->target, sizeof next->target, "Records%u", maker->made);
    next->values[KEY_STRUCTURE] = GEOSFS_VLIR;
    next->values[KEY_RECORDS] = one_in(maker, 3) ? 0 : 112 + below(maker, 16);
    next->values[KEY_SIZE] = below(maker, 3);
    join(maker->favourite, next->path, next->target);
}

static bool pick_record_file(generator *maker, gfs_place *place, step *next)
{
    if (maker->now == MOOD_RECORDS &&
        gfs_tree_find(&maker->disk->tree, maker->favourite, place, NULL) == GEOSFS_OK) {
        memcpy(next->path, maker->favourite, sizeof next->path);
        return true;
    }
    return (maker->now != MOOD_RECORDS || maker->favourite[0]) &&
           pick_file(maker, !one_in(maker, 25), place, next->path);
}

void choose_record(generator *maker, step *next)
{
    gfs_place place;
    gfs_address index;
    unsigned count = 0;
    if (one_in(maker, 60)) {
        choose_file(maker, next);
    } else if (!pick_record_file(maker, &place, next)) {
        make_favourite(maker, next);
        return;
    } else if (place.entry.kind == GFS_KIND_VLIR &&
               gfs_vlir_index(&maker->disk->image, place.entry.raw, &index, NULL) == GEOSFS_OK) {
        count = gfs_vlir_count(&maker->disk->image, index);
    }
    unsigned *value = next->values;
    if (next->kind != OP_RECORD_SCAN) {
        value[KEY_NUMBER] = one_in(maker, 15)           ? count + below(maker, 3)
                            : one_in(maker, 5) && count ? count - 1
                                                        : below(maker, count);
    }
    if (next->kind == OP_RECORD_APPEND && (count == 0 || one_in(maker, 2))) {
        value[KEY_NUMBER] = GEOSFS_LAST_RECORD;
    }
    if (next->kind >= OP_RECORD_WRITE) {
        choose_seed(maker, next);
        value[KEY_SIZE] = next->kind == OP_RECORD_DELETE ? 0 : choose_size(maker);
        value[KEY_FORCE] = one_in(maker, 3);
    }
}

void choose_update(generator *maker, step *next)
{
    choose_file(maker, next);
    choose_seed(maker, next);
    snprintf(next->target, sizeof next->target, "Note %u", maker->made);
    next->values[KEY_LOCK] = one_in(maker, 4);
    next->values[KEY_BORDER] = one_in(maker, 2);
}

void choose_search(generator *maker, step *next)
{
    static const char *const classes[] = {"", "", "Class", "Class 1", "Class 2     V1.0", "Other"};
    choose_directory(maker, next);
    snprintf(next->target, sizeof next->target, "%s", classes[below(maker, GFS_COUNT(classes))]);
    next->values[KEY_NUMBER] = 1 + below(maker, GEOS_TYPES);
    next->values[KEY_MOST] = 1 + below(maker, one_in(maker, 2) ? 3 : 127);
}

void choose_mkdir(generator *maker, step *next)
{
    char name[GEOSFS_NAME_SIZE];
    open_directory(maker, maker->directory);
    snprintf(name, sizeof name, "dir%u", maker->made);
    join(next->path, maker->directories[maker->directory], name);
    choose_seed(maker, next);
    if (strlen(next->path) < GENERATOR_PATH_SIZE) {
        maker->directory = 1 + below(maker, GENERATOR_DIRECTORIES - 1);
        memcpy(maker->directories[maker->directory], next->path, GENERATOR_PATH_SIZE);
    }
}

void choose_rmdir(generator *maker, step *next)
{
    const char *path = maker->directories[below(maker, GENERATOR_DIRECTORIES)];
    snprintf(next->path, sizeof next->path, "%s", path[0] ? path : "missing");
}

void choose_label(generator *maker, step *next)
{
    new_name(maker, false, next->path);
    snprintf(next->target, sizeof next->target, "%02u", below(maker, 100));
}
