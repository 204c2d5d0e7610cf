#include "support/support.h"

static unsigned sectors_on(const geosfs_disk *disk, unsigned track)
{
    const geosfs_format format = geosfs_disk_format(disk);
    if (format == GEOSFS_D81 || format == GEOSFS_DNP) {
        return format == GEOSFS_D81 ? 40 : 256;
    }
    track -= format == GEOSFS_D71 && track > 35 ? 35 : 0;
    return track <= 17 ? 21 : track <= 24 ? 19 : track <= 30 ? 18 : 17;
}

size_t block_number(const geosfs_disk *disk, place block)
{
    assert_in_range(block.track, 1, geosfs_disk_tracks(disk));
    assert_true(block.sector < sectors_on(disk, block.track));
    if (geosfs_disk_format(disk) >= GEOSFS_D81) {
        return (size_t)(block.track - 1) * sectors_on(disk, 1) + block.sector;
    }
    size_t number = block.sector;
    for (unsigned track = 1; track < block.track; track++) {
        number += sectors_on(disk, track);
    }
    return number;
}

const uint8_t *block_at(const geosfs_disk *disk, place block)
{
    return geosfs_disk_bytes(disk).data + block_number(disk, block) * GEOSFS_BLOCK_SIZE;
}

place link_at(const uint8_t *bytes)
{
    return AT(bytes[0], bytes[1]);
}

place header_of(const geosfs_disk *disk)
{
    const geosfs_format format = geosfs_disk_format(disk);
    return format == GEOSFS_DNP ? AT(1, 1) : AT(format == GEOSFS_D81 ? 40 : 18, 0);
}

place directory_of(const geosfs_disk *disk)
{
    return link_at(block_at(disk, header_of(disk)));
}

place border_of(const geosfs_disk *disk)
{
    return link_at(block_at(disk, header_of(disk)) + HEADER_BORDER);
}

const uint8_t *entry_at(const geosfs_disk *disk, size_t slot)
{
    return block_at(disk, directory_of(disk)) + 2 + 32 * slot;
}

place start_of(const geosfs_disk *disk, size_t slot)
{
    return link_at(entry_at(disk, slot) + ENTRY_START);
}

place info_of(const geosfs_disk *disk, size_t slot)
{
    return link_at(entry_at(disk, slot) + ENTRY_INFO);
}

place record_of(const geosfs_disk *disk, size_t slot, size_t record)
{
    return link_at(block_at(disk, start_of(disk, slot)) + 2 + 2 * record);
}

place follow(const geosfs_disk *disk, place block, size_t steps)
{
    while (steps-- > 0) {
        block = link_at(block_at(disk, block));
    }
    return block;
}

void assert_chain(const geosfs_disk *disk, place start, const char *expected)
{
    char text[8192] = "";
    size_t length = 0;
    for (; start.track && length + 16 < sizeof text; start = follow(disk, start, 1)) {
        length +=
            (size_t)sprintf(text + length, "%s%u/%u", length ? " " : "", start.track, start.sector);
    }
    const char *gap = strstr(expected, "...");
    if (gap && length > strlen(expected)) {
        const size_t tail = strlen(gap + 3);
        memset(text + (gap - expected), '.', 3);
        memmove(text + (gap - expected) + 3, text + length - tail, tail + 1);
    }
    assert_string_equal(text, expected);
}

void assert_place(place block, unsigned track, unsigned sector)
{
    if (block.track != track || block.sector != sector) {
        fail_msg("%u/%u, not %u/%u", block.track, block.sector, track, sector);
    }
}

void poke(geosfs_disk *disk, place block, size_t offset, const void *bytes, size_t size)
{
    uint8_t data[GEOSFS_BLOCK_SIZE];
    assert_ok(geosfs_block_read(disk, block.track, block.sector, data, &problem));
    memcpy(data + offset, bytes, size);
    assert_ok(geosfs_block_write(disk, block.track, block.sector, data, &problem));
}

void poke_byte(geosfs_disk *disk, place block, size_t offset, unsigned value)
{
    poke(disk, block, offset, &(uint8_t){(uint8_t)value}, 1);
}

void poke_link(geosfs_disk *disk, place block, size_t offset, place target)
{
    poke(disk, block, offset, (uint8_t[]){(uint8_t)target.track, (uint8_t)target.sector}, 2);
}

void poke_entry(geosfs_disk *disk, size_t slot, size_t offset, unsigned value)
{
    poke_byte(disk, directory_of(disk), 2 + 32 * slot + offset, value);
}

void poke_entry_link(geosfs_disk *disk, size_t slot, size_t offset, place target)
{
    poke_link(disk, directory_of(disk), 2 + 32 * slot + offset, target);
}

typedef struct track_map {
    place block;
    size_t bits;
    place count_block; /* track 0 if there are no counts */
    size_t count;
} track_map;

/* Tracks 36-40 of a D64 are taken to have SpeedDOS's map. */
static track_map map_of(const geosfs_disk *disk, size_t track)
{
    const geosfs_format format = geosfs_disk_format(disk);
    if (format == GEOSFS_DNP) {
        return (track_map){AT(1, 2 + (unsigned)track / 8), track % 8 * 32, AT(0, 0), 0};
    }
    if (format == GEOSFS_D71 && track > 35) {
        return (track_map){AT(53, 0), 3 * (track - 36), AT(18, 0), 0xDD + track - 36};
    }
    if (format == GEOSFS_D81) {
        const place block = AT(40, track <= 40 ? 1 : 2);
        const size_t offset = 0x10 + 6 * ((track - 1) % 40);
        return (track_map){block, offset + 1, block, offset};
    }
    const size_t offset = track <= 35 ? 4 * track : 0xC0 + 4 * (track - 36);
    return (track_map){AT(18, 0), offset + 1, AT(18, 0), offset};
}

static unsigned mask_of(const geosfs_disk *disk, unsigned sector)
{
    return geosfs_disk_format(disk) == GEOSFS_DNP ? 0x80U >> sector % 8 : 1U << sector % 8;
}

void mark_free(geosfs_disk *disk, place block)
{
    const track_map map = map_of(disk, block.track);
    const size_t offset = map.bits + block.sector / 8;
    poke_byte(disk, map.block, offset,
              block_at(disk, map.block)[offset] | mask_of(disk, block.sector));
    if (map.count_block.track) {
        poke_byte(disk, map.count_block, map.count,
                  block_at(disk, map.count_block)[map.count] + 1U);
    }
}

typedef struct audit {
    const geosfs_disk *disk;
    bool owned[255 * 256];
    place pending[1024]; /* headers of directories that are still to be read */
    size_t pending_count;
} audit;

static size_t own(audit *work, place block)
{
    bool *owned = &work->owned[block_number(work->disk, block)];
    if (*owned) {
        fail_msg("%u/%u has two owners", block.track, block.sector);
    }
    *owned = true;
    return 1;
}

static size_t own_chain(audit *work, place block)
{
    size_t count = 0;
    for (; block.track; block = follow(work->disk, block, 1)) {
        count += own(work, block);
    }
    return count;
}

static void check_side_sectors(const geosfs_disk *disk, const uint8_t *entry)
{
    const uint8_t *first = block_at(disk, link_at(entry + ENTRY_INFO));
    const bool super = geosfs_disk_format(disk) >= GEOSFS_D81;
    assert_int_equal(first[2], super ? 0xFE : 0);
    place side = link_at(super ? first : entry + ENTRY_INFO);
    place data = link_at(entry + ENTRY_START);
    const uint8_t *leader = block_at(disk, side);
    for (size_t number = 0; side.track; number++) {
        const uint8_t *bytes = block_at(disk, side);
        if (number % 6 == 0 && super) {
            assert_place(link_at(first + 3 + number / 3), side.track, side.sector);
            leader = bytes;
        }
        assert_int_equal(bytes[2], number % 6);
        assert_int_equal(bytes[3], entry[ENTRY_STRUCTURE]);
        assert_place(link_at(bytes + 4 + 2 * (number % 6)), side.track, side.sector);
        assert_memory_equal(bytes + 4, leader + 4, 12);
        for (size_t offset = 0x10; offset < (bytes[0] ? 0xFFU : bytes[1]); offset += 2) {
            assert_place(link_at(bytes + offset), data.track, data.sector);
            data = follow(disk, data, 1);
        }
        side = link_at(bytes);
    }
    assert_int_equal(data.track, 0);
}

static void own_file(audit *work, const uint8_t *entry)
{
    const place start = link_at(entry + ENTRY_START);
    size_t blocks = own_chain(work, start) + own_chain(work, link_at(entry + ENTRY_INFO));
    if ((entry[ENTRY_TYPE] & 7) == GEOSFS_REL) {
        check_side_sectors(work->disk, entry);
    } else if (entry[ENTRY_STRUCTURE] == 1) {
        for (size_t offset = 2; offset < GEOSFS_BLOCK_SIZE; offset += 2) {
            blocks += own_chain(work, link_at(block_at(work->disk, start) + offset));
        }
    }
    assert_int_equal(entry[ENTRY_BLOCKS] + 256 * entry[ENTRY_BLOCKS + 1], blocks);
}

static void own_listed(audit *work, place parent, place block)
{
    for (; block.track; block = follow(work->disk, block, 1)) {
        own(work, block);
        for (size_t offset = 2; offset < GEOSFS_BLOCK_SIZE; offset += 32) {
            const uint8_t *entry = block_at(work->disk, block) + offset;
            if ((entry[ENTRY_TYPE] & 7) == GEOSFS_SUBDIRECTORY) {
                const place child = link_at(entry + ENTRY_START);
                const uint8_t *header = block_at(work->disk, child);
                assert_memory_equal(header + 4, entry + ENTRY_NAME, 16);
                assert_place(link_at(header + 0x20), child.track, child.sector);
                assert_place(link_at(header + 0x22), parent.track, parent.sector);
                assert_place(link_at(header + 0x24), block.track, block.sector);
                assert_int_equal(header[0x26], offset);
                assert_true(work->pending_count < COUNT(work->pending));
                work->pending[work->pending_count++] = child;
            } else if (entry[ENTRY_TYPE]) {
                own_file(work, entry);
            }
        }
    }
}

static bool is_reserved(geosfs_format format, place block)
{
    return (format == GEOSFS_D71 && block.track == 53) ||
           (format == GEOSFS_D81 && block.track == 40 && block.sector < 3) ||
           (format == GEOSFS_DNP && block.track == 1 && block.sector < 34);
}

/* Returns the track's share of the free count. */
static unsigned check_map(const audit *work, unsigned track)
{
    const geosfs_disk *disk = work->disk;
    const geosfs_format format = geosfs_disk_format(disk);
    const track_map map = map_of(disk, track);
    const uint8_t *bits = block_at(disk, map.block) + map.bits;
    const bool *owned = &work->owned[block_number(disk, AT(track, 0))];
    const unsigned kept = track != header_of(disk).track ? 0 : 64;
    unsigned all = 0;
    unsigned counted = 0;
    for (unsigned sector = 0; sector < sectors_on(disk, track); sector++) {
        const bool is_free = bits[sector / 8] & mask_of(disk, sector);
        if (is_free == (owned[sector] || is_reserved(format, AT(track, sector)))) {
            fail_msg("the BAM is wrong about %u/%u", track, sector);
        }
        all += is_free;
        counted += is_free && sector >= kept;
    }
    if (map.count_block.track) {
        assert_int_equal(block_at(disk, map.count_block)[map.count], all);
    }
    return counted;
}

void assert_sound(const geosfs_disk *disk)
{
    static audit work;
    memset(&work, 0, sizeof work);
    work.disk = disk;
    work.pending[work.pending_count++] = header_of(disk);
    while (work.pending_count > 0) {
        const place header = work.pending[--work.pending_count];
        const uint8_t *bytes = block_at(disk, header);
        own(&work, header);
        own_listed(&work, header, link_at(bytes));
        if (memcmp(bytes + HEADER_SIGNATURE, "GEOS format", 11) == 0) {
            own_listed(&work, header, link_at(bytes + HEADER_BORDER));
        }
    }
    const unsigned mapped = geosfs_disk_format(disk) == GEOSFS_D64 ? 40 : 255;
    unsigned blocks_free = 0;
    for (unsigned track = 1; track <= geosfs_disk_tracks(disk) && track <= mapped; track++) {
        blocks_free += check_map(&work, track);
    }
    assert_int_equal(geosfs_disk_blocks_free(disk), blocks_free);
}
