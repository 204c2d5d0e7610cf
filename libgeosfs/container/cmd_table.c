#include "container/cmd_table.h"

#include "dir/name.h"

#include <string.h>

enum {
    UNIT = 512,
    AREA_TABLE_BLOCK = 0x5E6,
    AREA_SIGNATURE = 0x5F0,
    SIGNATURE_SIZE = 16,
    AREA_FLOPPY_TABLE = 0x800,
    HARD_DISK_STEP = 0x10000,
    HARD_DISK_REACH = 512 << 20, /* so that a large file of another kind is soon given up */
    FLOPPY_ENTRIES = 32,
    HARD_DISK_ENTRIES = 256,

    ENTRY_KIND = 0x02,
    ENTRY_NAME = 0x05,
    ENTRY_START = 0x15,
    ENTRY_LENGTH = 0x1D,
    ENTRY_SIZE = 32,
    KIND_SYSTEM = 0xFF
};

static const struct floppy {
    geosfs_container container;
    size_t blocks, system_start;
} floppies[] = {
    {GEOSFS_D1M, 3240, 0xC8000},
    {GEOSFS_D2M, 6480, 0x190000},
    {GEOSFS_D4M, 12960, 0x320000},
};

static const struct kind {
    const char *name;
    geosfs_format format; /* 0 for a foreign kind */
} kinds[] = {
    [1] = {"NativeMode", GEOSFS_DNP}, [2] = {"1541", GEOSFS_D64}, [3] = {"1571", GEOSFS_D71},
    [4] = {"1581", GEOSFS_D81},       [5] = {"1581 CP/M", 0},     [6] = {"print buffer", 0},
    [7] = {"foreign-mode", 0},
};

static const struct floppy *floppy_of_size(size_t size)
{
    for (size_t i = 0; i < GFS_COUNT(floppies); i++) {
        if (size == floppies[i].blocks * GEOSFS_BLOCK_SIZE ||
            size == floppies[i].blocks * (GEOSFS_BLOCK_SIZE + 1)) {
            return &floppies[i];
        }
    }
    return NULL;
}

bool gfs_table_is_expected(size_t size)
{
    const struct floppy *floppy = floppy_of_size(size);
    return floppy && floppy->container != GEOSFS_D1M;
}

static bool find_on_floppy(geosfs_bytes file, gfs_table *table)
{
    const struct floppy *floppy = floppy_of_size(file.size);
    if (!floppy || memcmp(file.data + floppy->system_start + AREA_SIGNATURE, "CMD FD SERIES   ",
                          SIGNATURE_SIZE) != 0) {
        return false;
    }
    *table = (gfs_table){.container = floppy->container,
                         .data_size = floppy->blocks * GEOSFS_BLOCK_SIZE,
                         .system_start = floppy->system_start,
                         .system_end = floppy->blocks * GEOSFS_BLOCK_SIZE,
                         .entries = floppy->system_start + AREA_FLOPPY_TABLE,
                         .last = FLOPPY_ENTRIES - 1};
    return true;
}

/* A disk can hold the drive's system as a file, signature and all, so the table must be there
 * too. */
static bool find_on_hard_disk(geosfs_bytes file, size_t area, gfs_table *table)
{
    static const char signature[] = "CMD HD  \x8D\x03\x88\x8E\x02\x88\xEA\x60";
    const uint8_t *bytes = file.data + area;
    if (memcmp(bytes + AREA_SIGNATURE, signature, SIGNATURE_SIZE) != 0) {
        return false;
    }
    const size_t block = (size_t)bytes[AREA_TABLE_BLOCK] << 8 | bytes[AREA_TABLE_BLOCK + 1];
    const size_t entries = area + block * GEOSFS_BLOCK_SIZE;
    const size_t end = entries + (size_t)HARD_DISK_ENTRIES * ENTRY_SIZE;
    if (end > file.size || file.data[entries + ENTRY_KIND] != KIND_SYSTEM) {
        return false;
    }
    *table = (gfs_table){GEOSFS_DHD, file.size, area, end, entries, HARD_DISK_ENTRIES - 2};
    return true;
}

void gfs_table_find(geosfs_bytes file, gfs_table *table)
{
    *table = (gfs_table){.container = GEOSFS_BARE};
    bool found = find_on_floppy(file, table);
    const size_t reach = gfs_min(file.size, HARD_DISK_REACH);
    for (size_t area = 0; !found && area + AREA_SIGNATURE + SIGNATURE_SIZE <= reach;
         area += HARD_DISK_STEP) {
        found = find_on_hard_disk(file, area, table);
    }
}

/* In bytes. They can exceed a 32-bit size_t. */
typedef struct range {
    uint64_t start, end;
} range;

static const uint8_t *entry_of(const gfs_table *table, geosfs_bytes file, unsigned number)
{
    return file.data + table->entries + (size_t)number * ENTRY_SIZE;
}

static uint64_t units_at(const uint8_t *bytes)
{
    return ((uint64_t)bytes[0] << 16 | (uint64_t)bytes[1] << 8 | bytes[2]) * UNIT;
}

static range range_of(const uint8_t *entry)
{
    const uint64_t start = units_at(entry + ENTRY_START);
    return (range){start, start + units_at(entry + ENTRY_LENGTH)};
}

const uint8_t *gfs_table_name(const gfs_table *table, geosfs_bytes file, unsigned number)
{
    const uint8_t *entry = entry_of(table, file, number);
    return entry[ENTRY_KIND] ? entry + ENTRY_NAME : NULL;
}

size_t gfs_table_blocks(const gfs_table *table, geosfs_bytes file, unsigned number)
{
    return (size_t)(units_at(entry_of(table, file, number) + ENTRY_LENGTH) / GEOSFS_BLOCK_SIZE);
}

static geosfs_status find_kind(const uint8_t *entry, const struct kind **kind, geosfs_error *error)
{
    if (entry[ENTRY_KIND] >= GFS_COUNT(kinds)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "it is a partition of the unknown kind %u, which cannot be opened",
                        entry[ENTRY_KIND]);
    }
    *kind = &kinds[entry[ENTRY_KIND]];
    return (*kind)->format
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                          "it is a %s partition, which holds no Commodore files", (*kind)->name);
}

/* Of a NativeMode partition that is cut short, the whole tracks can still be read. */
geosfs_status gfs_table_extent(const gfs_table *table, geosfs_bytes file, unsigned number,
                               gfs_extent *extent, geosfs_error *error)
{
    const uint8_t *entry = entry_of(table, file, number);
    const struct kind *kind = NULL;
    GFS_TRY(find_kind(entry, &kind, error));
    const gfs_format *format = gfs_format_of(kind->format);
    const range own = range_of(entry);
    const bool cut = own.end > table->data_size;
    const uint64_t end = cut ? table->data_size : own.end;
    const size_t blocks = own.start < end ? (size_t)(end - own.start) / GEOSFS_BLOCK_SIZE : 0;
    if (blocks < gfs_format_blocks(format, format->min_tracks)) {
        return GFS_FAIL(error, GEOSFS_DAMAGED, "the %s partition %s", kind->name,
                        cut ? "reaches past the end of the image" : "is too small for its kind");
    }
    const size_t start = (size_t)own.start;
    const size_t tracks = format->subdirectories
                              ? gfs_min(blocks / format->sectors(1), format->max_tracks)
                              : format->usual_tracks;
    if (!gfs_format_is_on(format, file.data + start)) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "the %s partition has no valid header: it is unformatted, or damaged",
                        kind->name);
    }
    *extent = (gfs_extent){
        .format = format,
        .tracks = (unsigned)tracks,
        .offset = start,
        .size = gfs_format_blocks(format, (unsigned)tracks) * GEOSFS_BLOCK_SIZE,
        .errors = file.size > table->data_size ? table->data_size + start / GEOSFS_BLOCK_SIZE : 0};
    return GEOSFS_OK;
}

static bool overlap(range a, range b)
{
    return a.start < b.end && b.start < a.end && a.start < a.end && b.start < b.end;
}

geosfs_status gfs_table_check_sole(const gfs_table *table, geosfs_bytes file, unsigned number,
                                   geosfs_error *error)
{
    const range own = range_of(entry_of(table, file, number));
    if (own.end > table->data_size) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "the partition reaches past the end of the image, so it is only read");
    }
    if (overlap(own, (range){table->system_start, table->system_end})) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY,
                        "the partition overlaps the system area, so it is only read");
    }
    for (unsigned other = 1; other <= table->last; other++) {
        const uint8_t *entry = entry_of(table, file, other);
        if (other != number && entry[ENTRY_KIND] && overlap(own, range_of(entry))) {
            char name[GEOSFS_NAME_SIZE];
            gfs_name_show(entry + ENTRY_NAME, GFS_NAME_LENGTH, GFS_PETSCII, name);
            return GFS_FAIL(error, GEOSFS_READ_ONLY,
                            "the partition overlaps \"%s\", so it is only read", name);
        }
    }
    return GEOSFS_OK;
}
