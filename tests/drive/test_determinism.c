/* Shortcuts, pauses and snapshots change nothing. GEOSFS_SEED sets the first seed. */
#include "drive/machine.h"
#include "random_rom.h"

enum {
    ROUNDS = 60,
    ACTIONS = 400
};

typedef struct {
    serial_bus bus;
    drive *drives[SERIAL_MAX_DEVICES];
} group;

static size_t drive_count;
static drive_model models[SERIAL_MAX_DEVICES];
static uint8_t roms[SERIAL_MAX_DEVICES][PROGRAM_SIZE];
static geosfs_buffer images[DRIVE_1581 + 1];
static unsigned long long seed;

static void choose_drives(unsigned round)
{
    const char *first = getenv("GEOSFS_SEED");
    seed = (first ? strtoull(first, NULL, 10) : 1) + round;
    seed_random(seed);
    drive_count = 1 + random_below(SERIAL_MAX_DEVICES);
    for (size_t i = 0; i < drive_count; i++) {
        models[i] = (drive_model)random_below(COUNT(images));
        make_random_rom(models[i], roms[i]);
    }
}

static void connect(group *g, bool with_disks)
{
    *g = (group){.bus.cycles_per_second = seed % 2 ? 985248 : 1022727};
    for (size_t i = 0; i < drive_count; i++) {
        g->drives[i] = new_drive(models[i], 8 + i, roms[i]);
        assert_true(drive_attach(g->drives[i], &g->bus, 0));
        if (with_disks) {
            assert_ok(drive_insert(g->drives[i], view(images[models[i]]), false, &problem));
        }
    }
}

static void disconnect(group *g)
{
    for (size_t i = 0; i < drive_count; i++) {
        drive_destroy(g->drives[i]);
    }
}

static bool load(group *g, geosfs_bytes saved)
{
    snapshot s;
    snapshot_start_loading(&s, saved.data, saved.size);
    for (size_t i = 0; i < drive_count; i++) {
        drive_snapshot(g->drives[i], &s);
    }
    snprintf(problem.cause, sizeof problem.cause, "%s", s.error);
    return snapshot_finish(&s);
}

static geosfs_buffer save(group *g, uint64_t cycle)
{
    serial_catch_up(&g->bus, cycle);
    return save_drives(g->drives, drive_count);
}

static void replace_by_snapshot(group *g, uint64_t cycle)
{
    geosfs_buffer saved = save(g, cycle);
    const uint8_t lines = g->bus.computer_pulls;
    disconnect(g);
    connect(g, false);
    g->bus.computer_pulls = lines;
    assert_true(load(g, view(saved)));
    geosfs_buffer_free(&saved);
}

static void disturb(group *g, uint64_t cycle)
{
    if (random_below(100) == 0) {
        replace_by_snapshot(g, cycle);
    } else if (random_below(10) == 0) {
        serial_catch_up(&g->bus, cycle);
        drive_get_status(g->drives[random_below(drive_count)]);
    }
}

/* Does one thing to both groups, and returns the time after it. */
static uint64_t act(group *plain, group *quick, uint64_t cycle)
{
    const unsigned choice = random_below(100);
    cycle += 4 + random_below(choice % 8 ? 30 : 20000);
    if (choice < 40) {
        const unsigned lines = random_below(8) & (random_below(3) ? ~SERIAL_ATN : ~0);
        serial_pull(&plain->bus, lines, cycle);
        serial_pull(&quick->bus, lines, cycle);
        return cycle;
    }
    if (choice == 40) {
        const size_t i = random_below(drive_count);
        for (group *g = plain; g; g = g == plain ? quick : NULL) {
            serial_catch_up(&g->bus, cycle);
            assert_ok(drive_insert(g->drives[i], view(images[models[i]]), cycle % 2, &problem));
        }
    }
    for (unsigned reads = random_below(choice % 4 ? 8 : 800); reads > 0; reads--) {
        cycle += 7;
        serial_catch_up(&plain->bus, cycle);
        if (serial_read(&quick->bus, cycle) != serial_lines(&plain->bus)) {
            fail_msg("seed %llu: the lines differ in cycle %llu", seed, (unsigned long long)cycle);
        }
    }
    return cycle;
}

TEST(idle_loops_running_ahead_and_snapshots_change_nothing)
{
    for (unsigned round = 0; round < ROUNDS; round++) {
        group plain;
        group quick;
        choose_drives(round);
        connect(&plain, true);
        connect(&quick, true);
        for (size_t i = 0; i < drive_count; i++) {
            plain.drives[i]->plain = true;
        }
        uint64_t cycle = 0;
        for (unsigned i = 0; i < ACTIONS; i++) {
            cycle = act(&plain, &quick, cycle);
            disturb(&quick, cycle);
        }
        geosfs_buffer expected = save(&plain, cycle + 4);
        geosfs_buffer found = save(&quick, cycle + 4);
        if (!same_bytes(view(expected), view(found))) {
            size_t at = 0;
            while (expected.data[at] == found.data[at]) {
                at++;
            }
            fail_msg("seed %llu: the snapshots differ at byte %zu", seed, at);
        }
        geosfs_buffer_free(&expected);
        geosfs_buffer_free(&found);
        disconnect(&plain);
        disconnect(&quick);
    }
}

TEST(a_snapshot_names_its_drives_and_needs_their_roms)
{
    group g;
    choose_drives(0);
    drive_count = 1;
    connect(&g, true);
    geosfs_buffer saved = save(&g, 1000);
    disconnect(&g);

    snapshot s;
    drive_model model = (drive_model)((models[0] + 1) % COUNT(images));
    snapshot_start_loading(&s, saved.data, saved.size);
    assert_false(drive_snapshot_model(&s, 9, &model));
    assert_true(drive_snapshot_model(&s, 8, &model));
    assert_int_equal(model, models[0]);

    roms[0][PROGRAM_SIZE / 2] ^= 1;
    connect(&g, false);
    assert_false(load(&g, view(saved)));
    assert_problem_says("another drive ROM");
    disconnect(&g);
    geosfs_buffer_free(&saved);
}

static void set_byte(geosfs_buffer saved, size_t offset, uint8_t value)
{
    const size_t end = saved.size - 4;
    saved.data[offset] = value;
    const uint32_t checksum = snapshot_checksum(saved.data, end);
    for (size_t i = 0; i < 4; i++) {
        saved.data[end + i] = checksum >> 8 * i;
    }
}

/* The fields lie at both ends, with the RAM and the disk between them. */
static void damage(geosfs_buffer saved)
{
    const size_t distance = random_below(400);
    const size_t offset = random_below(2) ? 30 + distance / 2 : saved.size - 5 - distance;
    set_byte(saved, offset, random_below(256));
}

TEST(a_damaged_snapshot_is_refused_or_runs)
{
    unsigned refused = 0;
    for (unsigned round = 0; round < 10 * ROUNDS; round++) {
        group g;
        choose_drives(round);
        drive_count = 1;
        connect(&g, round % 4 == 0);
        geosfs_buffer saved = save(&g, 50000);
        damage(saved);
        if (load(&g, view(saved))) {
            serial_pull(&g.bus, SERIAL_ATN, 60000);
            serial_catch_up(&g.bus, 100000);
        } else {
            refused++;
        }
        geosfs_buffer_free(&saved);
        disconnect(&g);
    }
    assert_in_range(refused, ROUNDS, 9 * ROUNDS);
}

TEST(no_time_in_a_snapshot_is_so_late_that_a_drive_runs_for_ever)
{
    unsigned refused = 0;
    drive_count = 1;
    for (models[0] = DRIVE_1541; models[0] <= DRIVE_1581; models[0]++) {
        group g;
        seed_random(1);
        make_random_rom(models[0], roms[0]);
        connect(&g, false);
        geosfs_buffer saved = save(&g, 5000);
        disconnect(&g);
        for (size_t i = 0; i < 600; i++) {
            const size_t offset = i < 250 ? i : saved.size - 5 - (i - 250);
            const uint8_t sound = saved.data[offset];
            set_byte(saved, offset, 0x67);
            connect(&g, false);
            if (load(&g, view(saved))) {
                serial_catch_up(&g.bus, 10000);
                drive_get_status(g.drives[0]);
            } else {
                refused++;
            }
            disconnect(&g);
            set_byte(saved, offset, sound);
        }
        geosfs_buffer_free(&saved);
    }
    assert_in_range(refused, 300, 1500);
}

int main(void)
{
    images[DRIVE_1541] = full_image(GEOSFS_D64, 35, false);
    images[DRIVE_1571] = full_image(GEOSFS_D71, 70, false);
    images[DRIVE_1581] = full_image(GEOSFS_D81, 80, false);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(idle_loops_running_ahead_and_snapshots_change_nothing),
        cmocka_unit_test(a_snapshot_names_its_drives_and_needs_their_roms),
        cmocka_unit_test(a_damaged_snapshot_is_refused_or_runs),
        cmocka_unit_test(no_time_in_a_snapshot_is_so_late_that_a_drive_runs_for_ever),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
