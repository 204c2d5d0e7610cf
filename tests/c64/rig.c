#include "rig.h"

#include <stdlib.h>
#include <string.h>

enum {
    LDA_IMMEDIATE = 0xA9,
    LDA = 0xAD,
    STA = 0x8D,
    INC = 0xEE,
    JMP = 0x4C,
    JSR = 0x20,
    BUSY_START = 0x1000,
    BUSY_END = 0x3000,
    TRACE = 0x0300,
    HANDLER = 0x0380,
    VIDEO_BANK = 0x4000
};

void rig_put(c64 *machine, uint16_t address, const uint8_t *bytes, size_t count)
{
    memcpy(machine->ram + address, bytes, count);
}

c64 *rig_create(c64_config config)
{
    c64 *machine = c64_create(&config);
    assert_non_null(machine);
    memset(machine->ram, 0, sizeof machine->ram);
    c64_write(machine, 1, 0x35);
    c64_write(machine, 0, 0x2F);
    PUT(machine, ORIGIN, JMP, ORIGIN & 0xFF, ORIGIN >> 8);
    machine->core.pc = ORIGIN;
    return machine;
}

c64_stop rig_run_drawing(c64 *machine, uint64_t cycle, c64_frame *frame)
{
    c64_stop stop;
    do {
        c64_request_frame(machine, frame);
        stop = c64_run(machine, cycle);
    } while (stop == C64_STOP_FRAME);
    c64_request_frame(machine, NULL);
    return stop;
}

snapshot rig_save(c64 *machine)
{
    snapshot s;
    snapshot_start_saving(&s);
    c64_snapshot(machine, &s);
    assert_true(snapshot_finish(&s));
    return s;
}

c64 *rig_load(snapshot *s, const uint8_t *bytes, size_t size)
{
    c64_config config;
    snapshot_start_loading(s, bytes, size);
    c64_snapshot_config(&config, s);
    if (!snapshot_ok(s)) {
        return NULL;
    }
    c64 *machine = c64_create(&config);
    assert_non_null(machine);
    c64_snapshot(machine, s);
    if (!snapshot_finish(s)) {
        c64_destroy(machine);
        return NULL;
    }
    return machine;
}

/* Any register but the one that chooses the video bank. */
static uint16_t random_register(rng *source)
{
    static const uint16_t often[] = {0xD011, 0xD011, 0xD012, 0xD015, 0xD017,
                                     0xD019, 0xD01E, 0xD01F, 0xDE00, 0xDC0D};
    switch (rng_below(source, 6)) {
    case 0:
        return 0xDC00 + rng_below(source, 16);
    case 1:
        return 0xDD04 + rng_below(source, 12);
    case 2:
        return 0xD400 + rng_below(source, 32);
    case 3:
        return often[rng_below(source, sizeof often / sizeof *often)];
    default:
        return 0xD000 + rng_below(source, 0x2F);
    }
}

/* Returns the address after it. */
static uint16_t put_random_step(c64 *machine, uint16_t at, rng *source)
{
    uint16_t address = random_register(source);
    uint8_t low = address & 0xFF;
    uint8_t high = address >> 8;
    uint8_t value = rng_next(source);
    switch (rng_below(source, 6)) {
    case 0:
        PUT(machine, at, 0xA2, value | 1, 0xCA, 0xD0, 0xFD); /* LDX #; DEX; BNE */
        return at + 5;
    case 1:
        PUT(machine, at, INC, low, high);
        return at + 3;
    case 2:
    case 3:
        PUT(machine, at, LDA, low, high, JSR, TRACE & 0xFF, TRACE >> 8);
        return at + 6;
    default:
        PUT(machine, at, LDA_IMMEDIATE, value, STA, low, high);
        return at + 5;
    }
}

c64 *rig_create_busy(rng *source)
{
    c64 *machine = rig_create((c64_config){
        .video = (c64_video)rng_below(source, 3),
        .cias = (cia_model)rng_below(source, 3),
        .reu_kib = C64_REU_MIN_KIB,
    });
    rng_fill(source, machine->ram + VIDEO_BANK, VIDEO_BANK);
    c64_write(machine, 0xDD00, 0x02);
    c64_write(machine, 0xDD02, 0x03);
    /* ADC $0200,Y; STA $0200,Y; INY; RTS */
    PUT(machine, TRACE, 0x79, 0x00, 0x02, 0x99, 0x00, 0x02, 0xC8, 0x60);
    /* Traces the raster line, acknowledges the IRQs, and returns with them disabled. */
    PUT(machine, HANDLER, LDA, 0x12, 0xD0, JSR, TRACE & 0xFF, TRACE >> 8, INC, 0x19, 0xD0, LDA,
        0x0D, 0xDC, 0x68, 0x09, CPU_INTERRUPT, 0x48, 0x40);
    PUT(machine, CPU_NMI_VECTOR, HANDLER & 0xFF, HANDLER >> 8, 0, 0, HANDLER & 0xFF, HANDLER >> 8);
    unsigned at = BUSY_START;
    PUT(machine, at, LDA, 0x1E, 0xD0);
    for (at += 3; at < BUSY_END; at = put_random_step(machine, at, source)) {
        if (rng_one_in(source, 8)) {
            machine->ram[at++] = 0x58; /* CLI */
        }
    }
    PUT(machine, at, JMP, BUSY_START & 0xFF, BUSY_START >> 8);
    machine->core.pc = BUSY_START;
    return machine;
}

rng rig_seed(void)
{
    const char *seed = getenv("GEOSFS_SEED");
    return (rng){seed ? strtoull(seed, NULL, 10) : 1};
}
