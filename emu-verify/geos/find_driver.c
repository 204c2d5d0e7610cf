#include "base/bytes.h"
#include "geos/find.h"
#include "geos/memory.h"

#include <string.h>

enum {
    VECTORS = 24,
    JUMPS = 0x30,
    JMP = 0x4C,
    MEGAPATCH_TYPE = 0x4E,
    MEGAPATCH_MARK = 0x6E,
    NATIVE_RAM_DISK = 0x84,
    SMALLEST_DRIVER = 0x400,
    INSTALLER_KEY = 0xCA,
    LARGEST_UNPACKED = 1 << 20
};

static bool has_driver_table(geosfs_bytes code)
{
    if (code.size < SMALLEST_DRIVER || code.size > GEOS_DRIVER_SIZE) {
        return false;
    }
    for (size_t i = 0; i < VECTORS; i++) {
        const unsigned target = gfs_word(code.data + 2 * i);
        if (target < GEOS_DRIVER + JUMPS || target >= GEOS_DRIVER + code.size) {
            return false;
        }
    }
    return code.data[JUMPS] == JMP && code.data[JUMPS + 3] == JMP;
}

static bool contains(geosfs_bytes code, const uint8_t *piece, size_t size)
{
    for (size_t at = 0; at + size <= code.size; at++) {
        if (memcmp(code.data + at, piece, size) == 0) {
            return true;
        }
    }
    return false;
}

/* A floppy driver is known by the buffers that it keeps its BAM in and by the serial bus, which
 * a RAM disk's driver never touches. Allocation constants play no part, so an altered driver is
 * still found. */
geosfs_format geos_driver_format(geosfs_bytes code)
{
    static const uint8_t calls_listen[] = {0x20, 0xB1, 0xFF};
    static const uint8_t reads_third_bam_buffer[] = {0xBD, 0x90, 0x9C};
    static const uint8_t reads_second_bam_buffer[] = {0xBD, 0x00, 0x89};
    if (!has_driver_table(code)) {
        return 0;
    }
    if (memcmp(code.data + MEGAPATCH_MARK, "MPDD3", 5) == 0) {
        return code.data[MEGAPATCH_TYPE] == NATIVE_RAM_DISK ? GEOSFS_DNP : 0;
    }
    if (!contains(code, calls_listen, sizeof calls_listen)) {
        return 0;
    }
    if (contains(code, reads_third_bam_buffer, sizeof reads_third_bam_buffer)) {
        return GEOSFS_D81;
    }
    return contains(code, reads_second_bam_buffer, sizeof reads_second_bam_buffer) ? GEOSFS_D71
                                                                                   : GEOSFS_D64;
}

/* Every byte is scrambled with a key. The first is a marker, and marker, value, count is a run. */
static geosfs_buffer unpack(geosfs_bytes record, size_t most)
{
    geosfs_buffer out = {0};
    size_t capacity = 0;
    const uint8_t marker = record.data[0];
    for (size_t at = 1; at < record.size && out.size < most; at++) {
        const bool run = record.data[at] == marker && at + 2 < record.size;
        const uint8_t byte = record.data[run ? at + 1 : at] ^ INSTALLER_KEY;
        const size_t count = run ? record.data[at + 2] ^ (size_t)INSTALLER_KEY : 1;
        at += run ? 2 : 0;
        out.data = must_grow(out.data, &capacity, out.size + count, 1);
        memset(out.data + out.size, byte, count);
        out.size += count;
    }
    return out;
}

geosfs_file *geos_unpack_megapatch(geosfs_bytes record)
{
    enum {
        CONTAINER = 0x1E,
        HEAD_SIZE = 0x40
    };
    if (record.size < SMALLEST_DRIVER) {
        return NULL;
    }
    geosfs_file *file = NULL;
    geosfs_buffer unpacked = unpack(record, HEAD_SIZE);
    if (unpacked.size >= HEAD_SIZE && memcmp(unpacked.data + CONTAINER, "MP3", 3) == 0) {
        geosfs_buffer_free(&unpacked);
        unpacked = unpack(record, LARGEST_UNPACKED);
        geosfs_convert_read(gfs_view(unpacked), &file, NULL);
    }
    geosfs_buffer_free(&unpacked);
    return file;
}
