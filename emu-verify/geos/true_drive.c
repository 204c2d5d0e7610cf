#include "geos/true_drive.h"

#include "geos/memory.h"
#include "setup/computer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ENTER_TURBO = 0xC214,
    EXIT_TURBO = 0xC232,
    INIT_FOR_IO = 0xC25C,
    DONE_WITH_IO = 0xC25F,
    CIA1_INTERRUPTS = 0xDC0D,
    PORT_DIRECTION = 0x2F
};

/* What GEOS leaves to Commodore's KERNAL, whose serial routines the drivers call. */
enum {
    KERNAL_ZERO_PAGE = 0x90,
    KERNAL_ZERO_PAGE_END = 0xB0,
    KERNAL_VARIABLES = 0x0280,
    KERNAL_VARIABLES_END = 0x0334
};

enum {
    START_SECONDS = 10,
    BASE_SECONDS = 60, /* a block that cannot be found is tried again and again */
    BLOCKS_PER_SECOND = 2
};

struct true_drive {
    computer whole;
    uint8_t ready[GEOS_MEMORY_SIZE];
    geosfs_buffer inserted; /* the disk as it went in, or as it was last read out */
    bool used;              /* since then */
    bool stopped;
};

static size_t size_of_blocks(const gfs_image *image)
{
    return image->blocks * GEOSFS_BLOCK_SIZE;
}

uint64_t true_drive_budget(const kernal *machine)
{
    return (uint64_t)machine->hardware->whole.machine->cycles_per_second *
           (BASE_SECONDS + machine->image.blocks / BLOCKS_PER_SECOND);
}

static void fail(kernal *machine, const char *what, const char *cause)
{
    if (!machine->report[0]) {
        snprintf(machine->report, sizeof machine->report, "%s: %.120s", what, cause);
    }
    machine->hardware->stopped = true;
}

static cpu_stop call(kernal *machine, uint16_t address, uint16_t return_to)
{
    c64 *real = machine->hardware->whole.machine;
    kernal_prepare_call(&real->core, real->ram, address, return_to);
    c64_set_trap(real, return_to, true);
    const c64_stop stop = c64_run(real, real->core.cycles + true_drive_budget(machine));
    c64_set_trap(real, return_to, false);
    machine->hardware->stopped |= stop != C64_STOP_TRAP || real->core.pc != return_to;
    return stop == C64_STOP_TRAP  ? CPU_STOP_BREAKPOINT
           : stop == C64_STOP_JAM ? CPU_STOP_JAM
                                  : CPU_STOP_CYCLES;
}

static void must_call(kernal *machine, uint16_t address, const char *name)
{
    if (!machine->hardware->stopped) {
        call(machine, address, HOST_RETURN);
    }
    if (machine->hardware->stopped) {
        fail(machine, name, "the drive does not answer");
    }
}

static void insert_image(kernal *machine)
{
    true_drive *hardware = machine->hardware;
    const gfs_image *image = &machine->image;
    const size_t size = size_of_blocks(image);
    c64 *real = hardware->whole.machine;
    memcpy(hardware->inserted.data, image->bytes.data, size);
    if (image->error_bytes) {
        memcpy(hardware->inserted.data + size, image->error_bytes, image->blocks);
    }
    hardware->inserted.size = size + (image->error_bytes ? image->blocks : 0);
    hardware->used = false;
    c64_catch_up(real);
    geosfs_error error;
    if (drive_insert(hardware->whole.drives[0], gfs_view(hardware->inserted), false, &error) !=
        GEOSFS_OK) {
        fail(machine, "the drive does not take the disk", error.cause);
    }
    c64_pass_time(real, (uint64_t)real->cycles_per_second * 2 * DRIVE_CHANGE_MILLISECONDS / 1000);
}

static void keep_from_basic(uint8_t *ram, const c64 *real, size_t start, size_t end)
{
    memcpy(ram + start, real->ram + start, end - start);
}

static void switch_on(kernal *machine)
{
    const drive_model model = computer_drive_for(machine->image.format->id);
    true_drive *hardware = machine->hardware;
    const rom_set *roms = machine->system->roms;
    computer_switch_off(&hardware->whole);
    must_succeed(computer_switch_on(&hardware->whole, roms, (c64_config){0}, NULL));
    must_succeed(computer_add_drive(&hardware->whole, roms, model, NULL));
    hardware->stopped = false;
    insert_image(machine);
    if (!computer_wait(&hardware->whole, START_SECONDS)) {
        fail(machine, "the C64 does not start", "BASIC never became ready");
    }
    c64 *real = hardware->whole.machine;
    c64_write(real, CIA1_INTERRUPTS, 0x7F);
    c64_read(real, CIA1_INTERRUPTS);
    keep_from_basic(machine->board.ram, real, KERNAL_ZERO_PAGE, KERNAL_ZERO_PAGE_END);
    keep_from_basic(machine->board.ram, real, KERNAL_VARIABLES, KERNAL_VARIABLES_END);
    memcpy(real->ram, machine->board.ram, GEOS_MEMORY_SIZE);
    c64_write(real, 0, PORT_DIRECTION);
    c64_write(real, 1, BANK_ALL_RAM);
    c64_set_trap(real, HOST_CRASH, true);
    must_call(machine, ENTER_TURBO, "EnterTurbo");
    memcpy(hardware->ready, real->ram, GEOS_MEMORY_SIZE);
}

true_drive *true_drive_new(const gfs_image *image)
{
    true_drive *hardware = must_allocate(sizeof *hardware);
    hardware->inserted.data = must_allocate(size_of_blocks(image) + image->blocks);
    hardware->stopped = true;
    return hardware;
}

void true_drive_reset(kernal *machine)
{
    if (machine->hardware->stopped) {
        switch_on(machine);
    }
    memcpy(machine->board.ram, machine->hardware->ready, GEOS_MEMORY_SIZE);
}

void true_drive_free(true_drive *hardware)
{
    if (hardware) {
        computer_switch_off(&hardware->whole);
        geosfs_buffer_free(&hardware->inserted);
        free(hardware);
    }
}

static void copy_registers(cpu *to, const cpu *from)
{
    to->pc = from->pc;
    to->a = from->a;
    to->x = from->x;
    to->y = from->y;
    to->s = from->s;
    to->p = from->p;
}

/* A program that calls these must first do what GetBlock does for it. */
static bool is_very_low_level(geos_routine routine)
{
    return routine == ReadBlock || routine == WriteBlock || routine == VerWriteBlock ||
           routine == ReadLink;
}

cpu_stop true_drive_run(kernal *machine, geos_routine routine, uint16_t return_to)
{
    true_drive *hardware = machine->hardware;
    c64 *real = hardware->whole.machine;
    const gfs_image *image = &machine->image;
    if (memcmp(hardware->inserted.data, image->bytes.data, size_of_blocks(image)) != 0) {
        /* A 1581 notices another disk only while its interrupts run. */
        must_call(machine, EXIT_TURBO, "ExitTurbo");
        insert_image(machine);
        must_call(machine, ENTER_TURBO, "EnterTurbo");
    }
    hardware->used = true;
    memcpy(real->ram, machine->board.ram, GEOS_MEMORY_SIZE);
    if (is_very_low_level(routine)) {
        must_call(machine, ENTER_TURBO, "EnterTurbo");
        must_call(machine, INIT_FOR_IO, "InitForIO");
    }
    copy_registers(&real->core, &machine->board.core);
    const cpu_stop stop = call(machine, geos_routines[routine].address, return_to);
    copy_registers(&machine->board.core, &real->core);
    if (is_very_low_level(routine) && !hardware->stopped) {
        must_call(machine, DONE_WITH_IO, "DoneWithIO");
    }
    memcpy(machine->board.ram, real->ram, GEOS_MEMORY_SIZE);
    return stop;
}

static void take_over(gfs_image *image, const uint8_t *blocks)
{
    for (unsigned track = 1; track <= image->tracks; track++) {
        for (unsigned sector = 0; sector < gfs_image_sectors(image, track); sector++) {
            const gfs_address at = gfs_at(track, sector);
            const uint8_t *block = blocks + gfs_image_index(image, at) * GEOSFS_BLOCK_SIZE;
            if (memcmp(gfs_block(image, at), block, GEOSFS_BLOCK_SIZE) != 0) {
                memcpy(gfs_block_edit(image, at), block, GEOSFS_BLOCK_SIZE);
            }
        }
    }
}

void true_drive_settle(kernal *machine)
{
    true_drive *hardware = machine->hardware;
    if (!hardware->used || hardware->stopped) {
        return;
    }
    hardware->used = false;
    if (machine->image.format->id == GEOSFS_D81) {
        /* This drive keeps a written track in its RAM until it is idle, or GEOS lets it go. */
        must_call(machine, EXIT_TURBO, "ExitTurbo");
        must_call(machine, ENTER_TURBO, "EnterTurbo");
    }
    drive *unit = hardware->whole.drives[0];
    c64_catch_up(hardware->whole.machine);
    if (hardware->stopped || !drive_disk_changed(unit)) {
        return;
    }
    geosfs_buffer now = {0};
    geosfs_error error;
    if (drive_read_image(unit, &now, &error) != GEOSFS_OK) {
        fail(machine, "the drive has spoilt the disk", error.cause);
        return;
    }
    take_over(&machine->image, now.data);
    memcpy(hardware->inserted.data, now.data, size_of_blocks(&machine->image));
    geosfs_buffer_free(&now);
}
