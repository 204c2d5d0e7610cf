#include "containers/support/writers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MARKER = 0xEE,
    ROOM = 1 << 17,
    DATA = 254,
    LYNX_DIRECTORY_BLOCKS = 2
};

static void append(geosfs_buffer *buffer, const void *bytes, size_t size)
{
    assert_in_range(buffer->size + size, 0, ROOM);
    if (size > 0) {
        memcpy(buffer->data + buffer->size, bytes, size);
    }
    buffer->size += size;
}

#define APPEND(buffer, ...)                                                                        \
    append(buffer, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void pack_block(geosfs_buffer *part, uint8_t track, uint8_t sector, const uint8_t *block)
{
    uint8_t bytes[3 * GEOSFS_BLOCK_SIZE];
    geosfs_buffer runs = {bytes, 0};
    for (size_t at = 0, length = 0; at < GEOSFS_BLOCK_SIZE; at += length) {
        length = 1;
        while (at + length < GEOSFS_BLOCK_SIZE && block[at + length] == block[at]) {
            length++;
        }
        if (length == GEOSFS_BLOCK_SIZE) {
            APPEND(part, track | 0x40, sector, block[0]);
            return;
        }
        if (length > 3 || block[at] == MARKER) {
            APPEND(&runs, MARKER, (uint8_t)length, block[at]);
        } else {
            append(&runs, block + at, length);
        }
    }
    if (runs.size < DATA) {
        APPEND(part, track | 0x80, sector, (uint8_t)runs.size, MARKER);
        append(part, runs.data, runs.size);
    } else {
        APPEND(part, track, sector);
        append(part, block, GEOSFS_BLOCK_SIZE);
    }
}

geosfs_buffer zipcode_part(const geosfs_disk *disk, unsigned part)
{
    static const uint8_t first_tracks[] = {1, 9, 17, 26, 36, 41};
    geosfs_buffer packed = {malloc(ROOM), 0};
    if (part == 0) {
        APPEND(&packed, 0xFE, 0x03, '0', '1');
    } else {
        APPEND(&packed, 0x00, 0x04);
    }
    for (uint8_t track = first_tracks[part]; track < first_tracks[part + 1]; track++) {
        /* 0, 11, 1, 12 and so on. */
        for (unsigned turn = 0; turn < 22; turn++) {
            const uint8_t sector = (uint8_t)(turn / 2 + turn % 2 * 11);
            uint8_t block[GEOSFS_BLOCK_SIZE];
            if (geosfs_block_read(disk, track, sector, block, NULL) == GEOSFS_OK) {
                pack_block(&packed, track, sector, block);
            }
        }
    }
    return packed;
}

static void append_number(geosfs_buffer *archive, size_t number, const char *after)
{
    char line[64];
    append(archive, line, (size_t)snprintf(line, sizeof line, " %zu %s\r", number, after));
}

static size_t data_blocks(const lynx_member *member)
{
    return (member->data.size + DATA - 1) / DATA;
}

static size_t side_sectors(const lynx_member *member)
{
    return member->type == 'R' ? (data_blocks(member) + 119) / 120 : 0;
}

geosfs_buffer lynx_archive(const lynx_member *members, size_t count, unsigned flags)
{
    geosfs_buffer archive = {calloc(ROOM, 1), 0};
    if (!(flags & LYNX_NO_PROGRAM)) {
        APPEND(&archive, 0x01, 0x08, 0x07, 0x08, 10, 0, 0x80, 0, 0, 0, '\r');
    }
    append_number(&archive, LYNX_DIRECTORY_BLOCKS, " *LYNX FOR TESTS");
    append_number(&archive, count, "");
    for (size_t i = 0; i < count; i++) {
        const lynx_member *member = &members[i];
        append(&archive, member->name, strlen(member->name));
        for (size_t length = strlen(member->name); length < 16; length++) {
            APPEND(&archive, 0xA0);
        }
        APPEND(&archive, '\r');
        append_number(&archive, data_blocks(member) + side_sectors(member), "");
        APPEND(&archive, (uint8_t)member->type, '\r');
        if (member->type == 'R') {
            append_number(&archive, member->record_length, "");
        }
        if (i + 1 < count || !(flags & LYNX_NO_LAST_LENGTH)) {
            append_number(&archive, member->data.size ? (member->data.size - 1) % DATA + 2 : 0, "");
        }
    }
    size_t block = LYNX_DIRECTORY_BLOCKS;
    for (size_t i = 0; i < count; i++) {
        block += side_sectors(&members[i]);
        archive.size = block * DATA;
        append(&archive, members[i].data.data, members[i].data.size);
        block += data_blocks(&members[i]);
    }
    return archive;
}
