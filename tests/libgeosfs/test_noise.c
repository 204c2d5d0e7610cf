/* Random damage. Nothing may crash or hang, a refused change leaves no trace, and a change that
 * is accepted harms no file that could be read before. */
#include "support/support.h"

enum {
    ROUNDS = 250,
    MAX_TARGETS = 256
};

static const char *const paths[] = {"plain", "Program", "Font", "table", "Edge",    "1",
                                    "2",     "3",       "4",    "5",     "d/Inner", "d/e/Deep"};

static geosfs_disk *new_busy_disk(geosfs_format format)
{
    geosfs_disk *disk = new_disk(format);
    put(disk, new_file(GEOSFS_PLAIN, "plain", 1000));
    put(disk, new_file(GEOSFS_SEQUENTIAL, "Program", 700));
    put(disk, NEW_VLIR("Font", 0, 600, 1, 0, 300));
    put(disk, new_rel("table", 100, 800));
    put(disk, NEW_VLIR("Edge", 300));
    for (char name[] = "1"; name[0] <= '5'; name[0]++) {
        put(disk, new_file(GEOSFS_SEQUENTIAL, name, 1));
    }
    assert_ok(try_set(disk, "Edge", GEOSFS_IS_ON_BORDER, true));
    if (format == GEOSFS_DNP) {
        assert_ok(geosfs_disk_mkdir(disk, "d", &problem));
        assert_ok(geosfs_disk_mkdir(disk, "d/e", &problem));
        put_in(disk, "d", NEW_VLIR("Inner", 300));
        put_in(disk, "d/e", NEW_VLIR("Deep", 300));
    }
    return disk;
}

static size_t find_written_blocks(const geosfs_disk *disk, place targets[MAX_TARGETS])
{
    static const uint8_t blank[GEOSFS_BLOCK_SIZE];
    uint8_t block[GEOSFS_BLOCK_SIZE];
    size_t count = 0;
    for (place at = {1, 0}; at.track <= geosfs_disk_tracks(disk); at = AT(at.track + 1, 0)) {
        for (; geosfs_block_read(disk, at.track, at.sector, block, NULL) == GEOSFS_OK;
             at.sector++) {
            if (memcmp(block, blank, sizeof block) != 0 && block[0] != 0xFF) {
                targets[count++ % MAX_TARGETS] = at;
            }
        }
    }
    assert_in_range(count, 1, MAX_TARGETS);
    return count;
}

/* Most bytes are mere data, so this aims at those that steer: links, pointers and maps. */
static void damage(geosfs_disk *disk, const place *targets, size_t count)
{
    static const size_t pointers[] = {0,      0,      2,         4,         2 + ENTRY_START,
                                      34 + 1, 66 + 1, 66 + 0x13, 98 + 0x13, HEADER_BORDER};
    const place structure[] = {header_of(disk), targets[random_below(count)],
                               geosfs_disk_format(disk) == GEOSFS_DNP   ? AT(1, 34)
                               : geosfs_disk_format(disk) == GEOSFS_D81 ? AT(40, 3)
                                                                        : AT(18, 1)};
    const place block = structure[random_below(3) ? 1 : 2 * random_below(2)];
    if (random_below(2)) {
        poke_link(disk, block, pointers[random_below(COUNT(pointers))],
                  targets[random_below(count)]);
    } else {
        poke_byte(disk, block, random_below(random_below(2) ? 4 : 256), random_below(256));
    }
}

static void list_and_salvage(geosfs_disk *disk)
{
    static const char *const directories[] = {"", "d", "d/e"};
    for (size_t i = 0; i < COUNT(directories); i++) {
        geosfs_listing *listing = NULL;
        geosfs_disk_list(disk, directories[i], &listing, NULL);
        for (size_t k = 0; k < geosfs_listing_count(listing); k++) {
            char path[2 * GEOSFS_NAME_SIZE];
            const char *name = geosfs_entry_name(geosfs_listing_entry(listing, k));
            snprintf(path, sizeof path, "%s/%s", directories[i], name);
            geosfs_file *file = NULL;
            geosfs_buffer bytes = {0};
            assert_int_not_equal(geosfs_disk_salvage(disk, path, &file, NULL), GEOSFS_NOT_FOUND);
            if (file) {
                geosfs_convert_write(file, &bytes, NULL);
            }
            geosfs_buffer_free(&bytes);
            geosfs_file_free(file);
        }
        geosfs_listing_free(listing);
    }
}

static geosfs_status change(geosfs_disk *disk, const char *path)
{
    switch (random_below(8)) {
    case 0:
        return try_put(disk, "", NEW_VLIR("New", 3000, 5), GEOSFS_REPEAT_NAME);
    case 1:
        return try_put(disk, "", new_rel("new", 50, 3000), GEOSFS_REPEAT_NAME);
    case 2:
        return geosfs_record_write(disk, path, random_below(2), sample(900, 0), 0, &problem);
    case 3:
        return geosfs_record_insert(disk, path, 0, sample(900, 0), 0, &problem);
    case 4:
        return geosfs_disk_move(disk, path, random_below(2) ? "Moved" : "d/Moved", 0, &problem);
    case 5:
        return random_below(2) ? geosfs_disk_mkdir(disk, "d/new", &problem)
                               : geosfs_disk_rmdir(disk, "d/e", 0, &problem);
    default:
        return geosfs_disk_delete(disk, path, GEOSFS_IGNORE_LOCK, &problem);
    }
}

static void change_and_check(geosfs_disk *disk)
{
    const size_t chosen = random_below(COUNT(paths));
    geosfs_file *files[COUNT(paths)];
    for (size_t i = 0; i < COUNT(paths); i++) {
        geosfs_disk_read(disk, paths[i], &files[i], NULL);
    }
    remember_bytes(disk);
    if (change(disk, paths[chosen]) != GEOSFS_OK) {
        assert_true(bytes_are_as_remembered(disk));
    }
    for (size_t i = 0; i < COUNT(paths); i++) {
        if (files[i] && i != chosen) {
            assert_holds(disk, paths[i], files[i]);
        } else {
            geosfs_file_free(files[i]);
        }
    }
}

TEST(random_damage_never_crashes_and_changes_never_make_it_worse)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        geosfs_disk *disk = new_busy_disk(format);
        place targets[MAX_TARGETS] = {{0}};
        const size_t count = find_written_blocks(disk, targets);
        for (unsigned round = 0; round < ROUNDS; round++) {
            seed_random(4 * round + format);
            assert_ok(geosfs_disk_begin(disk, &problem));
            for (unsigned left = 1 + random_below(6); left > 0; left--) {
                damage(disk, targets, count);
            }
            list_and_salvage(disk);
            for (int i = 0; i < 4; i++) {
                change_and_check(disk);
            }
            geosfs_disk_rollback(disk);
        }
        assert_sound(disk);
        geosfs_disk_close(disk);
    }
}

TEST(a_header_and_bam_of_random_bytes_are_refused_or_survived)
{
    unsigned opened = 0;
    for (unsigned round = 0; round < 80; round++) {
        const geosfs_format format = (geosfs_format)(GEOSFS_D64 + round % 4);
        geosfs_disk *edited = new_unsigned_disk(format, format == GEOSFS_D64 ? 35 + round / 10 : 0);
        const place header = header_of(edited);
        const size_t kept = round % 5 ? 4 : 0;
        seed_random(round);
        for (unsigned i = 0; i <= (format >= GEOSFS_D81); i++) {
            poke(edited, AT(header.track, header.sector + i), kept, sample(256, round + i).data,
                 GEOSFS_BLOCK_SIZE - kept);
        }
        geosfs_disk *disk = NULL;
        if (geosfs_disk_open_memory(geosfs_disk_bytes(edited), &disk, NULL) == GEOSFS_OK) {
            opened++;
            for (int i = 0; i < 8; i++) {
                change_and_check(disk);
            }
            list_and_salvage(disk);
        }
        geosfs_disk_close(disk);
        geosfs_disk_close(edited);
    }
    assert_int_equal(opened, 64);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_damage_never_crashes_and_changes_never_make_it_worse),
        cmocka_unit_test(a_header_and_bam_of_random_bytes_are_refused_or_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
