#include "base/bytes.h"
#include "geos/board.h"
#include "geos/find.h"
#include "geos/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    JMP = 0x4C,
    JMP_INDIRECT = 0x6C,
    JUMP_TABLE_ENTRIES = 152, /* up to BitOtherClip */
    FIRST_INIT = 0xC271,
    READ_FILE = 0xC1FF,
    BOOT_CYCLES = 3000000,
    LOW_KERNAL_SIZE = GEOS_SCREEN - GEOS_LOW_KERNAL,
    LOAD_ADDRESS_SIZE = 2
};

static bool is_jump_table(const uint8_t *table)
{
    for (size_t i = 0; i < JUMP_TABLE_ENTRIES; i++) {
        if (table[3 * i] != JMP && table[3 * i] != JMP_INDIRECT) {
            return false;
        }
    }
    /* The disk routines jump through the driver's vectors. */
    return table[0xC1E4 - GEOS_JUMP_TABLE] == JMP_INDIRECT &&
           gfs_word(table + 0xC1E5 - GEOS_JUMP_TABLE) == GEOS_DRIVER + 0x16;
}

bool geos_kernal_is_complete(const uint8_t *memory)
{
    return is_jump_table(memory + GEOS_JUMP_TABLE) && memory[gfs_word(memory + READ_FILE + 1)] != 0;
}

/* The offset of the jump table in the bytes, or their size if it is not there. */
static size_t find_jump_table(geosfs_bytes bytes)
{
    for (size_t at = 0; at + (size_t)3 * JUMP_TABLE_ENTRIES <= bytes.size; at++) {
        if (is_jump_table(bytes.data + at)) {
            return at;
        }
    }
    return bytes.size;
}

/* The loader moves the parts into place and then calls FirstInit. Letting it do so works for
 * any release, wherever in the file it keeps them. */
bool geos_kernal_from_boot_file(const geosfs_file *file, const geosfs_entry *entry, uint8_t *memory)
{
    const geosfs_bytes data = geosfs_file_data(file);
    const unsigned load = geosfs_entry_number(entry, GEOSFS_LOAD_ADDRESS);
    if (data.size < GEOS_KERNAL_END - GEOS_KERNAL || load + data.size > GEOS_MEMORY_SIZE ||
        find_jump_table(data) == data.size) {
        return false;
    }
    geos_board *board = must_allocate(sizeof *board);
    const uint8_t *ram = board->ram;
    geos_board_init(board);
    memcpy(board->ram + load, data.data, data.size);
    board->marks[FIRST_INIT] = CPU_MARK_BREAK;
    board->core.pc = (uint16_t)geosfs_entry_number(entry, GEOSFS_START_ADDRESS);
    const bool booted =
        cpu_run_watched(&board->core, BOOT_CYCLES, board->marks) == CPU_STOP_BREAKPOINT &&
        geos_kernal_is_complete(ram);
    if (booted) {
        memcpy(memory + GEOS_LOW_KERNAL, ram + GEOS_LOW_KERNAL, LOW_KERNAL_SIZE);
        /* With the input driver and the interrupt vectors, which a boot needs. */
        memcpy(memory + GEOS_KERNAL, ram + GEOS_KERNAL, GEOS_MEMORY_SIZE - GEOS_KERNAL);
    }
    free(board);
    return booted;
}

static bool is_low_kernal(geosfs_bytes dump)
{
    /* ReadFile, near its start, calls EnterTurbo. */
    static const uint8_t enter_turbo[] = {0x20, 0x14, 0xC2};
    for (size_t at = 0; at < 32; at++) {
        if (memcmp(dump.data + at, enter_turbo, sizeof enter_turbo) == 0) {
            return true;
        }
    }
    return false;
}

bool geos_kernal_from_dump(geosfs_bytes dump, uint8_t *memory)
{
    if (dump.size >= LOW_KERNAL_SIZE - 1 && dump.size <= LOW_KERNAL_SIZE + LOAD_ADDRESS_SIZE) {
        const size_t skip = gfs_word(dump.data) == GEOS_LOW_KERNAL ? LOAD_ADDRESS_SIZE : 0;
        const bool recognised = is_low_kernal(dump);
        if (recognised) {
            memcpy(memory + GEOS_LOW_KERNAL, dump.data + skip,
                   gfs_min(dump.size - skip, LOW_KERNAL_SIZE));
        }
        return recognised;
    }
    const size_t table = find_jump_table(dump);
    if (table < GEOS_JUMP_TABLE - GEOS_KERNAL ||
        dump.size - table < GEOS_KERNAL_END - GEOS_JUMP_TABLE) {
        return false;
    }
    memcpy(memory + GEOS_KERNAL, dump.data + table - (GEOS_JUMP_TABLE - GEOS_KERNAL),
           GEOS_KERNAL_END - GEOS_KERNAL);
    if (table >= GEOS_JUMP_TABLE - GEOS_LOW_KERNAL) {
        memcpy(memory + GEOS_LOW_KERNAL, dump.data + table - (GEOS_JUMP_TABLE - GEOS_LOW_KERNAL),
               LOW_KERNAL_SIZE);
    }
    return true;
}
