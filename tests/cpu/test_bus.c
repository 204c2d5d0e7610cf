/* What a chip on the bus sees, cycle by cycle. */
#include <stdio.h>

#include "rig.h"

static rig r;

/* X is 4 and Y is 8. The pointer at $10 holds $30FC. */
static void prepare(uint8_t opcode, uint8_t low, uint8_t high)
{
    rig_init(&r, CPU_6502);
    rig_unmap_all(&r);
    PUT(&r, ORIGIN, opcode, low, high);
    PUT(&r, 0x10, 0xFC, 0x30);
    r.core.a = 0x55;
    r.core.x = 4;
    r.core.y = 8;
}

/* A read is listed as its address, and a write as address=value. */
static void expect_log(const char *expected)
{
    char text[LOG_SIZE * 8 + 1] = "";
    int length = 0;
    for (size_t i = 0; i < r.accesses; i++) {
        const bus_access *at = &r.log[i];
        assert_int_equal(at->cycle, i);
        length += sprintf(text + length, " %04X", at->address);
        if (at->is_write) {
            length += sprintf(text + length, "=%02X", at->value);
        }
    }
    assert_string_equal(text + 1, expected);
}

static void expect_accesses(uint8_t opcode, uint8_t low, uint8_t high, const char *expected)
{
    prepare(opcode, low, high);
    rig_step(&r);
    expect_log(expected);
}

static void a_one_byte_instruction_reads_the_byte_after_it(void **state)
{
    (void)state;
    expect_accesses(0xE8, 0, 0, "0200 0201");
    expect_accesses(0x0A, 0, 0, "0200 0201");
}

static void zero_page_indexing_reads_the_base_first(void **state)
{
    (void)state;
    expect_accesses(0xB5, 0xFE, 0, "0200 0201 00FE 0002");
    expect_accesses(0x96, 0x20, 0, "0200 0201 0020 0028=04");
    expect_accesses(0xA1, 0x0C, 0, "0200 0201 000C 0010 0011 30FC");
}

static void an_indexed_read_touches_the_wrong_page_only_when_it_carries(void **state)
{
    (void)state;
    expect_accesses(0xBD, 0x00, 0x30, "0200 0201 0202 3004");
    expect_accesses(0xBD, 0xFE, 0x30, "0200 0201 0202 3002 3102");
    expect_accesses(0xB1, 0x10, 0, "0200 0201 0010 0011 3004 3104");
}

static void an_indexed_write_always_reads_first(void **state)
{
    (void)state;
    expect_accesses(0x9D, 0x00, 0x30, "0200 0201 0202 3004 3004=55");
    expect_accesses(0x91, 0x10, 0, "0200 0201 0010 0011 3004 3104=55");
}

static void a_modify_writes_the_old_value_and_then_the_new(void **state)
{
    (void)state;
    expect_accesses(0xE6, 0x10, 0, "0200 0201 0010 0010=FC 0010=FD");
    expect_accesses(0xDE, 0xFE, 0x30, "0200 0201 0202 3002 3102 3102=EA 3102=E9");
    expect_accesses(0xD3, 0x10, 0, "0200 0201 0010 0011 3004 3104 3104=EA 3104=E9");
}

static void a_masked_store_that_carries_goes_to_the_page_of_its_value(void **state)
{
    (void)state;
    expect_accesses(0x9E, 0x00, 0x36, "0200 0201 0202 3608 3608=04");
    expect_accesses(0x9E, 0xFC, 0x36, "0200 0201 0202 3604 0404=04");
}

static void a_taken_branch_reads_where_it_would_have_gone_on(void **state)
{
    (void)state;
    expect_accesses(0xF0, 0x10, 0, "0200 0201");
    expect_accesses(0xD0, 0x10, 0, "0200 0201 0202");
    expect_accesses(0xD0, 0xF0, 0, "0200 0201 0202 02F2");
}

static void a_pull_reads_the_stack_twice(void **state)
{
    (void)state;
    expect_accesses(0x48, 0, 0, "0200 0201 01FD=55");
    expect_accesses(0x68, 0, 0, "0200 0201 01FD 01FE");
    expect_accesses(0x60, 0, 0, "0200 0201 01FD 01FE 01FF EAEA");
    expect_accesses(0x40, 0, 0, "0200 0201 01FD 01FE 01FF 0100");
}

static void jsr_fetches_its_high_byte_after_pushing(void **state)
{
    (void)state;
    expect_accesses(0x20, 0x00, 0x30, "0200 0201 01FD 01FD=02 01FC=02 0202");
}

static void an_indirect_jump_stays_in_the_page_of_its_pointer(void **state)
{
    (void)state;
    expect_accesses(0x6C, 0xFF, 0x30, "0200 0201 0202 30FF 3000");
}

static void brk_and_irq_differ_in_the_address_and_flag_that_they_push(void **state)
{
    (void)state;
    expect_accesses(0x00, 0, 0, "0200 0201 01FD=02 01FC=02 01FB=30 FFFE FFFF");
    prepare(NOP, 0, 0);
    cpu_set_irq(&r.core, 1, true, 0);
    cpu_run(&r.core, 3);
    expect_log("0200 0201 0201 0201 01FD=02 01FC=01 01FB=20 FFFE FFFF");
}

static void a_reset_moves_the_stack_pointer_without_writing(void **state)
{
    (void)state;
    prepare(NOP, 0, 0);
    PUT(&r, CPU_RESET_VECTOR, 0x34, 0x12);
    cpu_reset(&r.core);
    expect_log("0200 0200 01FD 01FC 01FB FFFC FFFD");
    assert_int_equal(r.core.pc, 0x1234);
    assert_int_equal(r.core.s, 0xFA);
    assert_true(r.core.p & CPU_INTERRUPT);
}

static void a_dummy_read_reaches_a_chip_when_the_operand_is_in_ram(void **state)
{
    (void)state;
    rig_init(&r, CPU_6510);
    rig_unmap(&r, IO_PAGE);
    PUT(&r, ORIGIN, 0xA2, 0x0E, 0xBD, 0xFF, IO_PAGE); /* LDX #$0E; LDA $D0FF,X */
    cpu_run(&r.core, 20);
    assert_int_equal(r.accesses, 1);
    assert_int_equal(r.log[0].address, 0xD00D);
    assert_int_equal(r.log[0].cycle, 5);
}

static void a_modify_reads_rom_and_writes_the_ram_beneath(void **state)
{
    (void)state;
    static const uint8_t rom[256] = {0x41};
    rig_init(&r, CPU_6510);
    r.core.read_pages[0xA0] = rom;
    PUT(&r, ORIGIN, 0xEE, 0x00, 0xA0); /* INC $A000 */
    rig_step(&r);
    assert_int_equal(r.ram[0xA000], 0x42);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_one_byte_instruction_reads_the_byte_after_it),
        cmocka_unit_test(zero_page_indexing_reads_the_base_first),
        cmocka_unit_test(an_indexed_read_touches_the_wrong_page_only_when_it_carries),
        cmocka_unit_test(an_indexed_write_always_reads_first),
        cmocka_unit_test(a_modify_writes_the_old_value_and_then_the_new),
        cmocka_unit_test(a_masked_store_that_carries_goes_to_the_page_of_its_value),
        cmocka_unit_test(a_taken_branch_reads_where_it_would_have_gone_on),
        cmocka_unit_test(a_pull_reads_the_stack_twice),
        cmocka_unit_test(jsr_fetches_its_high_byte_after_pushing),
        cmocka_unit_test(an_indirect_jump_stays_in_the_page_of_its_pointer),
        cmocka_unit_test(brk_and_irq_differ_in_the_address_and_flag_that_they_push),
        cmocka_unit_test(a_reset_moves_the_stack_pointer_without_writing),
        cmocka_unit_test(a_dummy_read_reaches_a_chip_when_the_operand_is_in_ram),
        cmocka_unit_test(a_modify_reads_rom_and_writes_the_ram_beneath),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
