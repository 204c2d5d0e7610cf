#include "containers/support/writers.h"

#include <stdlib.h>
#include <string.h>

enum {
    SIGNATURE = 0x5F0,
    TABLE = 0x800,
    D2M_SYSTEM = 0x190000,
    PAD = 0xA0
};

static void put_name(uint8_t *bytes, const char *name)
{
    for (size_t i = 0; i < 16; i++) {
        bytes[i] = *name ? (uint8_t)*name++ : PAD;
    }
}

static void put_units(uint8_t *bytes, unsigned units)
{
    bytes[0] = (uint8_t)(units >> 16);
    bytes[1] = (uint8_t)(units >> 8);
    bytes[2] = (uint8_t)units;
}

static void format_partition(geosfs_buffer image, const cmd_partition *partition)
{
    static const geosfs_format formats[] = {0, GEOSFS_DNP, GEOSFS_D64, GEOSFS_D71, GEOSFS_D81};
    const unsigned tracks = partition->kind == CMD_NATIVE ? partition->length / UNITS_PER_TRACK : 0;
    geosfs_disk *disk = NULL;
    assert_int_equal(
        geosfs_disk_new(formats[partition->kind], tracks, "label", "id", false, &disk, NULL),
        GEOSFS_OK);
    const geosfs_bytes bytes = geosfs_disk_bytes(disk);
    memcpy(image.data + (size_t)partition->start * CMD_UNIT, bytes.data, bytes.size);
    geosfs_disk_close(disk);
}

static geosfs_buffer partitioned(size_t size, size_t system_area, const uint8_t signature[16],
                                 const cmd_partition *partitions)
{
    const geosfs_buffer image = {calloc(size, 1), size};
    memcpy(image.data + system_area + SIGNATURE, signature, 16);
    uint8_t *entry = image.data + system_area + TABLE;
    entry[2] = 0xFF;
    put_name(entry + 5, "SYSTEM");
    for (; partitions->name; partitions++) {
        entry += 32;
        entry[2] = (uint8_t)partitions->kind;
        put_name(entry + 5, partitions->name);
        put_units(entry + CMD_ENTRY_START, partitions->start);
        put_units(entry + CMD_ENTRY_LENGTH, partitions->length);
        if (partitions->kind >= CMD_NATIVE && partitions->kind <= CMD_1581) {
            format_partition(image, partitions);
        }
    }
    return image;
}

geosfs_buffer cmd_floppy(geosfs_container container, const cmd_partition *partitions)
{
    const unsigned density = container - GEOSFS_D1M;
    return partitioned((size_t)829440 << density, (size_t)0xC8000 << density,
                       (const uint8_t *)"CMD FD SERIES   ", partitions);
}

geosfs_buffer cmd_hard_disk(size_t size, size_t system_area, const cmd_partition *partitions)
{
    const geosfs_buffer image = partitioned(
        size, system_area, (const uint8_t *)"CMD HD  \x8D\x03\x88\x8E\x02\x88\xEA\x60", partitions);
    image.data[system_area + 0x5E7] = TABLE / 256;
    return image;
}

geosfs_buffer mixed_d2m(void)
{
    return cmd_floppy(GEOSFS_D2M, (const cmd_partition[]){{"NATIVE", CMD_NATIVE, 0, 512},
                                                          {"SMALL", CMD_1541, 512, 342},
                                                          {"DOUBLE", CMD_1571, 854, 684},
                                                          {"BIG", CMD_1581, 1538, 1600},
                                                          {"CPM", CMD_CPM, 3138, 62},
                                                          {0}});
}

void set_d2m_entry(geosfs_buffer image, unsigned number, unsigned field, unsigned units)
{
    put_units(image.data + D2M_SYSTEM + TABLE + (size_t)32 * number + field, units);
}

static void write_block(geosfs_disk *volume, unsigned track, unsigned sector, const uint8_t *block)
{
    assert_int_equal(geosfs_block_write(volume, track, sector, block, NULL), GEOSFS_OK);
}

static void set_track_map(geosfs_disk *volume, unsigned directory_track, unsigned track,
                          const char map[6])
{
    uint8_t block[GEOSFS_BLOCK_SIZE];
    const unsigned sector = track <= 40 ? 1 : 2;
    assert_int_equal(geosfs_block_read(volume, directory_track, sector, block, NULL), GEOSFS_OK);
    memcpy(block + 0x10 + (size_t)6 * ((track - 1) % 40), map, 6);
    write_block(volume, directory_track, sector, block);
}

void reserve_tracks(geosfs_disk *volume, unsigned directory_track, const char *name, unsigned first,
                    unsigned count)
{
    for (unsigned track = first; track < first + count; track++) {
        set_track_map(volume, directory_track, track, "\0\0\0\0\0\0");
    }
    uint8_t block[GEOSFS_BLOCK_SIZE];
    assert_int_equal(geosfs_block_read(volume, directory_track, 3, block, NULL), GEOSFS_OK);
    uint8_t *slot = block;
    while (slot[2]) {
        slot += 32;
    }
    slot[2] = 0x85;
    slot[3] = (uint8_t)first;
    put_name(slot + 5, name);
    slot[30] = (uint8_t)(count * 40);
    slot[31] = (uint8_t)(count * 40 >> 8);
    write_block(volume, directory_track, 3, block);
}

void format_tracks(geosfs_disk *volume, unsigned first, unsigned count)
{
    uint8_t header[GEOSFS_BLOCK_SIZE] = {(uint8_t)first, 3, 'D'};
    put_name(header + 4, "SUB");
    put_name(header + 0x14, "\xA0\xA0ID\xA0"
                            "3D");
    write_block(volume, first, 0, header);
    write_block(volume, first, 1, (const uint8_t[GEOSFS_BLOCK_SIZE]){(uint8_t)first, 2, 'D', 0xBB});
    write_block(volume, first, 2, (const uint8_t[GEOSFS_BLOCK_SIZE]){0, 0xFF, 'D', 0xBB});
    write_block(volume, first, 3, (const uint8_t[GEOSFS_BLOCK_SIZE]){0, 0xFF});
    for (unsigned track = first; track < first + count; track++) {
        set_track_map(volume, first, track,
                      track == first ? "\x24\xF0\xFF\xFF\xFF\xFF" : "\x28\xFF\xFF\xFF\xFF\xFF");
    }
}

geosfs_disk *nested_d81(void)
{
    geosfs_disk *disk = NULL;
    geosfs_disk *outer = NULL;
    assert_int_equal(geosfs_disk_new(GEOSFS_D81, 0, "nested", "01", false, &disk, NULL), GEOSFS_OK);
    reserve_tracks(disk, 40, "OUTER", 5, 20);
    format_tracks(disk, 5, 20);
    reserve_tracks(disk, 40, "RAW", 50, 3);
    assert_int_equal(geosfs_disk_volume(disk, "outer", &outer, NULL, NULL), GEOSFS_OK);
    reserve_tracks(outer, 5, "INNER", 10, 4);
    format_tracks(outer, 10, 4);
    return disk;
}
