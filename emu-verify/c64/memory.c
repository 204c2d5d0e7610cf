/* The memory map: the processor's port, the banks it selects and the chips' addresses. */
#include "c64/board.h"

enum {
    LORAM = 0x01,
    HIRAM = 0x02,
    CHAREN = 0x04,
    FADING_PINS = 0xC0,
    FADE_CYCLES = 350000
};

/* Values of c64.banks. */
enum {
    BASIC_IN = 0x01,
    KERNAL_IN = 0x02,
    CHARACTERS_IN = 0x04,
    CHIPS_IN = 0x08
};

enum {
    BASIC_START = 0xA000,
    CHIPS_START = 0xD000,
    CHIPS_SIZE = 0x1000,
    KERNAL_START = 0xE000,
    REU_TRIGGER = 0xFF00
};

/* The chips' pages. */
enum {
    SID_PAGE = 0xD4,
    COLOR_PAGE = 0xD8,
    CIA_1_PAGE = 0xDC,
    CIA_2_PAGE = 0xDD,
    REU_PAGE = 0xDF
};

static uint8_t banks_of(unsigned pins)
{
    unsigned banks = pins & HIRAM ? KERNAL_IN | (pins & LORAM ? BASIC_IN : 0U) : 0U;
    if (pins & (LORAM | HIRAM)) {
        banks |= pins & CHAREN ? CHIPS_IN : CHARACTERS_IN;
    }
    return (uint8_t)banks;
}

/* With `rom` NULL, reads go to RAM. */
static void map_reads(c64 *machine, size_t start, size_t size, const uint8_t *rom)
{
    const uint8_t *bytes = rom ? rom : machine->ram + start;
    for (size_t offset = 0; offset < size; offset += 256) {
        machine->core.read_pages[(start + offset) >> 8] = bytes + offset;
    }
}

/* While a frame is wanted, writes take the slow way, so that the beam can be brought up first. */
static void map_writes(c64 *machine, size_t start, size_t size)
{
    for (size_t address = start; address < start + size; address += 256) {
        machine->core.write_pages[address >> 8] =
            machine->vic.frame ? NULL : machine->ram + address;
    }
}

static void map_chips(c64 *machine)
{
    if (!(machine->banks & CHIPS_IN)) {
        map_reads(machine, CHIPS_START, CHIPS_SIZE,
                  machine->banks & CHARACTERS_IN ? machine->characters : NULL);
        map_writes(machine, CHIPS_START, CHIPS_SIZE);
        return;
    }
    for (size_t page = CHIPS_START >> 8; page < KERNAL_START >> 8; page++) {
        machine->core.read_pages[page] = machine->core.write_pages[page] = NULL;
    }
}

static void map_banks(c64 *machine, unsigned changed)
{
    if (changed & BASIC_IN) {
        map_reads(machine, BASIC_START, C64_BASIC_SIZE,
                  machine->banks & BASIC_IN ? machine->basic : NULL);
    }
    if (changed & KERNAL_IN) {
        map_reads(machine, KERNAL_START, C64_KERNAL_SIZE,
                  machine->banks & KERNAL_IN ? machine->kernal : NULL);
    }
    if (changed & (CHARACTERS_IN | CHIPS_IN)) {
        map_chips(machine);
    }
}

static void map_reu_trigger(c64 *machine)
{
    map_writes(machine, REU_TRIGGER, 256);
    if (reu_is_armed(&machine->reu)) {
        machine->core.write_pages[REU_TRIGGER >> 8] = NULL;
    }
}

void board_map_memory(c64 *machine)
{
    machine->banks = banks_of(cpu_port_read(&machine->core, 1));
    map_reads(machine, 0, C64_RAM_SIZE, NULL);
    map_writes(machine, 0, C64_RAM_SIZE);
    map_banks(machine, ~0U);
    map_reu_trigger(machine);
}

/* An input without a pin keeps the 1 that it last drove only for a while. */
void board_fade_port(c64 *machine)
{
    cpu_port *port = &machine->core.port;
    unsigned charged = port->charge & ~(unsigned)port->direction & FADING_PINS;
    machine->next_fade = NEVER;
    for (unsigned i = 0; charged >> i; i++) {
        uint8_t pin = (uint8_t)(charged & 1U << i);
        if (pin & ~machine->charged_pins) {
            machine->pin_fades_at[i] = machine->core.cycles + FADE_CYCLES;
        }
        if (pin && machine->pin_fades_at[i] <= machine->core.cycles) {
            port->charge &= (uint8_t)~pin;
        } else if (pin) {
            machine->next_fade = sooner(machine->next_fade, machine->pin_fades_at[i]);
        }
    }
    machine->charged_pins = (uint8_t)(charged & port->charge);
    cpu_shorten_run(&machine->core, machine->next_fade);
}

/* The processor doesn't drive the bus for this write, so RAM takes what was left there. */
static void port_written(void *context, uint16_t address)
{
    c64 *machine = context;
    unsigned before = machine->banks;
    machine->banks = banks_of(cpu_port_read(&machine->core, 1));
    map_banks(machine, before ^ machine->banks);
    board_fade_port(machine);
    machine->ram[address] = vic_last_fetch(&machine->vic, machine->core.cycles);
}

static bool reu_answers(const c64 *machine, unsigned page)
{
    return page == REU_PAGE && machine->reu_ram && !machine->transferring;
}

static uint8_t read_chip(void *context, uint16_t address)
{
    c64 *machine = context;
    cpu *core = &machine->core;
    unsigned page = address >> 8;
    uint8_t value;
    if (page == CIA_1_PAGE || page == CIA_2_PAGE) {
        cia *chip = &machine->cias[page - CIA_1_PAGE];
        value = cia_read(chip, address, core->cycles);
        cpu_shorten_run(core, chip->next_event);
    } else if (page < SID_PAGE) {
        value = vic_read(&machine->vic, address, core->cycles);
    } else if (page < COLOR_PAGE) {
        uint8_t paddle = board_paddle(machine, (address & SID_ADDRESS_BITS) == SID_PADDLE_Y);
        value = sid_read(&machine->sid, address, paddle, core->cycles);
    } else if (reu_answers(machine, page)) {
        value = reu_read(&machine->reu, address);
        cpu_set_irq(core, SOURCE_REU, reu_is_interrupting(&machine->reu), core->cycles + 1);
    } else {
        value = vic_last_fetch(&machine->vic, core->cycles);
        if (page < CIA_1_PAGE) {
            value = (value & 0xF0) | (machine->color_ram[address % C64_COLOR_RAM_SIZE] & 0x0F);
        }
    }
    return value;
}

static void write_chip(c64 *machine, uint16_t address, uint8_t value)
{
    cpu *core = &machine->core;
    unsigned page = address >> 8;
    if (machine->io_written) {
        machine->io_written(machine->io_context, address, value);
    }
    if (page == CIA_1_PAGE || page == CIA_2_PAGE) {
        cia *chip = &machine->cias[page - CIA_1_PAGE];
        cia_write(chip, address, value, core->cycles);
        cpu_shorten_run(core, chip->next_event);
    } else if (page < SID_PAGE) {
        vic_write(&machine->vic, address, value, core->cycles);
        board_follow_vic(machine);
    } else if (page < COLOR_PAGE) {
        sid_write(&machine->sid, address, value, core->cycles);
    } else if (page < CIA_1_PAGE) {
        vic_run(&machine->vic, core->cycles + 1);
        machine->color_ram[address % C64_COLOR_RAM_SIZE] = value & 0x0F;
    } else if (reu_answers(machine, page)) {
        reu_write(&machine->reu, address, value);
        cpu_set_irq(core, SOURCE_REU, reu_is_interrupting(&machine->reu), core->cycles + 1);
        map_reu_trigger(machine);
        board_follow_vic(machine);
    }
}

static void write_unmapped(void *context, uint16_t address, uint8_t value)
{
    c64 *machine = context;
    if (machine->reu.due) {
        return; /* the REU has cut the processor off between the two writes of an instruction */
    }
    if (machine->banks & CHIPS_IN && address >= CHIPS_START && address < KERNAL_START) {
        write_chip(machine, address, value);
        return;
    }
    if (machine->vic.frame) {
        vic_run(&machine->vic, machine->core.cycles + 1);
    }
    machine->ram[address] = value;
    if (address == REU_TRIGGER) {
        reu_trigger(&machine->reu);
        board_follow_vic(machine);
    }
}

uint8_t board_read(c64 *machine, uint16_t address)
{
    const uint8_t *page = machine->core.read_pages[address >> 8];
    return page ? page[address & 0xFF] : read_chip(machine, address);
}

void board_write(c64 *machine, uint16_t address, uint8_t value)
{
    uint8_t *page = machine->core.write_pages[address >> 8];
    if (page) {
        page[address & 0xFF] = value;
    } else {
        write_unmapped(machine, address, value);
    }
}

uint8_t c64_read(c64 *machine, uint16_t address)
{
    return address <= 1 ? cpu_port_read(&machine->core, address) : board_read(machine, address);
}

void c64_write(c64 *machine, uint16_t address, uint8_t value)
{
    if (address <= 1) {
        cpu_port_write(&machine->core, address, value);
    } else {
        board_write(machine, address, value);
    }
    if (machine->reu.due) {
        machine->core.hold(machine);
    }
}

static void hold(void *context)
{
    c64 *machine = context;
    if (machine->reu.due) {
        board_transfer(machine);
        map_reu_trigger(machine);
    }
    const uint8_t *code = machine->core.read_pages[machine->core.pc >> 8];
    machine->vic.stalled_byte = code ? code[machine->core.pc & 0xFF] : 0xFF;
    machine->core.cycles = vic_wait_for_bus(&machine->vic, machine->core.cycles);
    board_follow_vic(machine);
}

void board_connect_memory(c64 *machine)
{
    machine->core.read = read_chip;
    machine->core.write = write_unmapped;
    machine->core.port_written = port_written;
    machine->core.hold = hold;
    machine->core.context = machine;
    board_map_memory(machine);
}
