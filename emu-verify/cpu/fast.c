/* The fast engine. Its state stays in machine registers, and it looks at neither the memory map nor
 * the lines between instructions. An instruction that would reach a callback or write to the port,
 * even with a dummy access, is declined before it has changed anything. The exception is a read
 * from an absolute address, which is how programs poll a chip. */
#include <stddef.h>
#include <string.h>

#include "cpu/engines.h"
#include "cpu/lines.h"
#include "cpu/opcodes.h"
#include "cpu/operations.h"
#include "cpu/port.h"

#ifdef __GNUC__
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define UNLIKELY(condition) (condition)
#endif

enum {
    LAST_SAFE_OFFSET = 0xFD, /* up to here, three bytes fit in the page */
    ABSOLUTE_READ_CYCLE = 3,
    NO_ADDRESS = 0x10000
};

/* The port's values lie in RAM while the engine runs, so that no read has to test for them. */
typedef struct {
    uint8_t *ram;
    uint8_t beneath[PORT_END];
} port_cover;

/* The part of the state that few instructions need, and that can live in memory. */
typedef struct {
    port_cover port;
    uint64_t end; /* the cycle at which `left` is 0 */
    bool irq_is_live;
    bool overflow_edge;

    /* The last read through the callback. */
    size_t address;
    uint8_t value;
    uint64_t steady_until;
} surroundings;

typedef struct {
    cpu *core;
    surroundings *around;
    registers r;
    uint8_t *ram; /* pages 0 and 1 */
    int64_t left; /* cycles to the end of the run */

    /* The program counter is page_start + offset. An offset that leaves the page, in either
     * direction, makes enter_page() look up the new one. */
    size_t offset;
    size_t page_start;
    const uint8_t *code;
    const uint8_t *page_marks;

    /* What the last poll saw matters only when the engine stops. So the instructions with unusual
     * polls just note the value of `left` that they ended on. */
    int64_t left_after_early_poll;
    int64_t left_after_late_flags;
    unsigned flags_before;
} engine;

/* Where an operand is, and the cycles that reading it takes with the fetch of the instruction. */
typedef struct {
    size_t address;
    size_t base; /* before indexing; a dummy read goes to this page */
    int cycles;
} operand;

ALWAYS_INLINE bool is_zero_page(addressing mode)
{
    return mode == ZERO_PAGE || mode == ZERO_PAGE_X || mode == ZERO_PAGE_Y;
}

ALWAYS_INLINE bool can_cross_page(addressing mode)
{
    return mode == ABSOLUTE_X || mode == ABSOLUTE_Y || mode == INDIRECT_Y;
}

ALWAYS_INLINE bool is_readable(const engine *e, size_t address)
{
    return e->core->read_pages[address >> 8] != NULL;
}

ALWAYS_INLINE size_t code_byte(const engine *e)
{
    return e->code[e->offset + 1];
}

ALWAYS_INLINE size_t code_word(const engine *e)
{
    const uint8_t *bytes = e->code + e->offset + 1;
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

ALWAYS_INLINE size_t pointer_at(const uint8_t *page, size_t offset)
{
    return page[offset & 0xFF] | (size_t)page[(offset + 1) & 0xFF] << 8;
}

ALWAYS_INLINE operand indexed(size_t base, size_t index, int cycles)
{
    return (operand){(base + index) & 0xFFFF, base, cycles};
}

ALWAYS_INLINE operand locate(const engine *e, addressing mode)
{
    switch (mode) {
    case ZERO_PAGE:
        return indexed(code_byte(e), 0, 3);
    case ZERO_PAGE_X:
        return indexed((code_byte(e) + e->r.x) & 0xFF, 0, 4);
    case ZERO_PAGE_Y:
        return indexed((code_byte(e) + e->r.y) & 0xFF, 0, 4);
    case ABSOLUTE_X:
        return indexed(code_word(e), e->r.x, 4);
    case ABSOLUTE_Y:
        return indexed(code_word(e), e->r.y, 4);
    case INDIRECT_X:
        return indexed(pointer_at(e->ram, code_byte(e) + e->r.x), 0, 6);
    case INDIRECT_Y:
        return indexed(pointer_at(e->ram, code_byte(e)), e->r.y, 5);
    default:
        return indexed(code_word(e), 0, 4);
    }
}

static inline void cover_port(port_cover *cover, const cpu *core)
{
    if (core->model == CPU_6510) {
        memcpy(cover->beneath, cover->ram, PORT_END);
        cover->ram[PORT_DIRECTION] = core->port.direction;
        cover->ram[PORT_DATA] = port_pins(&core->port);
    }
}

static inline void uncover_port(const port_cover *cover, const cpu *core)
{
    if (core->model == CPU_6510) {
        memcpy(cover->ram, cover->beneath, PORT_END);
    }
}

static inline bool is_low_ram(const cpu *core, const uint8_t *ram)
{
    return core->write_pages[0] == ram && core->read_pages[0] == ram &&
           core->write_pages[1] == ram + STACK_PAGE && core->read_pages[1] == ram + STACK_PAGE;
}

/* How long instructions may go on starting. */
static inline int64_t cycles_to_run(const cpu *core)
{
    uint64_t unheld = core->hold_cycle > LAST_FAST_READ ? core->hold_cycle - LAST_FAST_READ : 0;
    uint64_t end = unheld < core->until_cycle ? unheld : core->until_cycle;
    uint64_t span = end > core->cycles ? end - core->cycles : 0;
    return span > INT64_MAX ? INT64_MAX : (int64_t)span;
}

/* Makes the read of the instruction that starts at `core->cycles`, in the page `code`. Returns the
 * new `left`: 0 if the callback has changed anything that the engine relies on. */
static int64_t call_read(cpu *core, surroundings *around, const uint8_t *code)
{
    core->cycles += ABSOLUTE_READ_CYCLE;
    core->lines.overflow_edge = false;
    core->steady_until = 0;
    uncover_port(&around->port, core);
    around->value = core->read(core->context, (uint16_t)around->address);
    cover_port(&around->port, core);
    core->cycles -= ABSOLUTE_READ_CYCLE;
    around->steady_until = core->steady_until;
    around->overflow_edge = core->lines.overflow_edge;
    around->irq_is_live = irq_is_live(core);
    bool undisturbed = !around->overflow_edge && lines_are_quiet(core) &&
                       core->read_pages[core->pc >> 8] == code &&
                       is_low_ram(core, around->port.ram);
    return undisturbed ? cycles_to_run(core) : 0;
}

ALWAYS_INLINE uint64_t now(const engine *e)
{
    return e->around->end - (uint64_t)e->left;
}

ALWAYS_INLINE void start_counting(engine *e, int64_t left)
{
    e->left = e->left_after_early_poll = e->left_after_late_flags = left;
    e->around->end = e->core->cycles + (uint64_t)left;
}

ALWAYS_INLINE void show_registers(const engine *e)
{
    store_registers(&e->r, e->core);
    e->core->pc = (uint16_t)(e->page_start + e->offset);
    e->core->cycles = now(e);
}

/* From here on, a function that returns false has declined the instruction. */

ALWAYS_INLINE bool advance(engine *e, size_t length, int cycles)
{
    e->offset += length;
    e->left -= cycles;
    return true;
}

ALWAYS_INLINE bool jump(engine *e, size_t target, int cycles)
{
    return advance(e, target - e->page_start - e->offset, cycles);
}

ALWAYS_INLINE bool read_chip(engine *e, size_t address, uint8_t *value)
{
    surroundings *around = e->around;
    if (address != around->address || now(e) + ABSOLUTE_READ_CYCLE >= around->steady_until) {
        show_registers(e);
        around->address = address;
        int64_t left = call_read(e->core, around, e->code);
        if (UNLIKELY(e->core->abandoned)) {
            e->core->abandoned = false;
            return false;
        }
        start_counting(e, left);
    }
    *value = around->value;
    return advance(e, 3, ABSOLUTE_READ_CYCLE + 1);
}

ALWAYS_INLINE bool read_operand(engine *e, addressing mode, uint8_t *value)
{
    if (mode == IMMEDIATE) {
        *value = (uint8_t)code_byte(e);
        return advance(e, 2, 2);
    }
    operand at = locate(e, mode);
    if (is_zero_page(mode)) {
        *value = e->ram[at.address];
        return advance(e, 2, at.cycles);
    }
    if (UNLIKELY(!is_readable(e, at.address) || !is_readable(e, at.base))) {
        return mode == ABSOLUTE && read_chip(e, at.address, value);
    }
    *value = e->core->read_pages[at.address >> 8][at.address & 0xFF];
    return advance(e, addressing_length(mode), at.cycles + ((at.address ^ at.base) > 0xFF));
}

/* Finds the byte to write. With `old` it also reads the operand, which may be in ROM above it. */
ALWAYS_INLINE bool reach_operand(engine *e, addressing mode, uint8_t **target, uint8_t *old)
{
    operand at = locate(e, mode);
    int cycles = at.cycles + can_cross_page(mode) + (old ? 2 : 0);
    if (UNLIKELY(at.address < PORT_END)) {
        return false;
    }
    if (is_zero_page(mode)) {
        *target = e->ram + at.address;
        if (old) {
            *old = **target;
        }
        return advance(e, 2, cycles);
    }
    uint8_t *page = e->core->write_pages[at.address >> 8];
    if (UNLIKELY(!page || (can_cross_page(mode) && !is_readable(e, at.base)) ||
                 (old && !is_readable(e, at.address)))) {
        return false;
    }
    *target = page + (at.address & 0xFF);
    if (old) {
        *old = e->core->read_pages[at.address >> 8][at.address & 0xFF];
    }
    return advance(e, addressing_length(mode), cycles);
}

ALWAYS_INLINE bool branch(engine *e, bool taken)
{
    if (!taken) {
        return advance(e, 2, 2);
    }
    size_t next = e->offset + 2;
    e->offset = next + (code_byte(e) ^ 0x80) - 0x80;
    if (UNLIKELY((e->offset ^ next) > 0xFF)) {
        return advance(e, 0, 4);
    }
    e->left_after_early_poll = e->left - 3;
    return advance(e, 0, 3);
}

ALWAYS_INLINE void push(engine *e, size_t value)
{
    e->ram[STACK_PAGE + e->r.s--] = (uint8_t)value;
}

ALWAYS_INLINE uint8_t pull(engine *e)
{
    return e->ram[STACK_PAGE + ++e->r.s];
}

ALWAYS_INLINE void note_late_flags(engine *e, int cycles)
{
    e->flags_before = e->r.flags;
    e->left_after_late_flags = e->left - cycles;
}

ALWAYS_INLINE bool fast_jmp(engine *e)
{
    return jump(e, code_word(e), 3);
}

ALWAYS_INLINE bool fast_jmp_indirect(engine *e)
{
    size_t pointer = code_word(e);
    return is_readable(e, pointer) &&
           jump(e, pointer_at(e->core->read_pages[pointer >> 8], pointer), 5);
}

/* The high byte is fetched last, so code in the stack page can overwrite it. */
ALWAYS_INLINE bool fast_jsr(engine *e)
{
    size_t low = code_byte(e);
    size_t last_byte = e->page_start + e->offset + 2;
    push(e, last_byte >> 8);
    push(e, last_byte);
    return jump(e, low | (size_t)e->code[e->offset + 2] << 8, 6);
}

ALWAYS_INLINE bool fast_rts(engine *e)
{
    size_t last_byte = pointer_at(e->ram + STACK_PAGE, e->r.s + 1U);
    if (UNLIKELY(!is_readable(e, last_byte))) {
        return false;
    }
    e->r.s = (uint8_t)(e->r.s + 2);
    return jump(e, last_byte + 1, 6);
}

ALWAYS_INLINE bool fast_rti(engine *e)
{
    if (UNLIKELY(e->around->irq_is_live)) {
        return false;
    }
    set_status(&e->r, pull(e));
    size_t low = pull(e);
    return jump(e, low | (size_t)pull(e) << 8, 6);
}

ALWAYS_INLINE bool fast_pha(engine *e)
{
    push(e, e->r.a);
    return advance(e, 1, 3);
}

ALWAYS_INLINE bool fast_php(engine *e)
{
    push(e, get_status(&e->r) | CPU_BREAK);
    return advance(e, 1, 3);
}

ALWAYS_INLINE bool fast_pla(engine *e)
{
    op_lda(&e->r, pull(e));
    return advance(e, 1, 4);
}

ALWAYS_INLINE bool fast_plp(engine *e)
{
    if (UNLIKELY(e->around->irq_is_live)) {
        return false;
    }
    note_late_flags(e, 4);
    set_status(&e->r, pull(e));
    return advance(e, 1, 4);
}

ALWAYS_INLINE bool fast_cli(engine *e)
{
    if (UNLIKELY(e->around->irq_is_live)) {
        return false;
    }
    note_late_flags(e, 2);
    e->r.flags &= ~(unsigned)CPU_INTERRUPT;
    return advance(e, 1, 2);
}

ALWAYS_INLINE bool fast_sei(engine *e)
{
    note_late_flags(e, 2);
    e->r.flags |= CPU_INTERRUPT;
    return advance(e, 1, 2);
}

/* Too rare to be worth a second implementation. */
#define fast_brk(e) false
#define fast_jam(e) false
#define FAST_WRITE_MASKED(mode, name) false

#define FAST_READ(mode, name) (read_operand(e, mode, &value) && (op_##name(&e->r, value), true))
#define FAST_WRITE(mode, name)                                                                     \
    (reach_operand(e, mode, &target, NULL) && (*target = op_##name(&e->r), true))
#define FAST_MODIFY(mode, name)                                                                    \
    (reach_operand(e, mode, &target, &value) && (*target = op_##name(&e->r, value), true))
#define FAST_ACCUMULATOR(mode, name) (e->r.a = op_##name(&e->r, e->r.a), advance(e, 1, 2))
#define FAST_REGISTER(mode, name) (op_##name(&e->r), advance(e, 1, 2))
#define FAST_BRANCH(mode, name) branch(e, op_##name(&e->r))
#define FAST_CONTROL(mode, name) fast_##name(e)

/* Stands in for every page of marks in a run that has none. */
#define ALREADY_RAN(code, kind, mode, name) CPU_MARK_RAN,
static const uint8_t unwatched_page[256] = {OPCODES(ALREADY_RAN)};

/* Whether the next instruction can start without enter_page(). */
ALWAYS_INLINE bool can_continue(const engine *e)
{
    return !UNLIKELY(e->left <= 0) && !UNLIKELY(e->offset > LAST_SAFE_OFFSET) &&
           !UNLIKELY(e->page_marks[e->offset] != CPU_MARK_RAN);
}

/* Makes the next instruction's three bytes available at code + offset, and marks it. */
ALWAYS_INLINE bool enter_page(engine *e, uint8_t *marks)
{
    size_t pc = (e->page_start + e->offset) & 0xFFFF;
    size_t page = pc >> 8;
    e->page_start = pc & 0xFF00;
    e->offset = pc & 0xFF;
    e->code = e->core->read_pages[page];
    if (UNLIKELY(e->left <= 0 || !e->code)) {
        return false;
    }
    if (UNLIKELY(e->offset > LAST_SAFE_OFFSET) &&
        (page == 0xFF || e->core->read_pages[page + 1] != e->code + 256)) {
        return false;
    }
    if (marks) {
        e->page_marks = marks + e->page_start;
        if (UNLIKELY(marks[pc] != CPU_MARK_RAN)) {
            if (marks[pc] & CPU_MARK_BREAK) {
                return false;
            }
            marks[pc] |= CPU_MARK_RAN;
        }
    }
    return true;
}

/* Field by field: GCC would clear a whole struct in memory, which costs more than a short run. */
ALWAYS_INLINE void start_engine(engine *e, cpu *core, surroundings *around)
{
    e->core = core;
    e->around = around;
    e->ram = around->port.ram;
    e->offset = core->pc;
    e->page_start = 0;
    e->page_marks = unwatched_page;
    e->flags_before = 0;
    load_registers(&e->r, core);
    start_counting(e, cycles_to_run(core));
}

ALWAYS_INLINE void note_last_poll(const engine *e)
{
    cpu_lines *lines = &e->core->lines;
    lines->polled_before = now(e) - (e->left == e->left_after_early_poll ? 2 : 1);
    lines->late_flags =
        e->left == e->left_after_late_flags ? late_flags_of(e->flags_before, e->r.flags) : 0;
}

/* With labels as values each instruction jumps straight to the next, which saves a jump and
 * predicts better than one shared switch. Clang merges those jumps again, and does better with
 * the switch. */
#if defined(__GNUC__) && !defined(__clang__)
#define LABEL_ADDRESS(code, kind, mode, name) &&run_##code,
#define DECLARE_LABELS static const void *const labels[256] = {OPCODES(LABEL_ADDRESS)}
#define DISPATCH goto *labels[e->code[e->offset]]
#define FIRST_DISPATCH DISPATCH
#else
#define LABEL_CASE(code, kind, mode, name)                                                         \
    case code:                                                                                     \
        goto run_##code;
#define DECLARE_LABELS (void)0
#define DISPATCH goto dispatch
#define FIRST_DISPATCH                                                                             \
    dispatch:                                                                                      \
    switch (e->code[e->offset]) {                                                                  \
        OPCODES(LABEL_CASE)                                                                        \
    }
#endif

#define RUN(code, kind, mode, name)                                                                \
    run_##code : if (!FAST_##kind(mode, name))                                                     \
    {                                                                                              \
        goto stop;                                                                                 \
    }                                                                                              \
    if (!can_continue(e)) {                                                                        \
        goto next_page;                                                                            \
    }                                                                                              \
    DISPATCH;

/* NOLINTNEXTLINE(readability-function-size): it counts the statements of all 256 opcodes */
void cpu_run_fast(cpu *core, uint8_t *marks)
{
    DECLARE_LABELS;
    uint8_t *ram = core->write_pages[0];
    if (!ram || !is_low_ram(core, ram)) {
        return;
    }
    const uint64_t start = core->cycles;
    surroundings around = {
        .port.ram = ram,
        .irq_is_live = irq_is_live(core),
        .address = NO_ADDRESS,
    };
    engine state;
    engine *const e = &state;
    uint8_t value = 0;
    uint8_t *target = NULL;
    cover_port(&around.port, core);
    start_engine(e, core, &around);

next_page:
    if (!enter_page(e, marks)) {
        goto stop;
    }
    FIRST_DISPATCH;
    OPCODES(RUN)

stop:
    uncover_port(&around.port, core);
    show_registers(e);
    core->p |= around.overflow_edge ? CPU_OVERFLOW : 0;
    if (core->cycles != start) {
        note_last_poll(e);
    }
}
