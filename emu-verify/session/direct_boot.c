/* The direct boot does the work of GEOBOOT and CONFIGURE itself, and so needs no ROM. */
#include "geos/board.h"
#include "geos/memory.h"
#include "session/state.h"

#include <string.h>

enum {
    JAM = 0x02,
    KERNAL_ROM = 0xE000,
    IS_PAL = 0x02A6, /* the ROM leaves this for GEOS */
    PORT_OUTPUTS = 0x2F,
    NATIVE_RAM_DISK = 0x84,
    DRIVERS_IN_REU = 0x40, /* in REU_USES */
    REU_BANK_SIZE = 0x10000,
    MOST_REU_BANKS = 8, /* that GEOS 2.0 counts */
    DESK_TOP_DRIVES = 2
};

/* All that GEOS needs of the ROM is that interrupts go through the vectors at $0314 and $0318,
 * for InitForIO raises an NMI. The rest jams, which tells of any other use. */
static void make_kernal_rom(uint8_t *bytes)
{
    static const uint8_t handlers[] = {
        0x78, 0x6C, 0x18, 0x03,                        /* SEI, JMP ($0318) */
        0x48, 0x8A, 0x48, 0x98, 0x48, 0x6C, 0x14, 0x03 /* push A, X and Y, JMP ($0314) */
    };
    enum {
        NMI_HANDLER = 0xFF00,
        IRQ_HANDLER = NMI_HANDLER + 4
    };
    memset(bytes, JAM, C64_KERNAL_SIZE);
    memcpy(bytes + (NMI_HANDLER - KERNAL_ROM), handlers, sizeof handlers);
    gfs_set_word(bytes + (CPU_NMI_VECTOR - KERNAL_ROM), NMI_HANDLER);
    gfs_set_word(bytes + (CPU_IRQ_VECTOR - KERNAL_ROM), IRQ_HANDLER);
}

static const uint8_t *driver_of(const session *s, size_t bay)
{
    return s->config.system->drivers[s->bays[bay].format].code;
}

geosfs_status direct_switch_on(session *s, geosfs_error *error)
{
    const session_config *config = &s->config;
    if (!gfs_word(config->system->memory + CPU_IRQ_VECTOR)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "a dump of the kernal cannot be booted; that needs a disk with GEOBOOT");
    }
    for (size_t i = 0; i < config->drive_count; i++) {
        drive_bay *bay = &s->bays[i];
        GFS_TRY(geos_system_check_driver(config->system, bay->format, error));
        if (!config->reu_kib && bay->format != s->bays[0].format) {
            return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                            "drives of two kinds need an REU, where GEOS keeps their drivers");
        }
        bay->trap_count = geos_transfer_traps(bay->format, driver_of(s, i), bay->traps);
    }
    uint8_t bytes[C64_KERNAL_SIZE];
    make_kernal_rom(bytes);
    s->computer.machine = c64_create(
        &(c64_config){.video = config->video, .reu_kib = config->reu_kib, .kernal = bytes});
    return s->computer.machine ? GEOSFS_OK : GFS_FAIL_MEMORY(error);
}

static void configure_drives(session *s)
{
    uint8_t *ram = s->ram;
    c64 *machine = s->machine;
    for (size_t i = 0; i < s->config.drive_count; i++) {
        const geosfs_format format = s->bays[i].format;
        ram[DRIVE_TYPE + i] = format == GEOSFS_DNP ? NATIVE_RAM_DISK : (uint8_t)format;
    }
    /* The deskTop selects drives that are not there, so those need a driver too. */
    for (size_t i = 0; i < SESSION_DRIVES && machine->reu_ram; i++) {
        memcpy(machine->reu_ram + REU_DRIVERS + i * GEOS_DRIVER_SIZE,
               driver_of(s, i < s->config.drive_count ? i : 0), GEOS_DRIVER_SIZE);
    }
    memcpy(ram + GEOS_DRIVER, driver_of(s, 0), GEOS_DRIVER_SIZE);
    ram[REU_BANKS] = (uint8_t)gfs_min(machine->reu_size / REU_BANK_SIZE, MOST_REU_BANKS);
    ram[REU_USES] = ram[REU_USES_COPY] = machine->reu_ram ? DRIVERS_IN_REU : 0;
    ram[NUM_DRIVES] = (uint8_t)gfs_min(s->config.drive_count, DESK_TOP_DRIVES);
    ram[CUR_DEVICE] = ram[CUR_DRIVE] = FIRST_DRIVE;
    ram[CUR_TYPE] = ram[DRIVE_TYPE];
    ram[INTERLEAVE] = 8;
}

bool direct_start(session *s)
{
    c64 *machine = s->machine;
    memcpy(s->ram, s->config.system->memory, GEOS_MEMORY_SIZE);
    c64_write(machine, 0, PORT_OUTPUTS);
    c64_write(machine, 1, BANK_ALL_RAM);
    s->ram[IS_PAL] = machine->video == C64_PAL;
    machine->core.s = 0xFF;
    configure_drives(s);
    if (!session_call(s, FIRST_INIT) || !session_call(s, MOUSE_INIT) ||
        !session_call(s, geos_routines[OpenDisk].address)) {
        return false;
    }
    s->auto_execs = session_disk_list(s->bays[0].disk);
    machine->core.pc = ENTER_DESK_TOP;
    return true;
}

/* CONFIGURE would look for drives on the serial bus. */
static bool runs_at_boot(const geosfs_entry *entry)
{
    char class_name[GEOSFS_TEXT_SIZE];
    geosfs_entry_text(entry, GEOSFS_CLASS, class_name);
    return geosfs_entry_number(entry, GEOSFS_GEOS_TYPE) == TYPE_AUTO_EXEC &&
           !geosfs_entry_has(entry, GEOSFS_IS_ON_BORDER) && !is_configure(class_name);
}

void direct_enter_auto_exec(session *s)
{
    while (s->next_auto_exec < geosfs_listing_count(s->auto_execs)) {
        const geosfs_entry *entry = geosfs_listing_entry(s->auto_execs, s->next_auto_exec++);
        if (runs_at_boot(entry)) {
            enter_get_file(s, geosfs_entry_name(entry), 0);
            return;
        }
    }
    geosfs_listing_free(s->auto_execs);
    s->auto_execs = NULL;
}
