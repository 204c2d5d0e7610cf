/* The instruction set as one table, from which both engines are built. */
#ifndef GEOSFS_CPU_OPCODES_H
#define GEOSFS_CPU_OPCODES_H

typedef enum {
    IMPLIED,
    IMMEDIATE,
    ZERO_PAGE,
    ZERO_PAGE_X,
    ZERO_PAGE_Y,
    ABSOLUTE,
    ABSOLUTE_X,
    ABSOLUTE_Y,
    INDIRECT_X,
    INDIRECT_Y,
    RELATIVE,
    INDIRECT
} addressing;

/* X(opcode, kind, addressing, operation). The kind says what the instruction does on the bus:
 *
 *   READ, WRITE, MODIFY    reads, writes, or reads and writes back its operand
 *   WRITE_MASKED           SHA, SHX, SHY and TAS: a store whose value collides with its address
 *   ACCUMULATOR, REGISTER  has no operand in memory
 *   BRANCH                 branches if the operation returns true
 *   CONTROL                has a sequence of its own in each engine
 *
 * The operations of all kinds but the last are in operations.h. */
#define OPCODES(X)                                                                                 \
    X(0x00, CONTROL, IMPLIED, brk)                                                                 \
    X(0x01, READ, INDIRECT_X, ora)                                                                 \
    X(0x02, CONTROL, IMPLIED, jam)                                                                 \
    X(0x03, MODIFY, INDIRECT_X, slo)                                                               \
    X(0x04, READ, ZERO_PAGE, nop)                                                                  \
    X(0x05, READ, ZERO_PAGE, ora)                                                                  \
    X(0x06, MODIFY, ZERO_PAGE, asl)                                                                \
    X(0x07, MODIFY, ZERO_PAGE, slo)                                                                \
    X(0x08, CONTROL, IMPLIED, php)                                                                 \
    X(0x09, READ, IMMEDIATE, ora)                                                                  \
    X(0x0A, ACCUMULATOR, IMPLIED, asl)                                                             \
    X(0x0B, READ, IMMEDIATE, anc)                                                                  \
    X(0x0C, READ, ABSOLUTE, nop)                                                                   \
    X(0x0D, READ, ABSOLUTE, ora)                                                                   \
    X(0x0E, MODIFY, ABSOLUTE, asl)                                                                 \
    X(0x0F, MODIFY, ABSOLUTE, slo)                                                                 \
    X(0x10, BRANCH, RELATIVE, bpl)                                                                 \
    X(0x11, READ, INDIRECT_Y, ora)                                                                 \
    X(0x12, CONTROL, IMPLIED, jam)                                                                 \
    X(0x13, MODIFY, INDIRECT_Y, slo)                                                               \
    X(0x14, READ, ZERO_PAGE_X, nop)                                                                \
    X(0x15, READ, ZERO_PAGE_X, ora)                                                                \
    X(0x16, MODIFY, ZERO_PAGE_X, asl)                                                              \
    X(0x17, MODIFY, ZERO_PAGE_X, slo)                                                              \
    X(0x18, REGISTER, IMPLIED, clc)                                                                \
    X(0x19, READ, ABSOLUTE_Y, ora)                                                                 \
    X(0x1A, REGISTER, IMPLIED, idle)                                                               \
    X(0x1B, MODIFY, ABSOLUTE_Y, slo)                                                               \
    X(0x1C, READ, ABSOLUTE_X, nop)                                                                 \
    X(0x1D, READ, ABSOLUTE_X, ora)                                                                 \
    X(0x1E, MODIFY, ABSOLUTE_X, asl)                                                               \
    X(0x1F, MODIFY, ABSOLUTE_X, slo)                                                               \
    X(0x20, CONTROL, ABSOLUTE, jsr)                                                                \
    X(0x21, READ, INDIRECT_X, and)                                                                 \
    X(0x22, CONTROL, IMPLIED, jam)                                                                 \
    X(0x23, MODIFY, INDIRECT_X, rla)                                                               \
    X(0x24, READ, ZERO_PAGE, bit)                                                                  \
    X(0x25, READ, ZERO_PAGE, and)                                                                  \
    X(0x26, MODIFY, ZERO_PAGE, rol)                                                                \
    X(0x27, MODIFY, ZERO_PAGE, rla)                                                                \
    X(0x28, CONTROL, IMPLIED, plp)                                                                 \
    X(0x29, READ, IMMEDIATE, and)                                                                  \
    X(0x2A, ACCUMULATOR, IMPLIED, rol)                                                             \
    X(0x2B, READ, IMMEDIATE, anc)                                                                  \
    X(0x2C, READ, ABSOLUTE, bit)                                                                   \
    X(0x2D, READ, ABSOLUTE, and)                                                                   \
    X(0x2E, MODIFY, ABSOLUTE, rol)                                                                 \
    X(0x2F, MODIFY, ABSOLUTE, rla)                                                                 \
    X(0x30, BRANCH, RELATIVE, bmi)                                                                 \
    X(0x31, READ, INDIRECT_Y, and)                                                                 \
    X(0x32, CONTROL, IMPLIED, jam)                                                                 \
    X(0x33, MODIFY, INDIRECT_Y, rla)                                                               \
    X(0x34, READ, ZERO_PAGE_X, nop)                                                                \
    X(0x35, READ, ZERO_PAGE_X, and)                                                                \
    X(0x36, MODIFY, ZERO_PAGE_X, rol)                                                              \
    X(0x37, MODIFY, ZERO_PAGE_X, rla)                                                              \
    X(0x38, REGISTER, IMPLIED, sec)                                                                \
    X(0x39, READ, ABSOLUTE_Y, and)                                                                 \
    X(0x3A, REGISTER, IMPLIED, idle)                                                               \
    X(0x3B, MODIFY, ABSOLUTE_Y, rla)                                                               \
    X(0x3C, READ, ABSOLUTE_X, nop)                                                                 \
    X(0x3D, READ, ABSOLUTE_X, and)                                                                 \
    X(0x3E, MODIFY, ABSOLUTE_X, rol)                                                               \
    X(0x3F, MODIFY, ABSOLUTE_X, rla)                                                               \
    X(0x40, CONTROL, IMPLIED, rti)                                                                 \
    X(0x41, READ, INDIRECT_X, eor)                                                                 \
    X(0x42, CONTROL, IMPLIED, jam)                                                                 \
    X(0x43, MODIFY, INDIRECT_X, sre)                                                               \
    X(0x44, READ, ZERO_PAGE, nop)                                                                  \
    X(0x45, READ, ZERO_PAGE, eor)                                                                  \
    X(0x46, MODIFY, ZERO_PAGE, lsr)                                                                \
    X(0x47, MODIFY, ZERO_PAGE, sre)                                                                \
    X(0x48, CONTROL, IMPLIED, pha)                                                                 \
    X(0x49, READ, IMMEDIATE, eor)                                                                  \
    X(0x4A, ACCUMULATOR, IMPLIED, lsr)                                                             \
    X(0x4B, READ, IMMEDIATE, alr)                                                                  \
    X(0x4C, CONTROL, ABSOLUTE, jmp)                                                                \
    X(0x4D, READ, ABSOLUTE, eor)                                                                   \
    X(0x4E, MODIFY, ABSOLUTE, lsr)                                                                 \
    X(0x4F, MODIFY, ABSOLUTE, sre)                                                                 \
    X(0x50, BRANCH, RELATIVE, bvc)                                                                 \
    X(0x51, READ, INDIRECT_Y, eor)                                                                 \
    X(0x52, CONTROL, IMPLIED, jam)                                                                 \
    X(0x53, MODIFY, INDIRECT_Y, sre)                                                               \
    X(0x54, READ, ZERO_PAGE_X, nop)                                                                \
    X(0x55, READ, ZERO_PAGE_X, eor)                                                                \
    X(0x56, MODIFY, ZERO_PAGE_X, lsr)                                                              \
    X(0x57, MODIFY, ZERO_PAGE_X, sre)                                                              \
    X(0x58, CONTROL, IMPLIED, cli)                                                                 \
    X(0x59, READ, ABSOLUTE_Y, eor)                                                                 \
    X(0x5A, REGISTER, IMPLIED, idle)                                                               \
    X(0x5B, MODIFY, ABSOLUTE_Y, sre)                                                               \
    X(0x5C, READ, ABSOLUTE_X, nop)                                                                 \
    X(0x5D, READ, ABSOLUTE_X, eor)                                                                 \
    X(0x5E, MODIFY, ABSOLUTE_X, lsr)                                                               \
    X(0x5F, MODIFY, ABSOLUTE_X, sre)                                                               \
    X(0x60, CONTROL, IMPLIED, rts)                                                                 \
    X(0x61, READ, INDIRECT_X, adc)                                                                 \
    X(0x62, CONTROL, IMPLIED, jam)                                                                 \
    X(0x63, MODIFY, INDIRECT_X, rra)                                                               \
    X(0x64, READ, ZERO_PAGE, nop)                                                                  \
    X(0x65, READ, ZERO_PAGE, adc)                                                                  \
    X(0x66, MODIFY, ZERO_PAGE, ror)                                                                \
    X(0x67, MODIFY, ZERO_PAGE, rra)                                                                \
    X(0x68, CONTROL, IMPLIED, pla)                                                                 \
    X(0x69, READ, IMMEDIATE, adc)                                                                  \
    X(0x6A, ACCUMULATOR, IMPLIED, ror)                                                             \
    X(0x6B, READ, IMMEDIATE, arr)                                                                  \
    X(0x6C, CONTROL, INDIRECT, jmp_indirect)                                                       \
    X(0x6D, READ, ABSOLUTE, adc)                                                                   \
    X(0x6E, MODIFY, ABSOLUTE, ror)                                                                 \
    X(0x6F, MODIFY, ABSOLUTE, rra)                                                                 \
    X(0x70, BRANCH, RELATIVE, bvs)                                                                 \
    X(0x71, READ, INDIRECT_Y, adc)                                                                 \
    X(0x72, CONTROL, IMPLIED, jam)                                                                 \
    X(0x73, MODIFY, INDIRECT_Y, rra)                                                               \
    X(0x74, READ, ZERO_PAGE_X, nop)                                                                \
    X(0x75, READ, ZERO_PAGE_X, adc)                                                                \
    X(0x76, MODIFY, ZERO_PAGE_X, ror)                                                              \
    X(0x77, MODIFY, ZERO_PAGE_X, rra)                                                              \
    X(0x78, CONTROL, IMPLIED, sei)                                                                 \
    X(0x79, READ, ABSOLUTE_Y, adc)                                                                 \
    X(0x7A, REGISTER, IMPLIED, idle)                                                               \
    X(0x7B, MODIFY, ABSOLUTE_Y, rra)                                                               \
    X(0x7C, READ, ABSOLUTE_X, nop)                                                                 \
    X(0x7D, READ, ABSOLUTE_X, adc)                                                                 \
    X(0x7E, MODIFY, ABSOLUTE_X, ror)                                                               \
    X(0x7F, MODIFY, ABSOLUTE_X, rra)                                                               \
    X(0x80, READ, IMMEDIATE, nop)                                                                  \
    X(0x81, WRITE, INDIRECT_X, sta)                                                                \
    X(0x82, READ, IMMEDIATE, nop)                                                                  \
    X(0x83, WRITE, INDIRECT_X, sax)                                                                \
    X(0x84, WRITE, ZERO_PAGE, sty)                                                                 \
    X(0x85, WRITE, ZERO_PAGE, sta)                                                                 \
    X(0x86, WRITE, ZERO_PAGE, stx)                                                                 \
    X(0x87, WRITE, ZERO_PAGE, sax)                                                                 \
    X(0x88, REGISTER, IMPLIED, dey)                                                                \
    X(0x89, READ, IMMEDIATE, nop)                                                                  \
    X(0x8A, REGISTER, IMPLIED, txa)                                                                \
    X(0x8B, READ, IMMEDIATE, ane)                                                                  \
    X(0x8C, WRITE, ABSOLUTE, sty)                                                                  \
    X(0x8D, WRITE, ABSOLUTE, sta)                                                                  \
    X(0x8E, WRITE, ABSOLUTE, stx)                                                                  \
    X(0x8F, WRITE, ABSOLUTE, sax)                                                                  \
    X(0x90, BRANCH, RELATIVE, bcc)                                                                 \
    X(0x91, WRITE, INDIRECT_Y, sta)                                                                \
    X(0x92, CONTROL, IMPLIED, jam)                                                                 \
    X(0x93, WRITE_MASKED, INDIRECT_Y, sax)                                                         \
    X(0x94, WRITE, ZERO_PAGE_X, sty)                                                               \
    X(0x95, WRITE, ZERO_PAGE_X, sta)                                                               \
    X(0x96, WRITE, ZERO_PAGE_Y, stx)                                                               \
    X(0x97, WRITE, ZERO_PAGE_Y, sax)                                                               \
    X(0x98, REGISTER, IMPLIED, tya)                                                                \
    X(0x99, WRITE, ABSOLUTE_Y, sta)                                                                \
    X(0x9A, REGISTER, IMPLIED, txs)                                                                \
    X(0x9B, WRITE_MASKED, ABSOLUTE_Y, tas)                                                         \
    X(0x9C, WRITE_MASKED, ABSOLUTE_X, sty)                                                         \
    X(0x9D, WRITE, ABSOLUTE_X, sta)                                                                \
    X(0x9E, WRITE_MASKED, ABSOLUTE_Y, stx)                                                         \
    X(0x9F, WRITE_MASKED, ABSOLUTE_Y, sax)                                                         \
    X(0xA0, READ, IMMEDIATE, ldy)                                                                  \
    X(0xA1, READ, INDIRECT_X, lda)                                                                 \
    X(0xA2, READ, IMMEDIATE, ldx)                                                                  \
    X(0xA3, READ, INDIRECT_X, lax)                                                                 \
    X(0xA4, READ, ZERO_PAGE, ldy)                                                                  \
    X(0xA5, READ, ZERO_PAGE, lda)                                                                  \
    X(0xA6, READ, ZERO_PAGE, ldx)                                                                  \
    X(0xA7, READ, ZERO_PAGE, lax)                                                                  \
    X(0xA8, REGISTER, IMPLIED, tay)                                                                \
    X(0xA9, READ, IMMEDIATE, lda)                                                                  \
    X(0xAA, REGISTER, IMPLIED, tax)                                                                \
    X(0xAB, READ, IMMEDIATE, lxa)                                                                  \
    X(0xAC, READ, ABSOLUTE, ldy)                                                                   \
    X(0xAD, READ, ABSOLUTE, lda)                                                                   \
    X(0xAE, READ, ABSOLUTE, ldx)                                                                   \
    X(0xAF, READ, ABSOLUTE, lax)                                                                   \
    X(0xB0, BRANCH, RELATIVE, bcs)                                                                 \
    X(0xB1, READ, INDIRECT_Y, lda)                                                                 \
    X(0xB2, CONTROL, IMPLIED, jam)                                                                 \
    X(0xB3, READ, INDIRECT_Y, lax)                                                                 \
    X(0xB4, READ, ZERO_PAGE_X, ldy)                                                                \
    X(0xB5, READ, ZERO_PAGE_X, lda)                                                                \
    X(0xB6, READ, ZERO_PAGE_Y, ldx)                                                                \
    X(0xB7, READ, ZERO_PAGE_Y, lax)                                                                \
    X(0xB8, REGISTER, IMPLIED, clv)                                                                \
    X(0xB9, READ, ABSOLUTE_Y, lda)                                                                 \
    X(0xBA, REGISTER, IMPLIED, tsx)                                                                \
    X(0xBB, READ, ABSOLUTE_Y, las)                                                                 \
    X(0xBC, READ, ABSOLUTE_X, ldy)                                                                 \
    X(0xBD, READ, ABSOLUTE_X, lda)                                                                 \
    X(0xBE, READ, ABSOLUTE_Y, ldx)                                                                 \
    X(0xBF, READ, ABSOLUTE_Y, lax)                                                                 \
    X(0xC0, READ, IMMEDIATE, cpy)                                                                  \
    X(0xC1, READ, INDIRECT_X, cmp)                                                                 \
    X(0xC2, READ, IMMEDIATE, nop)                                                                  \
    X(0xC3, MODIFY, INDIRECT_X, dcp)                                                               \
    X(0xC4, READ, ZERO_PAGE, cpy)                                                                  \
    X(0xC5, READ, ZERO_PAGE, cmp)                                                                  \
    X(0xC6, MODIFY, ZERO_PAGE, dec)                                                                \
    X(0xC7, MODIFY, ZERO_PAGE, dcp)                                                                \
    X(0xC8, REGISTER, IMPLIED, iny)                                                                \
    X(0xC9, READ, IMMEDIATE, cmp)                                                                  \
    X(0xCA, REGISTER, IMPLIED, dex)                                                                \
    X(0xCB, READ, IMMEDIATE, sbx)                                                                  \
    X(0xCC, READ, ABSOLUTE, cpy)                                                                   \
    X(0xCD, READ, ABSOLUTE, cmp)                                                                   \
    X(0xCE, MODIFY, ABSOLUTE, dec)                                                                 \
    X(0xCF, MODIFY, ABSOLUTE, dcp)                                                                 \
    X(0xD0, BRANCH, RELATIVE, bne)                                                                 \
    X(0xD1, READ, INDIRECT_Y, cmp)                                                                 \
    X(0xD2, CONTROL, IMPLIED, jam)                                                                 \
    X(0xD3, MODIFY, INDIRECT_Y, dcp)                                                               \
    X(0xD4, READ, ZERO_PAGE_X, nop)                                                                \
    X(0xD5, READ, ZERO_PAGE_X, cmp)                                                                \
    X(0xD6, MODIFY, ZERO_PAGE_X, dec)                                                              \
    X(0xD7, MODIFY, ZERO_PAGE_X, dcp)                                                              \
    X(0xD8, REGISTER, IMPLIED, cld)                                                                \
    X(0xD9, READ, ABSOLUTE_Y, cmp)                                                                 \
    X(0xDA, REGISTER, IMPLIED, idle)                                                               \
    X(0xDB, MODIFY, ABSOLUTE_Y, dcp)                                                               \
    X(0xDC, READ, ABSOLUTE_X, nop)                                                                 \
    X(0xDD, READ, ABSOLUTE_X, cmp)                                                                 \
    X(0xDE, MODIFY, ABSOLUTE_X, dec)                                                               \
    X(0xDF, MODIFY, ABSOLUTE_X, dcp)                                                               \
    X(0xE0, READ, IMMEDIATE, cpx)                                                                  \
    X(0xE1, READ, INDIRECT_X, sbc)                                                                 \
    X(0xE2, READ, IMMEDIATE, nop)                                                                  \
    X(0xE3, MODIFY, INDIRECT_X, isc)                                                               \
    X(0xE4, READ, ZERO_PAGE, cpx)                                                                  \
    X(0xE5, READ, ZERO_PAGE, sbc)                                                                  \
    X(0xE6, MODIFY, ZERO_PAGE, inc)                                                                \
    X(0xE7, MODIFY, ZERO_PAGE, isc)                                                                \
    X(0xE8, REGISTER, IMPLIED, inx)                                                                \
    X(0xE9, READ, IMMEDIATE, sbc)                                                                  \
    X(0xEA, REGISTER, IMPLIED, idle)                                                               \
    X(0xEB, READ, IMMEDIATE, sbc)                                                                  \
    X(0xEC, READ, ABSOLUTE, cpx)                                                                   \
    X(0xED, READ, ABSOLUTE, sbc)                                                                   \
    X(0xEE, MODIFY, ABSOLUTE, inc)                                                                 \
    X(0xEF, MODIFY, ABSOLUTE, isc)                                                                 \
    X(0xF0, BRANCH, RELATIVE, beq)                                                                 \
    X(0xF1, READ, INDIRECT_Y, sbc)                                                                 \
    X(0xF2, CONTROL, IMPLIED, jam)                                                                 \
    X(0xF3, MODIFY, INDIRECT_Y, isc)                                                               \
    X(0xF4, READ, ZERO_PAGE_X, nop)                                                                \
    X(0xF5, READ, ZERO_PAGE_X, sbc)                                                                \
    X(0xF6, MODIFY, ZERO_PAGE_X, inc)                                                              \
    X(0xF7, MODIFY, ZERO_PAGE_X, isc)                                                              \
    X(0xF8, REGISTER, IMPLIED, sed)                                                                \
    X(0xF9, READ, ABSOLUTE_Y, sbc)                                                                 \
    X(0xFA, REGISTER, IMPLIED, idle)                                                               \
    X(0xFB, MODIFY, ABSOLUTE_Y, isc)                                                               \
    X(0xFC, READ, ABSOLUTE_X, nop)                                                                 \
    X(0xFD, READ, ABSOLUTE_X, sbc)                                                                 \
    X(0xFE, MODIFY, ABSOLUTE_X, inc)                                                               \
    X(0xFF, MODIFY, ABSOLUTE_X, isc)

static inline unsigned addressing_length(addressing mode)
{
    switch (mode) {
    case IMPLIED:
        return 1;
    case ABSOLUTE:
    case ABSOLUTE_X:
    case ABSOLUTE_Y:
    case INDIRECT:
        return 3;
    default:
        return 2;
    }
}

#endif
