#include "specimen.h"

#include <strings.h>

enum {
    ROOMY,
    UNSIGNED,
    FULL,
    BOOTING
};

bam_bit bam_bit_of(const geosfs_disk *disk, place block)
{
    const geosfs_format format = geosfs_disk_format(disk);
    const size_t track = block.track;
    const size_t header = block_number(disk, header_of(disk)) * GEOSFS_BLOCK_SIZE;
    const uint8_t mask = (uint8_t)(1U << block.sector % 8);
    if (format == GEOSFS_DNP) {
        return (bam_bit){0x200 + 32 * track + block.sector / 8, 0,
                         (uint8_t)(0x80U >> block.sector % 8)};
    }
    if (format == GEOSFS_D71 && track > 35) {
        const size_t map = block_number(disk, AT(53, 0)) * GEOSFS_BLOCK_SIZE + 3 * (track - 36);
        return (bam_bit){map + block.sector / 8, header + 0xDD + track - 36, mask};
    }
    const size_t count = format == GEOSFS_D81
                             ? (track > 40 ? 0x210 : 0x110) + 6 * ((track - 1) % 40)
                         : track > 35 ? 0xC0 + 4 * (track - 36)
                                      : 4 * track;
    return (bam_bit){header + count + 1 + block.sector / 8, header + count, mask};
}

bool is_free(const geosfs_disk *disk, place block)
{
    const bam_bit bit = bam_bit_of(disk, block);
    return geosfs_disk_bytes(disk).data[bit.offset] & bit.mask;
}

static void poke_offset(geosfs_disk *disk, size_t offset, unsigned value)
{
    const place holders[] = {header_of(disk), AT(header_of(disk).track, 1),
                             AT(header_of(disk).track, 2), AT(53, 0)};
    size_t i = 0;
    while (i + 1 < COUNT(holders) && block_number(disk, holders[i]) != offset / GEOSFS_BLOCK_SIZE) {
        i++;
    }
    poke_byte(disk, holders[i], offset % GEOSFS_BLOCK_SIZE, value);
}

void mark_used(geosfs_disk *disk, place block)
{
    const bam_bit bit = bam_bit_of(disk, block);
    const uint8_t *bytes = geosfs_disk_bytes(disk).data;
    assert_true(is_free(disk, block));
    poke_offset(disk, bit.offset, bytes[bit.offset] ^ bit.mask);
    if (bit.count_offset) {
        poke_offset(disk, bit.count_offset, bytes[bit.count_offset] - 1U);
    }
}

static geosfs_file *random_file(const char *name)
{
    static const uint8_t zeros[700];
    const size_t size = random_below(4) ? 1 + random_below(900) : random_below(6000);
    switch (random_below(8)) {
    case 0:
        return new_rel(name, 1 + random_below(254), random_below(8) ? size + 1 : 31000);
    case 1:
    case 2:
        return new_file(GEOSFS_PLAIN, name, size);
    case 3:
    case 4: {
        geosfs_file *file = new_file(GEOSFS_SEQUENTIAL, name, size);
        if (random_below(3) == 0) {
            assert_ok(
                geosfs_file_set_data(file, (geosfs_bytes){zeros, size % sizeof zeros}, &problem));
        }
        return file;
    }
    default:
        return NEW_VLIR(name, size, random_below(2) * (size_t)300, random_below(1200), 0,
                        random_below(40));
    }
}

static void add(specimen *made, const char *directory, geosfs_file *file)
{
    resident *added = &made->files[made->file_count++];
    snprintf(added->path, sizeof added->path, "%s%s%s", directory, *directory ? "/" : "",
             geosfs_entry_name(geosfs_file_entry(file)));
    put_in(made->disk, directory, file);
}

static void fill(specimen *made, unsigned kind)
{
    static const char *const directories[] = {"", "outer", "outer/inner", "other"};
    geosfs_disk *disk = made->disk;
    const size_t places = geosfs_disk_format(disk) == GEOSFS_DNP ? COUNT(directories) : 1;
    for (size_t i = 1; i < places; i++) {
        assert_ok(geosfs_disk_mkdir(disk, directories[i], &problem));
        snprintf(made->files[made->file_count++].path, sizeof made->files->path, "%s",
                 directories[i]);
    }
    for (unsigned i = 0; i < 21 + 4 * places; i++) {
        char name[GEOSFS_NAME_SIZE];
        snprintf(name, sizeof name, "file %u of %u", i, i * 37 + 11);
        add(made, i < 2 ? "" : directories[i % 2 ? 1 % places : random_below(places)],
            random_file(name));
    }
    for (size_t i = places - 1; kind != UNSIGNED && i <= places; i++) {
        assert_ok(try_set(disk, made->files[i].path, GEOSFS_IS_ON_BORDER, true));
    }
    if (kind == FULL) {
        add(made, "",
            new_file(GEOSFS_PLAIN, "filler", (geosfs_disk_blocks_free(disk) - 3) * DATA_SIZE));
    } else {
        put(disk, NEW_VLIR("Deleted", 900, 300));
        assert_ok(geosfs_disk_delete(disk, "Deleted", 0, &problem));
    }
}

/* Every name is used once, so its bytes find the entry. */
static size_t find_entry(const specimen *made, const resident *file)
{
    const uint8_t *bytes = geosfs_disk_bytes(made->disk).data;
    const char *slash = strrchr(file->path, '/');
    const char *name = slash ? slash + 1 : file->path;
    for (size_t at = 2; at < made->block_count * GEOSFS_BLOCK_SIZE; at += 32) {
        const geosfs_use use = made->uses[at / GEOSFS_BLOCK_SIZE];
        const uint8_t *stored = bytes + at + ENTRY_NAME;
        if ((use == GEOSFS_USE_DIRECTORY || use == GEOSFS_USE_BORDER) && bytes[at] &&
            strncasecmp((const char *)stored, name, strlen(name)) == 0 &&
            stored[strlen(name)] == 0xA0) {
            return at;
        }
    }
    fail_msg("\"%s\" has no entry", file->path);
    return 0;
}

static void take_stock(specimen *made)
{
    geosfs_map *map = NULL;
    assert_ok(geosfs_disk_map(made->disk, &map, &problem));
    for (place at = {1, 0}; geosfs_map_owner(map, at.track, 0); at = AT(at.track + 1, 0)) {
        for (; geosfs_map_owner(map, at.track, at.sector); at.sector++) {
            const geosfs_owner *owner = geosfs_map_owner(map, at.track, at.sector);
            const size_t block = made->block_count++;
            made->places[block] = at;
            made->uses[block] = owner->use;
            made->owners[block] = NO_FILE;
            for (size_t i = 0; owner->file && i < made->file_count; i++) {
                made->owners[block] =
                    strcmp(made->files[i].path, owner->file) ? made->owners[block] : (int)i;
            }
        }
    }
    geosfs_map_free(map);
    for (size_t i = 0; i < made->file_count; i++) {
        resident *file = &made->files[i];
        file->entry = find_entry(made, file);
        if (!has_property(made->disk, file->path, GEOSFS_IS_DIRECTORY)) {
            file->contents = read_file(made->disk, file->path);
        }
    }
}

void specimen_make(specimen *made, geosfs_format format, unsigned kind)
{
    memset(made, 0, sizeof *made);
    seed_random(format * SPECIMEN_KINDS + kind);
    made->disk = kind == UNSIGNED ? new_unsigned_disk(format, format == GEOSFS_D64 ? 40 : 0)
                                  : new_disk(format);
    if (kind == BOOTING) {
        poke(made->disk, AT(1, 0), 0, "CBM\0\0\0\0BOOT", 11);
        if (format != GEOSFS_DNP) {
            mark_used(made->disk, AT(1, 0));
        }
    }
    fill(made, kind);
    if (kind != BOOTING) {
        assert_sound(made->disk);
    }
    take_stock(made);
}

void specimen_free(specimen *made)
{
    for (size_t i = 0; i < made->file_count; i++) {
        geosfs_file_free(made->files[i].contents);
    }
    geosfs_disk_close(made->disk);
}
