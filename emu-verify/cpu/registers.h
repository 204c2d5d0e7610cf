/* The registers in the form that is quickest to compute with. */
#ifndef GEOSFS_CPU_REGISTERS_H
#define GEOSFS_CPU_REGISTERS_H

#include "cpu/cpu.h"

/* The fast engine's state stays in machine registers only if no call takes its address. Under
 * AddressSanitizer it never does, and inlining would only make compiling slow. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE static inline
#endif

enum {
    STACK_PAGE = 0x100,
    PLAIN_FLAGS = CPU_INTERRUPT | CPU_DECIMAL | CPU_OVERFLOW
};

typedef struct {
    uint8_t a, x, y, s;
    /* N and Z are worked out only when asked for. Z: the low byte is zero. N: bit 7 or bit 8 is
     * set, the latter so that both flags can be set at once. */
    unsigned result;
    unsigned carry; /* 0 or 1 */
    unsigned flags; /* PLAIN_FLAGS only */
} registers;

ALWAYS_INLINE bool is_zero(const registers *r)
{
    return (r->result & 0xFF) == 0;
}

ALWAYS_INLINE bool is_negative(const registers *r)
{
    return r->result >= 0x80;
}

/* Takes N from bit 7 of one value and Z from another. */
ALWAYS_INLINE void set_sign_and_zero(registers *r, unsigned sign, unsigned zero)
{
    r->result = (sign & 0x80) << 1 | ((zero & 0xFF) != 0);
}

/* Takes V from bit 7. */
ALWAYS_INLINE void set_overflow(registers *r, unsigned value)
{
    r->flags = (r->flags & ~(unsigned)CPU_OVERFLOW) | (value >> 1 & CPU_OVERFLOW);
}

ALWAYS_INLINE uint8_t get_status(const registers *r)
{
    return (uint8_t)(r->flags | r->carry | CPU_UNUSED | (unsigned)is_zero(r) << 1 |
                     (unsigned)is_negative(r) << 7);
}

ALWAYS_INLINE void set_status(registers *r, unsigned status)
{
    r->flags = status & PLAIN_FLAGS;
    r->carry = status & CPU_CARRY;
    r->result = ((status ^ CPU_ZERO) & (CPU_NEGATIVE | CPU_ZERO)) << 1;
}

ALWAYS_INLINE void load_registers(registers *r, const cpu *core)
{
    r->a = core->a;
    r->x = core->x;
    r->y = core->y;
    r->s = core->s;
    set_status(r, core->p);
}

ALWAYS_INLINE void store_registers(const registers *r, cpu *core)
{
    core->a = r->a;
    core->x = r->x;
    core->y = r->y;
    core->s = r->s;
    core->p = get_status(r);
}

#endif
