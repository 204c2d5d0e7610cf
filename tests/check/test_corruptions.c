/* Seeded random corruptions of all four formats. GEOSFS_CORRUPTIONS sets how many, and GEOSFS_SEED
 * the first; a failure names its seed. With GEOSFS_GEOS, the real kernal reads a sample. */
#include "specimen.h"
#include "verify/inspect.h"

enum {
    FORMATS = 4,
    KERNAL_SAMPLE = 47 /* one in so many, and no multiple of the formats or kinds */
};

typedef struct trial {
    const specimen *sound;
    geosfs_bytes before; /* the corrupted image */
    geosfs_disk *damaged, *repaired;
    bool touched[MOST_FILES];
    bool tree_touched; /* so that a file may come back in another directory */
    bool bam_touched;
    bool excused; /* errors remain that the repair has named */
} trial;

static struct {
    unsigned long no_header, damaged, named, files, read_by_kernal, kernal_disks;
} totals;

static geos_system *real_geos;
static unsigned long seed;

static void leave_image(const char *name, geosfs_bytes bytes)
{
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes.data, 1, bytes.size, file), bytes.size);
    assert_int_equal(fclose(file), 0);
}

static void leave_evidence(const trial *run)
{
    leave_image("sound.img", geosfs_disk_bytes(run->sound->disk));
    leave_image("corrupt.img", run->before);
    printf("GEOSFS_SEED=%lu made corrupt.img of sound.img\n", seed);
}

#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            leave_evidence(run);                                                                   \
            fail_msg(__VA_ARGS__);                                                                 \
        }                                                                                          \
    } while (0)

static bool differs(const trial *run, size_t offset, size_t size)
{
    return memcmp(run->before.data + offset, geosfs_disk_bytes(run->sound->disk).data + offset,
                  size) != 0;
}

static bool has_read_error(const trial *run, size_t block)
{
    const size_t offset = run->sound->block_count * GEOSFS_BLOCK_SIZE + block;
    return offset < run->before.size && run->before.data[offset] > 1;
}

static void find_touched(trial *run)
{
    const specimen *sound = run->sound;
    for (size_t block = 0; block < sound->block_count; block++) {
        const size_t offset = block * GEOSFS_BLOCK_SIZE;
        const geosfs_use use = sound->uses[block];
        if (!differs(run, offset, GEOSFS_BLOCK_SIZE) && !has_read_error(run, block)) {
            continue;
        }
        if (sound->owners[block] != NO_FILE) {
            run->touched[sound->owners[block]] = true;
        }
        const bool is_listing = use == GEOSFS_USE_DIRECTORY || use == GEOSFS_USE_BORDER;
        run->tree_touched |= use == GEOSFS_USE_HEADER
                                 ? differs(run, offset, 4) ||
                                       differs(run, offset + HEADER_BORDER, 18) ||
                                       sound->owners[block] != NO_FILE
                                 : is_listing && differs(run, offset, 2);
        for (size_t other = 0; use <= GEOSFS_USE_BAM && other < sound->block_count; other++) {
            run->bam_touched |=
                differs(run, bam_bit_of(sound->disk, sound->places[other]).offset, 1);
        }
    }
    for (size_t i = 0; i < sound->file_count; i++) {
        const bool entry_touched = differs(run, sound->files[i].entry, 30);
        run->touched[i] |= entry_touched;
        run->tree_touched |= entry_touched && !sound->files[i].contents;
    }
}

static bool has_same_contents(geosfs_file *a, geosfs_file *b)
{
    const geosfs_entry *first = geosfs_file_entry(a);
    const geosfs_entry *second = geosfs_file_entry(b);
    const uint8_t *info = geosfs_entry_info(first);
    bool same = same_bytes(geosfs_file_data(a), geosfs_file_data(b)) &&
                geosfs_file_record_count(a) == geosfs_file_record_count(b) &&
                !info == !geosfs_entry_info(second) &&
                (!info || memcmp(info, geosfs_entry_info(second), GEOSFS_BLOCK_SIZE) == 0);
    for (geosfs_number number = GEOSFS_BLOCKS; number <= GEOSFS_GEOS_TYPE; number++) {
        same = same && geosfs_entry_number(first, number) == geosfs_entry_number(second, number);
    }
    for (unsigned record = 0; same && record < geosfs_file_record_count(a); record++) {
        geosfs_bytes x = {0};
        geosfs_bytes y = {0};
        same = geosfs_file_record(a, record, &x) == geosfs_file_record(b, record, &y) &&
               same_bytes(x, y);
    }
    return same;
}

static bool holds(geosfs_disk *disk, const char *path, geosfs_file *expected)
{
    geosfs_file *file = NULL;
    const bool same =
        geosfs_disk_read(disk, path, &file, NULL) == GEOSFS_OK && has_same_contents(file, expected);
    geosfs_file_free(file);
    return same;
}

/* Under its name, perhaps with a number added: a stray copy of its entry may have come first. */
static bool holds_somewhere(geosfs_disk *disk, const resident *file)
{
    const char *name = geosfs_entry_name(geosfs_file_entry(file->contents));
    char pending[MOST_FILES][GEOSFS_MESSAGE_SIZE] = {""};
    bool found = false;
    for (size_t next = 0, count = 1; next < count && !found; next++) {
        geosfs_listing *listing = NULL;
        geosfs_disk_list(disk, pending[next], &listing, NULL);
        for (size_t i = 0; i < geosfs_listing_count(listing) && !found && count < MOST_FILES; i++) {
            const geosfs_entry *entry = geosfs_listing_entry(listing, i);
            char path[GEOSFS_MESSAGE_SIZE];
            snprintf(path, sizeof path, "%.400s/%s", pending[next], geosfs_entry_name(entry));
            if (geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY)) {
                memcpy(pending[count++], path, sizeof path);
            } else if (strncmp(geosfs_entry_name(entry), name, strlen(name)) == 0) {
                found = holds(disk, path, file->contents);
            }
        }
        geosfs_listing_free(listing);
    }
    return found;
}

/* When the way to an entry is cut and the BAM has freed its blocks as well, nothing tells it from
 * an old one. A repair that had no room cannot bring a directory back either. */
static bool may_be_lost(const trial *run, const resident *file)
{
    return run->tree_touched && (run->bam_touched || run->excused) &&
           !holds_somewhere(run->damaged, file);
}

static bool has_twin(const trial *run, const resident *file)
{
    const uint8_t *name = geosfs_disk_bytes(run->sound->disk).data + file->entry + ENTRY_NAME;
    for (size_t at = 2; at < run->sound->block_count * GEOSFS_BLOCK_SIZE; at += 32) {
        if (at != file->entry && run->before.data[at] &&
            memcmp(run->before.data + at + ENTRY_NAME, name, 16) == 0) {
            return true;
        }
    }
    return false;
}

static void require_untouched_file(const trial *run, const resident *file)
{
    const bool kept =
        holds(run->repaired, file->path, file->contents) ||
        ((run->tree_touched || has_twin(run, file)) && holds_somewhere(run->repaired, file));
    REQUIRE(kept || may_be_lost(run, file), "\"%s\" has changed", file->path);
    totals.files += kept;
}

/* Whatever could be read of the original before the repair can still be read. */
static bool keeps_start(geosfs_bytes original, geosfs_bytes before, geosfs_bytes after)
{
    size_t good = 0;
    while (good + DATA_SIZE <= original.size && good + DATA_SIZE <= before.size &&
           memcmp(original.data + good, before.data + good, DATA_SIZE) == 0) {
        good += DATA_SIZE;
    }
    return good == 0 || (after.size >= good && memcmp(after.data, original.data, good) == 0);
}

static void require_damaged_file(const trial *run, const resident *file)
{
    geosfs_file *before = NULL;
    geosfs_file *after = NULL;
    geosfs_disk_salvage(run->damaged, file->path, &before, NULL);
    geosfs_disk_salvage(run->repaired, file->path, &after, NULL);
    bool kept =
        !before || (after && keeps_start(geosfs_file_data(file->contents), geosfs_file_data(before),
                                         geosfs_file_data(after)));
    for (unsigned record = 0; kept && before && record < geosfs_file_record_count(file->contents);
         record++) {
        geosfs_bytes parts[3] = {0};
        geosfs_file_record(file->contents, record, &parts[0]);
        geosfs_file_record(before, record, &parts[1]);
        geosfs_file_record(after, record, &parts[2]);
        kept = keeps_start(parts[0], parts[1], parts[2]);
    }
    geosfs_file_free(before);
    geosfs_file_free(after);
    REQUIRE(kept, "\"%s\" has lost data that could be read", file->path);
}

static void require_files(trial *run)
{
    find_touched(run);
    for (size_t i = 0; i < run->sound->file_count; i++) {
        const resident *file = &run->sound->files[i];
        if (file->contents && !run->touched[i]) {
            require_untouched_file(run, file);
        } else if (file->contents && !run->tree_touched && !differs(run, file->entry, 30) &&
                   !has_twin(run, file)) {
            require_damaged_file(run, file);
        }
    }
    if (memcmp(run->before.data, "CBM", 3) == 0 && !is_free(run->damaged, AT(1, 0))) {
        REQUIRE(
            !is_free(run->repaired, AT(1, 0)) &&
                memcmp(run->before.data, block_at(run->repaired, AT(1, 0)), GEOSFS_BLOCK_SIZE) == 0,
            "the boot sector has changed");
    }
}

static bool is_excuse(const char *words)
{
    return strstr(words, "no room") || strstr(words, "read error");
}

static void require_clean_or_named(trial *run, const geosfs_report *repairs)
{
    size_t left = 0;
    for (size_t i = 0; i < geosfs_report_count(repairs); i++) {
        const geosfs_problem *found = geosfs_report_problem(repairs, i);
        run->excused |=
            !found->repaired && found->severity == GEOSFS_ERROR && is_excuse(found->repair);
        left += !found->repaired;
    }
    for (size_t i = 0; i < geosfs_report_count(repairs); i++) {
        const geosfs_problem *found = geosfs_report_problem(repairs, i);
        REQUIRE(found->repaired || is_excuse(found->repair) ||
                    (run->excused && strstr(found->repair, "mended first")) ||
                    strstr("reserved-blocks directory-art no-signature", found->code),
                "%s stays: %s", found->message, found->repair);
    }
    geosfs_report *second = NULL;
    assert_ok(geosfs_disk_check(run->repaired, &second, &problem));
    REQUIRE(geosfs_report_count(second) == left,
            "the second check finds what the repair did not name");
    geosfs_report_free(second);
}

/* The library's own survey shares no judgement with the checker, and refuses a damaged disk. */
static void require_usable(const trial *run)
{
    assert_ok(geosfs_disk_begin(run->repaired, &problem));
    const geosfs_status status =
        try_put(run->repaired, "", new_file(GEOSFS_PLAIN, "afterwards", 1), 0);
    geosfs_disk_rollback(run->repaired);
    REQUIRE(status == GEOSFS_OK || status == GEOSFS_DISK_FULL || status == GEOSFS_DIRECTORY_FULL,
            "the repaired disk takes no file: %s", problem.cause);
}

static void require_kernal_reads(const trial *run)
{
    inspection found = inspect_disk(real_geos, run->repaired);
    for (size_t i = 0; i < found.count; i++) {
        REQUIRE(found.remarks[i].weight == REMARK_CAUTION, "the kernal, at \"%s\": %s",
                found.remarks[i].path, found.remarks[i].words);
    }
    totals.read_by_kernal += found.files;
    totals.kernal_disks++;
    inspection_free(&found);
}

static void try_one(const specimen *sound)
{
    geosfs_buffer image = corrupt(sound);
    trial *run = &(trial){.sound = sound, .before = view(image)};
    if (geosfs_disk_open_memory(run->before, &run->damaged, &problem) != GEOSFS_OK) {
        assert_problem_says("no valid header");
        totals.no_header++;
        geosfs_buffer_free(&image);
        return;
    }
    geosfs_report *first = NULL;
    geosfs_report *repairs = NULL;
    geosfs_deleted *deleted = NULL;
    assert_ok(geosfs_disk_check(run->damaged, &first, &problem));
    assert_ok(geosfs_disk_deleted(run->damaged, &deleted, &problem));
    REQUIRE(same_bytes(geosfs_disk_bytes(run->damaged), run->before),
            "looking has changed the disk");
    assert_ok(geosfs_disk_open_memory(run->before, &run->repaired, &problem));
    assert_ok(geosfs_disk_repair(run->repaired, &repairs, &problem));
    run->repaired = reopen(run->repaired);
    require_clean_or_named(run, repairs);
    require_files(run);
    if (!run->excused) {
        require_usable(run);
    }
    if (!run->excused && real_geos && seed % KERNAL_SAMPLE == 0 &&
        real_geos->drivers[geosfs_disk_format(run->repaired)].part.found) {
        require_kernal_reads(run);
    }
    totals.damaged +=
        geosfs_report_count(first) && geosfs_report_problem(first, 0)->severity == GEOSFS_ERROR;
    totals.named += run->excused;
    geosfs_deleted_free(deleted);
    geosfs_report_free(first);
    geosfs_report_free(repairs);
    geosfs_disk_close(run->damaged);
    geosfs_disk_close(run->repaired);
    geosfs_buffer_free(&image);
}

static unsigned long number_from(const char *variable, unsigned long otherwise)
{
    const char *value = getenv(variable);
    return value && *value ? strtoul(value, NULL, 10) : otherwise;
}

TEST(a_repair_leaves_a_clean_disk_and_every_untouched_file_as_it_was)
{
    static specimen specimens[FORMATS * SPECIMEN_KINDS];
    for (unsigned i = 0; i < COUNT(specimens); i++) {
        specimen_make(&specimens[i], GEOSFS_D64 + i % FORMATS, i / FORMATS);
    }
    const unsigned long first = number_from("GEOSFS_SEED", 1);
    const unsigned long count = number_from("GEOSFS_CORRUPTIONS", 600);
    for (seed = first; seed < first + count; seed++) {
        seed_random(seed);
        try_one(&specimens[seed % COUNT(specimens)]);
    }
    printf("%lu corruptions: %lu had errors, %lu kept some that were named, %lu had no header; "
           "%lu untouched files were unchanged; the kernal read %lu files on %lu disks\n",
           count, totals.damaged, totals.named, totals.no_header, totals.files,
           totals.read_by_kernal, totals.kernal_disks);
    /* Two faults that each make the other look like something else. */
    static const unsigned long hard_seeds[] = {201750, 265362, 297857, 342706, 443131};
    for (size_t i = 0; i < COUNT(hard_seeds) && !getenv("GEOSFS_SEED"); i++) {
        seed = hard_seeds[i];
        seed_random(seed);
        try_one(&specimens[seed % COUNT(specimens)]);
    }
    for (size_t i = 0; i < COUNT(specimens); i++) {
        specimen_free(&specimens[i]);
    }
    assert_true(count < 100 || totals.damaged > count / 2);
}

static void load_geos_if_supplied(void)
{
    const char *variable = getenv("GEOSFS_GEOS");
    char list[4096];
    snprintf(list, sizeof list, "%s", variable ? variable : "");
    const char *paths[16];
    size_t count = 0;
    for (char *path = strtok(list, ":"); path && count < COUNT(paths); path = strtok(NULL, ":")) {
        paths[count++] = path;
    }
    if (count > 0) {
        assert_ok(geos_system_load(paths, count, 0, &real_geos, &problem));
    }
}

int main(void)
{
    load_geos_if_supplied();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_repair_leaves_a_clean_disk_and_every_untouched_file_as_it_was),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    geos_system_free(real_geos);
    return failed;
}
