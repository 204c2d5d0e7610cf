#include "rig.h"

#include <stdio.h>
#include <string.h>

static void note(rig *r, uint16_t address, uint8_t value, bool is_write)
{
    if (r->on_access) {
        r->on_access(r);
    }
    if (r->accesses < LOG_SIZE) {
        r->log[r->accesses] = (bus_access){r->core.cycles, address, value, is_write};
    }
    r->accesses++;
}

static uint8_t logged_read(void *context, uint16_t address)
{
    rig *r = context;
    note(r, address, r->ram[address], false);
    return r->ram[address];
}

static void logged_write(void *context, uint16_t address, uint8_t value)
{
    rig *r = context;
    note(r, address, value, true);
    r->ram[address] = value;
}

void rig_init(rig *r, cpu_model model)
{
    memset(r, 0, sizeof *r);
    memset(r->ram, NOP, sizeof r->ram);
    PUT(r, CPU_IRQ_VECTOR, IRQ_HANDLER & 0xFF, IRQ_HANDLER >> 8);
    PUT(r, CPU_NMI_VECTOR, NMI_HANDLER & 0xFF, NMI_HANDLER >> 8);
    cpu_init(&r->core, model, r->ram);
    r->core.read = logged_read;
    r->core.write = logged_write;
    r->core.context = r;
    r->core.pc = ORIGIN;
    r->core.p = CPU_UNUSED;
}

void rig_unmap(rig *r, unsigned page)
{
    r->core.read_pages[page] = NULL;
    r->core.write_pages[page] = NULL;
}

void rig_unmap_all(rig *r)
{
    for (unsigned page = 0; page < 256; page++) {
        rig_unmap(r, page);
    }
}

void rig_put(rig *r, uint16_t address, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        r->ram[(address + i) % MEMORY_SIZE] = bytes[i];
    }
}

unsigned rig_step(rig *r)
{
    uint64_t start = r->core.cycles;
    assert_int_equal(cpu_run(&r->core, start + 1), CPU_STOP_CYCLES);
    return (unsigned)(r->core.cycles - start);
}

size_t read_file(const char *folder, const char *name, uint8_t *bytes, size_t capacity)
{
    char path[4096];
    snprintf(path, sizeof path, "%s%s%s", folder ? folder : "", folder ? "/" : "", name);
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return 0;
    }
    size_t size = fread(bytes, 1, capacity, file);
    fclose(file);
    return size;
}
