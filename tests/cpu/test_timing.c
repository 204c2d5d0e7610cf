/* Cycle counts and lengths of all 256 opcodes, in both engines. */
#include "rig.h"

/* One row for each high digit. 0 jams. A branch is listed as not taken. */
static const char *const cycles[16] = {
    "7608335532224466", "2508446624274477", "6608335542224466", "2508446624274477",
    "6608335532223466", "2508446624274477", "6608335542225466", "2508446624274477",
    "2626333322224444", "2606444425255555", "2626333322224444", "2505444424244444",
    "2628335522224466", "2508446624274477", "2628335522224466", "2508446624274477",
};

/* The cycle added when the index carries into the next page. */
static const char *const carry_cycles[16] = {
    "0000000000000000", "0100000001001100", "0000000000000000", "0100000001001100",
    "0000000000000000", "0100000001001100", "0000000000000000", "0100000001001100",
    "0000000000000000", "0000000000000000", "0000000000000000", "0101000001011111",
    "0000000000000000", "0100000001001100", "0000000000000000", "0100000001001100",
};

static const char *const lengths[16] = {
    "1212222212123333", "2212222213133333", "3212222212123333", "2212222213133333",
    "1212222212123333", "2212222213133333", "1212222212123333", "2212222213133333",
    "2222222212123333", "2212222213133333", "2222222212123333", "2212222213133333",
    "2222222212123333", "2212222213133333", "2222222212123333", "2212222213133333",
};

static rig r;

static unsigned entry(const char *const table[16], unsigned opcode)
{
    return (unsigned)(table[opcode >> 4][opcode & 15] - '0');
}

static bool is_branch(unsigned opcode)
{
    return (opcode & 0x1F) == 0x10;
}

/* The top two bits of a branch choose the flag, and the third the value that it branches on. */
static uint8_t status_for(unsigned branch, bool taken)
{
    static const uint8_t flags[] = {CPU_NEGATIVE, CPU_OVERFLOW, CPU_CARRY, CPU_ZERO};
    return ((branch & 0x20) != 0) == taken ? flags[branch >> 6] : (uint8_t)~flags[branch >> 6];
}

static void prepare(unsigned opcode, uint8_t operand, bool exact)
{
    rig_init(&r, CPU_6510);
    if (exact) {
        rig_unmap_all(&r);
    }
    PUT(&r, ORIGIN, opcode, operand, 0x30);
    PUT(&r, 0x80, 0x80, 0x40);
    r.core.p = status_for(opcode, false);
}

static void expect_cycles(uint8_t index, bool carries)
{
    for (unsigned run = 0; run < 512; run++) {
        unsigned opcode = run / 2;
        unsigned expected = entry(cycles, opcode) + (carries ? entry(carry_cycles, opcode) : 0);
        if (expected == 0) {
            continue;
        }
        prepare(opcode, 0x80, run % 2);
        r.core.x = r.core.y = index;
        unsigned taken = rig_step(&r);
        if (taken != expected) {
            fail_msg("$%02X took %u cycles, not %u", opcode, taken, expected);
        }
    }
}

static void every_opcode_takes_its_cycles_within_a_page(void **state)
{
    (void)state;
    expect_cycles(0x7F, false);
}

static void only_indexed_reads_take_longer_across_a_page(void **state)
{
    (void)state;
    expect_cycles(0x80, true);
}

static void a_taken_branch_costs_one_cycle_and_a_new_page_another(void **state)
{
    (void)state;
    for (unsigned opcode = 0x10; opcode < 0x100; opcode += 0x20) {
        for (int exact = 0; exact < 2; exact++) {
            for (int distance = -128; distance < 128; distance++) {
                prepare(opcode, (uint8_t)distance, exact);
                r.core.p = status_for(opcode, true);
                assert_int_equal(rig_step(&r), distance < -2 ? 4 : 3);
                assert_int_equal(r.core.pc, ORIGIN + 2 + distance);
            }
        }
    }
}

static void a_branch_counts_pages_from_the_instruction_after_it(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    PUT(&r, 0x02FE, 0xD0, 0x01);
    PUT(&r, 0x0301, 0xD0, 0xFB);
    r.core.pc = 0x02FE;
    assert_int_equal(rig_step(&r), 3);
    assert_int_equal(rig_step(&r), 4);
    assert_int_equal(r.core.pc, 0x02FE);
}

static void every_opcode_has_its_length(void **state)
{
    (void)state;
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        assert_int_equal(cpu_instruction_length(opcode), entry(lengths, opcode));
        bool jumps = (opcode & 0x9F) == 0 || opcode == 0x4C || opcode == 0x6C;
        if (entry(cycles, opcode) && !jumps && !is_branch(opcode)) {
            prepare(opcode, 0x80, false);
            rig_step(&r);
            assert_int_equal(r.core.pc, ORIGIN + entry(lengths, opcode));
        }
    }
}

static void twelve_opcodes_jam(void **state)
{
    (void)state;
    unsigned jams = 0;
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        prepare(opcode, 0x80, false);
        bool jammed = cpu_run(&r.core, 1) == CPU_STOP_JAM;
        assert_int_equal(jammed, entry(cycles, opcode) == 0);
        jams += jammed;
    }
    assert_int_equal(jams, 12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_takes_its_cycles_within_a_page),
        cmocka_unit_test(only_indexed_reads_take_longer_across_a_page),
        cmocka_unit_test(a_taken_branch_costs_one_cycle_and_a_new_page_another),
        cmocka_unit_test(a_branch_counts_pages_from_the_instruction_after_it),
        cmocka_unit_test(every_opcode_has_its_length),
        cmocka_unit_test(twelve_opcodes_jam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
