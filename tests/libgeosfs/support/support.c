#include "support/support.h"

geosfs_error problem;

static uint64_t random_state;
static uint8_t remembered[2 << 20];

void check_status(geosfs_status got, geosfs_status wanted, const char *file, int line)
{
    if (got != wanted || (got != GEOSFS_OK && problem.status != got)) {
        char text[GEOSFS_MESSAGE_SIZE];
        print_error("status %d, not %d; the last problem is %d, %s\n", got, wanted, problem.status,
                    geosfs_error_describe(&problem, text));
        _fail(file, line);
    }
}

void assert_problem_says(const char *words)
{
    char text[GEOSFS_MESSAGE_SIZE];
    if (!strstr(geosfs_error_describe(&problem, text), words)) {
        fail_msg("<%s> lacks <%s>", text, words);
    }
}

void assert_problem_at(const char *file, place block)
{
    assert_string_equal(problem.file, file);
    assert_int_equal(problem.track, block.track);
    assert_int_equal(problem.sector, block.sector);
}

static uint32_t next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33);
}

void seed_random(uint64_t seed)
{
    random_state = seed;
    next_random(&random_state);
}

unsigned random_below(size_t limit)
{
    return (unsigned)(next_random(&random_state) % limit);
}

geosfs_bytes sample(size_t size, unsigned seed)
{
    enum {
        SEEDS = 4096,
        LARGEST = 1 << 20
    };
    static uint8_t pool[LARGEST + SEEDS];
    static uint64_t state;
    if (state == 0) {
        for (size_t i = 0; i < sizeof pool; i++) {
            pool[i] = (uint8_t)(next_random(&state) >> 16);
        }
    }
    assert_true(size <= LARGEST);
    return (geosfs_bytes){pool + seed % SEEDS, size};
}

geosfs_bytes view(geosfs_buffer buffer)
{
    return (geosfs_bytes){buffer.data, buffer.size};
}

geosfs_buffer copy_of(geosfs_bytes bytes)
{
    geosfs_buffer copy = {malloc(bytes.size ? bytes.size : 1), bytes.size};
    if (!copy.data) {
        abort();
    }
    if (bytes.size) {
        memcpy(copy.data, bytes.data, bytes.size);
    }
    return copy;
}

bool same_bytes(geosfs_bytes a, geosfs_bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

void remember_bytes(const geosfs_disk *disk)
{
    const geosfs_bytes bytes = geosfs_disk_bytes(disk);
    assert_true(bytes.size <= sizeof remembered);
    memcpy(remembered, bytes.data, bytes.size);
}

bool bytes_are_as_remembered(const geosfs_disk *disk)
{
    const geosfs_bytes bytes = geosfs_disk_bytes(disk);
    return memcmp(remembered, bytes.data, bytes.size) == 0;
}

static geosfs_disk *with_fixed_clock(geosfs_disk *disk)
{
    geosfs_disk_set_clock(disk, FIXED_CLOCK);
    return disk;
}

geosfs_disk *new_disk(geosfs_format format)
{
    geosfs_disk *disk = NULL;
    assert_ok(
        geosfs_disk_new(format, format == GEOSFS_DNP ? 4 : 0, "Work", "01", true, &disk, &problem));
    return with_fixed_clock(disk);
}

geosfs_disk *new_unsigned_disk(geosfs_format format, unsigned tracks)
{
    geosfs_disk *disk = NULL;
    tracks = tracks == 0 && format == GEOSFS_DNP ? 4 : tracks;
    assert_ok(geosfs_disk_new(format, tracks, "work", "01", false, &disk, &problem));
    return with_fixed_clock(disk);
}

geosfs_disk *reopen(geosfs_disk *disk)
{
    geosfs_disk *again = NULL;
    assert_ok(geosfs_disk_open_memory(geosfs_disk_bytes(disk), &again, &problem));
    geosfs_disk_close(disk);
    return with_fixed_clock(again);
}

geosfs_disk *reopen_with_error_byte(geosfs_disk *disk, place block, uint8_t code)
{
    const geosfs_bytes old = geosfs_disk_bytes(disk);
    const size_t blocks = old.size / GEOSFS_BLOCK_SIZE;
    uint8_t *bytes = malloc(old.size + blocks);
    if (!bytes) {
        abort();
    }
    memcpy(bytes, old.data, old.size);
    memset(bytes + old.size, 1, blocks);
    bytes[old.size + block_number(disk, block)] = code;
    geosfs_disk *again = NULL;
    assert_ok(geosfs_disk_open_memory((geosfs_bytes){bytes, old.size + blocks}, &again, &problem));
    free(bytes);
    geosfs_disk_close(disk);
    return with_fixed_clock(again);
}

geosfs_file *new_file(geosfs_structure structure, const char *name, size_t size)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_file_new(structure, name, &file, &problem));
    if (structure != GEOSFS_VLIR) {
        assert_ok(geosfs_file_set_data(file, sample(size, (unsigned)size), &problem));
    }
    return file;
}

geosfs_file *new_vlir(const char *name, const size_t *sizes, size_t count)
{
    geosfs_file *file = new_file(GEOSFS_VLIR, name, 0);
    for (unsigned i = 0; i < count; i++) {
        assert_ok(geosfs_file_set_record(file, i, sample(sizes[i], (unsigned)sizes[i]), &problem));
    }
    return file;
}

geosfs_file *new_rel(const char *name, unsigned record_length, size_t size)
{
    geosfs_file *file = new_file(GEOSFS_PLAIN, name, size);
    geosfs_entry *entry = geosfs_file_entry(file);
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, GEOSFS_REL, &problem));
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_RECORD_LENGTH, record_length, &problem));
    return file;
}

geosfs_status try_put(geosfs_disk *disk, const char *directory, geosfs_file *file, unsigned flags)
{
    const geosfs_status status = geosfs_disk_put(disk, directory, file, flags, &problem);
    geosfs_file_free(file);
    return status;
}

void put_in(geosfs_disk *disk, const char *directory, geosfs_file *file)
{
    assert_ok(try_put(disk, directory, file, 0));
}

void put(geosfs_disk *disk, geosfs_file *file)
{
    put_in(disk, "", file);
}

geosfs_file *read_file(geosfs_disk *disk, const char *path)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_disk_read(disk, path, &file, &problem));
    return file;
}

geosfs_status try_read(geosfs_disk *disk, const char *path)
{
    geosfs_file *file = NULL;
    const geosfs_status status = geosfs_disk_read(disk, path, &file, &problem);
    assert_int_equal(file != NULL, status == GEOSFS_OK);
    geosfs_file_free(file);
    return status;
}

static geosfs_entry *find(geosfs_disk *disk, const char *path)
{
    geosfs_entry *entry = NULL;
    assert_ok(geosfs_disk_find(disk, path, &entry, &problem));
    return entry;
}

bool has_property(geosfs_disk *disk, const char *path, geosfs_property property)
{
    geosfs_entry *entry = find(disk, path);
    const bool has = geosfs_entry_has(entry, property);
    geosfs_entry_free(entry);
    return has;
}

geosfs_status try_set(geosfs_disk *disk, const char *path, geosfs_property property, bool on)
{
    geosfs_entry *entry = find(disk, path);
    assert_ok(geosfs_entry_set(entry, property, on, &problem));
    const geosfs_status status = geosfs_disk_update(disk, path, entry, &problem);
    geosfs_entry_free(entry);
    return status;
}

unsigned number_of(geosfs_disk *disk, const char *path, geosfs_number number)
{
    geosfs_entry *entry = find(disk, path);
    const unsigned value = geosfs_entry_number(entry, number);
    geosfs_entry_free(entry);
    return value;
}

static void assert_same_entry(const geosfs_entry *a, const geosfs_entry *b)
{
    for (geosfs_number number = GEOSFS_DOS_TYPE; number <= GEOSFS_C128_FLAGS; number++) {
        assert_int_equal(geosfs_entry_number(a, number), geosfs_entry_number(b, number));
    }
    for (geosfs_property property = GEOSFS_IS_GEOS; property <= GEOSFS_IS_LOCKED; property++) {
        assert_int_equal(geosfs_entry_has(a, property), geosfs_entry_has(b, property));
    }
    geosfs_date dates[2];
    assert_int_equal(geosfs_entry_date(a, &dates[0]), geosfs_entry_date(b, &dates[1]));
    assert_memory_equal(&dates[0], &dates[1], sizeof dates[0]);
    if (geosfs_entry_info(a)) {
        assert_memory_equal(geosfs_entry_info(a), geosfs_entry_info(b), GEOSFS_BLOCK_SIZE);
    }
}

void assert_same_file(geosfs_file *a, geosfs_file *b)
{
    assert_same_entry(geosfs_file_entry(a), geosfs_file_entry(b));
    assert_true(same_bytes(geosfs_file_data(a), geosfs_file_data(b)));
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        geosfs_bytes data[2];
        assert_int_equal(geosfs_file_record(a, record, &data[0]),
                         geosfs_file_record(b, record, &data[1]));
        assert_true(same_bytes(data[0], data[1]));
    }
}

void assert_holds(geosfs_disk *disk, const char *path, geosfs_file *expected)
{
    geosfs_file *file = read_file(disk, path);
    assert_same_file(file, expected);
    geosfs_file_free(file);
    geosfs_file_free(expected);
}

void assert_lists(geosfs_disk *disk, const char *directory, const char *names)
{
    geosfs_listing *listing = NULL;
    assert_ok(geosfs_disk_list(disk, directory, &listing, &problem));
    char joined[1024] = "";
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        const size_t length = strlen(joined);
        snprintf(joined + length, sizeof joined - length, "%s%s", i ? "|" : "",
                 geosfs_entry_name(geosfs_listing_entry(listing, i)));
    }
    geosfs_listing_free(listing);
    assert_string_equal(joined, names);
}
