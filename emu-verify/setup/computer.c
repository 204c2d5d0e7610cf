#include "setup/computer.h"

#include "base/error.h"

/* The KERNAL's variables. */
enum {
    KEYS_WAITING = 0xC6,
    CURSOR_HIDDEN = 0xCC,
    KEY_BUFFER = 0x0277,
    KEY_BUFFER_SIZE = 10,
    SCREEN_PAGE = 0x0288,
    COLUMNS = 40,
    ROWS = 25
};

geosfs_status computer_switch_on(computer *c, const rom_set *roms, c64_config config,
                                 geosfs_error *error)
{
    *c = (computer){0};
    GFS_TRY(rom_set_check_c64(roms, error));
    config.basic = roms->roms[ROM_BASIC].data;
    config.kernal = roms->roms[ROM_KERNAL].data;
    config.characters = roms->roms[ROM_CHARACTERS].data;
    c->machine = c64_create(&config);
    return c->machine ? GEOSFS_OK : GFS_FAIL_MEMORY(error);
}

void computer_switch_off(computer *c)
{
    while (c->drive_count > 0) {
        drive_destroy(c->drives[--c->drive_count]);
    }
    if (c->machine) {
        c64_destroy(c->machine);
    }
    *c = (computer){0};
}

geosfs_status computer_add_drive(computer *c, const rom_set *roms, drive_model model,
                                 geosfs_error *error)
{
    static const geosfs_format formats[] = {
        [DRIVE_1541] = GEOSFS_D64, [DRIVE_1571] = GEOSFS_D71, [DRIVE_1581] = GEOSFS_D81};
    GFS_TRY(rom_set_check_drive(roms, formats[model], error));
    drive *added = NULL;
    if (c->drive_count < COMPUTER_DRIVES) {
        GFS_TRY(drive_create(model, DRIVE_FIRST_UNIT + (unsigned)c->drive_count,
                             rom_bytes(rom_set_drive(roms, formats[model])), &added, error));
    }
    if (!added || !drive_attach(added, &c->machine->serial, c->machine->core.cycles)) {
        drive_destroy(added);
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is room for %d drives",
                        COMPUTER_DRIVES);
    }
    c->drives[c->drive_count++] = added;
    return GEOSFS_OK;
}

/* While the KERNAL starts, its variables are zero before there is a screen. */
static bool waits_for_a_key(const computer *c)
{
    const uint8_t *ram = c->machine->ram;
    return ram[CURSOR_HIDDEN] == 0 && ram[KEYS_WAITING] == 0 &&
           !(c->machine->core.p & CPU_INTERRUPT) && ram[SCREEN_PAGE] != 0;
}

bool computer_wait(computer *c, unsigned seconds)
{
    c64 *machine = c->machine;
    const uint64_t deadline = machine->core.cycles + (uint64_t)seconds * machine->cycles_per_second;
    while (!waits_for_a_key(c)) {
        if (machine->core.cycles >= deadline ||
            c64_run(machine, machine->core.cycles + machine->cycles_per_frame) == C64_STOP_JAM) {
            return false;
        }
    }
    return true;
}

static uint8_t petscii_of(char character)
{
    if (character >= 'a' && character <= 'z') {
        return (uint8_t)(character - 'a' + 'A');
    }
    return character == '\n' ? '\r' : (uint8_t)character;
}

bool computer_type(computer *c, const char *text, unsigned seconds)
{
    uint8_t *ram = c->machine->ram;
    while (*text) {
        if (!computer_wait(c, seconds)) {
            return false;
        }
        /* Keys after a RETURN would be there for a program to swallow. */
        do {
            ram[KEY_BUFFER + ram[KEYS_WAITING]++] = petscii_of(*text);
        } while (*text++ != '\n' && *text && ram[KEYS_WAITING] < KEY_BUFFER_SIZE);
    }
    return true;
}

bool computer_command(computer *c, const char *line, unsigned seconds)
{
    return computer_type(c, line, seconds) && computer_type(c, "\n", seconds) &&
           computer_wait(c, seconds);
}

static char ascii_of(uint8_t screen_code)
{
    const unsigned plain = screen_code & 0x7FU;
    return (char)(plain < ' ' ? plain + '@' : plain < '@' ? plain : '?');
}

const char *computer_screen(const computer *c, char text[COMPUTER_SCREEN_SIZE])
{
    const uint8_t *ram = c->machine->ram;
    size_t used = 0;
    for (unsigned cell = 0; cell < ROWS * COLUMNS; cell++) {
        text[used++] = ascii_of(ram[(ram[SCREEN_PAGE] * 256U + cell) % C64_RAM_SIZE]);
        if (cell % COLUMNS == COLUMNS - 1) {
            while (used > 0 && text[used - 1] == ' ') {
                used--;
            }
            text[used++] = '\n';
        }
    }
    text[used] = '\0';
    return text;
}
