/* What stands in for the drive and the RAM expansion: moving one sector, and nothing above it. */
#include "geos/kernal.h"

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
static void finish(kernal *machine, unsigned code)
{
    cpu *core = &machine->board.core;
    core->a = core->x = (uint8_t)code;
    core->y = 0;
    core->p = (uint8_t)((core->p & ~(CPU_ZERO | CPU_NEGATIVE)) | (code ? 0 : CPU_ZERO));
}

static void succeed(kernal *machine)
{
    finish(machine, 0);
}

static void keep_x(kernal *machine)
{
    finish(machine, machine->board.core.x);
}

static void init_for_io(kernal *machine)
{
    machine->bank_before_io = cpu_port_read(&machine->board.core, 1);
    cpu_port_write(&machine->board.core, 1, BANK_CHIPS);
}

static void done_with_io(kernal *machine)
{
    cpu_port_write(&machine->board.core, 1, machine->bank_before_io);
    keep_x(machine);
}

static unsigned last_track(kernal *machine)
{
    switch (machine->image.format->id) {
    case GEOSFS_D81:
        return 80;
    case GEOSFS_D71:
        return *kernal_ram(machine, DOUBLE_SIDED) & 0x80 ? 70 : 35;
    default:
        return 35;
    }
}

static unsigned check_block(kernal *machine, gfs_address at)
{
    const gfs_image *image = &machine->image;
    if (at.track == 0 || at.track > last_track(machine)) {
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
static void swap_label(const kernal *machine, gfs_address at, uint8_t *block)
{
    if (machine->image.format->id == GEOSFS_D81 && at.track == 40 && at.sector == 0) {
        uint8_t label[0x19];
        memcpy(label, block + 0x04, sizeof label);
        memcpy(block + 0x04, block + 0x90, sizeof label);
        memcpy(block + 0x90, label, sizeof label);
    }
}

/* Addresses wrap, so that even a crashed kernal stays inside the RAM. */
static void copy_to_ram(kernal *machine, size_t address, const uint8_t *bytes, size_t size)
{
    const size_t first = gfs_min(size, GEOS_MEMORY_SIZE - address);
    memcpy(kernal_ram(machine, address), bytes, first);
    memcpy(kernal_ram(machine, 0), bytes + first, size - first);
}

static void copy_from_ram(kernal *machine, size_t address, uint8_t *bytes, size_t size)
{
    const size_t first = gfs_min(size, GEOS_MEMORY_SIZE - address);
    memcpy(bytes, kernal_ram(machine, address), first);
    memcpy(bytes + first, kernal_ram(machine, 0), size - first);
}

static void read_bytes(kernal *machine, size_t size)
{
    const gfs_address at = kernal_link(machine, R1);
    const unsigned code = check_block(machine, at);
    if (code == 0) {
        uint8_t block[GEOSFS_BLOCK_SIZE];
        memcpy(block, gfs_block(&machine->image, at), sizeof block);
        swap_label(machine, at, block);
        copy_to_ram(machine, kernal_word(machine, R4), block, size);
    }
    finish(machine, code);
}

static void read_block(kernal *machine)
{
    read_bytes(machine, GEOSFS_BLOCK_SIZE);
}

static void read_link(kernal *machine)
{
    read_bytes(machine, GFS_LINK_SIZE);
}

static void send_block(kernal *machine, bool verify_only)
{
    const gfs_address at = kernal_link(machine, R1);
    unsigned code = check_block(machine, at);
    if (code == 0) {
        uint8_t block[GEOSFS_BLOCK_SIZE];
        copy_from_ram(machine, kernal_word(machine, R4), block, sizeof block);
        swap_label(machine, at, block);
        if (!verify_only) {
            memcpy(gfs_block_edit(&machine->image, at), block, sizeof block);
        } else if (memcmp(gfs_block(&machine->image, at), block, sizeof block) != 0) {
            code = VERIFY_ERROR;
        }
    }
    finish(machine, code);
}

static void write_block(kernal *machine)
{
    send_block(machine, false);
}

static void verify_block(kernal *machine)
{
    send_block(machine, true);
}

/* The expansion memory is the DNP image: a bank is a track, and a page a sector. */
static void do_ram_op(kernal *machine)
{
    const uint8_t command = machine->board.core.y;
    const unsigned bank = *kernal_ram(machine, R3);
    const size_t start = kernal_word(machine, R1);
    const size_t size = kernal_word(machine, R2);
    const size_t offset = start % GEOSFS_BLOCK_SIZE;
    const gfs_address at = gfs_at(bank + 1, (unsigned)(start / GEOSFS_BLOCK_SIZE));
    if (!gfs_image_has(&machine->image, at) || offset + size > GEOSFS_BLOCK_SIZE ||
        (command != REU_STASH && command != REU_FETCH)) {
        finish(machine, DEVICE_NOT_FOUND);
        return;
    }
    if (command == REU_STASH) {
        copy_from_ram(machine, kernal_word(machine, R0),
                      gfs_block_edit(&machine->image, at) + offset, size);
    } else {
        copy_to_ram(machine, kernal_word(machine, R0), gfs_block(&machine->image, at) + offset,
                    size);
    }
    succeed(machine);
}

static void stash_ram(kernal *machine)
{
    machine->board.core.y = REU_STASH;
    do_ram_op(machine);
}

static void fetch_ram(kernal *machine)
{
    machine->board.core.y = REU_FETCH;
    do_ram_op(machine);
}

void kernal_intercept_transfer(kernal *machine)
{
    static const kernal_trap native[] = {
        {STASH_RAM, stash_ram}, {FETCH_RAM, fetch_ram}, {DO_RAM_OP, do_ram_op}};
    /* These addresses hold vectors. Where two lead to the same code, as ReadLink and ReadBlock
     * do on a 1541, the first wins. */
    static const kernal_trap floppy[] = {
        {INIT_FOR_IO, init_for_io}, {DONE_WITH_IO, done_with_io}, {EXIT_TURBO, keep_x},
        {PURGE_TURBO, keep_x},      {ENTER_TURBO, succeed},       {NEW_DISK, succeed},
        {READ_BLOCK, read_block},   {WRITE_BLOCK, write_block},   {VER_WRITE_BLOCK, verify_block},
        {READ_LINK, read_link}};
    if (machine->image.format->id == GEOSFS_DNP) {
        machine->trap_count = GFS_COUNT(native);
        memcpy(machine->traps, native, sizeof native);
        return;
    }
    machine->trap_count = GFS_COUNT(floppy);
    for (size_t i = 0; i < GFS_COUNT(floppy); i++) {
        machine->traps[i] =
            (kernal_trap){(uint16_t)kernal_word(machine, floppy[i].address), floppy[i].serve};
    }
}
