#include "originals.h"

#include "containers/support/writers.h"

enum {
    FLOPPY_COUNT = 8,
    PARTITIONED_COUNT = 3,
    SYSTEM_AREA_BLOCKS = 9, /* up to the first of the table */
    D1M_SYSTEM_AREA = 0xC8000
};

static void add_landmark(original *made, size_t offset, place at)
{
    assert_true(made->landmark_count < MOST_LANDMARKS);
    made->landmarks[made->landmark_count++] = (landmark){offset, at};
}

typedef struct survey {
    original *made;
    const uint8_t *start;
} survey;

/* The blocks in use but for the bulk of a long file, those of deleted files, and two blank ones. */
static void find_landmarks(void *context, const char *path, geosfs_disk *volume,
                           const geosfs_error *trouble)
{
    (void)path;
    const survey *work = context;
    geosfs_map *map = NULL;
    if (trouble) {
        return;
    }
    assert_ok(geosfs_disk_map(volume, &map, &problem));
    const uint8_t *block = geosfs_disk_bytes(volume).data;
    unsigned blanks = 0;
    unsigned fillers = 0;
    for (place at = {1, 0}; at.track <= geosfs_disk_tracks(volume); at = AT(at.track + 1, 0)) {
        for (const geosfs_owner *owner; (owner = geosfs_map_owner(map, at.track, at.sector));
             at.sector++, block += GEOSFS_BLOCK_SIZE) {
            const bool blank = !block[0] && !block[1];
            const bool is_filler = owner->file && strcmp(owner->file, "filler") == 0;
            if (owner->use != GEOSFS_USE_PARTITION && (!blank || blanks++ < 2) &&
                (!is_filler || fillers++ < 2)) {
                add_landmark(work->made, (size_t)(block - work->start), at);
            }
        }
    }
    geosfs_map_free(map);
}

static void finish(original *made, geosfs_disk *disk)
{
    survey work = {made, geosfs_disk_bytes(disk).data};
    assert_ok(geosfs_disk_each_volume(disk, find_landmarks, &work, &problem));
    made->bytes = copy_of(geosfs_disk_bytes(disk));
    geosfs_disk_close(disk);
}

static void stock_floppy(geosfs_disk *disk)
{
    put(disk, new_file(GEOSFS_SEQUENTIAL, "Seq", 600));
    put(disk, NEW_VLIR("Vlir", 300, 0, 600));
    put(disk, new_file(GEOSFS_PLAIN, "plain", 700));
    put(disk, new_rel("rel", 40, 600));
    put(disk, NEW_VLIR("Edge", 200));
    put(disk, NEW_VLIR("Deleted", 300, 10));
    for (char name[] = "1"; name[0] <= '4'; name[0]++) {
        put(disk, new_file(GEOSFS_PLAIN, name, 1));
    }
    if (geosfs_disk_format(disk) == GEOSFS_DNP) {
        assert_ok(geosfs_disk_mkdir(disk, "d", &problem));
        assert_ok(geosfs_disk_mkdir(disk, "d/e", &problem));
        assert_ok(geosfs_disk_mkdir(disk, "gone", &problem));
        put_in(disk, "d", NEW_VLIR("Inner", 300));
        put_in(disk, "d/e", new_file(GEOSFS_PLAIN, "deep", 300));
        assert_ok(geosfs_disk_rmdir(disk, "gone", 0, &problem));
    }
    if (geosfs_disk_is_geos(disk)) {
        assert_ok(try_set(disk, "Edge", GEOSFS_IS_ON_BORDER, true));
    }
    assert_ok(geosfs_disk_delete(disk, "Deleted", 0, &problem));
    assert_ok(geosfs_disk_delete(disk, "2", 0, &problem));
}

static void make_floppy(original *made, unsigned number)
{
    static const struct {
        geosfs_format format;
        unsigned tracks;
        bool geos, full;
    } kinds[FLOPPY_COUNT] = {
        {GEOSFS_D64, 35, true, false}, {GEOSFS_D64, 40, false, false}, {GEOSFS_D64, 35, true, true},
        {GEOSFS_D71, 0, true, false},  {GEOSFS_D81, 0, true, false},   {GEOSFS_DNP, 1, true, false},
        {GEOSFS_DNP, 1, true, true},   {GEOSFS_DNP, 2, false, false},
    };
    geosfs_disk *disk = new_unsigned_disk(kinds[number].format, kinds[number].tracks);
    if (kinds[number].geos) {
        assert_ok(geosfs_disk_sign(disk, &problem));
    }
    stock_floppy(disk);
    if (kinds[number].full) {
        put(disk,
            new_file(GEOSFS_PLAIN, "filler", (geosfs_disk_blocks_free(disk) - 2) * DATA_SIZE));
    }
    finish(made, disk);
}

static void stock_partition(void *context, const char *path, geosfs_disk *volume,
                            const geosfs_error *trouble)
{
    (void)context;
    (void)path;
    if (!trouble) {
        put(volume, NEW_VLIR("Vlir", 300));
        put(volume, new_file(GEOSFS_PLAIN, "plain", 10));
    }
}

static geosfs_disk *open_cmd_image(original *made, geosfs_buffer image, size_t system_area)
{
    /* Several times each, because one table steers as much as all the volumes do. */
    for (size_t i = 0; i < SYSTEM_AREA_BLOCKS; i++) {
        add_landmark(made, system_area + (i ? 0x800 : 0x500), AT(1, 0));
    }
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open_buffer(&image, &disk, &problem));
    return disk;
}

static void make_partitioned(original *made, unsigned number)
{
    static const cmd_partition on_floppy[] = {{"NATIVE", CMD_NATIVE, 0, 256},
                                              {"SMALL", CMD_1541, 256, 342},
                                              {"DOUBLE", CMD_1571, 598, 684},
                                              {"CPM", CMD_CPM, 1282, 62},
                                              {0}};
    static const cmd_partition on_hard_disk[] = {
        {"ONE", CMD_NATIVE, 128, 128}, {"TWO", CMD_NATIVE, 256, 128}, {0}};
    geosfs_disk *disk =
        number == 0   ? nested_d81()
        : number == 1 ? open_cmd_image(made, cmd_floppy(GEOSFS_D1M, on_floppy), D1M_SYSTEM_AREA)
                      : open_cmd_image(made, cmd_hard_disk(0x30000, 0, on_hard_disk), 0);
    geosfs_disk_set_clock(disk, FIXED_CLOCK);
    assert_ok(geosfs_disk_each_volume(disk, stock_partition, NULL, &problem));
    finish(made, disk);
}

unsigned family_size(family kin)
{
    return kin == FLOPPIES ? FLOPPY_COUNT : PARTITIONED_COUNT;
}

const original *original_of(family kin, unsigned number)
{
    static original originals[FLOPPY_COUNT + PARTITIONED_COUNT];
    original *made = &originals[kin == FLOPPIES ? number : FLOPPY_COUNT + number];
    if (!made->bytes.data) {
        (kin == FLOPPIES ? make_floppy : make_partitioned)(made, number);
    }
    return made;
}
