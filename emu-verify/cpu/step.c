/* The exact engine. The 6502 uses the bus in every cycle, so making each access in order, the
 * useless ones too, is all it takes to count cycles. */
#include "cpu/engines.h"
#include "cpu/lines.h"
#include "cpu/opcodes.h"
#include "cpu/operations.h"
#include "cpu/port.h"

/* When an instruction looks at the interrupt lines: how many of its cycles come after that. */
typedef enum {
    POLL_NEVER = 0,
    POLL_NORMAL = 1,
    POLL_EARLY = 2
} poll_point;

/* An instruction in progress. */
typedef struct {
    cpu *core;
    uint64_t start;
    registers r;
    uint16_t pc;
    poll_point poll;
    uint8_t late_flags;
    bool jammed;
} step;

static inline bool is_port(const cpu *core, uint16_t address)
{
    return address < PORT_END && core->model == CPU_6510;
}

static void wait_until_ready(cpu *core)
{
    uint64_t due = core->cycles;
    core->hold(core->context);
    if (core->cycles != due) {
        core->lines.held_from = due;
        core->lines.held_until = core->cycles;
    }
}

static bool last_cycle_was_held(const cpu *core)
{
    return core->lines.held_until + 1 == core->cycles;
}

static inline uint8_t bus_read(cpu *core, uint16_t address)
{
    if (core->cycles >= core->hold_cycle) {
        wait_until_ready(core);
    }
    const uint8_t *page = core->read_pages[address >> 8];
    uint8_t value;
    if (is_port(core, address)) {
        value = cpu_port_read(core, address);
    } else if (page) {
        value = page[address & 0xFF];
    } else {
        value = core->read(core->context, address);
    }
    core->cycles++;
    return value;
}

static void bus_write(cpu *core, uint16_t address, uint8_t value)
{
    uint8_t *page = core->write_pages[address >> 8];
    if (core->abandoned) {
        return;
    }
    if (is_port(core, address)) {
        cpu_port_write(core, address, value);
    } else if (page) {
        page[address & 0xFF] = value;
    } else {
        core->write(core->context, address, value);
    }
    core->cycles++;
}

static uint16_t word(uint8_t low, uint8_t high)
{
    return (uint16_t)(high << 8 | low);
}

static uint16_t in_page_of(uint16_t base, unsigned address)
{
    return (uint16_t)((base & 0xFF00U) | (address & 0xFF));
}

/* A pointer never crosses a page: its second byte wraps round to the start. */
static uint16_t read_pointer(cpu *core, uint16_t address)
{
    uint8_t low = bus_read(core, address);
    return word(low, bus_read(core, in_page_of(address, address + 1U)));
}

static uint8_t fetch(step *s)
{
    return bus_read(s->core, s->pc++);
}

static uint16_t fetch_word(step *s)
{
    uint8_t low = fetch(s);
    return word(low, fetch(s));
}

static void idle(step *s)
{
    bus_read(s->core, s->pc);
}

static void idle_on_stack(step *s)
{
    bus_read(s->core, STACK_PAGE | s->r.s);
}

static void push(step *s, uint8_t value)
{
    bus_write(s->core, STACK_PAGE | s->r.s--, value);
}

static uint8_t pull(step *s)
{
    return bus_read(s->core, STACK_PAGE | ++s->r.s);
}

static void push_pc(step *s)
{
    push(s, (uint8_t)(s->pc >> 8));
    push(s, (uint8_t)s->pc);
}

static void pull_pc(step *s)
{
    uint8_t low = pull(s);
    s->pc = word(low, pull(s));
}

static uint8_t zero_page_indexed(step *s, uint8_t index)
{
    uint8_t base = fetch(s);
    bus_read(s->core, base);
    return (uint8_t)(base + index);
}

/* The processor reads before it has carried into the high byte. Only an instruction that doesn't
 * write can use that value, and only if there was nothing to carry. */
static uint16_t indexed(step *s, uint16_t base, uint8_t index, bool writes)
{
    uint16_t address = (uint16_t)(base + index);
    uint16_t uncarried = in_page_of(base, address);
    if (writes || uncarried != address) {
        bus_read(s->core, uncarried);
    }
    return address;
}

static uint16_t operand_address(step *s, addressing mode, bool writes)
{
    switch (mode) {
    case ZERO_PAGE:
        return fetch(s);
    case ZERO_PAGE_X:
        return zero_page_indexed(s, s->r.x);
    case ZERO_PAGE_Y:
        return zero_page_indexed(s, s->r.y);
    case ABSOLUTE:
        return fetch_word(s);
    case ABSOLUTE_X:
        return indexed(s, fetch_word(s), s->r.x, writes);
    case ABSOLUTE_Y:
        return indexed(s, fetch_word(s), s->r.y, writes);
    case INDIRECT_X:
        return read_pointer(s->core, zero_page_indexed(s, s->r.x));
    case INDIRECT_Y:
        return indexed(s, read_pointer(s->core, fetch(s)), s->r.y, writes);
    default:
        return s->pc++;
    }
}

static uint8_t read_operand(step *s, addressing mode)
{
    return bus_read(s->core, operand_address(s, mode, false));
}

static void write_operand(step *s, addressing mode, uint8_t value)
{
    bus_write(s->core, operand_address(s, mode, true), value);
}

/* The old value is written back while the new one is computed. */
static void modify_operand(step *s, addressing mode, uint8_t (*operation)(registers *, uint8_t))
{
    uint16_t address = operand_address(s, mode, true);
    uint8_t value = bus_read(s->core, address);
    bus_write(s->core, address, value);
    bus_write(s->core, address, operation(&s->r, value));
}

/* The value shares an internal bus with the base's high byte plus one, so the two are ANDed. If
 * the index carries, the outcome also serves as the high byte of the address. A wait just before
 * the write lets the value recover, but not the address. */
static void write_masked(step *s, addressing mode, uint8_t value)
{
    uint16_t address = operand_address(s, mode, true);
    uint16_t base = (uint16_t)(address - (mode == ABSOLUTE_X ? s->r.x : s->r.y));
    uint8_t masked = value & (uint8_t)((base >> 8) + 1);
    if (in_page_of(base, address) != address) {
        address = word((uint8_t)address, masked);
    }
    bus_write(s->core, address, last_cycle_was_held(s->core) ? value : masked);
}

static void branch(step *s, bool taken)
{
    int distance = (fetch(s) ^ 0x80) - 0x80;
    if (!taken) {
        return;
    }
    idle(s);
    uint16_t target = (uint16_t)(s->pc + distance);
    s->pc = in_page_of(s->pc, target);
    if (s->pc == target) {
        s->poll = POLL_EARLY;
    } else {
        idle(s);
        s->pc = target;
    }
}

static void jump_through_vector(step *s, uint16_t vector)
{
    s->r.flags |= CPU_INTERRUPT;
    s->pc = read_pointer(s->core, vector);
    s->poll = POLL_NEVER;
}

/* BRK, IRQ and NMI are one sequence, which picks its vector late. An NMI that has arrived by then
 * takes it over, whatever started it. */
static void enter_handler(step *s, uint8_t break_flag)
{
    cpu *core = s->core;
    push_pc(s);
    push(s, get_status(&s->r) | break_flag);
    if (core->catch_up && core->cycles >= core->until_cycle) {
        core->catch_up(core->context);
    }
    if (core->lines.nmi_edge < core->cycles - POLL_NORMAL) {
        core->lines.nmi_edge = NEVER;
        jump_through_vector(s, CPU_NMI_VECTOR);
    } else {
        jump_through_vector(s, CPU_IRQ_VECTOR);
    }
}

static void set_status_after_poll(step *s, unsigned status)
{
    s->late_flags = late_flags_of(s->r.flags, status);
    set_status(&s->r, status);
}

static void step_brk(step *s)
{
    fetch(s);
    enter_handler(s, CPU_BREAK);
}

static void step_rti(step *s)
{
    idle(s);
    idle_on_stack(s);
    set_status(&s->r, pull(s));
    pull_pc(s);
}

static void step_jsr(step *s)
{
    uint8_t low = fetch(s);
    idle_on_stack(s);
    push_pc(s);
    s->pc = word(low, fetch(s));
}

static void step_rts(step *s)
{
    idle(s);
    idle_on_stack(s);
    pull_pc(s);
    fetch(s);
}

static void step_jmp(step *s)
{
    s->pc = fetch_word(s);
}

static void step_jmp_indirect(step *s)
{
    s->pc = read_pointer(s->core, fetch_word(s));
}

static void step_pha(step *s)
{
    idle(s);
    push(s, s->r.a);
}

static void step_php(step *s)
{
    idle(s);
    push(s, get_status(&s->r) | CPU_BREAK);
}

static void step_pla(step *s)
{
    idle(s);
    idle_on_stack(s);
    op_lda(&s->r, pull(s));
}

static void step_plp(step *s)
{
    idle(s);
    idle_on_stack(s);
    set_status_after_poll(s, pull(s));
}

/* CLI and SEI change the flag even while their last cycle waits, and the poll goes on meanwhile. */
static void step_cli(step *s)
{
    idle(s);
    set_status_after_poll(s, get_status(&s->r) & ~(unsigned)CPU_INTERRUPT);
    if (last_cycle_was_held(s->core)) {
        s->late_flags = 0;
    }
}

static void step_sei(step *s)
{
    idle(s);
    set_status_after_poll(s, get_status(&s->r) | CPU_INTERRUPT);
    if (s->late_flags && last_cycle_was_held(s->core)) {
        s->late_flags = LATE_SET_I_IN_WAIT;
    }
}

static void step_jam(step *s)
{
    idle(s);
    s->pc--;
    s->poll = POLL_NEVER;
    s->jammed = true;
}

#define STEP_READ(mode, name) op_##name(&s->r, read_operand(s, mode))
#define STEP_WRITE(mode, name) write_operand(s, mode, op_##name(&s->r))
#define STEP_WRITE_MASKED(mode, name) write_masked(s, mode, op_##name(&s->r))
#define STEP_MODIFY(mode, name) modify_operand(s, mode, op_##name)
#define STEP_ACCUMULATOR(mode, name) (idle(s), s->r.a = op_##name(&s->r, s->r.a))
#define STEP_REGISTER(mode, name) (idle(s), op_##name(&s->r))
#define STEP_BRANCH(mode, name) branch(s, op_##name(&s->r))
#define STEP_CONTROL(mode, name) step_##name(s)

#define STEP_CASE(code, kind, mode, name)                                                          \
    case code:                                                                                     \
        STEP_##kind(mode, name);                                                                   \
        break;

static void execute(step *s, uint8_t opcode)
{
    switch (opcode) {
        OPCODES(STEP_CASE) /* NOLINT(bugprone-branch-clone): many opcodes are duplicates */
    }
}

static inline void begin(step *s, cpu *core)
{
    *s = (step){.core = core, .start = core->cycles, .pc = core->pc, .poll = POLL_NORMAL};
    load_registers(&s->r, core);
    core->lines.overflow_edge = false;
}

static inline uint64_t end_of_poll(const step *s)
{
    const cpu *core = s->core;
    if (s->poll == POLL_NEVER) {
        return 0;
    }
    if (s->poll == POLL_EARLY && last_cycle_was_held(core)) {
        return core->lines.held_from - 1;
    }
    return core->cycles - s->poll;
}

static inline void finish(const step *s)
{
    cpu *core = s->core;
    if (core->abandoned) {
        core->abandoned = false;
        core->cycles = s->start;
        return;
    }
    core->pc = s->pc;
    store_registers(&s->r, core);
    if (core->lines.overflow_edge) {
        core->p |= CPU_OVERFLOW;
    }
    core->lines.polled_before = end_of_poll(s);
    core->lines.late_flags = s->late_flags;
}

bool cpu_step_instruction(cpu *core)
{
    step s;
    begin(&s, core);
    execute(&s, fetch(&s));
    finish(&s);
    return !s.jammed;
}

void cpu_step_interrupt(cpu *core)
{
    step s;
    begin(&s, core);
    idle(&s);
    idle(&s);
    enter_handler(&s, 0);
    finish(&s);
}

/* An interrupt whose three pushes are turned into reads. */
void cpu_step_reset(cpu *core)
{
    step s;
    begin(&s, core);
    idle(&s);
    idle(&s);
    for (int i = 0; i < 3; i++) {
        idle_on_stack(&s);
        s.r.s--;
    }
    jump_through_vector(&s, CPU_RESET_VECTOR);
    finish(&s);
}
