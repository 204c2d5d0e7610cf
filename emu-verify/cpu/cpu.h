/* An NMOS 6502 or 6510, stepped by instruction with exact cycle counts. See docs/cpu.md. */
#ifndef GEOSFS_CPU_CPU_H
#define GEOSFS_CPU_CPU_H

#include <stdbool.h>
#include <stdint.h>

enum {
    CPU_CARRY = 0x01,
    CPU_ZERO = 0x02,
    CPU_INTERRUPT = 0x04,
    CPU_DECIMAL = 0x08,
    CPU_BREAK = 0x10,  /* exists only in copies of `p` on the stack */
    CPU_UNUSED = 0x20, /* set in `p` by every instruction */
    CPU_OVERFLOW = 0x40,
    CPU_NEGATIVE = 0x80
};

enum {
    CPU_NMI_VECTOR = 0xFFFA,
    CPU_RESET_VECTOR = 0xFFFC,
    CPU_IRQ_VECTOR = 0xFFFE
};

/* The core leaves the other bits of a mark alone, but runs slower over addresses that have any. */
enum {
    CPU_MARK_BREAK = 0x01,
    CPU_MARK_RAN = 0x02
};

typedef enum {
    CPU_6502,
    CPU_6510
} cpu_model;

typedef enum {
    CPU_STOP_CYCLES,
    CPU_STOP_BREAKPOINT,
    CPU_STOP_JAM /* `pc` stays at the opcode, and no interrupt moves it on */
} cpu_stop;

/* The 6510's port at addresses 0 and 1. cpu_init() wires it as in a C64 without a Datasette. */
typedef struct {
    uint8_t pulled_up; /* wiring: pins that read 1 as inputs */
    uint8_t floating;  /* wiring: pins that, as inputs, keep the level they last drove */
    uint8_t direction;
    uint8_t data;
    uint8_t charge;
} cpu_port;

/* The interrupt inputs and what the last instruction saw of them. Private to the core. */
typedef struct {
    unsigned irq_sources;
    unsigned nmi_sources;
    uint64_t irq_since;
    uint64_t past_irq_since; /* the IRQ before this one, which a poll may still have caught */
    uint64_t past_irq_until;
    uint64_t nmi_edge;
    uint64_t polled_before; /* the last poll saw the lines as they were just before this cycle */
    uint8_t late_flags;     /* how CLI, SEI or PLP changed the I flag after that poll */
    bool overflow_edge;
    uint64_t held_from, held_until; /* the last wait for RDY: when the read was due, and was made */
} cpu_lines;

typedef struct cpu {
    /* Readable and writable between runs. A callback sees them as the instruction found them. */
    uint16_t pc;
    uint8_t a, x, y, s, p;

    /* Cycles completed. In a callback, that is the number of the cycle that makes the access. */
    uint64_t cycles;

    /* The start of each 256-byte page; NULL sends the access to a callback. Callbacks may change
     * these. Full speed needs pages 0 and 1 to be 512 consecutive bytes of RAM. */
    const uint8_t *read_pages[256];
    uint8_t *write_pages[256];

    /* Needed if any page is NULL. They see dummy accesses too. */
    uint8_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint8_t value);
    /* Optional, 6510 only: a write to the port has changed the level of a pin. */
    void (*port_changed)(void *context, uint8_t pins);
    /* Optional: BRK or an IRQ has run past the end of the run and is about to choose its vector.
     * Report any NMI that has come due, so that it can take the sequence over. */
    void (*catch_up)(void *context);
    /* Optional, 6510 only: address 0 or 1 has been written, whatever came of it. */
    void (*port_written)(void *context, uint16_t address);
    /* RDY. From `hold_cycle` on, each read first calls `hold`, which stalls for as long as the pin
     * is low and moves `hold_cycle` on. Callbacks may set it; it starts as UINT64_MAX. */
    void (*hold)(void *context);
    uint64_t hold_cycle;
    void *context;

    cpu_model model;
    cpu_port port;
    cpu_lines lines;
    uint64_t until_cycle; /* the end of the current run */
    uint64_t steady_until;
    bool abandoned;
} cpu;

/* Maps the 64 KiB at `ram` flat, or nothing if it is NULL. Leaves S at $FD, interrupts disabled,
 * every port pin an input and all else zero. */
void cpu_init(cpu *core, cpu_model model, uint8_t *ram);

/* Runs the seven cycles of a reset, which clears the port and loads `pc` from its vector. */
void cpu_reset(cpu *core);

/* Runs whole instructions while `cycles` is below `until_cycle`. Entering an interrupt counts as
 * one instruction, so `cycles + 1` makes a single step. */
cpu_stop cpu_run(cpu *core, uint64_t until_cycle);

/* The same with 65,536 marks. Before each instruction, the first included: if its address has
 * CPU_MARK_BREAK the run stops there, and otherwise the address gets CPU_MARK_RAN. */
cpu_stop cpu_run_watched(cpu *core, uint64_t until_cycle, uint8_t *marks);

/* For callbacks: ends the current run at `until_cycle`, unless it ends sooner anyway. */
void cpu_shorten_run(cpu *core, uint64_t until_cycle);

/* Holds the processor for `cycles`. In a callback, the access in progress moves that much later. */
void cpu_stall(cpu *core, unsigned cycles);

/* For a read callback that can't answer yet: ends the run with the registers and `cycles` as the
 * instruction found them, so that the next run starts it again. Its remaining reads are still made,
 * but none of its writes. */
void cpu_abandon(cpu *core);

/* For a read callback: in the cycles before `until_cycle`, reading this address again would give
 * the same value and have no effect, so the core may leave the call out. The promise lapses with
 * the next callback of any kind, and with the end of the run. */
static inline void cpu_promise_steady(cpu *core, uint64_t until_cycle)
{
    core->steady_until = until_cycle;
}

/* Pulls or releases an interrupt line, from a callback or between runs. `source` is a bit of the
 * caller's choice for each chip that shares the line. `cycle` is the first cycle with the new
 * level, and may lie inside the instruction that has just run. */
void cpu_set_irq(cpu *core, unsigned source, bool active, uint64_t cycle);
void cpu_set_nmi(cpu *core, unsigned source, bool active, uint64_t cycle);

/* An edge on the SO pin, from a callback or between runs: the next instruction finds V set. */
void cpu_set_overflow(cpu *core);

/* The same effect as the program's own access to address 0 or 1, but taking no time. */
void cpu_port_write(cpu *core, uint16_t address, uint8_t value);
uint8_t cpu_port_read(const cpu *core, uint16_t address);

/* In bytes, with the opcode. BRK counts as one. */
unsigned cpu_instruction_length(uint8_t opcode);

#endif
