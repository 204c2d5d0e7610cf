/* When IRQ and NMI are taken. Each line is pulled after the fact, as a lazy chip would pull it. */
#include "rig.h"

enum {
    BRK = 0x00,
    PLP = 0x28,
    RTI = 0x40,
    CLI = 0x58,
    SEI = 0x78,
    LDA_ABSOLUTE = 0xAD,
    BNE = 0xD0
};

typedef void set_line(cpu *core, unsigned source, bool active, uint64_t cycle);

static rig r;

static void prepare(uint8_t opcode, uint8_t operand)
{
    rig_init(&r, CPU_6510);
    PUT(&r, ORIGIN, opcode, operand);
}

static bool is_in_handler(void)
{
    return r.core.pc == IRQ_HANDLER || r.core.pc == NMI_HANDLER;
}

/* Counts the instructions that run before a handler is entered, up to 10. */
static unsigned instructions_until_handler(void)
{
    unsigned count = 0;
    while (count < 10 && (rig_step(&r) != 7 || !is_in_handler())) {
        count++;
    }
    return count;
}

static uint8_t pushed_status(void)
{
    return r.ram[0x100 + r.core.s + 1];
}

/* Checks, for both lines and both engines, how many cycles of an instruction precede its poll. */
static void expect_poll_after(uint8_t opcode, uint8_t operand, unsigned cycles)
{
    for (unsigned variant = 0; variant < 8; variant++) {
        set_line *set = variant & 1 ? cpu_set_nmi : cpu_set_irq;
        bool too_late = variant & 2;
        prepare(opcode, operand);
        if (variant & 4) {
            rig_unmap_all(&r);
        }
        rig_step(&r);
        set(&r.core, 1, true, cycles - 1 + too_late);
        assert_int_equal(instructions_until_handler(), too_late);
        assert_int_equal(r.core.pc, variant & 1 ? NMI_HANDLER : IRQ_HANDLER);
    }
}

static void an_interrupt_in_the_last_cycle_waits_for_another_instruction(void **state)
{
    (void)state;
    expect_poll_after(NOP, NOP, 1);
    expect_poll_after(LDA_ABSOLUTE, 0, 3);
    expect_poll_after(0xFE, 0, 6); /* INC absolute,X */
}

static void a_taken_branch_within_a_page_polls_a_cycle_early(void **state)
{
    (void)state;
    expect_poll_after(BNE, 0x10, 1);
    expect_poll_after(BNE, 0x80, 3);
    expect_poll_after(0xF0, 0x10, 1); /* BEQ, not taken */
}

static void the_i_flag_holds_off_irq_but_not_nmi(void **state)
{
    (void)state;
    prepare(NOP, NOP);
    r.core.p |= CPU_INTERRUPT;
    cpu_set_irq(&r.core, 1, true, 0);
    assert_int_equal(instructions_until_handler(), 10);
    cpu_set_nmi(&r.core, 1, true, r.core.cycles);
    assert_int_equal(instructions_until_handler(), 1);
    assert_int_equal(r.core.pc, NMI_HANDLER);
}

/* Runs an instruction with the IRQ reported before or after it, and counts those that follow. */
static void expect_delay(uint8_t opcode, uint8_t status, uint8_t pulled, unsigned delay)
{
    for (int early = 0; early < 2; early++) {
        prepare(opcode, NOP);
        PUT(&r, 0x01FE, pulled, 0x80);
        r.core.p = status;
        cpu_set_irq(&r.core, 1, early, 0);
        rig_step(&r);
        cpu_set_irq(&r.core, 1, true, 0);
        assert_int_equal(instructions_until_handler(), delay);
    }
}

static void cli_and_plp_let_one_more_instruction_run(void **state)
{
    (void)state;
    expect_delay(CLI, CPU_INTERRUPT, 0, 1);
    expect_delay(PLP, CPU_INTERRUPT, 0, 1);
}

static void an_irq_slips_in_after_sei_and_plp_with_i_set_on_the_stack(void **state)
{
    (void)state;
    expect_delay(SEI, 0, 0, 0);
    assert_true(pushed_status() & CPU_INTERRUPT);
    expect_delay(PLP, 0, CPU_INTERRUPT, 0);
    assert_true(pushed_status() & CPU_INTERRUPT);
}

static void rti_changes_the_i_flag_at_once(void **state)
{
    (void)state;
    expect_delay(RTI, CPU_INTERRUPT, 0, 0);
    expect_delay(RTI, 0, CPU_INTERRUPT, 10);
}

static void a_waiting_irq_is_taken_in_the_middle_of_a_long_run(void **state)
{
    (void)state;
    prepare(NOP, CLI);
    r.core.p |= CPU_INTERRUPT;
    r.marks[IRQ_HANDLER] = CPU_MARK_BREAK;
    cpu_set_irq(&r.core, 1, true, 0);
    assert_int_equal(cpu_run_watched(&r.core, 1000, r.marks), CPU_STOP_BREAKPOINT);
    assert_int_equal(r.core.cycles, 2 + 2 + 2 + 7);
}

static void an_irq_released_after_the_poll_is_still_taken(void **state)
{
    (void)state;
    for (unsigned release = 2; release <= 3; release++) {
        prepare(LDA_ABSOLUTE, 0);
        cpu_set_irq(&r.core, 1, true, 0);
        rig_step(&r);
        cpu_set_irq(&r.core, 1, false, release);
        assert_int_equal(instructions_until_handler(), release == 3 ? 0 : 10);
    }
}

static void the_irq_line_stays_pulled_until_every_source_lets_go(void **state)
{
    (void)state;
    prepare(NOP, NOP);
    cpu_set_irq(&r.core, 1, true, 0);
    cpu_set_irq(&r.core, 2, true, 0);
    cpu_set_irq(&r.core, 1, false, 0);
    assert_int_equal(instructions_until_handler(), 1);
    cpu_set_irq(&r.core, 2, false, r.core.cycles);
    r.core.p = 0;
    assert_int_equal(instructions_until_handler(), 10);
}

static void nmi_is_taken_once_for_each_edge(void **state)
{
    (void)state;
    prepare(NOP, NOP);
    cpu_set_nmi(&r.core, 1, true, 0);
    assert_int_equal(instructions_until_handler(), 1);
    cpu_set_nmi(&r.core, 2, true, r.core.cycles);
    assert_int_equal(instructions_until_handler(), 10);
    cpu_set_nmi(&r.core, 1 | 2, false, r.core.cycles);
    cpu_set_nmi(&r.core, 1, true, r.core.cycles);
    cpu_set_nmi(&r.core, 1, false, r.core.cycles + 1);
    assert_int_equal(instructions_until_handler(), 1);
}

static void an_nmi_in_the_first_four_cycles_takes_over_brk(void **state)
{
    (void)state;
    prepare(BRK, 0);
    cpu_set_nmi(&r.core, 1, true, 3);
    rig_step(&r);
    assert_int_equal(r.core.pc, NMI_HANDLER);
    assert_true(pushed_status() & CPU_BREAK);
    assert_int_equal(instructions_until_handler(), 10);
}

static void a_later_nmi_waits_for_the_first_instruction_of_the_handler(void **state)
{
    (void)state;
    prepare(BRK, 0);
    cpu_set_nmi(&r.core, 1, true, 4);
    rig_step(&r);
    assert_int_equal(r.core.pc, IRQ_HANDLER);
    assert_int_equal(instructions_until_handler(), 1);
}

static void report_nmi_in_cycle_5(void *context)
{
    cpu_set_nmi(&((rig *)context)->core, 1, true, 5);
}

static void an_nmi_reported_by_catch_up_takes_over_an_irq(void **state)
{
    (void)state;
    prepare(NOP, NOP);
    r.core.catch_up = report_nmi_in_cycle_5;
    cpu_set_irq(&r.core, 1, true, 0);
    cpu_run(&r.core, 5);
    assert_int_equal(r.core.pc, NMI_HANDLER);
    assert_false(pushed_status() & CPU_BREAK);
}

static void pull_irq(rig *target)
{
    cpu_set_irq(&target->core, 1, true, target->core.cycles);
}

static void a_callback_can_pull_a_line(void **state)
{
    (void)state;
    rig_init(&r, CPU_6510);
    rig_unmap(&r, IO_PAGE);
    PUT(&r, ORIGIN, 0x8D, 0x00, IO_PAGE); /* STA $D000 */
    r.on_access = pull_irq;
    r.marks[IRQ_HANDLER] = CPU_MARK_BREAK;
    cpu_run_watched(&r.core, 1000, r.marks);
    assert_int_equal(r.core.cycles, 4 + 2 + 7);
}

static void no_interrupt_ends_a_jam(void **state)
{
    (void)state;
    prepare(0x02, NOP);
    cpu_set_nmi(&r.core, 1, true, 0);
    assert_int_equal(cpu_run(&r.core, 100), CPU_STOP_JAM);
    assert_int_equal(cpu_run(&r.core, 100), CPU_STOP_JAM);
    assert_int_equal(r.core.pc, ORIGIN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_interrupt_in_the_last_cycle_waits_for_another_instruction),
        cmocka_unit_test(a_taken_branch_within_a_page_polls_a_cycle_early),
        cmocka_unit_test(the_i_flag_holds_off_irq_but_not_nmi),
        cmocka_unit_test(cli_and_plp_let_one_more_instruction_run),
        cmocka_unit_test(an_irq_slips_in_after_sei_and_plp_with_i_set_on_the_stack),
        cmocka_unit_test(rti_changes_the_i_flag_at_once),
        cmocka_unit_test(a_waiting_irq_is_taken_in_the_middle_of_a_long_run),
        cmocka_unit_test(an_irq_released_after_the_poll_is_still_taken),
        cmocka_unit_test(the_irq_line_stays_pulled_until_every_source_lets_go),
        cmocka_unit_test(nmi_is_taken_once_for_each_edge),
        cmocka_unit_test(an_nmi_in_the_first_four_cycles_takes_over_brk),
        cmocka_unit_test(a_later_nmi_waits_for_the_first_instruction_of_the_handler),
        cmocka_unit_test(an_nmi_reported_by_catch_up_takes_over_an_irq),
        cmocka_unit_test(a_callback_can_pull_a_line),
        cmocka_unit_test(no_interrupt_ends_a_jam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
