/* A drive as its user sees it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "drive/gcr.h"
#include "drive/machine.h"

enum {
    SNAPSHOT_VERSION = 1,
    RESET_CYCLES = 7,
    MODELS = DRIVE_1581 + 1
};

/* Out, nothing, in, and time for the DOS to look again. */
#define SLIDING_TIME (MILLISECONDS(DRIVE_CHANGE_MILLISECONDS) / 4)

static const drive_board *const boards[MODELS] = {&board_1541, &board_1571, &board_1581};

const char *drive_model_name(drive_model model)
{
    return boards[model]->name;
}

static drive_model simplest_for(const floppy *disk)
{
    return disk->kind == FLOPPY_MFM_SECTORS ? DRIVE_1581
           : disk->two_sided                ? DRIVE_1571
                                            : DRIVE_1541;
}

static bool takes(const drive *d, const floppy *disk)
{
    const drive_model simplest = simplest_for(disk);
    return d->model == simplest || (d->model == DRIVE_1571 && simplest == DRIVE_1541);
}

geosfs_status drive_model_for(geosfs_bytes image, drive_model *model, geosfs_error *error)
{
    floppy *disk;
    GFS_TRY(floppy_create(image, &disk, error));
    *model = simplest_for(disk);
    floppy_destroy(disk);
    return GEOSFS_OK;
}

static void power_on(drive *d)
{
    drive_state *state = &d->state;
    *state = (drive_state){.clock_instant = d->caught_up_to};
    cpu_init(&state->core, CPU_6502, NULL);
    state->core.read = d->board->read;
    state->core.write = d->board->write;
    state->core.context = d;
    for (size_t address = DRIVE_ROM_START; address < 0x10000; address += 256) {
        state->core.read_pages[address >> 8] = d->rom + address % d->board->rom_size;
    }
    head_init(&state->head);
    wd_init(&state->controller);
    d->board->power_on(d);
    cpu_reset(&state->core);
}

geosfs_status drive_create(drive_model model, unsigned unit, geosfs_bytes rom, drive **created,
                           geosfs_error *error)
{
    const drive_board *board = boards[model];
    *created = NULL;
    if (unit < DRIVE_FIRST_UNIT || unit > DRIVE_LAST_UNIT) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a drive is unit %d to %d, not %u",
                        DRIVE_FIRST_UNIT, DRIVE_LAST_UNIT, unit);
    }
    if (rom.size != board->rom_size) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "the ROM of a %s has %zu bytes, not %zu",
                        board->name, board->rom_size, rom.size);
    }
    drive *d = calloc(1, sizeof *d);
    if (!d) {
        return GFS_FAIL_MEMORY(error);
    }
    d->model = model;
    d->board = board;
    d->unit = unit;
    memcpy(d->rom, rom.data, rom.size);
    power_on(d);
    *created = d;
    return GEOSFS_OK;
}

void drive_destroy(drive *d)
{
    if (d) {
        drive_leave_bus(d);
        floppy_destroy(d->disk);
        free(d);
    }
}

bool drive_attach(drive *d, serial_bus *bus, uint64_t cycle)
{
    if (d->bus || !drive_join_bus(d, bus, cycle)) {
        return false;
    }
    power_on(d);
    return true;
}

static void move_sensor(drive *d, const floppy *next)
{
    drive_state *state = &d->state;
    const instant now = drive_now(d);
    if (d->disk) {
        state->out_until = now + SLIDING_TIME;
    }
    state->in_from = state->in_until = later(now, state->out_until + SLIDING_TIME);
    state->in_until += next ? SLIDING_TIME : 0;
}

static void change_disk(drive *d, floppy *next)
{
    floppy *old = d->disk;
    drive_settle(d);
    if (d->state.core.cycles > RESET_CYCLES) {
        move_sensor(d, next);
    }
    d->disk = next;
    d->board->change_disk(d);
    floppy_destroy(old);
}

geosfs_status drive_insert(drive *d, geosfs_bytes image, bool write_protected, geosfs_error *error)
{
    floppy *disk;
    GFS_TRY(floppy_create(image, &disk, error));
    if (!takes(d, disk)) {
        const char *needed = drive_model_name(simplest_for(disk));
        floppy_destroy(disk);
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "the disk is for a %s, and drive %u is a %s",
                        needed, d->unit, d->board->name);
    }
    disk->write_protected = write_protected;
    change_disk(d, disk);
    return GEOSFS_OK;
}

void drive_eject(drive *d)
{
    change_disk(d, NULL);
}

bool drive_has_disk(const drive *d)
{
    return d->disk;
}

bool drive_disk_changed(drive *d)
{
    const drive_status status = drive_get_status(d);
    return d->disk && (status.unwritten || floppy_is_written(d->disk));
}

drive_status drive_get_status(drive *d)
{
    drive_settle(d);
    drive_status status = {.jammed = d->state.jammed, .pc = d->state.core.pc};
    d->board->describe(d, &status);
    return status;
}

static geosfs_status check_readable(drive *d, geosfs_buffer *image, geosfs_error *error)
{
    *image = (geosfs_buffer){0};
    if (!d->disk) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "drive %u has no disk", d->unit);
    }
    const drive_status status = drive_get_status(d);
    if (status.writing && floppy_is_written(d->disk)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "drive %u is in the middle of writing track %u",
                        d->unit, status.half_track / 2);
    }
    if (status.unwritten) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "drive %u has changed a track in its RAM, and not yet written it", d->unit);
    }
    return GEOSFS_OK;
}

geosfs_status drive_read_image(drive *d, geosfs_buffer *image, geosfs_error *error)
{
    GFS_TRY(check_readable(d, image, error));
    return floppy_read_image(d->disk, image, error);
}

geosfs_status drive_read_gcr_image(drive *d, geosfs_buffer *image, geosfs_error *error)
{
    GFS_TRY(check_readable(d, image, error));
    if (d->model == DRIVE_1581) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "a G64 cannot hold the disk of a 1581");
    }
    return gcr_file_write(d->disk, image, error);
}

uint8_t drive_peek(drive *d, uint16_t address)
{
    drive_settle(d);
    const uint8_t *page = d->state.core.read_pages[address >> 8];
    return page ? page[address & 0xFF] : 0;
}

/* A unit has two sections, such as "DRM8" for its model and "DRV8" for the rest. */
static const char *section_tag(char tag[5], char kind, unsigned unit)
{
    snprintf(tag, 5, "DR%c%X", kind, unit % 16);
    return tag;
}

static drive_model snapshot_model(snapshot *s, unsigned unit, drive_model model)
{
    char tag[5];
    snapshot_begin_section(s, section_tag(tag, 'M', unit), SNAPSHOT_VERSION);
    model = (drive_model)snapshot_value(s, model, MODELS);
    snapshot_end_section(s);
    return model;
}

static void snapshot_clock(drive *d, snapshot *s)
{
    drive_state *state = &d->state;
    snapshot_bool(s, &state->fast);
    snapshot_u64(s, &state->clock_cycle);
    snapshot_u64(s, &state->clock_instant);
    snapshot_u64(s, &d->caught_up_to);
    snapshot_u8(s, &state->outputs.before);
    snapshot_u8(s, &state->outputs.now);
    snapshot_u64(s, &state->outputs.since);
    snapshot_u64(s, &state->out_until);
    snapshot_u64(s, &state->in_from);
    snapshot_u64(s, &state->in_until);
    /* A count of cycles so large that its instant wraps does not come back from it. */
    snapshot_require(s,
                     cycle_at(state, drive_now(d)) == state->core.cycles &&
                         drive_now(d) - d->caught_up_to + REVOLUTION < 2 * REVOLUTION,
                     "a drive's clock is out of step with the computer's");
}

void drive_snapshot(drive *d, snapshot *s)
{
    char tag[5];
    drive_state *state = &d->state;
    const unsigned rom_sum = snapshot_checksum(d->rom, d->board->rom_size) / 2;
    drive_settle(d);
    snapshot_require(s, snapshot_model(s, d->unit, d->model) == d->model,
                     "it was made with another model of drive");
    snapshot_begin_section(s, section_tag(tag, 'V', d->unit), SNAPSHOT_VERSION);
    if (!snapshot_require(s, snapshot_value(s, rom_sum, UINT32_MAX) == rom_sum,
                          "it was made with another drive ROM")) {
        return;
    }
    snapshot_cpu(s, &state->core);
    snapshot_bool(s, &state->jammed);
    snapshot_clock(d, s);
    snapshot_bytes(s, state->ram, d->board->ram_size);
    floppy_snapshot(&d->disk, s);
    if (!snapshot_require(s, !d->disk || takes(d, d->disk), "a disk does not fit its drive")) {
        floppy_destroy(d->disk);
        d->disk = NULL;
    }
    d->board->snapshot(d, s);
    snapshot_end_section(s);
    if (s->loading) {
        state->blocked_at = d->next_idle_check = 0;
    }
}

bool drive_snapshot_model(snapshot *s, unsigned unit, drive_model *model)
{
    char tag[5];
    if (!snapshot_has_section(s, section_tag(tag, 'M', unit))) {
        return false;
    }
    *model = snapshot_model(s, unit, DRIVE_1541);
    return snapshot_ok(s);
}
