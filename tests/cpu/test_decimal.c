/* Decimal mode, with the flags and invalid digits of the NMOS processor. */
#include "rig.h"

enum {
    ADC = 0x69,
    SBC = 0xE9,
    ARR = 0x6B,
    N = CPU_NEGATIVE,
    V = CPU_OVERFLOW,
    Z = CPU_ZERO,
    C = CPU_CARRY
};

static rig r;

/* Returns the flags in the high byte and the accumulator in the low. */
static unsigned compute(uint8_t opcode, unsigned a, unsigned operand, unsigned status)
{
    PUT(&r, ORIGIN, opcode, operand);
    r.core.pc = ORIGIN;
    r.core.a = a;
    r.core.p = status;
    assert_int_equal(rig_step(&r), 2);
    return (r.core.p & (N | V | Z | C)) << 8 | r.core.a;
}

static void expect(uint8_t opcode, unsigned a, unsigned operand, unsigned carry, unsigned result,
                   unsigned flags)
{
    rig_init(&r, CPU_6502);
    assert_int_equal(compute(opcode, a, operand, CPU_DECIMAL | carry), flags << 8 | result);
}

static unsigned bcd(unsigned number)
{
    return number / 10 % 10 << 4 | number % 10;
}

static void valid_digits_add_and_subtract_as_numbers(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    for (unsigned i = 0; i < 100 * 100 * 2; i++) {
        unsigned a = i / 200;
        unsigned b = i / 2 % 100;
        unsigned carry = i % 2;
        unsigned sum = a + b + carry;
        unsigned difference = 99 + a - b + carry;
        assert_int_equal(compute(ADC, bcd(a), bcd(b), CPU_DECIMAL | carry) & 0x1FF,
                         sum / 100 << 8 | bcd(sum));
        assert_int_equal(compute(SBC, bcd(a), bcd(b), CPU_DECIMAL | carry) & 0x1FF,
                         difference / 100 << 8 | bcd(difference));
    }
}

static void adc_takes_z_from_the_binary_sum(void **state)
{
    (void)state;
    expect(ADC, 0x99, 0x01, 0, 0x00, N | C);
    expect(ADC, 0x99, 0x67, 0, 0x66, Z | C);
}

static void adc_takes_n_and_v_from_the_half_corrected_sum(void **state)
{
    (void)state;
    expect(ADC, 0x79, 0x00, C, 0x80, N | V);
    expect(ADC, 0x50, 0x50, 0, 0x00, N | V | C);
    expect(ADC, 0x93, 0x82, 0, 0x75, V | C);
}

static void sbc_sets_the_same_flags_as_in_binary(void **state)
{
    (void)state;
    rig_init(&r, CPU_6502);
    for (unsigned i = 0; i < 0x20000; i++) {
        unsigned binary = compute(SBC, i & 0xFF, i >> 8 & 0xFF, i >> 16);
        unsigned decimal = compute(SBC, i & 0xFF, i >> 8 & 0xFF, CPU_DECIMAL | i >> 16);
        assert_int_equal(decimal >> 8, binary >> 8);
    }
}

static void invalid_digits_are_corrected_once(void **state)
{
    (void)state;
    expect(ADC, 0x0F, 0x0F, C, 0x15, 0);
    expect(ADC, 0xFF, 0xFF, C, 0x55, N | C);
    expect(SBC, 0x0A, 0x00, C, 0x0A, C);
    expect(SBC, 0x00, 0x0F, C, 0x9B, N);
}

static void arr_corrects_each_digit_that_was_five_or_more(void **state)
{
    (void)state;
    expect(ARR, 0xFF, 0x44, 0, 0x22, V);
    expect(ARR, 0xFF, 0x05, 0, 0x08, 0);
    expect(ARR, 0xFF, 0x50, 0, 0x88, V | C);
    expect(ARR, 0xFF, 0xFF, C, 0x55, N | C);
    expect(ARR, 0x01, 0x01, 0, 0x00, Z);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(valid_digits_add_and_subtract_as_numbers),
        cmocka_unit_test(adc_takes_z_from_the_binary_sum),
        cmocka_unit_test(adc_takes_n_and_v_from_the_half_corrected_sum),
        cmocka_unit_test(sbc_sets_the_same_flags_as_in_binary),
        cmocka_unit_test(invalid_digits_are_corrected_once),
        cmocka_unit_test(arr_corrects_each_digit_that_was_five_or_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
