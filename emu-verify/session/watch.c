/* Runs the machine, and learns from traps in the kernal what GEOS is doing. */
#include "geos/find.h"
#include "session/state.h"

#include <inttypes.h>
#include <string.h>

enum {
    KERNAL_ROM = 0xE000,
    BASIC_ROM = 0xA000,
    BASIC_ROM_END = 0xC000,
    CHIPS = 0xD000,
    LORAM = 0x01,
    HIRAM = 0x02,
    /* GEOS is idle when it has kept asking for input for so many frames: the first number if
     * nothing else happened in them, and the second even if a program keeps drawing or sleeping. */
    QUIET_FRAMES = 20,
    RESTLESS_FRAMES = 250,
    PANIC_DIALOG_FRAMES = 30,
    POLL_REACH = 8
};

static const uint16_t hooked_entries[] = {[HOOK_MAIN_LOOP] = MAIN_LOOP,
                                          [HOOK_GET_NEXT_CHAR] = GET_NEXT_CHAR,
                                          [HOOK_PUT_CHAR] = PUT_CHAR,
                                          [HOOK_SMALL_PUT_CHAR] = SMALL_PUT_CHAR,
                                          [HOOK_LD_APPLIC] = LD_APPLIC,
                                          [HOOK_TO_BASIC] = TO_BASIC,
                                          [HOOK_PANIC] = PANIC,
                                          [HOOK_START_APPL] = START_APPL,
                                          [HOOK_INTERRUPT] = CPU_IRQ_VECTOR - 1};

/* The kernal calls its own routines directly, so the traps lie where the jump table leads. */
/* Follows the kernal, whenever one appears or changes. */
static void watch_kernal(session *s)
{
    uint16_t found[HOOK_COUNT] = {0};
    if (geos_kernal_is_complete(s->ram)) {
        for (size_t i = 0; i < GFS_COUNT(hooked_entries); i++) {
            found[i] = (uint16_t)peek_word(s, hooked_entries[i] + 1U);
        }
        found[HOOK_ENTER_DESK_TOP] = ENTER_DESK_TOP;
        found[HOOK_CALL_RETURN] = CALL_RETURN;
    }
    if (memcmp(found, s->hooks, sizeof found) != 0) {
        for (size_t i = 0; i < HOOK_COUNT; i++) {
            c64_set_trap(s->machine, s->hooks[i], false);
        }
        memcpy(s->hooks, found, sizeof found);
        if (is_direct(s)) {
            direct_set_traps(s);
        }
    }
    for (size_t i = 0; i < HOOK_COUNT; i++) {
        c64_set_trap(s->machine, s->hooks[i], s->hooks[i] != 0);
    }
}

bool runs_in_ram(session *s)
{
    const unsigned pc = s->machine->core.pc;
    const unsigned bank = c64_read(s->machine, 1) & (LORAM | HIRAM);
    if (pc >= KERNAL_ROM) {
        return !(bank & HIRAM);
    }
    if (pc >= CHIPS) {
        return bank == 0;
    }
    return pc < BASIC_ROM || pc >= BASIC_ROM_END || bank != (LORAM | HIRAM);
}

static unsigned stacked_word(const session *s)
{
    const uint8_t top = s->machine->core.s;
    return s->ram[STACK_PAGE + (uint8_t)(top + 1)] |
           (unsigned)s->ram[STACK_PAGE + (uint8_t)(top + 2)] << 8;
}

void session_enter(session *s, unsigned routine)
{
    cpu *core = &s->machine->core;
    s->ram[STACK_PAGE + core->s--] = (CALL_RETURN - 1) >> 8;
    s->ram[STACK_PAGE + core->s--] = (CALL_RETURN - 1) & 0xFF;
    core->pc = (uint16_t)routine;
}

bool session_call(session *s, unsigned routine)
{
    session_enter(s, routine);
    return session_run_to(s, GOAL_RETURN);
}

/* Lets the kernal draw its dialog first, for the screenshot. */
static void report_panic(session *s)
{
    c64 *machine = s->machine;
    session_fail(s, "GEOS reports a system error near $%04X", (stacked_word(s) - 2) & 0xFFFF);
    const uint64_t until =
        machine->core.cycles + (uint64_t)PANIC_DIALOG_FRAMES * machine->cycles_per_frame;
    while (c64_run(machine, until) == C64_STOP_TRAP) {
    }
}

static void meet_jam(session *s)
{
    const unsigned pc = s->machine->core.pc;
    if (is_direct(s) && !runs_in_ram(s)) {
        if (direct_serve_rom(s)) {
            return;
        }
        session_fail(s,
                     "the program near $%04X calls the C64's ROM at $%04X, which only "
                     "--true-drive has",
                     (stacked_word(s) - 2) & 0xFFFF, pc);
    } else {
        session_fail(s, "the processor jammed on the opcode $%02X at $%04X",
                     c64_read(s->machine, (uint16_t)pc), pc);
    }
}

/* GetFile returns if it fails, and after a desk accessory. */
static void return_from_call(session *s)
{
    cpu *core = &s->machine->core;
    if (s->goal == GOAL_RETURN) {
        s->goal = GOAL_NONE;
    } else if (core->x != 0) {
        session_fail(s, "GEOS could not run \"%s\": %s", s->launched, geos_error_name(core->x));
    } else {
        core->pc = ENTER_DESK_TOP;
    }
}

static void enter_desk_top(session *s)
{
    s->in_application = s->left_for_basic = false;
    if (!s->clock_is_set) {
        set_geos_clock(s);
    }
    if (s->auto_execs) {
        direct_enter_auto_exec(s);
    }
}

/* Here no input driver is halfway through moving the pointer itself. */
static void take_interrupt(session *s)
{
    s->interrupted = true;
    if (s->pointer_is_due) {
        gfs_set_word(s->ram + MOUSE_X, s->pointer.x);
        s->ram[MOUSE_Y] = (uint8_t)s->pointer.y;
        s->pointer_is_due = false;
    }
}

static void serve_hook(session *s, hook which)
{
    switch (which) {
    case HOOK_MAIN_LOOP:
    case HOOK_GET_NEXT_CHAR:
        s->asked_for_input = true;
        s->goal = which == HOOK_MAIN_LOOP && s->goal == GOAL_MAIN_LOOP ? GOAL_NONE : s->goal;
        c64_set_trap(s->machine, s->hooks[which], false); /* once a frame is enough */
        break;
    case HOOK_PUT_CHAR:
    case HOOK_SMALL_PUT_CHAR:
        text_ledger_note(s->text, s->ram, s->machine->core.a);
        break;
    case HOOK_LD_APPLIC:
        s->in_application = true;
        break;
    case HOOK_START_APPL:
        if (!is_direct(s) && !s->clock_is_set) {
            true_advise_configure(s);
        }
        break;
    case HOOK_TO_BASIC:
        s->left_for_basic = true;
        s->in_application = false;
        if (is_direct(s)) {
            session_fail(s, "GEOS leaves for BASIC, which only --true-drive has");
        }
        break;
    case HOOK_PANIC:
        report_panic(s);
        break;
    case HOOK_INTERRUPT:
        take_interrupt(s);
        break;
    case HOOK_ENTER_DESK_TOP:
        enter_desk_top(s);
        break;
    default:
        return_from_call(s);
    }
}

static void serve_trap(session *s)
{
    if (!runs_in_ram(s)) {
        return;
    }
    for (size_t i = 0; i < HOOK_COUNT; i++) {
        if (s->hooks[i] == s->machine->core.pc) {
            serve_hook(s, (hook)i);
            return;
        }
    }
    if (is_direct(s)) {
        direct_serve_trap(s);
    }
}

/* A program with a loop of its own shows that it waits by reading the button or the key flag. */
static bool polls_input(const session *s)
{
    static const uint8_t zero_page_reads[] = {0xA5, 0xA6, 0xA4, 0x24}; /* LDA, LDX, LDY, BIT */
    enum {
        ABSOLUTE = 0x08
    };
    const cpu *core = &s->machine->core;
    for (int step = -POLL_REACH; step <= POLL_REACH && !(core->p & CPU_INTERRUPT); step++) {
        const uint16_t at = (uint16_t)(core->pc + step);
        const unsigned operand = peek_word(s, at + 1U);
        if (memchr(zero_page_reads, s->ram[at] & ~ABSOLUTE, sizeof zero_page_reads) &&
            (s->ram[at] & ABSOLUTE ? operand == MOUSE_DATA : (operand & 0xFF) == PRESS_FLAG)) {
            return true;
        }
    }
    return false;
}

static void check_limit(session *s)
{
    if (s->cycles >= s->config.cycle_limit) {
        session_fail(s, "the limit of %" PRIu64 " cycles is reached, with the processor at $%04X",
                     s->config.cycle_limit, s->machine->core.pc);
    }
}

bool session_run(session *s)
{
    c64 *machine = s->machine;
    const uint64_t start = machine->core.cycles;
    const run_goal goal = s->goal;
    s->asked_for_input = s->interrupted = false;
    watch_kernal(s);
    c64_stop stop = C64_STOP_TRAP;
    while (!s->ended && stop != C64_STOP_CYCLES && s->goal == goal) {
        stop = c64_run(machine, start + machine->cycles_per_frame);
        if (stop == C64_STOP_TRAP) {
            serve_trap(s);
        } else if (stop == C64_STOP_JAM) {
            meet_jam(s);
        } else if (stop == C64_STOP_FRAME) {
            s->frame_wanted = NULL;
        }
    }
    s->cycles += machine->core.cycles - start;
    check_limit(s);
    s->asked_for_input = s->asked_for_input || (s->interrupted && polls_input(s)) ||
                         (s->left_for_basic && basic_waits(s));
    if (!s->ended && s->config.after_frame) {
        s->ended = !s->config.after_frame(s->config.context, machine);
    }
    return !s->ended;
}

bool session_run_to(session *s, run_goal goal)
{
    s->goal = goal;
    while (s->goal != GOAL_NONE && session_run(s)) {
    }
    return !s->ended;
}

static bool has_work_in_hand(const session *s)
{
    return s->ram[SLEEPERS] != 0 || s->ram[DOUBLE_CLICK_COUNT] != 0 ||
           (s->ram[PRESS_FLAG] & KEY_IS_WAITING);
}

bool session_wait(session *s)
{
    uint8_t screen[SCREEN_BYTES] = {0};
    unsigned quiet = 0;
    unsigned restless = 0;
    unsigned busy = 0;
    while (quiet < QUIET_FRAMES && (restless < RESTLESS_FRAMES || busy > 0) && session_run(s)) {
        const bool drew = memcmp(screen, s->ram + GEOS_SCREEN, sizeof screen) != 0;
        memcpy(screen, s->ram + GEOS_SCREEN, sizeof screen);
        busy = s->asked_for_input ? 0 : busy + 1;
        restless = busy > LONGEST_CHORE_FRAMES ? 0 : restless + 1;
        quiet = s->asked_for_input && !drew && !has_work_in_hand(s) ? quiet + 1 : 0;
    }
    s->settled = true;
    return !s->ended;
}

bool session_settle(session *s)
{
    return s->settled ? !s->ended : session_wait(s);
}

bool session_pass_time(session *s, uint64_t milliseconds)
{
    const uint64_t until =
        s->cycles + milliseconds * s->machine->cycles_per_second / MILLISECONDS_PER_SECOND;
    while (s->cycles < until && session_run(s)) {
    }
    s->settled = true;
    return !s->ended;
}
