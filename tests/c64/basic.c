#include "basic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup/roms.h"

enum {
    PROGRAM_END = 0x2D,
    LOAD_END = 0xAE,
    DEVICE = 0xBA,
    KEY_COUNT = 0xC6,
    KEY_BUFFER = 0x0277,
    KEYBOARD_WAIT = 0xE5CD,
    BOOT_CYCLES = 5000000
};

bool basic_find_roms(c64_config *config)
{
    static rom_set *set;
    if (!set && (!getenv("GEOSFS_ROMS") || rom_set_find(NULL, &set, NULL) != GEOSFS_OK)) {
        puts("skipped: set GEOSFS_ROMS to the folder of the C64 ROMs");
        return false;
    }
    for (rom_kind kind = ROM_BASIC; kind <= ROM_CHARACTERS; kind++) {
        if (set->roms[kind].grade != ROM_USUAL) {
            puts("skipped: GEOSFS_ROMS lacks one of the usual C64 ROMs");
            return false;
        }
    }
    config->basic = set->roms[ROM_BASIC].data;
    config->kernal = set->roms[ROM_KERNAL].data;
    config->characters = set->roms[ROM_CHARACTERS].data;
    return true;
}

uint8_t *basic_read_file(const char *folder, const char *name, size_t *size)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    if (!file) {
        return NULL;
    }
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    uint8_t *bytes = length >= 0 && fseek(file, 0, SEEK_SET) == 0 ? calloc(length + 1, 1) : NULL;
    *size = bytes ? fread(bytes, 1, length, file) : 0;
    fclose(file);
    return bytes;
}

bool basic_await_prompt(c64 *machine)
{
    c64_set_trap(machine, KEYBOARD_WAIT, true);
    c64_stop stop = c64_run(machine, machine->core.cycles + BOOT_CYCLES);
    c64_set_trap(machine, KEYBOARD_WAIT, false);
    return stop == C64_STOP_TRAP;
}

void basic_type(c64 *machine, const char *text)
{
    for (; *text; text++) {
        machine->ram[KEY_BUFFER + machine->ram[KEY_COUNT]++] = *text;
    }
}

bool basic_start_program(c64 *machine, const char *folder, const char *name)
{
    size_t size = 0;
    uint8_t *file = basic_read_file(folder, name, &size);
    size_t start = size > 2 ? file[0] | file[1] << 8 : C64_RAM_SIZE;
    size_t end = start + size - 2;
    bool fits = size > 2 && end <= C64_RAM_SIZE;
    if (fits) {
        memcpy(machine->ram + start, file + 2, size - 2);
        machine->ram[PROGRAM_END] = machine->ram[LOAD_END] = end & 0xFF;
        machine->ram[PROGRAM_END + 1] = machine->ram[LOAD_END + 1] = end >> 8;
        machine->ram[DEVICE] = 8;
        basic_type(machine, "RUN\r");
    }
    free(file);
    return fits;
}
