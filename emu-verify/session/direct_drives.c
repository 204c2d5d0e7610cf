/* After a direct boot, the drivers' lowest routines are served from the images. */
#include "session/state.h"

#include <string.h>

enum {
    /* A driver's vectors. */
    INIT_FOR_IO = 0x00,
    DONE_WITH_IO = 0x02,
    EXIT_TURBO = 0x04,
    CHANGE_DISK_DEVICE = 0x0A,
    WRITE_BLOCK = 0x10,
    OPEN_DISK = 0x14,
    /* MegaPatch's drivers save their variables by way of a routine that only its kernal has. */
    PREPARE_SAVING = 0x7D,
    WRITE_PROTECTED = 0x26,
    DEVICE_NOT_FOUND = 13,
    RTS_CYCLES = 6
};

static unsigned vector_of(const session *s, const drive_bay *bay, size_t vector)
{
    return gfs_word(s->config.system->drivers[bay->format].code + vector);
}

/* InitForIO and DoneWithIO run as they are, because this machine has the chips that they set. */
static bool is_served(const session *s, const drive_bay *bay, const geos_trap *trap)
{
    return trap->address != vector_of(s, bay, INIT_FOR_IO) &&
           trap->address != vector_of(s, bay, DONE_WITH_IO);
}

void direct_set_traps(session *s)
{
    for (const drive_bay *bay = s->bays; bay < s->bays + s->config.drive_count; bay++) {
        for (size_t i = 0; i < bay->trap_count; i++) {
            if (is_served(s, bay, &bay->traps[i])) {
                c64_set_trap(s->machine, bay->traps[i].address, true);
            }
        }
        c64_set_trap(s->machine, (uint16_t)vector_of(s, bay, CHANGE_DISK_DEVICE), true);
        c64_set_trap(s->machine, (uint16_t)vector_of(s, bay, WRITE_BLOCK), true);
        if (bay->format == GEOSFS_DNP) {
            c64_set_trap(s->machine, (uint16_t)vector_of(s, bay, PREPARE_SAVING), true);
        }
    }
}

/* The deskTop swaps two drives by way of a number that a third may have. */
static drive_bay *current_bay(session *s)
{
    for (size_t i = 0; i < s->config.drive_count; i++) {
        drive_bay *bay = &s->bays[(s->last_renumbered + i) % s->config.drive_count];
        if (bay->unit == s->ram[CUR_DRIVE]) {
            return bay;
        }
    }
    return NULL;
}

/* Any bay whose driver is the one in memory. */
static const drive_bay *bay_of_driver(const session *s)
{
    for (const drive_bay *bay = s->bays; bay < s->bays + s->config.drive_count; bay++) {
        if (vector_of(s, bay, OPEN_DISK) == peek_word(s, GEOS_DRIVER + OPEN_DISK) &&
            vector_of(s, bay, WRITE_BLOCK) == peek_word(s, GEOS_DRIVER + WRITE_BLOCK)) {
            return bay;
        }
    }
    return NULL;
}

/* The NativeMode driver reaches its disk through the kernal's REU routines, as others reach the
 * real REU. */
static bool is_called_by_driver(const session *s)
{
    const unsigned caller = peek_word(s, STACK_PAGE + s->machine->core.s + 1U);
    return caller >= GEOS_DRIVER && caller < GEOS_LOW_KERNAL;
}

static const geos_trap *trap_at(const session *s, const drive_bay *driver, unsigned address)
{
    for (const geos_trap *trap = driver->traps; trap < driver->traps + driver->trap_count; trap++) {
        if (trap->address == address && is_served(s, driver, trap) &&
            (address < GEOS_LOW_KERNAL || is_called_by_driver(s))) {
            return trap;
        }
    }
    return NULL;
}

/* The deskTop of GEOS 2.0 takes a NativeMode disk for a 1581's, and would write to the wrong
 * blocks. */
static bool is_protected(const session *s, const drive_bay *bay)
{
    return bay->disk->write_protected || (bay->format == GEOSFS_DNP && !s->in_application);
}

static void set_result(cpu *core, uint8_t code)
{
    core->a = core->x = code;
    core->p = (uint8_t)((core->p & ~(CPU_ZERO | CPU_NEGATIVE)) | (code ? 0 : CPU_ZERO));
}

static unsigned current_drive(const session *s)
{
    return s->ram[CUR_DRIVE] % SESSION_DRIVES;
}

/* A driver that holds part of the BAM, as the 1581's does, saves that in ExitTurbo, before another
 * takes its place. */
static void save_driver(session *s)
{
    if (s->machine->reu_ram) {
        memcpy(s->machine->reu_ram + REU_DRIVERS + (size_t)current_drive(s) * GEOS_DRIVER_SIZE,
               s->ram + GEOS_DRIVER, GEOS_DRIVER_SIZE);
    }
}

static void serve(session *s, const drive_bay *driver, drive_bay *bay, const geos_trap *trap)
{
    if (driver->format == GEOSFS_D81 && trap->address == vector_of(s, driver, EXIT_TURBO)) {
        save_driver(s);
    }
    trap->serve(&(geos_transfer){.core = &s->machine->core,
                                 .ram = s->ram,
                                 .image = &bay->disk->image,
                                 .drive = current_drive(s)});
}

void direct_return(session *s)
{
    c64_return_from_subroutine(s->machine);
    c64_pass_time(s->machine, RTS_CYCLES); /* so that a loop of traps meets the limit too */
}

void direct_serve_trap(session *s)
{
    cpu *core = &s->machine->core;
    const drive_bay *driver = bay_of_driver(s);
    if (!driver) {
        return;
    }
    drive_bay *bay = current_bay(s);
    const geos_trap *trap = trap_at(s, driver, core->pc);
    if (bay && core->pc == vector_of(s, driver, CHANGE_DISK_DEVICE)) {
        s->ram[CUR_DRIVE] = s->ram[CUR_DEVICE] = bay->unit = core->a;
        s->last_renumbered = (unsigned)(bay - s->bays);
        set_result(core, 0);
    } else if (bay && is_protected(s, bay) && core->pc == vector_of(s, driver, WRITE_BLOCK)) {
        set_result(core, WRITE_PROTECTED);
    } else if (driver->format == GEOSFS_DNP && core->pc == vector_of(s, driver, PREPARE_SAVING) &&
               is_called_by_driver(s)) {
        save_driver(s);
        c64_return_from_subroutine(s->machine); /* and then from its caller, whose work is done */
    } else if (!trap) {
        return;
    } else if (!bay) {
        set_result(core, DEVICE_NOT_FOUND);
    } else {
        serve(s, driver, bay, trap);
    }
    direct_return(s);
}
