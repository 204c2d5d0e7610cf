/* Plain files, put on the same random disks by the library and by each drive's own DOS.
 * GEOSFS_DOS_FILES sets how many for each drive, and GEOSFS_SEED the first seed. */
#include "containers/support/writers.h"
#include "disk/blocks.h"
#include "disk/disk.h"
#include "file/rel.h"
#include "true_drive/dos.h"
#include "true_drive/settings.h"

enum {
    USUAL_FILES = 5,
    DOS_FILE_TOO_LARGE = 52,
    DOS_ILLEGAL_TRACK = 67,
    DOS_DISK_FULL = 72,
    RESERVE_OF_1581 = 70
};

typedef enum outcome {
    SAME_DISKS,
    BOTH_REFUSE,
    ONLY_DOS_REFUSES, /* for a reason that docs/verification.md gives */
    DIFFERENT,
    OUTCOME_COUNT
} outcome;

typedef struct trial {
    unsigned seed;
    geosfs_disk *ours, *theirs;
    const char *directory; /* "" or the partition */
    geosfs_file *file;
} trial;

static geosfs_disk *volume_of(const trial *one, geosfs_disk *disk)
{
    geosfs_disk *volume = NULL;
    assert_ok(geosfs_disk_volume(disk, one->directory, &volume, NULL, &problem));
    return volume;
}

/* Few free blocks on each track make even a short file change tracks, halves and sides. */
static void crowd(geosfs_disk *volume, bool few_tracks)
{
    static const unsigned chances[] = {1, 1, 2, 4, 12};
    const unsigned open_tracks = chances[random_below(few_tracks ? 3 : COUNT(chances))];
    const unsigned free_blocks = chances[random_below(COUNT(chances))];
    const unsigned full_below =
        few_tracks || random_below(3) ? 0 : random_below(volume->image.tracks);
    assert_ok(gfs_image_begin(&volume->image, &problem));
    for (unsigned track = 1; track <= volume->bam.tracks; track++) {
        const bool full = random_below(open_tracks) > 0 || track < full_below;
        for (unsigned sector = 0; sector < gfs_image_sectors(&volume->image, track); sector++) {
            if (track != volume->image.format->header.track &&
                (full || random_below(free_blocks) > 0)) {
                gfs_bam_allocate(&volume->bam, gfs_at(track, sector));
            }
        }
    }
    gfs_image_commit(&volume->image);
}

/* Often exactly enough entries for the next to need a new block. */
static void list_other_files(geosfs_disk *volume)
{
    const unsigned count = random_below(2) ? 8 * random_below(18) : random_below(20);
    for (unsigned i = 0; i < count; i++) {
        char name[16];
        snprintf(name, sizeof name, "other%u", i);
        geosfs_file *file = new_file(GEOSFS_PLAIN, name, 0);
        assert_ok(geosfs_entry_set_number(geosfs_file_entry(file), GEOSFS_DOS_TYPE, GEOSFS_DEL,
                                          &problem));
        put(volume, file);
    }
    if (count > 3 && random_below(4) == 0) {
        assert_ok(geosfs_disk_delete(volume, "other3", 0, &problem));
    }
}

static void make_disk(trial *one, geosfs_format format, bool in_partition)
{
    one->ours = new_unsigned_disk(format, 0);
    one->directory = in_partition ? "part" : "";
    if (in_partition) {
        const unsigned count = 3 + random_below(20);
        const unsigned first = (random_below(2) ? 1 : 41) + random_below(40 - count);
        reserve_tracks(one->ours, 40, "PART", first, count);
        format_tracks(one->ours, first, count);
    } else if (format == GEOSFS_D71 && random_below(8) == 0) {
        poke_byte(one->ours, header_of(one->ours), 3, 0);
    }
    one->ours = reopen(one->ours);
    list_other_files(volume_of(one, one->ours));
    crowd(volume_of(one, one->ours), in_partition);
    one->ours = reopen(one->ours);
}

static geosfs_file *make_file(size_t blocks_free)
{
    const size_t blocks = blocks_free < 30 && random_below(2) ? blocks_free + 1 - random_below(4)
                          : random_below(24) == 0             ? 118 + random_below(8)
                                                              : 1 + random_below(16);
    const size_t most = DATA_SIZE * (blocks - 1 < 200 ? blocks : 1);
    const size_t size = most - (random_below(8) ? random_below(DATA_SIZE) : 0);
    if (random_below(3) == 0) {
        const unsigned length = 40 + random_below(DATA_SIZE - 39);
        return new_rel("new", length, size < length ? length : size - size % length);
    }
    geosfs_file *file = new_file(GEOSFS_PLAIN, "new", size);
    assert_ok(geosfs_entry_set_number(geosfs_file_entry(file), GEOSFS_DOS_TYPE,
                                      GEOSFS_SEQ + random_below(3), &problem));
    return file;
}

static gfs_chain blocks_of_new_file(geosfs_disk *volume)
{
    gfs_place place;
    gfs_chain blocks = {0};
    assert_ok(gfs_tree_find(&volume->tree, "new", &place, &problem));
    assert_ok(gfs_blocks_of_file(&volume->image, place.entry.raw, NULL, &blocks, &problem));
    return blocks;
}

static void print_blocks(const char *whose, geosfs_disk *volume)
{
    gfs_chain blocks = blocks_of_new_file(volume);
    printf("%s:", whose);
    for (size_t i = 0; i < blocks.count; i++) {
        printf(" %u/%u", blocks.blocks[i].track, blocks.blocks[i].sector);
    }
    putchar('\n');
    gfs_chain_free(&blocks);
}

/* The DOS leaves what its buffer held after the last byte of a chain. */
static void clear_slack(geosfs_disk *volume)
{
    static const uint8_t zeros[GEOSFS_BLOCK_SIZE];
    gfs_chain blocks = blocks_of_new_file(volume);
    for (size_t i = 0; i < blocks.count; i++) {
        const uint8_t *block = gfs_block(&volume->image, blocks.blocks[i]);
        if (block[0] == 0) {
            poke(volume, AT(blocks.blocks[i].track, blocks.blocks[i].sector), block[1] + 1U, zeros,
                 GEOSFS_BLOCK_SIZE - 1U - block[1]);
        }
    }
    gfs_chain_free(&blocks);
}

/* Having filled a block, the DOS takes the next at once, and never gives it back. */
static void lose_a_block(geosfs_disk *volume)
{
    gfs_chain blocks = blocks_of_new_file(volume);
    assert_ok(gfs_image_begin(&volume->image, &problem));
    volume->bam.drive->dos_next(&volume->bam, &blocks.blocks[blocks.count - 1]);
    gfs_image_commit(&volume->image);
    gfs_chain_free(&blocks);
}

/* The DOS blanks a track's map while it holds that in its cache, and a 1571 saves the BAM like that
 * after it has lengthened the directory for a REL file. */
static void restore_directory_track(const trial *one)
{
    static const uint8_t blank[4];
    const size_t offset = 18 * sizeof blank;
    const gfs_address header = gfs_at(18, 0);
    if (memcmp(gfs_block(&one->theirs->image, header) + offset, blank, sizeof blank) == 0) {
        poke(one->theirs, AT(18, 0), offset, gfs_block(&one->ours->image, header) + offset,
             sizeof blank);
    }
}

static bool same_disks(const trial *one)
{
    const geosfs_bytes ours = geosfs_disk_bytes(one->ours);
    const geosfs_bytes theirs = geosfs_disk_bytes(one->theirs);
    for (size_t i = 0; i < ours.size; i++) {
        if (ours.data[i] != theirs.data[i]) {
            printf("seed %u: block %zu, byte %zu: library $%02X, DOS $%02X\n", one->seed, i / 256,
                   i % 256, ours.data[i], theirs.data[i]);
            print_blocks("library", volume_of(one, one->ours));
            print_blocks("DOS    ", volume_of(one, one->theirs));
            return false;
        }
    }
    return true;
}

static unsigned let_dos_put(trial *one)
{
    dos_insert(geosfs_disk_bytes(one->ours));
    if (one->directory[0]) {
        assert_int_equal(DOS_COMMAND("/0:PART"), 2);
    }
    const unsigned code = dos_put("NEW", one->file);
    geosfs_buffer image = dos_image();
    assert_ok(geosfs_disk_open_buffer(&image, &one->theirs, &problem));
    return code;
}

/* The DOS fills a REL file's last block with empty records, so the library is given those too. */
static void take_their_records(trial *one)
{
    geosfs_file *theirs = read_file(volume_of(one, one->theirs), "new");
    const geosfs_bytes given = geosfs_file_data(one->file);
    const geosfs_bytes found = geosfs_file_data(theirs);
    assert_in_range(found.size, given.size, given.size + 2 * DATA_SIZE);
    assert_memory_equal(found.data, given.data, given.size);
    assert_ok(geosfs_file_set_data(one->file, found, &problem));
    geosfs_file_free(theirs);
}

/* The DOS says "disk full" as soon as fewer than three blocks are left, and still goes on. */
static bool has_whole_file(const trial *one)
{
    geosfs_file *theirs = NULL;
    const bool whole =
        geosfs_disk_read(volume_of(one, one->theirs), "new", &theirs, NULL) == GEOSFS_OK &&
        geosfs_file_size(theirs) >= geosfs_file_size(one->file);
    geosfs_file_free(theirs);
    return whole;
}

/* A 1581 does not lengthen a REL file into its last free blocks. */
static bool keeps_reserve(const trial *one, unsigned code)
{
    return code == DOS_FILE_TOO_LARGE && geosfs_disk_format(one->theirs) == GEOSFS_D81 &&
           geosfs_disk_blocks_free(volume_of(one, one->theirs)) < RESERVE_OF_1581;
}

static outcome judge_refusal(const trial *one, unsigned code, geosfs_status status)
{
    /* With no free block at all, the DOS may search past its last track. */
    if ((code == DOS_DISK_FULL || code == DOS_FILE_TOO_LARGE || code == DOS_ILLEGAL_TRACK) &&
        (status == GEOSFS_DISK_FULL || status == GEOSFS_DIRECTORY_FULL)) {
        return BOTH_REFUSE;
    }
    if (status == GEOSFS_OK && keeps_reserve(one, code)) {
        return ONLY_DOS_REFUSES;
    }
    printf("seed %u: the DOS says %u, and the library %s\n", one->seed, code,
           status == GEOSFS_OK ? "succeeds" : problem.cause);
    return DIFFERENT;
}

static outcome put_on_both(trial *one)
{
    geosfs_disk *volume = volume_of(one, one->ours);
    one->file = make_file(geosfs_disk_blocks_free(volume));
    const bool rel =
        geosfs_entry_number(geosfs_file_entry(one->file), GEOSFS_DOS_TYPE) == GEOSFS_REL;
    const unsigned said = let_dos_put(one);
    const unsigned code = said == DOS_DISK_FULL && has_whole_file(one) ? 0 : said;
    if (code == 0 && rel) {
        take_their_records(one);
    }
    const geosfs_status status = geosfs_disk_put(volume, "", one->file, 0, &problem);
    if (code != 0 || status != GEOSFS_OK) {
        return judge_refusal(one, code, status);
    }
    const bool fills_last_block = !rel && geosfs_file_size(one->file) % DATA_SIZE == 0;
    if (fills_last_block && geosfs_disk_blocks_free(volume) == 0) {
        return said == DOS_DISK_FULL ? ONLY_DOS_REFUSES : DIFFERENT;
    }
    clear_slack(volume_of(one, one->theirs));
    if (fills_last_block) {
        lose_a_block(volume);
    }
    if (rel && geosfs_disk_format(volume) == GEOSFS_D71) {
        restore_directory_track(one);
    }
    return same_disks(one) ? SAME_DISKS : DIFFERENT;
}

static void compare(geosfs_format format, bool in_partition)
{
    const unsigned first = setting("GEOSFS_SEED", 1);
    const unsigned count = setting("GEOSFS_DOS_FILES", USUAL_FILES);
    unsigned outcomes[OUTCOME_COUNT] = {0};
    dos_switch_on(format);
    for (unsigned seed = first; seed - first < count; seed++) {
        trial one = {.seed = seed};
        seed_random(seed);
        make_disk(&one, format, in_partition);
        outcomes[put_on_both(&one)]++;
        geosfs_file_free(one.file);
        geosfs_disk_close(one.ours);
        geosfs_disk_close(one.theirs);
    }
    dos_switch_off();
    printf("%u the same, %u refused by both, %u refused by the DOS alone\n", outcomes[SAME_DISKS],
           outcomes[BOTH_REFUSE], outcomes[ONLY_DOS_REFUSES]);
    assert_int_equal(outcomes[DIFFERENT], 0);
    assert_true(outcomes[SAME_DISKS] > count / 3);
}

TEST(plain_files_lie_where_a_1541_puts_them)
{
    compare(GEOSFS_D64, false);
}

TEST(plain_files_lie_where_a_1571_puts_them)
{
    compare(GEOSFS_D71, false);
}

TEST(plain_files_lie_where_a_1581_puts_them)
{
    compare(GEOSFS_D81, false);
}

TEST(plain_files_lie_where_a_1581_puts_them_in_a_partition)
{
    compare(GEOSFS_D81, true);
}

int main(int count, char **words)
{
    dos_need_roms();
    cmocka_set_test_filter(count > 1 ? words[1] : NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_files_lie_where_a_1541_puts_them),
        cmocka_unit_test(plain_files_lie_where_a_1571_puts_them),
        cmocka_unit_test(plain_files_lie_where_a_1581_puts_them),
        cmocka_unit_test(plain_files_lie_where_a_1581_puts_them_in_a_partition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
