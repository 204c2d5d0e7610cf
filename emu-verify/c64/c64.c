/* Making and running the machine. */
#include <stdlib.h>
#include <string.h>

#include "c64/board.h"

enum {
    PAL_HERTZ = 985248,
    NTSC_HERTZ = 1022727,
    JAM_OPCODE = 0x02,
    STACK_PAGE = 0x100
};

bool board_is_possible(const c64_config *config)
{
    unsigned kib = config->reu_kib;
    return (unsigned)config->video <= C64_OLD_NTSC && (unsigned)config->cias <= CIA_6526_OF_1985 &&
           (kib == 0 || (kib >= C64_REU_MIN_KIB && kib <= C64_REU_MAX_KIB && !(kib & (kib - 1))));
}

static void install_rom(uint8_t *socket, const uint8_t *rom, size_t size)
{
    if (rom) {
        memcpy(socket, rom, size);
    } else {
        memset(socket, JAM_OPCODE, size);
    }
}

/* One of the patterns that real memory chips wake up with. */
static void fill_ram(uint8_t *ram)
{
    for (size_t address = 0; address < C64_RAM_SIZE; address++) {
        ram[address] = ((address + 2) >> 2 ^ address >> 14) & 1 ? 0xFF : 0x00;
    }
}

static void run_chips_that_are_due(c64 *machine)
{
    uint64_t now = machine->core.cycles;
    for (size_t i = 0; i < 2; i++) {
        if (machine->cias[i].next_event <= now) {
            cia_run(&machine->cias[i], now);
        }
    }
    if (machine->vic.next_event <= now) {
        vic_run(&machine->vic, now);
        vic_schedule(&machine->vic);
        board_follow_vic(machine);
    }
}

static void before_vector(void *context)
{
    run_chips_that_are_due(context);
}

c64 *c64_create(const c64_config *config)
{
    c64 *machine = board_is_possible(config) ? calloc(1, sizeof *machine) : NULL;
    if (!machine) {
        return NULL;
    }
    machine->reu_size = (size_t)config->reu_kib * 1024;
    if (machine->reu_size) {
        machine->reu_ram = calloc(1, machine->reu_size);
        if (!machine->reu_ram) {
            free(machine);
            return NULL;
        }
    }
    install_rom(machine->basic, config->basic, C64_BASIC_SIZE);
    install_rom(machine->kernal, config->kernal, C64_KERNAL_SIZE);
    install_rom(machine->characters, config->characters, C64_CHARACTERS_SIZE);
    fill_ram(machine->ram);
    machine->video = config->video;
    machine->cycles_per_second = config->video == C64_PAL ? PAL_HERTZ : NTSC_HERTZ;
    machine->trap_cycle = NEVER;

    cpu_init(&machine->core, CPU_6510, NULL);
    machine->core.catch_up = before_vector;
    board_connect_chips(machine, config->cias);
    board_connect_memory(machine);
    machine->cycles_per_frame = machine->vic.timing->lines * machine->vic.timing->columns;
    cpu_reset(&machine->core);
    return machine;
}

void c64_destroy(c64 *machine)
{
    if (machine) {
        free(machine->reu_ram);
        free(machine);
    }
}

void c64_catch_up(c64 *machine)
{
    serial_catch_up(&machine->serial, machine->core.cycles);
}

/* Once a frame, so that nothing falls far behind. */
static void make_round(c64 *machine)
{
    uint64_t now = machine->core.cycles;
    cia_run(&machine->cias[0], now);
    cia_run(&machine->cias[1], now);
    vic_run(&machine->vic, now);
    sid_run(&machine->sid, now);
    c64_catch_up(machine);
    machine->next_round = now - now % machine->cycles_per_frame + machine->cycles_per_frame;
}

/* Returns when the next one is due. */
static uint64_t handle_events(c64 *machine)
{
    run_chips_that_are_due(machine);
    if (machine->next_fade <= machine->core.cycles) {
        board_fade_port(machine);
    }
    if (machine->next_round <= machine->core.cycles) {
        make_round(machine);
    }
    uint64_t cias = sooner(machine->cias[0].next_event, machine->cias[1].next_event);
    return sooner(sooner(cias, machine->vic.next_event),
                  sooner(machine->next_fade, machine->next_round));
}

static cpu_stop run_processor(c64 *machine, uint64_t until_cycle)
{
    cpu *core = &machine->core;
    if (machine->trap_cycle == core->cycles && machine->trap_address == core->pc) {
        return cpu_run(core, core->cycles + 1);
    }
    return cpu_run_watched(core, until_cycle, machine->marks);
}

c64_stop c64_run(c64 *machine, uint64_t until_cycle)
{
    cpu *core = &machine->core;
    machine->stop_requested = false;
    for (;;) {
        uint64_t next_event = handle_events(machine);
        if (machine->stop_requested) {
            return C64_STOP_REQUESTED;
        }
        if (machine->vic.frame_done) {
            machine->vic.frame_done = false;
            board_map_memory(machine);
            return C64_STOP_FRAME;
        }
        if (core->cycles >= until_cycle) {
            return C64_STOP_CYCLES;
        }
        cpu_stop stop = run_processor(machine, sooner(until_cycle, next_event));
        if (stop == CPU_STOP_JAM) {
            return C64_STOP_JAM;
        }
        if (stop == CPU_STOP_BREAKPOINT) {
            machine->trap_cycle = core->cycles;
            machine->trap_address = core->pc;
            return C64_STOP_TRAP;
        }
    }
}

void c64_stop_run(c64 *machine)
{
    machine->stop_requested = true;
    cpu_shorten_run(&machine->core, 0);
}

void c64_pass_time(c64 *machine, uint64_t cycles)
{
    cpu *core = &machine->core;
    uint64_t until = core->cycles + cycles;
    if (machine->trap_cycle == core->cycles) {
        machine->trap_cycle = until;
    }
    for (uint64_t next = handle_events(machine); core->cycles < until;
         next = handle_events(machine)) {
        core->cycles = sooner(next, until);
    }
}

void c64_set_trap(c64 *machine, uint16_t address, bool set)
{
    machine->marks[address] = set ? CPU_MARK_BREAK : CPU_MARK_RAN;
}

void c64_return_from_subroutine(c64 *machine)
{
    cpu *core = &machine->core;
    unsigned low = machine->ram[STACK_PAGE + ++core->s];
    unsigned high = machine->ram[STACK_PAGE + ++core->s];
    core->pc = (uint16_t)((high << 8 | low) + 1);
    machine->trap_cycle = NEVER;
}

void c64_request_frame(c64 *machine, c64_frame *frame)
{
    vic_request_frame(&machine->vic, frame, machine->core.cycles);
    board_follow_vic(machine);
    board_map_memory(machine);
}

void c64_draw_still(const c64 *machine, c64_frame *frame)
{
    vic copy = machine->vic;
    copy.interrupt = NULL;
    copy.frame = NULL;
    copy.drawing = false;
    /* A frame goes by first, in case registers have been changed in the middle of this one. */
    vic_request_frame(&copy, frame, machine->core.cycles + machine->cycles_per_frame);
    while (!copy.frame_done) {
        vic_run(&copy, copy.cycle + copy.timing->columns);
    }
}
