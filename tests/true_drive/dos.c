#include "true_drive/dos.h"

#include "geos/kernal.h"
#include "setup/computer.h"

enum {
    SECOND = 0xFF93,
    TKSA = 0xFF96,
    ACPTR = 0xFFA5,
    CIOUT = 0xFFA8,
    UNTLK = 0xFFAB,
    UNLSN = 0xFFAE,
    LISTEN = 0xFFB1,
    TALK = 0xFFB4,
    STATUS = 0x90,
    RETURN_HERE = 0xC000
};

enum {
    DATA = 0x60,
    CLOSE = 0xE0,
    OPEN = 0xF0,
    FILE_CHANNEL = 2,
    COMMAND_CHANNEL = 15,
    RECORD_NOT_PRESENT = 50,
    MOST_SECONDS = 400
};

static rom_set *roms;
static computer whole;
static bool two_sided;

void dos_need_roms(void)
{
    if (!getenv("GEOSFS_ROMS")) {
        puts("skipped: GEOSFS_ROMS is not set");
        exit(77);
    }
    assert_ok(rom_set_find(NULL, &roms, &problem));
}

static uint8_t call(uint16_t routine, unsigned a)
{
    c64 *machine = whole.machine;
    kernal_prepare_call(&machine->core, machine->ram, routine, RETURN_HERE);
    machine->core.a = (uint8_t)a;
    const uint64_t most = (uint64_t)MOST_SECONDS * machine->cycles_per_second;
    assert_int_equal(c64_run(machine, machine->core.cycles + most), C64_STOP_TRAP);
    return machine->core.a;
}

static void send(unsigned secondary, geosfs_bytes bytes)
{
    whole.machine->ram[STATUS] = 0;
    call(LISTEN, DRIVE_FIRST_UNIT);
    call(SECOND, secondary);
    for (size_t i = 0; i < bytes.size && whole.machine->ram[STATUS] == 0; i++) {
        call(CIOUT, bytes.data[i]);
    }
    call(UNLSN, 0);
}

static unsigned status(void)
{
    char text[64] = "";
    whole.machine->ram[STATUS] = 0;
    call(TALK, DRIVE_FIRST_UNIT);
    call(TKSA, DATA | COMMAND_CHANNEL);
    for (size_t i = 0; i + 1 < sizeof text && whole.machine->ram[STATUS] == 0; i++) {
        text[i] = (char)call(ACPTR, 0);
    }
    call(UNTLK, 0);
    assert_int_equal(text[2], ',');
    return (unsigned)strtoul(text, NULL, 10);
}

unsigned dos_command(geosfs_bytes command)
{
    send(DATA | COMMAND_CHANNEL, command);
    return status();
}

static void wait_a_second(void)
{
    c64_pass_time(whole.machine, whole.machine->cycles_per_second);
    c64_catch_up(whole.machine);
}

void dos_switch_on(geosfs_format format)
{
    assert_ok(computer_switch_on(&whole, roms, (c64_config){0}, &problem));
    assert_ok(computer_add_drive(&whole, roms, computer_drive_for(format), &problem));
    assert_true(computer_wait(&whole, 10));
    c64_set_trap(whole.machine, RETURN_HERE, true);
    two_sided = format == GEOSFS_D71;
}

void dos_switch_off(void)
{
    computer_switch_off(&whole);
}

void dos_insert(geosfs_bytes image)
{
    c64_catch_up(whole.machine);
    assert_ok(drive_insert(whole.drives[0], image, false, &problem));
    wait_a_second();
    if (two_sided) {
        assert_int_equal(DOS_COMMAND("U0>M1"), 0);
    }
    assert_int_equal(DOS_COMMAND("I0"), 0);
}

geosfs_buffer dos_image(void)
{
    c64_catch_up(whole.machine);
    for (int i = 0; i < MOST_SECONDS && drive_get_status(whole.drives[0]).motor; i++) {
        wait_a_second();
    }
    geosfs_buffer image = {0};
    assert_ok(drive_read_image(whole.drives[0], &image, &problem));
    return image;
}

unsigned dos_put(const char *name, geosfs_file *file)
{
    const geosfs_entry *entry = geosfs_file_entry(file);
    const unsigned type = geosfs_entry_number(entry, GEOSFS_DOS_TYPE);
    const unsigned length = geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH);
    const geosfs_bytes data = geosfs_file_data(file);
    const size_t piece = type == GEOSFS_REL ? length : data.size;
    char text[32];
    const int size = snprintf(text, sizeof text, "0:%s,%c,%c", name, "DSPUL"[type],
                              type == GEOSFS_REL ? (char)length : 'W');
    send(OPEN | FILE_CHANNEL, (geosfs_bytes){(const uint8_t *)text, (size_t)size});
    unsigned code = status();
    for (size_t done = 0; done < data.size && code == 0; done += piece) {
        send(DATA | FILE_CHANNEL, (geosfs_bytes){data.data + done, piece});
        code = status();
        code = code == RECORD_NOT_PRESENT ? 0 : code;
    }
    send(CLOSE | FILE_CHANNEL, (geosfs_bytes){0});
    const unsigned at_close = status();
    return code ? code : at_close;
}
