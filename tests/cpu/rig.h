/* A processor with 64 KiB of RAM and a record of the accesses that reach its callbacks. */
#ifndef GEOSFS_TESTS_CPU_RIG_H
#define GEOSFS_TESTS_CPU_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "cpu/cpu.h"

enum {
    MEMORY_SIZE = 0x10000,
    ORIGIN = 0x0200,
    IRQ_HANDLER = 0x8000,
    NMI_HANDLER = 0x9000,
    IO_PAGE = 0xD0,
    NOP = 0xEA,
    LOG_SIZE = 64,
    EXIT_SKIP = 77
};

typedef struct {
    uint64_t cycle;
    uint16_t address;
    uint8_t value;
    bool is_write;
} bus_access;

typedef struct rig {
    cpu core;
    uint8_t ram[MEMORY_SIZE];
    uint8_t marks[MEMORY_SIZE];
    bus_access log[LOG_SIZE];
    size_t accesses;                 /* counts on after the log is full */
    void (*on_access)(struct rig *); /* runs before the access is logged and made */
} rig;

/* Memory full of NOPs, both interrupt vectors set, `pc` at ORIGIN and all flags clear. */
void rig_init(rig *r, cpu_model model);

/* Sends a page to the callbacks, which still use the RAM. With every page unmapped, only the exact
 * engine can run. */
void rig_unmap(rig *r, unsigned page);
void rig_unmap_all(rig *r);

void rig_put(rig *r, uint16_t address, const uint8_t *bytes, size_t count);
#define PUT(r, address, ...)                                                                       \
    rig_put(r, address, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* Runs one instruction, or enters one interrupt, and returns the cycles that took. */
unsigned rig_step(rig *r);

/* Reads up to `capacity` bytes of a file. Returns their number, or 0 if it can't be read. */
size_t read_file(const char *folder, const char *name, uint8_t *bytes, size_t capacity);

#endif
