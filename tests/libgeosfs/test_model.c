/* Random operations, done to a disk and to a model, which also says how each must end. */
#include "support/model.h"

enum {
    SEEDS = 3,
    STEPS = 800,
    NAMES = 30
};

typedef struct step {
    geosfs_disk *disk;
    model after; /* counts only if the operation succeeds */
    geosfs_status wanted;
    unsigned flags;
} step;

/* The first reason to fail is the one that the library must give. */
static void expect_if(step *now, bool condition, geosfs_status status)
{
    now->wanted = now->wanted == GEOSFS_OK && condition ? status : now->wanted;
}

static contents random_contents(const step *now)
{
    static const size_t edges[] = {0, 1, 253, 254, 255, 508};
    const size_t large = now->after.blank_free * DATA_SIZE / 3;
    const long room = model_blocks_free(&now->after) - (long)random_below(4);
    const size_t sizes[] = {edges[random_below(COUNT(edges))], random_below(3000),
                            random_below(large), room > 0 ? (size_t)room * DATA_SIZE : 0};
    return (contents){sizes[random_below(random_below(3) ? 2 : 4)], random_below(4096)};
}

/* Usually of that kind, if there is one. It may be a name that nothing has. */
static node *pick(step *now, node_kind kind)
{
    static node missing = {.name = NAMES};
    for (int tries = 0; tries < 100; tries++) {
        node *item = &now->after.nodes[1 + random_below(MODEL_NODES - 1)];
        if (item->kind != NO_NODE && (kind == NO_NODE || item->kind == kind || tries > 90)) {
            return random_below(30) ? item : &missing;
        }
    }
    return &missing;
}

static unsigned pick_directory(step *now)
{
    const node *item = pick(now, DIRECTORY_NODE);
    return item->kind == DIRECTORY_NODE && random_below(3) ? (unsigned)(item - now->after.nodes)
                                                           : MODEL_ROOT;
}

static void expect_unlocked(step *now, const node *item)
{
    expect_if(now, item->locked && !(now->flags & GEOSFS_IGNORE_LOCK), GEOSFS_LOCKED);
}

static void remove_file(step *now, node *item)
{
    expect_if(now, item->kind == DIRECTORY_NODE, GEOSFS_WRONG_STRUCTURE);
    expect_unlocked(now, item);
    item->kind = NO_NODE;
}

static void add(step *now, unsigned index, node item)
{
    const unsigned holder = model_find(&now->after, item.parent, item.name);
    if (holder != MODEL_ROOT && holder != index) {
        expect_if(now, !(now->flags & GEOSFS_REPLACE), GEOSFS_EXISTS);
        remove_file(now, &now->after.nodes[holder]);
    }
    now->after.nodes[index] = item;
    model_note_growth(&now->after, item.parent);
}

static geosfs_status delete_one(step *now)
{
    char path[MODEL_PATH_SIZE];
    node *item = pick(now, NO_NODE);
    model_path(&now->after, item, path);
    expect_if(now, item->kind == NO_NODE, GEOSFS_NOT_FOUND);
    remove_file(now, item);
    return geosfs_disk_delete(now->disk, path, now->flags, &problem);
}

static geosfs_status put_one(step *now)
{
    const unsigned index = model_unused(&now->after);
    if (index == MODEL_ROOT) {
        return delete_one(now);
    }
    node item = {.kind = (node_kind)(PLAIN_NODE + random_below(4))};
    item.parent = pick_directory(now);
    item.name = random_below(NAMES);
    item.part_count = item.kind == VLIR_NODE ? random_below(4) : 1;
    for (unsigned i = 0; i < item.part_count; i++) {
        item.parts[i] = random_contents(now);
    }
    const bool too_long = now->after.format <= GEOSFS_D71 && item.parts[0].size > 720 * DATA_SIZE;
    char path[MODEL_PATH_SIZE];
    model_path(&now->after, &now->after.nodes[item.parent], path);
    add(now, index, item);
    expect_if(now, item.kind == REL_NODE && too_long, GEOSFS_UNSUPPORTED);
    return try_put(now->disk, path, model_file(&item), now->flags);
}

static geosfs_status move_one(step *now)
{
    char from[MODEL_PATH_SIZE];
    char to[MODEL_PATH_SIZE];
    const node *item = pick(now, NO_NODE);
    node moved = *item;
    moved.parent = pick_directory(now);
    moved.name = random_below(NAMES);
    model_path(&now->after, item, from);
    model_path(&now->after, &moved, to);
    expect_if(now, item->kind == NO_NODE, GEOSFS_NOT_FOUND);
    if (item->kind != NO_NODE) {
        const unsigned index = (unsigned)(item - now->after.nodes);
        expect_if(now, model_is_within(&now->after, moved.parent, index), GEOSFS_INVALID_ARGUMENT);
        add(now, index, moved);
    }
    return geosfs_disk_move(now->disk, from, to, now->flags, &problem);
}

static geosfs_status lock_one(step *now)
{
    char path[MODEL_PATH_SIZE];
    node *item = pick(now, NO_NODE);
    if (item->kind == NO_NODE) {
        return put_one(now);
    }
    item->locked = !item->locked;
    return try_set(now->disk, model_path(&now->after, item, path), GEOSFS_IS_LOCKED, item->locked);
}

static geosfs_status edit_record(step *now)
{
    enum {
        WRITE,
        DELETE,
        INSERT,
        APPEND
    };
    char path[MODEL_PATH_SIZE];
    node *item = pick(now, VLIR_NODE);
    const unsigned edit = random_below(item->part_count < MODEL_RECORDS ? 4 : 2);
    const bool at_end = edit == APPEND && random_below(2);
    const unsigned record = at_end ? GEOSFS_LAST_RECORD : random_below(item->part_count + 1);
    const contents part = random_contents(now);
    model_path(&now->after, item, path);
    expect_if(now, item->kind == NO_NODE, GEOSFS_NOT_FOUND);
    expect_if(now, item->kind != VLIR_NODE, GEOSFS_WRONG_STRUCTURE);
    expect_unlocked(now, item);
    expect_if(now, record == item->part_count, GEOSFS_INVALID_RECORD);
    if (now->wanted == GEOSFS_OK) {
        const unsigned at = at_end ? item->part_count : record + (edit == APPEND);
        contents *parts = item->parts + at;
        if (edit == DELETE) {
            memmove(parts, parts + 1, (--item->part_count - at) * sizeof *parts);
        } else if (edit != WRITE) {
            memmove(parts + 1, parts, (item->part_count++ - at) * sizeof *parts);
        }
        *parts = edit == DELETE ? *parts : part;
    }
    if (edit == DELETE) {
        return geosfs_record_delete(now->disk, path, record, now->flags, &problem);
    }
    return (edit == WRITE    ? geosfs_record_write
            : edit == INSERT ? geosfs_record_insert
                             : geosfs_record_append)(
        now->disk, path, record, sample(part.size, part.seed), now->flags, &problem);
}

static geosfs_status remove_directory(step *now)
{
    char path[MODEL_PATH_SIZE];
    node *item = pick(now, DIRECTORY_NODE);
    model_path(&now->after, item, path);
    expect_if(now, item->kind == NO_NODE, GEOSFS_NOT_FOUND);
    expect_if(now, item->kind != DIRECTORY_NODE, GEOSFS_WRONG_STRUCTURE);
    expect_unlocked(now, item);
    if (now->wanted == GEOSFS_OK) {
        const unsigned index = (unsigned)(item - now->after.nodes);
        expect_if(now, model_count_in(&now->after, index) > 0, GEOSFS_NOT_EMPTY);
        item->kind = NO_NODE;
    }
    return geosfs_disk_rmdir(now->disk, path, now->flags, &problem);
}

static geosfs_status change_directories(step *now)
{
    const unsigned index = model_unused(&now->after);
    if (index == MODEL_ROOT || random_below(2)) {
        return remove_directory(now);
    }
    char path[MODEL_PATH_SIZE];
    node item = {.kind = DIRECTORY_NODE, .parent = pick_directory(now)};
    item.name = random_below(NAMES);
    model_path(&now->after, &item, path);
    expect_if(now, now->after.format != GEOSFS_DNP, GEOSFS_UNSUPPORTED);
    now->flags = 0;
    add(now, index, item);
    return geosfs_disk_mkdir(now->disk, path, &problem);
}

/* Returns how the operation ended. */
static geosfs_status take_step(geosfs_disk *disk, model *expected)
{
    static geosfs_status (*const operations[])(step *) = {
        put_one,  put_one,     put_one,     delete_one,         delete_one, move_one,
        lock_one, edit_record, edit_record, change_directories, edit_record};
    step now = {disk, *expected, GEOSFS_OK, random_below(4)};
    remember_bytes(disk);
    const geosfs_status status = operations[random_below(COUNT(operations))](&now);
    /* The NativeMode driver may be unable to reach 1/64. */
    const long blocks_free = model_blocks_free(&now.after);
    const bool one_short =
        expected->format == GEOSFS_DNP && blocks_free == 0 && status == GEOSFS_DISK_FULL;
    expect_if(&now, blocks_free < 0 || one_short, GEOSFS_DISK_FULL);
    assert_fails(now.wanted, status);
    if (status == GEOSFS_OK) {
        *expected = now.after;
    } else {
        assert_true(bytes_are_as_remembered(disk));
    }
    assert_int_equal(geosfs_disk_blocks_free(disk), model_blocks_free(expected));
    return status;
}

static void take_steps_and_roll_back(geosfs_disk *disk, model expected)
{
    geosfs_buffer before = copy_of(geosfs_disk_bytes(disk));
    assert_ok(geosfs_disk_begin(disk, &problem));
    for (int i = 0; i < 6; i++) {
        take_step(disk, &expected);
    }
    geosfs_disk_rollback(disk);
    assert_true(same_bytes(view(before), geosfs_disk_bytes(disk)));
    geosfs_buffer_free(&before);
}

static void run_on(geosfs_format format)
{
    unsigned done = 0;
    unsigned full = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        seed_random(4 * seed + format);
        geosfs_disk *disk = seed % 2 ? new_unsigned_disk(format, 0) : new_disk(format);
        model expected;
        model_start(&expected, disk);
        for (int i = 1; i <= STEPS; i++) {
            const geosfs_status status = take_step(disk, &expected);
            done += status == GEOSFS_OK;
            full += status == GEOSFS_DISK_FULL;
            if (random_below(50) == 0) {
                take_steps_and_roll_back(disk, expected);
            }
            disk = random_below(50) == 0 ? reopen(disk) : disk;
            if (i % 20 == 0) {
                assert_disk_matches(disk, &expected);
            }
        }
        geosfs_disk_close(disk);
    }
    /* A run that mostly fails, or never fills the disk, proves little. */
    assert_true(done > SEEDS * STEPS / 3 && full > SEEDS * STEPS / 50);
}

TEST(a_d64_follows_the_model)
{
    run_on(GEOSFS_D64);
}

TEST(a_d71_follows_the_model)
{
    run_on(GEOSFS_D71);
}

TEST(a_d81_follows_the_model)
{
    run_on(GEOSFS_D81);
}

TEST(a_dnp_follows_the_model)
{
    run_on(GEOSFS_DNP);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_d64_follows_the_model),
        cmocka_unit_test(a_d71_follows_the_model),
        cmocka_unit_test(a_d81_follows_the_model),
        cmocka_unit_test(a_dnp_follows_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
