#include "testbench.h"

#include <stdlib.h>
#include <string.h>

#include "basic.h"
#include "host/picture.h"
#include "setup/computer.h"
#include "testlist.h"

enum {
    EXIT_REGISTER = 0xD7FF,
    NO_EXIT = -1,
    ROW_SIZE = 16384
};

typedef struct {
    const testbench_entry *entry;
    bool explains;
    c64 *machine;
    int exit_code;
    uint64_t draws_from;
    c64_frame frame;
    char ending[2048];
} trial;

typedef struct {
    unsigned run, passed;
    char failures[ROW_SIZE];
} tally;

static void watch_exit(void *context, uint16_t address, uint8_t value)
{
    trial *t = context;
    if (address == EXIT_REGISTER && t->exit_code == NO_EXIT) {
        t->exit_code = value;
        c64_stop_run(t->machine);
    }
}

/* The references are in Pepto's palette, give or take rounding. */
static unsigned color_of(const uint8_t *rgb)
{
    static const int palette[] = {0x000000, 0xFFFFFF, 0x68372B, 0x70A4B2, 0x6F3D86, 0x588D43,
                                  0x352879, 0xB8C76F, 0x6F4F25, 0x433900, 0x9A6759, 0x444444,
                                  0x6C6C6C, 0x9AD284, 0x6C5EB5, 0x959595};
    unsigned color = 0;
    while (color < 16 && abs((palette[color] >> 16) - rgb[0]) +
                                 abs((palette[color] >> 8 & 0xFF) - rgb[1]) +
                                 abs((palette[color] & 0xFF) - rgb[2]) >
                             12) {
        color++;
    }
    return color;
}

static bool read_reference(const testbench_entry *entry, gfs_raster *raster)
{
    size_t size = 0;
    uint8_t *png = basic_read_file(entry->folder, entry->reference, &size);
    bool read = png && gfs_png_read((geosfs_bytes){png, size}, raster, NULL) == GEOSFS_OK;
    free(png);
    return read;
}

static bool frame_matches(const trial *t, const c64_frame *frame, const gfs_raster *reference)
{
    size_t wrong = 0;
    size_t first = 0;
    for (size_t at = (size_t)frame->height * frame->width; at--;) {
        if (frame->pixels[at] != color_of(reference->rgba.data + 4 * at)) {
            wrong++;
            first = at;
        }
    }
    if (wrong && t->explains) {
        printf("%zu pixels differ from %zu,%zu on\n", wrong, first % frame->width,
               first / frame->width);
    }
    return wrong == 0;
}

static bool screen_matches(const trial *t)
{
    gfs_raster reference = {0};
    bool matches = read_reference(t->entry, &reference) && reference.width == t->frame.width &&
                   reference.height == t->frame.height && frame_matches(t, &t->frame, &reference);
    free(reference.rgba.data);
    return matches;
}

static bool start(c64 *machine, const testbench_entry *entry)
{
    if (!basic_await_prompt(machine)) {
        return false;
    }
    if (entry->program[0]) {
        return basic_start_program(machine, entry->folder, entry->program);
    }
    basic_type(machine, "L\xCF\"*\",8:\x83"); /* LOAD in short; SHIFT and RUN/STOP add the rest */
    return true;
}

/* A jam counts as running out of time. */
static void run_to_exit(trial *t)
{
    c64 *machine = t->machine;
    uint64_t limit = t->entry->cycle_limit;
    machine->io_written = watch_exit;
    machine->io_context = t;
    t->exit_code = NO_EXIT;
    c64_stop stop = c64_run(machine, t->draws_from < limit ? t->draws_from : limit);
    while (stop != C64_STOP_JAM && stop != C64_STOP_REQUESTED && machine->core.cycles < limit) {
        c64_request_frame(machine, &t->frame);
        stop = c64_run(machine, limit);
    }
    t->draws_from = machine->core.cycles - 2 * (uint64_t)machine->cycles_per_frame;
}

/* Returns false if the program couldn't be started. */
static bool run_program(trial *t, const testbench_devices *devices)
{
    t->machine = c64_create(&t->entry->config);
    if (!t->machine) {
        return false;
    }
    void *attached = devices ? devices->attach(t->machine, t->entry) : NULL;
    bool started = (attached || !devices) && start(t->machine, t->entry);
    if (started) {
        run_to_exit(t);
    }
    char screen[COMPUTER_SCREEN_SIZE];
    snprintf(t->ending, sizeof t->ending, "%sexit code %d at $%04X in cycle %llu\n",
             computer_screen(&(computer){.machine = t->machine}, screen), t->exit_code,
             t->machine->core.pc, (unsigned long long)t->machine->core.cycles);
    if (attached) {
        devices->detach(attached);
    }
    c64_destroy(t->machine);
    return started;
}

/* A reference shows the screen at the moment of exit, so a second run draws up to that moment. */
static testbench_result judge(trial *t, const testbench_devices *devices)
{
    if (t->entry->by_screenshot) {
        return run_program(t, devices) && screen_matches(t) ? TESTBENCH_SUCCESS : TESTBENCH_ERROR;
    }
    if (t->exit_code == NO_EXIT) {
        return TESTBENCH_TIMEOUT;
    }
    return t->exit_code == 0 ? TESTBENCH_SUCCESS : TESTBENCH_ERROR;
}

static bool passes(testbench_entry *entry, const testbench_devices *devices, bool explains)
{
    trial t = {.entry = entry, .explains = explains, .draws_from = UINT64_MAX};
    bool passed = !entry->needs_more && basic_find_roms(&entry->config) &&
                  run_program(&t, devices) && judge(&t, devices) == entry->expected;
    if (explains && !passed) {
        fputs(t.ending, stdout);
    }
    return passed;
}

static void run_group(const char *group, const testbench_devices *devices, bool explains,
                      tally *results)
{
    FILE *list = testlist_open();
    testbench_entry entry;
    while (list && testlist_next(list, &entry)) {
        if (strncmp(entry.name, group, strlen(group)) != 0) {
            continue;
        }
        bool passed = passes(&entry, devices, explains);
        results->run++;
        results->passed += passed;
        if (!passed) {
            size_t length = strlen(results->failures);
            snprintf(results->failures + length, ROW_SIZE - length, "%s`%s`", length ? ", " : "",
                     entry.name + strlen(group));
        }
        if (explains) {
            printf("%s %s\n", passed ? "passed" : "FAILED", entry.name);
        }
    }
    if (list) {
        fclose(list);
    }
}

bool testbench_is_available(void)
{
    c64_config config;
    FILE *list = testlist_open();
    if (!list) {
        puts("skipped: set GEOSFS_VICE_TESTS to the folder of VICE's test programs");
        return false;
    }
    fclose(list);
    return basic_find_roms(&config);
}

bool testbench_matches_document(const char *group, const testbench_devices *devices,
                                const char *document)
{
    tally results = {0};
    char row[ROW_SIZE + 256];
    run_group(group, devices, false, &results);
    snprintf(row, sizeof row, "| `%s` | %u of %u | %s |\n", group, results.passed, results.run,
             results.failures[0] ? results.failures : "None");
    size_t size = 0;
    char *text = (char *)basic_read_file(DOCS_FOLDER, document, &size);
    bool matches = results.run > 0 && text && strstr(text, row);
    if (!matches) {
        printf("docs/%s lacks this row:\n%s", document, row);
    }
    free(text);
    return matches;
}

unsigned testbench_explain(const char *group, const testbench_devices *devices)
{
    tally results = {0};
    run_group(group, devices, true, &results);
    printf("%u of %u passed\n", results.passed, results.run);
    return results.run - results.passed;
}
