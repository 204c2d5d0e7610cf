/* The board of the 1581: a CIA for the bus and the mechanism, and a WD1772. */
#include "drive/machine.h"

enum {
    CIA = 0x4000,
    CONTROLLER = 0x6000,

    CIA_REGISTERS = 16,
    CIA_DATA_B = 0x1,
    CIA_INTERRUPTS = 0xD,
    IRQ_CIA = 1,

    /* Port A. */
    SECOND_SIDE = 0x01,
    NOT_READY = 0x02,
    MOTOR_OFF = 0x04,
    UNIT_SHIFT = 3,
    UNIT_PINS = 3 << UNIT_SHIFT,
    LIGHT = 0x40,
    SAME_DISK = 0x80,

    /* Port B. */
    ATN_ACKNOWLEDGE = 0x10,
    OUTPUT_PINS = 0x3A,
    WRITABLE = 0x40,

    /* Commodore's DOS. */
    RESET_VECTOR = 0xFFFC - DRIVE_ROM_START,
    DOS_RESET = 0xAF24,
    DOS_CACHE_CHANGED = 0x87,
    DOS_IRQ_VECTOR = 0x0192 /* unset while the DOS tests its zero page */
};

static uint8_t port_a(const drive *d)
{
    return cia_port_output(&d->state.cia_chip, CIA_PORT_A);
}

static void update_mechanism(drive *d)
{
    wd_mechanism *mechanism = &d->state.controller.mechanism;
    wd_run(&d->state.controller, drive_now(d));
    mechanism->disk = d->disk;
    mechanism->turning = d->disk && !(port_a(d) & MOTOR_OFF);
    mechanism->side = port_a(d) & SECOND_SIDE;
}

static uint8_t read_port(void *context, cia_port port, uint64_t cycle)
{
    (void)cycle;
    drive *d = context;
    wd177x *controller = &d->state.controller;
    unsigned pins;
    if (port == CIA_PORT_A) {
        wd_run(controller, drive_now(d));
        pins = ~(UNIT_PINS | (controller->mechanism.turning ? NOT_READY : 0U) |
                 (controller->mechanism.disk_changed ? SAME_DISK : 0U)) |
               (d->unit - DRIVE_FIRST_UNIT) << UNIT_SHIFT;
    } else {
        pins = drive_serial_inputs(d) | OUTPUT_PINS | (drive_sensor_is_covered(d) ? 0U : WRITABLE);
    }
    return (uint8_t)(pins & cia_port_output(&d->state.cia_chip, port));
}

static void port_written(void *context, cia_port port, uint64_t cycle)
{
    (void)cycle;
    drive *d = context;
    if (port == CIA_PORT_A) {
        update_mechanism(d);
        return;
    }
    const uint8_t pins = cia_port_output(&d->state.cia_chip, port);
    drive_set_outputs(d,
                      drive_serial_outputs(pins) | (pins & ATN_ACKNOWLEDGE ? DATA_WITH_ATN : 0U));
}

static void cia_interrupted(void *context, bool active, uint64_t cycle)
{
    drive *d = context;
    cpu_set_irq(&d->state.core, IRQ_CIA, active, cycle);
}

/* ATN may have taken the CIA into an instruction that the processor has yet to run. */
static uint64_t cia_cycle(const drive *d, uint64_t cycle)
{
    return later(cycle, d->state.cia_chip.cycle);
}

static uint8_t read(void *context, uint16_t address)
{
    drive *d = context;
    drive_state *state = &d->state;
    const unsigned index = address % CIA_REGISTERS;
    if (address < CIA) {
        return drive_open_bus(d, address);
    }
    if (address >= CONTROLLER) {
        d->stirred = true;
        return wd_read(&state->controller, address % WD_REGISTERS, drive_now(d));
    }
    if ((index == CIA_DATA_B || index == CIA_INTERRUPTS) && !drive_may_listen(d)) {
        return 0;
    }
    d->stirred |= index != CIA_DATA_B;
    const uint8_t value = cia_read(&state->cia_chip, index, cia_cycle(d, state->core.cycles));
    cpu_shorten_run(&state->core, state->cia_chip.next_event);
    return value;
}

static void write(void *context, uint16_t address, uint8_t value)
{
    drive *d = context;
    drive_state *state = &d->state;
    if (address < CIA || address >= DRIVE_ROM_START) {
        return;
    }
    d->stirred = true;
    if (address < CONTROLLER) {
        cia_write(&state->cia_chip, address, value, cia_cycle(d, state->core.cycles));
        cpu_shorten_run(&state->core, state->cia_chip.next_event);
        return;
    }
    const bool was_writing = wd_is_writing(&state->controller);
    wd_write(&state->controller, address % WD_REGISTERS, value, drive_now(d));
    if (wd_is_writing(&state->controller) && !was_writing) {
        drive_stop_run(d);
    }
}

static void power_on(drive *d)
{
    drive_state *state = &d->state;
    for (size_t page = 0; page < DRIVE_MAX_RAM >> 8; page++) {
        state->core.read_pages[page] = state->core.write_pages[page] = state->ram + page * 256;
    }
    const cia_wiring wiring = {.read_port = read_port,
                               .port_written = port_written,
                               .interrupt = cia_interrupted,
                               .context = d};
    cia_init(&state->cia_chip, CIA_8521, &wiring, 0);
    state->fast = true;
    port_written(d, CIA_PORT_A, 0);
    port_written(d, CIA_PORT_B, 0);
}

static uint64_t run_chips(drive *d)
{
    cia *chip = &d->state.cia_chip;
    if (chip->next_event <= d->state.core.cycles) {
        cia_run(chip, cia_cycle(d, d->state.core.cycles));
    }
    return chip->next_event;
}

static void attention(drive *d, bool pulled, uint64_t cycle)
{
    if (pulled) {
        cia_signal_flag(&d->state.cia_chip, cia_cycle(d, cycle));
    }
}

static void settle(drive *d)
{
    cia_run(&d->state.cia_chip, cia_cycle(d, d->state.core.cycles));
    wd_run(&d->state.controller, drive_now(d));
}

static void change_disk(drive *d)
{
    update_mechanism(d);
    d->state.controller.mechanism.disk_changed = true;
}

static bool dos_has_unwritten_track(const drive *d)
{
    const uint8_t *ram = d->state.ram;
    return gfs_word(d->rom + RESET_VECTOR) == DOS_RESET && gfs_word(ram + DOS_IRQ_VECTOR) != 0 &&
           ram[DOS_CACHE_CHANGED] != 0;
}

static void describe(const drive *d, drive_status *status)
{
    const wd177x *controller = &d->state.controller;
    status->motor = !(port_a(d) & MOTOR_OFF);
    status->light = port_a(d) & LIGHT;
    status->writing = wd_is_writing(controller);
    status->unwritten = dos_has_unwritten_track(d);
    status->half_track = 2 * (controller->mechanism.cylinder + 1);
    status->side = controller->mechanism.side;
}

static void snapshot_board(drive *d, snapshot *s)
{
    cia_snapshot(&d->state.cia_chip, s);
    d->state.controller.mechanism.disk = d->disk;
    wd_snapshot(&d->state.controller, drive_now(d), s);
}

const drive_board board_1581 = {
    .name = "1581",
    .rom_size = DRIVE_MAX_ROM,
    .ram_size = DRIVE_MAX_RAM,
    .read = read,
    .write = write,
    .power_on = power_on,
    .run_chips = run_chips,
    .attention = attention,
    .settle = settle,
    .change_disk = change_disk,
    .describe = describe,
    .snapshot = snapshot_board,
};
