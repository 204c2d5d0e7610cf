/* The fast engine. It calls nothing, so its state stays in machine registers, and neither the
 * memory map nor a line can change under it. An instruction that would reach a callback or write
 * to the port, even with a dummy access, is declined before it has changed anything. */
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
    LAST_SAFE_OFFSET = 0xFD /* up to here, three bytes fit in the page */
};

typedef struct {
    const cpu *core;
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
    bool irq_is_live;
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
        return false;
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
    if (UNLIKELY(e->irq_is_live)) {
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
    if (UNLIKELY(e->irq_is_live)) {
        return false;
    }
    note_late_flags(e, 4);
    set_status(&e->r, pull(e));
    return advance(e, 1, 4);
}

ALWAYS_INLINE bool fast_cli(engine *e)
{
    if (UNLIKELY(e->irq_is_live)) {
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
static void run(cpu *core, uint8_t *marks)
{
    DECLARE_LABELS;
    uint64_t unheld = core->hold_cycle - LAST_FAST_READ;
    uint64_t span = (unheld < core->until_cycle ? unheld : core->until_cycle) - core->cycles;
    const int64_t budget = span > INT64_MAX ? INT64_MAX : (int64_t)span;
    engine state = {
        .core = core,
        .ram = core->write_pages[0],
        .left = budget,
        .offset = core->pc,
        .page_marks = unwatched_page,
        .left_after_early_poll = budget,
        .left_after_late_flags = budget,
        .irq_is_live = irq_is_live(core),
    };
    engine *const e = &state;
    uint8_t value = 0;
    uint8_t *target = NULL;
    load_registers(&e->r, core);

next_page:
    if (!enter_page(e, marks)) {
        goto stop;
    }
    FIRST_DISPATCH;
    OPCODES(RUN)

stop:
    if (e->left == budget) {
        return;
    }
    store_registers(&e->r, core);
    core->pc = (uint16_t)(e->page_start + e->offset);
    core->cycles += (uint64_t)budget - (uint64_t)e->left;
    core->lines.polled_before = core->cycles - (e->left == e->left_after_early_poll ? 2 : 1);
    core->lines.late_flags =
        e->left == e->left_after_late_flags ? late_flags_of(e->flags_before, e->r.flags) : 0;
}

void cpu_run_fast(cpu *core, uint8_t *marks)
{
    uint8_t *ram = core->write_pages[0];
    if (!ram || core->read_pages[0] != ram || core->read_pages[1] != ram + STACK_PAGE ||
        core->write_pages[1] != ram + STACK_PAGE) {
        return;
    }
    if (core->model != CPU_6510) {
        run(core, marks);
        return;
    }
    /* The port's values lie in RAM for the duration, so that no read has to test for them. */
    uint8_t beneath[PORT_END];
    memcpy(beneath, ram, sizeof beneath);
    ram[PORT_DIRECTION] = core->port.direction;
    ram[PORT_DATA] = port_pins(&core->port);
    run(core, marks);
    memcpy(ram, beneath, sizeof beneath);
}
