#include "machine.h"

#include <string.h>

enum {
    BASIC_PAGE = 0xA0,
    IO_PAGE = 0xD0,
    CIA1_PAGE = 0xDC,
    CIA2_PAGE = 0xDD,
    KERNAL_PAGE = 0xE0,
    RASTER_HIGH = 0xD011,
    RASTER_LOW = 0xD012
};

enum {
    LORAM = 1,
    HIRAM = 2,
    CHAREN = 4
};

enum {
    CYCLES_PER_LINE = 63,
    LINES_PER_FRAME = 312
};

static void map_rom(machine *m, unsigned first_page, const uint8_t *rom, size_t size)
{
    for (size_t page = 0; page < size / 256; page++) {
        m->core.read_pages[first_page + page] = rom + page * 256;
    }
}

static void switch_banks(void *context, uint8_t pins)
{
    machine *m = context;
    for (size_t page = BASIC_PAGE; page < 256; page++) {
        m->core.read_pages[page] = m->core.write_pages[page] = m->ram + page * 256;
    }
    if (pins & HIRAM) {
        map_rom(m, KERNAL_PAGE, m->roms->kernal, sizeof m->roms->kernal);
    }
    if (pins & HIRAM && pins & LORAM) {
        map_rom(m, BASIC_PAGE, m->roms->basic, sizeof m->roms->basic);
    }
    if (!(pins & (HIRAM | LORAM))) {
        return;
    }
    if (!(pins & CHAREN)) {
        map_rom(m, IO_PAGE, m->roms->characters, sizeof m->roms->characters);
        return;
    }
    for (size_t page = IO_PAGE; page < KERNAL_PAGE; page++) {
        m->core.read_pages[page] = m->core.write_pages[page] = NULL;
    }
}

static bool is_cia(uint16_t address)
{
    return address >> 8 == CIA1_PAGE || address >> 8 == CIA2_PAGE;
}

static timer *timer_at(machine *m, uint16_t address)
{
    return address >> 8 == CIA1_PAGE ? &m->cia1 : &m->cia2;
}

static uint8_t read_io(void *context, uint16_t address)
{
    machine *m = context;
    if (is_cia(address)) {
        return timer_read(timer_at(m, address), address);
    }
    uint8_t stored = m->io[address % sizeof m->io];
    unsigned line = m->core.cycles / CYCLES_PER_LINE % LINES_PER_FRAME;
    if (address == RASTER_HIGH) {
        return (stored & 0x7F) | (line >> 1 & 0x80);
    }
    return address == RASTER_LOW ? line & 0xFF : stored;
}

static void write_io(void *context, uint16_t address, uint8_t value)
{
    machine *m = context;
    if (is_cia(address)) {
        timer_write(timer_at(m, address), address, value);
    } else {
        m->io[address % sizeof m->io] = value;
    }
}

static void catch_up(void *context)
{
    machine *m = context;
    timer_catch_up(&m->cia1);
    timer_catch_up(&m->cia2);
}

void machine_power_on(machine *m, const rom_set *roms)
{
    memset(m, 0, sizeof *m);
    cpu_init(&m->core, CPU_6510, m->ram);
    m->core.read = read_io;
    m->core.write = write_io;
    m->core.port_changed = switch_banks;
    m->core.catch_up = catch_up;
    m->core.context = m;
    m->roms = roms;
    m->cia1 = (timer){.core = &m->core, .set_line = cpu_set_irq};
    m->cia2 = (timer){.core = &m->core, .set_line = cpu_set_nmi};
    switch_banks(m, cpu_port_read(&m->core, 1));
    cpu_reset(&m->core);
}

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

cpu_stop machine_run(machine *m, uint64_t until_cycle)
{
    cpu_stop stop = CPU_STOP_CYCLES;
    while (stop == CPU_STOP_CYCLES && m->core.cycles < until_cycle) {
        catch_up(m);
        uint64_t event = earlier(timer_next_event(&m->cia1), timer_next_event(&m->cia2));
        stop = cpu_run_watched(&m->core, earlier(event, until_cycle), m->marks);
        if (stop == CPU_STOP_BREAKPOINT && !(cpu_port_read(&m->core, 1) & HIRAM)) {
            stop = cpu_run(&m->core, m->core.cycles + 1);
        }
    }
    return stop;
}
