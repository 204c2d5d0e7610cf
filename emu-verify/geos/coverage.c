#include "geos/coverage.h"

#include "disk/disk.h"
#include "geos/memory.h"

#include <stdlib.h>

enum {
    BRK = 0x00,
    JSR = 0x20,
    RTI = 0x40,
    JMP = 0x4C,
    BVC = 0x50,
    RTS = 0x60,
    JMP_INDIRECT = 0x6C,
    CLV = 0xB8
};

/* GetFile can go on to run a program, and from there to all the rest of GEOS. */
enum {
    LD_DESK_ACC = 0xC217,
    START_APPL = 0xC22F
};

typedef struct tracer {
    const uint8_t *ram;
    uint8_t seen[GEOS_MEMORY_SIZE];
    uint8_t outside[GEOS_MEMORY_SIZE];
    uint16_t pending[GEOS_MEMORY_SIZE];
    size_t pending_count;
} tracer;

static void reach(tracer *work, unsigned address)
{
    address &= 0xFFFF;
    if (address >= GEOS_DRIVER && address < GEOS_KERNAL_END && !work->seen[address] &&
        !work->outside[address]) {
        work->seen[address] = 1;
        work->pending[work->pending_count++] = (uint16_t)address;
    }
}

static void follow(tracer *work, unsigned address)
{
    const uint8_t *code = work->ram + address;
    const unsigned next = address + cpu_instruction_length(code[0]);
    const unsigned operand = gfs_word(code + 1);
    if (code[0] == JSR || code[0] == JMP) {
        reach(work, operand);
    } else if (code[0] == JMP_INDIRECT && operand < 0xFFFF) {
        reach(work, gfs_word(work->ram + operand));
    } else if ((code[0] & 0x1F) == 0x10) {
        reach(work, next + code[1] - (code[1] & 0x80 ? 0x100U : 0));
    }
    /* CLV then BVC is how GEOS spells a branch that is always taken. */
    if (code[0] != JMP && code[0] != JMP_INDIRECT && code[0] != RTS && code[0] != RTI &&
        code[0] != BRK && !(code[0] == BVC && code[-1] == CLV)) {
        reach(work, next);
    }
}

static void trace(tracer *work, kernal *machine)
{
    work->ram = machine->board.ram;
    for (size_t i = 0; i < machine->trap_count; i++) {
        work->outside[machine->traps[i].address] = 1;
    }
    work->outside[LD_DESK_ACC] = work->outside[START_APPL] = 1;
    for (int routine = 0; routine < GEOS_ROUTINE_COUNT; routine++) {
        if (!geos_routines[routine].native_only || machine->image.format->id == GEOSFS_DNP) {
            reach(work, geos_routines[routine].address);
        }
    }
    while (work->pending_count > 0) {
        follow(work, work->pending[--work->pending_count]);
    }
}

geos_coverage geos_coverage_measure(const geos_system *system, geosfs_format format,
                                    const uint8_t *ran)
{
    geosfs_disk *blank = NULL;
    must_succeed(geosfs_disk_new(format, format == GEOSFS_DNP, "blank", NULL, false, &blank, NULL));
    kernal *machine = kernal_new(system, &blank->image);
    tracer *work = must_allocate(sizeof *work);
    trace(work, machine);
    geos_coverage coverage = {0};
    size_t capacity = 0;
    unsigned continues_at = 0;
    for (unsigned address = GEOS_DRIVER; address < GEOS_KERNAL_END; address++) {
        coverage.instructions += work->seen[address];
        coverage.executed += work->seen[address] && (ran[address] & CPU_MARK_RAN);
        if (!work->seen[address] || (ran[address] & CPU_MARK_RAN)) {
            continue;
        }
        const char *reason = geos_unreached_reason(
            address < GEOS_LOW_KERNAL ? system->drivers[format].part.hash : system->kernal.hash,
            address);
        if (address != continues_at ||
            reason != coverage.missed[coverage.missed_count - 1].reason) {
            coverage.missed = must_grow(coverage.missed, &capacity, coverage.missed_count + 1,
                                        sizeof *coverage.missed);
            coverage.missed[coverage.missed_count++] =
                (geos_stretch){.first = (uint16_t)address, .reason = reason};
        }
        geos_stretch *stretch = &coverage.missed[coverage.missed_count - 1];
        stretch->last = (uint16_t)address;
        stretch->instructions++;
        continues_at = address + cpu_instruction_length(work->ram[address]);
    }
    free(work);
    kernal_free(machine);
    geosfs_disk_close(blank);
    return coverage;
}
