/* What the pins of the CIAs and the VIC-II are joined to. */
#include "c64/board.h"

/* The second CIA's port A. The serial outputs go through inverters. */
enum {
    VIDEO_BANK = 0x03,
    SERIAL_OUTPUTS_SHIFT = 3,
    CLOCK_IN = 0x40,
    DATA_IN = 0x80
};

enum {
    LIGHT_PEN = 0x10 /* in the first CIA's port B */
};

static void vic_interrupt(void *context, bool active, uint64_t cycle)
{
    c64 *machine = context;
    cpu_set_irq(&machine->core, SOURCE_VIC, active, cycle);
}

static void first_interrupt(void *context, bool active, uint64_t cycle)
{
    c64 *machine = context;
    cpu_set_irq(&machine->core, SOURCE_CIA, active, cycle);
}

static void second_interrupt(void *context, bool active, uint64_t cycle)
{
    c64 *machine = context;
    cpu_set_nmi(&machine->core, SOURCE_CIA, active, cycle);
}

static uint8_t read_first_port(void *context, cia_port port, uint64_t cycle)
{
    (void)cycle;
    return board_keyboard_pins(context, port);
}

void board_update_light_pen(c64 *machine)
{
    bool low = !(board_keyboard_pins(machine, CIA_PORT_B) & LIGHT_PEN);
    vic_set_light_pen(&machine->vic, low, machine->core.cycles);
    board_follow_vic(machine);
}

static void first_port_written(void *context, cia_port port, uint64_t cycle)
{
    (void)port;
    (void)cycle;
    board_update_light_pen(context);
}

static uint8_t read_second_port(void *context, cia_port port, uint64_t cycle)
{
    c64 *machine = context;
    unsigned levels = cia_port_output(&machine->cias[1], port);
    if (port == CIA_PORT_A) {
        unsigned pulled = serial_read(&machine->serial, cycle);
        levels &= ~(unsigned)(CLOCK_IN | DATA_IN);
        levels |= (pulled & SERIAL_CLOCK ? 0U : CLOCK_IN) | (pulled & SERIAL_DATA ? 0U : DATA_IN);
        cpu_promise_steady(&machine->core, serial_steady_until(&machine->serial));
    }
    return (uint8_t)levels;
}

static void second_port_written(void *context, cia_port port, uint64_t cycle)
{
    c64 *machine = context;
    if (port == CIA_PORT_A) {
        unsigned levels = cia_port_output(&machine->cias[1], port);
        unsigned lines = levels >> SERIAL_OUTPUTS_SHIFT & (SERIAL_ATN | SERIAL_CLOCK | SERIAL_DATA);
        vic_set_bank(&machine->vic, ~levels & VIDEO_BANK, cycle);
        serial_pull(&machine->serial, lines, cycle);
    }
}

void board_connect_chips(c64 *machine, cia_model cias)
{
    cia_wiring wiring = {
        .read_port = read_first_port,
        .port_written = first_port_written,
        .interrupt = first_interrupt,
        .context = machine,
        .cycles_per_second = machine->cycles_per_second,
        .mains_hertz = machine->video == C64_PAL ? 50 : 60,
    };
    cia_init(&machine->cias[0], cias, &wiring, 0);
    wiring.read_port = read_second_port;
    wiring.port_written = second_port_written;
    wiring.interrupt = second_interrupt;
    cia_init(&machine->cias[1], cias, &wiring, 0);

    vic *chip = &machine->vic;
    vic_init(chip, machine->video);
    chip->ram = machine->ram;
    chip->characters = machine->characters;
    chip->color_ram = machine->color_ram;
    chip->interrupt = vic_interrupt;
    chip->context = machine;

    sid_init(&machine->sid);
    reu_init(&machine->reu, machine->reu_ram, machine->reu_size);
    machine->serial.cycles_per_second = machine->cycles_per_second;
}
