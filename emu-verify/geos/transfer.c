#include "geos/transfer.h"

#include "base/bytes.h"
#include "geos/board.h"

#include <string.h>

enum {
    INIT_FOR_IO = 0x9000,
    DONE_WITH_IO = 0x9002,
    EXIT_TURBO = 0x9004,
    PURGE_TURBO = 0x9006,
    ENTER_TURBO = 0x9008,
    NEW_DISK = 0x900C,
    READ_BLOCK = 0x900E,
    WRITE_BLOCK = 0x9010,
    VER_WRITE_BLOCK = 0x9012,
    READ_LINK = 0x904C,
    STASH_RAM = 0xC2C8,
    FETCH_RAM = 0xC2CB,
    DO_RAM_OP = 0xC2D4
};

enum {
    INVALID_TRACK = 2,
    DEVICE_NOT_FOUND = 13,
    JOB_TO_ERROR = 0x1E, /* added to the drive's job code, which is what an error byte holds */
    HEADER_NOT_FOUND = 0x20,
    VERIFY_ERROR = 0x25,
    REU_STASH = 0x90,
    REU_FETCH = 0x91
};

/* Callers test the Z flag as well as X. */
static void finish(geos_transfer *via, unsigned code)
{
    cpu *core = via->core;
    core->a = core->x = (uint8_t)code;
    core->y = 0;
    core->p = (uint8_t)((core->p & ~(CPU_ZERO | CPU_NEGATIVE)) | (code ? 0 : CPU_ZERO));
}

static void succeed(geos_transfer *via)
{
    finish(via, 0);
}

static void keep_x(geos_transfer *via)
{
    finish(via, via->core->x);
}

static void init_for_io(geos_transfer *via)
{
    via->bank_before_io = cpu_port_read(via->core, 1);
    cpu_port_write(via->core, 1, BANK_CHIPS);
}

static void done_with_io(geos_transfer *via)
{
    cpu_port_write(via->core, 1, via->bank_before_io);
    keep_x(via);
}

static unsigned last_track(geos_transfer *via)
{
    switch (via->image->format->id) {
    case GEOSFS_D81:
        return 80;
    case GEOSFS_D71:
        return via->ram[DOUBLE_SIDED + via->drive] & 0x80 ? 70 : 35;
    default:
        return 35;
    }
}

static unsigned check_block(geos_transfer *via, gfs_address at)
{
    const gfs_image *image = via->image;
    if (at.track == 0 || at.track > last_track(via)) {
        return INVALID_TRACK;
    }
    if (!gfs_image_has(image, at)) {
        return HEADER_NOT_FOUND;
    }
    return gfs_block_is_bad(image, at)
               ? (unsigned)gfs_min(image->error_bytes[gfs_image_index(image, at)], 0x0F) +
                     JOB_TO_ERROR
               : 0;
}

/* The 1581 driver shows programs the disk's name where a 1541 has it. */
static void swap_label(const geos_transfer *via, gfs_address at, uint8_t *block)
{
    if (via->image->format->id == GEOSFS_D81 && at.track == 40 && at.sector == 0) {
        uint8_t label[0x19];
        memcpy(label, block + 0x04, sizeof label);
        memcpy(block + 0x04, block + 0x90, sizeof label);
        memcpy(block + 0x90, label, sizeof label);
    }
}

/* Addresses wrap, so that even a crashed kernal stays inside the RAM. */
static void copy_to_ram(geos_transfer *via, size_t address, const uint8_t *bytes, size_t size)
{
    const size_t first = gfs_min(size, GEOS_MEMORY_SIZE - address);
    memcpy(via->ram + address, bytes, first);
    memcpy(via->ram, bytes + first, size - first);
}

static void copy_from_ram(geos_transfer *via, size_t address, uint8_t *bytes, size_t size)
{
    const size_t first = gfs_min(size, GEOS_MEMORY_SIZE - address);
    memcpy(bytes, via->ram + address, first);
    memcpy(bytes + first, via->ram, size - first);
}

static void read_bytes(geos_transfer *via, size_t size)
{
    const gfs_address at = gfs_link(via->ram + R1);
    const unsigned code = check_block(via, at);
    if (code == 0) {
        uint8_t block[GEOSFS_BLOCK_SIZE];
        memcpy(block, gfs_block(via->image, at), sizeof block);
        swap_label(via, at, block);
        copy_to_ram(via, gfs_word(via->ram + R4), block, size);
    }
    finish(via, code);
}

static void read_block(geos_transfer *via)
{
    read_bytes(via, GEOSFS_BLOCK_SIZE);
}

static void read_link(geos_transfer *via)
{
    read_bytes(via, GFS_LINK_SIZE);
}

static void send_block(geos_transfer *via, bool verify_only)
{
    const gfs_address at = gfs_link(via->ram + R1);
    unsigned code = check_block(via, at);
    if (code == 0) {
        uint8_t block[GEOSFS_BLOCK_SIZE];
        copy_from_ram(via, gfs_word(via->ram + R4), block, sizeof block);
        swap_label(via, at, block);
        if (!verify_only) {
            memcpy(gfs_block_edit(via->image, at), block, sizeof block);
        } else if (memcmp(gfs_block(via->image, at), block, sizeof block) != 0) {
            code = VERIFY_ERROR;
        }
    }
    finish(via, code);
}

static void write_block(geos_transfer *via)
{
    send_block(via, false);
}

static void verify_block(geos_transfer *via)
{
    send_block(via, true);
}

/* The expansion memory is the DNP image: a bank is a track, and a page a sector. */
static void do_ram_op(geos_transfer *via)
{
    const uint8_t command = via->core->y;
    const unsigned bank = via->ram[R3];
    const size_t start = gfs_word(via->ram + R1);
    const size_t size = gfs_word(via->ram + R2);
    const size_t offset = start % GEOSFS_BLOCK_SIZE;
    const gfs_address at = gfs_at(bank + 1, (unsigned)(start / GEOSFS_BLOCK_SIZE));
    if (!gfs_image_has(via->image, at) || offset + size > GEOSFS_BLOCK_SIZE ||
        (command != REU_STASH && command != REU_FETCH)) {
        finish(via, DEVICE_NOT_FOUND);
        return;
    }
    if (command == REU_STASH) {
        copy_from_ram(via, gfs_word(via->ram + R0), gfs_block_edit(via->image, at) + offset, size);
    } else {
        copy_to_ram(via, gfs_word(via->ram + R0), gfs_block(via->image, at) + offset, size);
    }
    succeed(via);
}

static void stash_ram(geos_transfer *via)
{
    via->core->y = REU_STASH;
    do_ram_op(via);
}

static void fetch_ram(geos_transfer *via)
{
    via->core->y = REU_FETCH;
    do_ram_op(via);
}

size_t geos_transfer_traps(geosfs_format format, const uint8_t *driver, geos_trap *traps)
{
    static const geos_trap native[] = {
        {STASH_RAM, stash_ram}, {FETCH_RAM, fetch_ram}, {DO_RAM_OP, do_ram_op}};
    /* These addresses hold vectors. Where two lead to the same code, as ReadLink and ReadBlock
     * do on a 1541, the first wins. */
    static const geos_trap floppy[] = {
        {INIT_FOR_IO, init_for_io}, {DONE_WITH_IO, done_with_io}, {EXIT_TURBO, keep_x},
        {PURGE_TURBO, keep_x},      {ENTER_TURBO, succeed},       {NEW_DISK, succeed},
        {READ_BLOCK, read_block},   {WRITE_BLOCK, write_block},   {VER_WRITE_BLOCK, verify_block},
        {READ_LINK, read_link}};
    if (format == GEOSFS_DNP) {
        memcpy(traps, native, sizeof native);
        return GFS_COUNT(native);
    }
    for (size_t i = 0; i < GFS_COUNT(floppy); i++) {
        const unsigned target = gfs_word(driver + floppy[i].address - GEOS_DRIVER);
        traps[i] = (geos_trap){(uint16_t)target, floppy[i].serve};
    }
    return GFS_COUNT(floppy);
}
