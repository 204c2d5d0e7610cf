/* Times the core on Klaus Dormann's 6502 functional test. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cpu/cpu.h"

enum {
    MEMORY_SIZE = 0x10000,
    START = 0x0400,
    SUCCESS = 0x3469, /* a jump to itself, as every failure is */
    SLICE_CYCLES = 20000,
    CYCLE_LIMIT = 200000000
};

typedef struct {
    const char *path;
    cpu_model model;
    bool watched;
} options;

static bool parse(int argc, char **argv, options *chosen)
{
    *chosen = (options){.model = CPU_6502};
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--6510") == 0) {
            chosen->model = CPU_6510;
        } else if (strcmp(argv[i], "--watched") == 0) {
            chosen->watched = true;
        } else if (argv[i][0] == '-' || chosen->path) {
            return false;
        } else {
            chosen->path = argv[i];
        }
    }
    return chosen->path != NULL;
}

static bool load(const char *path, uint8_t *ram)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return false;
    }
    bool whole = fread(ram, 1, MEMORY_SIZE, file) == MEMORY_SIZE;
    fclose(file);
    if (!whole) {
        fprintf(stderr, "%s: not a 64 KiB memory image\n", path);
    }
    return whole;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Without marks the end is noticed only after a slice, so the count is up to a slice too high. */
static void run_to_end(cpu *core, uint8_t *marks)
{
    cpu_stop stop = CPU_STOP_CYCLES;
    while (stop == CPU_STOP_CYCLES && core->pc != SUCCESS && core->cycles < CYCLE_LIMIT) {
        uint64_t until = core->cycles + SLICE_CYCLES;
        stop = marks ? cpu_run_watched(core, until, marks) : cpu_run(core, until);
    }
}

int main(int argc, char **argv)
{
    static uint8_t ram[MEMORY_SIZE];
    static uint8_t marks[MEMORY_SIZE];
    options chosen;
    if (!parse(argc, argv, &chosen)) {
        fputs("usage: bench_cpu [--6510] [--watched] 6502_functional_test.bin\n", stderr);
        return 2;
    }
    if (!load(chosen.path, ram)) {
        return EXIT_FAILURE;
    }
    cpu core;
    cpu_init(&core, chosen.model, ram);
    core.pc = START;
    marks[SUCCESS] = CPU_MARK_BREAK;

    double start = seconds_now();
    run_to_end(&core, chosen.watched ? marks : NULL);
    double seconds = seconds_now() - start;

    if (core.pc != SUCCESS) {
        fprintf(stderr, "%s: failed at $%04X\n", chosen.path, core.pc);
        return EXIT_FAILURE;
    }
    printf("%" PRIu64 " cycles in %.1f ms: %.0f MHz\n", core.cycles, seconds * 1e3,
           (double)core.cycles / seconds / 1e6);
    return EXIT_SUCCESS;
}
