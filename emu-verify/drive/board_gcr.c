/* The boards of the 1541 and the 1571. One VIA serves the bus and the other the head; the 1571 adds
 * a second side, a faster clock, a CIA and a WD1770. */
#include "drive/machine.h"

enum {
    BLOCK_SIZE = 0x2000, /* a 1541 ignores the address lines between this and the ROM */
    BUS_VIA = 0x1800,
    DISK_VIA = 0x1C00,
    CIA = 0x4000, /* the WD1770 lies below it */

    IRQ_BUS_VIA = 1,
    IRQ_DISK_VIA = 2,
    IRQ_CIA = 4,

    /* The bus VIA's port B. */
    ATN_ACKNOWLEDGE = 0x10,
    OUTPUT_PINS = 0x1A,
    UNIT_SHIFT = 5,

    /* Its port A, in a 1571. */
    OFF_TRACK_ONE = 0x01,
    SECOND_SIDE = 0x04,
    FAST_CLOCK = 0x20,
    NO_BYTE_READY = 0x80,

    /* The disk VIA's port B, whose low bits choose the stepper's coil. */
    MOTOR = 0x04,
    LIGHT = 0x08,
    WRITABLE = 0x10,
    ZONE_SHIFT = 5,
    NO_SYNC = 0x80,

    FIRST_POSITION = 34, /* track 18 */
    FIRST_HALF_TRACK = 2
};

static bool is_1571(const drive *d)
{
    return d->model == DRIVE_1571;
}

static unsigned side_of(const drive *d)
{
    return is_1571(d) && via_port_a(&d->state.bus_via) & SECOND_SIDE;
}

static head_settings settings_of(const drive *d)
{
    const via *chip = &d->state.disk_via;
    const unsigned index = side_of(d) * FLOPPY_POSITIONS + d->state.arm.position;
    return (head_settings){
        .track = d->disk ? floppy_track_at(d->disk, index) : NULL,
        .zone = via_port_b(chip) >> ZONE_SHIFT & (SPEED_ZONES - 1),
        .motor = via_port_b(chip) & MOTOR,
        .writing = !via_cb2(chip),
        .write_protected = d->disk && d->disk->write_protected,
        .bit_by_bit = d->plain,
    };
}

static void pass_on_irq(drive *d, const via *chip, unsigned source)
{
    cpu *core = &d->state.core;
    const bool active = chip->irq_since != NOT_DUE;
    if (active || core->lines.irq_sources & source) {
        cpu_set_irq(core, source, active, active ? chip->irq_since : core->cycles + 1);
    }
}

/* The end of a byte, unless CA2 forbids it, sets the processor's V flag and strobes CA1. */
static void turn_disk(drive *d)
{
    drive_state *state = &d->state;
    const instant now = drive_now(d);
    while (state->head.next_event <= now) {
        const uint64_t cycle = cycle_at(state, state->head.next_event);
        if (head_take_event(&state->head, via_port_a(&state->disk_via)) &&
            via_ca2(&state->disk_via)) {
            state->byte_ready = true;
            cpu_set_overflow(&state->core);
            via_signal_ca1(&state->disk_via, false, state->head.byte, cycle);
            via_signal_ca1(&state->disk_via, true, state->head.byte, cycle);
            pass_on_irq(d, &state->disk_via, IRQ_DISK_VIA);
        }
    }
}

static uint64_t next_chip_event(const drive *d)
{
    const drive_state *state = &d->state;
    const uint64_t next =
        earlier(via_next_interrupt(&state->bus_via), via_next_interrupt(&state->disk_via));
    return is_1571(d) ? earlier(next, state->cia_chip.next_event) : next;
}

static uint64_t next_head_event(const drive_state *state)
{
    return state->head.settings.motor && via_ca2(&state->disk_via)
               ? cycle_at(state, state->head.next_event)
               : NOT_DUE;
}

static void run_timers(drive *d)
{
    drive_state *state = &d->state;
    const uint64_t cycle = state->core.cycles;
    via_run(&state->bus_via, cycle);
    via_run(&state->disk_via, cycle);
    pass_on_irq(d, &state->bus_via, IRQ_BUS_VIA);
    pass_on_irq(d, &state->disk_via, IRQ_DISK_VIA);
    if (is_1571(d)) {
        cia_run(&state->cia_chip, cycle);
    }
}

static uint64_t run_chips(drive *d)
{
    if (via_ca2(&d->state.disk_via)) {
        turn_disk(d);
    }
    uint64_t next = next_chip_event(d);
    if (next <= d->state.core.cycles) {
        run_timers(d);
        next = next_chip_event(d);
    }
    return earlier(next, next_head_event(&d->state));
}

static void settle(drive *d)
{
    turn_disk(d);
    run_timers(d);
    wd_run(&d->state.controller, drive_now(d));
}

static void update_mechanism(drive *d)
{
    drive_state *state = &d->state;
    const bool was_writing = head_is_writing(&state->head);
    if (via_port_b(&state->disk_via) & MOTOR) {
        stepper_energise(&state->arm, via_port_b(&state->disk_via), drive_now(d));
    }
    const head_settings settings = settings_of(d);
    head_change(&state->head, settings, drive_now(d));
    if (is_1571(d)) {
        wd_run(&state->controller, drive_now(d));
        state->controller.mechanism.turning = settings.motor && d->disk;
    }
    if (head_is_writing(&state->head) && !was_writing) {
        drive_stop_run(d);
    }
}

static void update_outputs(drive *d)
{
    const uint8_t port = via_port_b(&d->state.bus_via);
    drive_set_outputs(d, drive_serial_outputs(port) |
                             (port & ATN_ACKNOWLEDGE ? DATA_WITHOUT_ATN : DATA_WITH_ATN));
}

static void after_via_access(drive *d, const via *chip, unsigned source)
{
    d->stirred = true;
    pass_on_irq(d, chip, source);
    cpu_shorten_run(&d->state.core, via_next_interrupt(chip));
}

static uint8_t bus_via_port_a(drive *d)
{
    if (!is_1571(d)) {
        return 0xFF;
    }
    turn_disk(d);
    return (uint8_t) ~((d->state.byte_ready ? NO_BYTE_READY : 0) |
                       (d->state.arm.position == 0 ? OFF_TRACK_ONE : 0));
}

/* The port's pins will stay as they are before that cycle. */
static void promise_port_b(drive *d, const via *chip, uint64_t until_cycle)
{
    if (via_port_b_is_steady(chip) && !d->plain) {
        cpu_promise_steady(&d->state.core, until_cycle);
    }
}

static uint8_t read_bus_via(drive *d, unsigned index)
{
    via *chip = &d->state.bus_via;
    const uint64_t cycle = d->state.core.cycles;
    if ((index <= VIA_PORT_A || index == VIA_FLAGS) && !drive_may_listen(d)) {
        return 0;
    }
    if (index == VIA_PORT_B) {
        const unsigned wired = OUTPUT_PINS | (d->unit - DRIVE_FIRST_UNIT) << UNIT_SHIFT;
        d->stirred |= !via_port_b_is_steady(chip);
        promise_port_b(d, chip, cycle_at(&d->state, d->view.until) - 1);
        return via_read(chip, index, (uint8_t)(drive_serial_inputs(d) | wired), cycle);
    }
    const bool port_a = index == VIA_PORT_A || index == VIA_PORT_A_QUIETLY;
    const uint8_t value = via_read(chip, index, port_a ? bus_via_port_a(d) : 0, cycle);
    d->stirred |= index != VIA_PORT_A_QUIETLY || d->state.head.settings.motor;
    if (index != VIA_PORT_A_QUIETLY && index != VIA_TIMER_1_HIGH) {
        after_via_access(d, chip, IRQ_BUS_VIA);
    }
    return value;
}

static void write_bus_via(drive *d, unsigned index, uint8_t value)
{
    via *chip = &d->state.bus_via;
    const uint8_t port_a = via_port_a(chip);
    via_write(chip, index, value, d->state.core.cycles);
    after_via_access(d, chip, IRQ_BUS_VIA);
    update_outputs(d);
    if (is_1571(d) && via_port_a(chip) != port_a) {
        turn_disk(d);
        update_mechanism(d);
        cpu_shorten_run(&d->state.core, 0);
        drive_set_clock(d, via_port_a(chip) & FAST_CLOCK);
    }
}

static void select_disk_via(drive *d)
{
    turn_disk(d);
    d->stirred |= d->state.byte_ready;
    d->state.byte_ready = false;
}

static uint8_t read_disk_via(drive *d, unsigned index)
{
    drive_state *state = &d->state;
    via *chip = &state->disk_via;
    select_disk_via(d);
    if (index == VIA_PORT_B) {
        const unsigned low = (head_sees_sync(&state->head) ? NO_SYNC : 0U) |
                             (drive_sensor_is_covered(d) ? WRITABLE : 0U);
        d->stirred |= (state->head.settings.motor && !(chip->direction_b & NO_SYNC)) ||
                      !via_port_b_is_steady(chip);
        if (drive_now(d) >= state->in_until) {
            promise_port_b(d, chip, cycle_at(state, state->head.next_event));
        }
        return via_read(chip, index, (uint8_t)~low, state->core.cycles);
    }
    const uint8_t pins = state->head.settings.writing ? 0xFF : state->head.byte;
    const uint8_t value = via_read(chip, index, pins, state->core.cycles);
    after_via_access(d, chip, IRQ_DISK_VIA);
    return value;
}

static void write_disk_via(drive *d, unsigned index, uint8_t value)
{
    via *chip = &d->state.disk_via;
    select_disk_via(d);
    if (index == VIA_PORT_B && value == chip->output_b) {
        return;
    }
    via_write(chip, index, value, d->state.core.cycles);
    after_via_access(d, chip, IRQ_DISK_VIA);
    if (index == VIA_PORT_B || index == VIA_DIRECTION_B || index == VIA_PERIPHERAL) {
        update_mechanism(d);
        cpu_shorten_run(&d->state.core, next_head_event(&d->state));
    }
}

static uint8_t read(void *context, uint16_t address)
{
    drive *d = context;
    drive_state *state = &d->state;
    if (address < BLOCK_SIZE || !is_1571(d)) {
        const unsigned offset = address % BLOCK_SIZE;
        return offset >= DISK_VIA  ? read_disk_via(d, address % VIA_REGISTERS)
               : offset >= BUS_VIA ? read_bus_via(d, address % VIA_REGISTERS)
                                   : drive_open_bus(d, address);
    }
    d->stirred = true;
    if (address < CIA) {
        return wd_read(&state->controller, address % WD_REGISTERS, drive_now(d));
    }
    const uint8_t value = cia_read(&state->cia_chip, address, state->core.cycles);
    cpu_shorten_run(&state->core, state->cia_chip.next_event);
    return value;
}

static void write(void *context, uint16_t address, uint8_t value)
{
    drive *d = context;
    drive_state *state = &d->state;
    if (address >= DRIVE_ROM_START) {
        return;
    }
    if (address < BLOCK_SIZE || !is_1571(d)) {
        const unsigned offset = address % BLOCK_SIZE;
        if (offset >= BUS_VIA) {
            (offset >= DISK_VIA ? write_disk_via : write_bus_via)(d, address % VIA_REGISTERS,
                                                                  value);
        }
        return;
    }
    d->stirred = true;
    if (address < CIA) {
        wd_write(&state->controller, address % WD_REGISTERS, value, drive_now(d));
    } else {
        cia_write(&state->cia_chip, address, value, state->core.cycles);
        cpu_shorten_run(&state->core, state->cia_chip.next_event);
    }
}

static void cia_interrupted(void *context, bool active, uint64_t cycle)
{
    cpu_set_irq(context, IRQ_CIA, active, cycle);
}

static void power_on(drive *d)
{
    drive_state *state = &d->state;
    const size_t ram_size = d->board->ram_size;
    for (size_t address = 0; address < DRIVE_ROM_START; address += 256) {
        if (is_1571(d) ? address < 2 * ram_size : address % BLOCK_SIZE < ram_size) {
            state->core.read_pages[address >> 8] = state->core.write_pages[address >> 8] =
                state->ram + address % ram_size;
        }
    }
    via_init(&state->bus_via);
    via_init(&state->disk_via);
    cia_init(&state->cia_chip, CIA_6526,
             &(cia_wiring){.interrupt = cia_interrupted, .context = &state->core}, 0);
    stepper_init(&state->arm, FIRST_POSITION);
    state->fast = is_1571(d);
    update_outputs(d);
    update_mechanism(d);
}

static void attention(drive *d, bool pulled, uint64_t cycle)
{
    via_signal_ca1(&d->state.bus_via, pulled, 0xFF, cycle);
    pass_on_irq(d, &d->state.bus_via, IRQ_BUS_VIA);
}

static void describe(const drive *d, drive_status *status)
{
    status->motor = d->state.head.settings.motor;
    status->light = via_port_b(&d->state.disk_via) & LIGHT;
    status->writing = head_is_writing(&d->state.head);
    status->half_track = d->state.arm.position + FIRST_HALF_TRACK;
    status->side = side_of(d);
}

static void snapshot_board(drive *d, snapshot *s)
{
    drive_state *state = &d->state;
    via_snapshot(&state->bus_via, s);
    via_snapshot(&state->disk_via, s);
    stepper_snapshot(&state->arm, s);
    snapshot_bool(s, &state->byte_ready);
    head_snapshot(&state->head, settings_of(d), drive_now(d), s);
    if (is_1571(d)) {
        cia_snapshot(&state->cia_chip, s);
        wd_snapshot(&state->controller, drive_now(d), s);
    }
}

#define GCR_BOARD(model_name, rom_bytes)                                                           \
    {                                                                                              \
        .name = (model_name), .rom_size = (rom_bytes), .ram_size = 0x800, .read = read,            \
        .write = write, .power_on = power_on, .run_chips = run_chips, .attention = attention,      \
        .settle = settle, .change_disk = update_mechanism, .describe = describe,                   \
        .snapshot = snapshot_board                                                                 \
    }

const drive_board board_1541 = GCR_BOARD("1541", 0x4000);
const drive_board board_1571 = GCR_BOARD("1571", 0x8000);
