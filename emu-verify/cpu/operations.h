/* What each instruction computes, apart from how it reaches memory. */
#ifndef GEOSFS_CPU_OPERATIONS_H
#define GEOSFS_CPU_OPERATIONS_H

#include "cpu/registers.h"

/* ANE and LXA OR the accumulator with a value that varies from chip to chip. This is a common one.
 */
enum {
    UNSTABLE_BITS = 0xEE
};

/* Sets N and Z from the low byte, and returns it. */
ALWAYS_INLINE uint8_t tested(registers *r, unsigned value)
{
    r->result = value & 0xFF;
    return (uint8_t)value;
}

ALWAYS_INLINE void compare(registers *r, unsigned left, unsigned right)
{
    r->carry = left >= right;
    tested(r, left - right);
}

ALWAYS_INLINE void add_binary(registers *r, unsigned value)
{
    unsigned sum = r->a + value + r->carry;
    set_overflow(r, (r->a ^ sum) & (value ^ sum));
    r->carry = sum >> 8;
    r->a = tested(r, sum);
}

/* Z comes from the binary sum; N and V from the sum with only its low digit corrected. */
ALWAYS_INLINE void add_decimal(registers *r, unsigned value)
{
    unsigned low = (r->a & 0x0FU) + (value & 0x0F) + r->carry;
    if (low > 9) {
        low = ((low + 6) & 0x0F) + 0x10;
    }
    unsigned sum = (r->a & 0xF0U) + (value & 0xF0) + low;
    set_sign_and_zero(r, sum, r->a + value + r->carry);
    set_overflow(r, (r->a ^ sum) & (value ^ sum));
    r->carry = sum >= 0xA0;
    r->a = (uint8_t)(r->carry ? sum + 0x60 : sum);
}

/* All flags come from the binary difference. */
ALWAYS_INLINE void subtract_decimal(registers *r, unsigned value)
{
    unsigned low = (r->a & 0x0FU) - (value & 0x0F) - (r->carry ^ 1);
    unsigned high = (r->a & 0xF0U) - (value & 0xF0);
    if (low & 0x10) {
        low -= 6;
        high -= 0x10;
    }
    add_binary(r, value ^ 0xFF);
    r->a = (uint8_t)((r->carry ? high : high - 0x60) | (low & 0x0F));
}

/* READ */

ALWAYS_INLINE void op_lda(registers *r, uint8_t value)
{
    r->a = tested(r, value);
}

ALWAYS_INLINE void op_ldx(registers *r, uint8_t value)
{
    r->x = tested(r, value);
}

ALWAYS_INLINE void op_ldy(registers *r, uint8_t value)
{
    r->y = tested(r, value);
}

ALWAYS_INLINE void op_ora(registers *r, uint8_t value)
{
    op_lda(r, r->a | value);
}

ALWAYS_INLINE void op_and(registers *r, uint8_t value)
{
    op_lda(r, r->a & value);
}

ALWAYS_INLINE void op_eor(registers *r, uint8_t value)
{
    op_lda(r, r->a ^ value);
}

ALWAYS_INLINE void op_adc(registers *r, uint8_t value)
{
    if (r->flags & CPU_DECIMAL) {
        add_decimal(r, value);
    } else {
        add_binary(r, value);
    }
}

ALWAYS_INLINE void op_sbc(registers *r, uint8_t value)
{
    if (r->flags & CPU_DECIMAL) {
        subtract_decimal(r, value);
    } else {
        add_binary(r, value ^ 0xFFU);
    }
}

ALWAYS_INLINE void op_cmp(registers *r, uint8_t value)
{
    compare(r, r->a, value);
}

ALWAYS_INLINE void op_cpx(registers *r, uint8_t value)
{
    compare(r, r->x, value);
}

ALWAYS_INLINE void op_cpy(registers *r, uint8_t value)
{
    compare(r, r->y, value);
}

ALWAYS_INLINE void op_bit(registers *r, uint8_t value)
{
    set_sign_and_zero(r, value, r->a & value);
    set_overflow(r, (unsigned)value << 1);
}

ALWAYS_INLINE void op_nop(registers *r, uint8_t value)
{
    (void)r;
    (void)value;
}

ALWAYS_INLINE void op_lax(registers *r, uint8_t value)
{
    r->a = r->x = tested(r, value);
}

ALWAYS_INLINE void op_las(registers *r, uint8_t value)
{
    r->s &= value;
    op_lax(r, r->s);
}

ALWAYS_INLINE void op_lxa(registers *r, uint8_t value)
{
    op_lax(r, (r->a | UNSTABLE_BITS) & value);
}

ALWAYS_INLINE void op_ane(registers *r, uint8_t value)
{
    op_lda(r, (r->a | UNSTABLE_BITS) & r->x & value);
}

ALWAYS_INLINE void op_anc(registers *r, uint8_t value)
{
    op_and(r, value);
    r->carry = r->a >> 7;
}

ALWAYS_INLINE void op_alr(registers *r, uint8_t value)
{
    r->carry = r->a & value & 1U;
    op_lda(r, (r->a & value) >> 1);
}

/* AND and ROR by way of the adder, whose decimal correction looks at the digits before the shift.
 */
ALWAYS_INLINE void op_arr(registers *r, uint8_t value)
{
    unsigned masked = r->a & value;
    op_lda(r, (uint8_t)(masked >> 1 | r->carry << 7));
    set_overflow(r, masked ^ masked << 1);
    if (!(r->flags & CPU_DECIMAL)) {
        r->carry = masked >> 7;
        return;
    }
    if ((masked & 0x0F) >= 0x05) {
        r->a = (uint8_t)((r->a & 0xF0) | ((r->a + 6) & 0x0F));
    }
    r->carry = masked >= 0x50;
    if (r->carry) {
        r->a = (uint8_t)(r->a + 0x60);
    }
}

ALWAYS_INLINE void op_sbx(registers *r, uint8_t value)
{
    compare(r, r->a & r->x, value);
    r->x = (uint8_t)r->result;
}

/* MODIFY and ACCUMULATOR: each returns the new operand. */

ALWAYS_INLINE uint8_t op_asl(registers *r, uint8_t value)
{
    r->carry = value >> 7;
    return tested(r, (unsigned)value << 1);
}

ALWAYS_INLINE uint8_t op_lsr(registers *r, uint8_t value)
{
    r->carry = value & 1U;
    return tested(r, value >> 1);
}

ALWAYS_INLINE uint8_t op_rol(registers *r, uint8_t value)
{
    unsigned shifted = (unsigned)value << 1 | r->carry;
    r->carry = value >> 7;
    return tested(r, shifted);
}

ALWAYS_INLINE uint8_t op_ror(registers *r, uint8_t value)
{
    unsigned shifted = value >> 1 | r->carry << 7;
    r->carry = value & 1U;
    return tested(r, shifted);
}

ALWAYS_INLINE uint8_t op_inc(registers *r, uint8_t value)
{
    return tested(r, value + 1U);
}

ALWAYS_INLINE uint8_t op_dec(registers *r, uint8_t value)
{
    return tested(r, value - 1U);
}

ALWAYS_INLINE uint8_t op_slo(registers *r, uint8_t value)
{
    value = op_asl(r, value);
    op_ora(r, value);
    return value;
}

ALWAYS_INLINE uint8_t op_rla(registers *r, uint8_t value)
{
    value = op_rol(r, value);
    op_and(r, value);
    return value;
}

ALWAYS_INLINE uint8_t op_sre(registers *r, uint8_t value)
{
    value = op_lsr(r, value);
    op_eor(r, value);
    return value;
}

ALWAYS_INLINE uint8_t op_rra(registers *r, uint8_t value)
{
    value = op_ror(r, value);
    op_adc(r, value);
    return value;
}

ALWAYS_INLINE uint8_t op_dcp(registers *r, uint8_t value)
{
    value = op_dec(r, value);
    op_cmp(r, value);
    return value;
}

ALWAYS_INLINE uint8_t op_isc(registers *r, uint8_t value)
{
    value = op_inc(r, value);
    op_sbc(r, value);
    return value;
}

/* WRITE and WRITE_MASKED: each returns what to store. */

ALWAYS_INLINE uint8_t op_sta(const registers *r)
{
    return r->a;
}

ALWAYS_INLINE uint8_t op_stx(const registers *r)
{
    return r->x;
}

ALWAYS_INLINE uint8_t op_sty(const registers *r)
{
    return r->y;
}

ALWAYS_INLINE uint8_t op_sax(const registers *r)
{
    return r->a & r->x;
}

ALWAYS_INLINE uint8_t op_tas(registers *r)
{
    r->s = r->a & r->x;
    return r->s;
}

/* REGISTER */

ALWAYS_INLINE void op_idle(registers *r)
{
    (void)r;
}

ALWAYS_INLINE void op_clc(registers *r)
{
    r->carry = 0;
}

ALWAYS_INLINE void op_sec(registers *r)
{
    r->carry = 1;
}

ALWAYS_INLINE void op_clv(registers *r)
{
    set_overflow(r, 0);
}

ALWAYS_INLINE void op_cld(registers *r)
{
    r->flags &= ~(unsigned)CPU_DECIMAL;
}

ALWAYS_INLINE void op_sed(registers *r)
{
    r->flags |= CPU_DECIMAL;
}

ALWAYS_INLINE void op_tax(registers *r)
{
    op_ldx(r, r->a);
}

ALWAYS_INLINE void op_tay(registers *r)
{
    op_ldy(r, r->a);
}

ALWAYS_INLINE void op_txa(registers *r)
{
    op_lda(r, r->x);
}

ALWAYS_INLINE void op_tya(registers *r)
{
    op_lda(r, r->y);
}

ALWAYS_INLINE void op_tsx(registers *r)
{
    op_ldx(r, r->s);
}

ALWAYS_INLINE void op_txs(registers *r)
{
    r->s = r->x;
}

ALWAYS_INLINE void op_inx(registers *r)
{
    r->x = op_inc(r, r->x);
}

ALWAYS_INLINE void op_iny(registers *r)
{
    r->y = op_inc(r, r->y);
}

ALWAYS_INLINE void op_dex(registers *r)
{
    r->x = op_dec(r, r->x);
}

ALWAYS_INLINE void op_dey(registers *r)
{
    r->y = op_dec(r, r->y);
}

/* BRANCH */

ALWAYS_INLINE bool op_bpl(const registers *r)
{
    return !is_negative(r);
}

ALWAYS_INLINE bool op_bmi(const registers *r)
{
    return is_negative(r);
}

ALWAYS_INLINE bool op_bvc(const registers *r)
{
    return !(r->flags & CPU_OVERFLOW);
}

ALWAYS_INLINE bool op_bvs(const registers *r)
{
    return r->flags & CPU_OVERFLOW;
}

ALWAYS_INLINE bool op_bcc(const registers *r)
{
    return !r->carry;
}

ALWAYS_INLINE bool op_bcs(const registers *r)
{
    return r->carry;
}

ALWAYS_INLINE bool op_bne(const registers *r)
{
    return !is_zero(r);
}

ALWAYS_INLINE bool op_beq(const registers *r)
{
    return is_zero(r);
}

#endif
