#include "geos/kernal.h"

#include "geos/memory.h"
#include "geos/true_drive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    STACK = 0x0100,
    RTS = 0x60,
    FIRST_DRIVE = 8,
    NATIVE_RAM_DISK = 0x84,
    FOREGROUND_ONLY = 0x80,
    /* Several times what the longest sound call takes: freeing every block of the disk. */
    BASE_CYCLES = 20000000,
    CYCLES_PER_BLOCK = 5000
};

kernal *kernal_new(const geos_system *system, const gfs_image *disk)
{
    kernal *machine = must_allocate(sizeof *machine);
    machine->system = system;
    geosfs_buffer copy = {0};
    must_succeed(gfs_buffer_assign(&copy, gfs_view(disk->bytes), NULL));
    must_succeed(gfs_image_init(&machine->image, disk->format, disk->tracks, copy, NULL));
    /* Those of a partition do not follow its blocks. They never change, so they are shared. */
    machine->image.error_bytes = disk->error_bytes;
    machine->hardware = system->roms ? true_drive_new(&machine->image) : NULL;
    kernal_reset(machine);
    machine->transfer = (geos_transfer){
        .core = &machine->board.core, .ram = machine->board.ram, .image = &machine->image};
    machine->trap_count =
        geos_transfer_traps(disk->format->id, kernal_ram(machine, GEOS_DRIVER), machine->traps);
    for (size_t i = 0; i < machine->trap_count; i++) {
        machine->board.marks[machine->traps[i].address] = CPU_MARK_BREAK;
    }
    machine->board.marks[HOST_CRASH] = CPU_MARK_BREAK;
    return machine;
}

void kernal_free(kernal *machine)
{
    if (machine) {
        true_drive_free(machine->hardware);
        gfs_image_free(&machine->image);
        free(machine);
    }
}

void kernal_reset(kernal *machine)
{
    const geosfs_format format = machine->image.format->id;
    uint8_t *ram = machine->board.ram;
    memcpy(ram, machine->system->memory, GEOS_MEMORY_SIZE);
    memcpy(ram + GEOS_DRIVER, machine->system->drivers[format].code, GEOS_DRIVER_SIZE);
    geos_board_init(&machine->board);
    ram[CUR_DEVICE] = ram[CUR_DRIVE] = FIRST_DRIVE;
    ram[INTERLEAVE] = 8;
    ram[NUM_DRIVES] = 1;
    ram[DRIVE_TYPE] = ram[CUR_TYPE] = format == GEOSFS_DNP ? NATIVE_RAM_DISK : (uint8_t)format;
    ram[DISP_BUFFER_ON] = FOREGROUND_ONLY;
    ram[HOST_RTS] = RTS;
    kernal_set_word(machine, CPU_IRQ_VECTOR, HOST_CRASH);
    machine->report[0] = '\0';
    if (machine->hardware) {
        true_drive_reset(machine);
    }
}

void kernal_settle(kernal *machine)
{
    if (machine->hardware) {
        true_drive_settle(machine);
    }
}

static uint16_t pull_word(kernal *machine)
{
    cpu *core = &machine->board.core;
    const unsigned low = machine->board.ram[STACK + ++core->s];
    return (uint16_t)(low | (unsigned)machine->board.ram[STACK + ++core->s] << 8);
}

static bool serve_trap(kernal *machine)
{
    cpu *core = &machine->board.core;
    for (size_t i = 0; i < machine->trap_count; i++) {
        if (machine->traps[i].address == core->pc) {
            machine->traps[i].serve(&machine->transfer);
            core->pc = (uint16_t)(pull_word(machine) + 1);
            core->cycles += 6; /* as an RTS takes, so that a loop of traps runs out too */
            return true;
        }
    }
    return false;
}

static void report_stop(kernal *machine, const char *routine, cpu_stop stop, uint64_t budget)
{
    cpu *core = &machine->board.core;
    if (stop == CPU_STOP_CYCLES) {
        snprintf(machine->report, sizeof machine->report,
                 "%s hangs: it was still running after %llu cycles, at $%04X", routine,
                 (unsigned long long)budget, core->pc);
    } else if (stop == CPU_STOP_JAM) {
        snprintf(machine->report, sizeof machine->report,
                 "%s crashes: the processor jammed at $%04X", routine, core->pc);
    } else {
        core->s++;
        snprintf(machine->report, sizeof machine->report, "%s crashes: it ran into BRK at $%04X",
                 routine, (uint16_t)(pull_word(machine) - 2));
    }
}

void kernal_prepare_call(cpu *core, uint8_t *ram, uint16_t address, uint16_t return_to)
{
    gfs_set_word(ram + STACK + 0xFE, return_to - 1U);
    core->s = 0xFD;
    core->p = CPU_INTERRUPT | CPU_UNUSED;
    core->pc = address;
}

static uint64_t budget_of(const kernal *machine)
{
    return machine->hardware ? true_drive_budget(machine)
                             : BASE_CYCLES + CYCLES_PER_BLOCK * (uint64_t)machine->image.blocks;
}

static cpu_stop run_on_board(kernal *machine, geos_routine routine, uint16_t return_to)
{
    cpu *core = &machine->board.core;
    uint8_t *marks = machine->board.marks;
    const uint8_t old_mark = marks[return_to];
    marks[return_to] = CPU_MARK_BREAK;
    kernal_prepare_call(core, machine->board.ram, geos_routines[routine].address, return_to);
    const uint64_t deadline = core->cycles + budget_of(machine);
    cpu_stop stop;
    do {
        stop = cpu_run_watched(core, deadline, marks);
    } while (stop == CPU_STOP_BREAKPOINT && serve_trap(machine));
    marks[return_to] = old_mark;
    return stop;
}

static uint8_t run(kernal *machine, geos_routine routine, uint16_t return_to)
{
    if (machine->report[0]) {
        return KERNAL_STOPPED;
    }
    const geos_routine_info *info = &geos_routines[routine];
    const cpu *core = &machine->board.core;
    const cpu_stop stop = machine->hardware ? true_drive_run(machine, routine, return_to)
                                            : run_on_board(machine, routine, return_to);
    uint8_t code = info->no_error ? 0 : core->x;
    if (stop != CPU_STOP_BREAKPOINT || core->pc != return_to) {
        report_stop(machine, info->name, stop, budget_of(machine));
        code = KERNAL_STOPPED;
    }
    if (machine->calls) {
        machine->calls->by_code[routine][code]++;
    }
    return code;
}

uint8_t kernal_call(kernal *machine, geos_routine routine)
{
    return run(machine, routine, HOST_RETURN);
}

uint8_t kernal_call_from(kernal *machine, geos_routine routine, geos_routine caller)
{
    const unsigned callers_code = kernal_word(machine, geos_routines[caller].address + 1U);
    return run(machine, routine, (uint16_t)(callers_code + 1));
}
