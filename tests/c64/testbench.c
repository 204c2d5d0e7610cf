#include "testbench.h"

#include <stdlib.h>
#include <string.h>

#include "basic.h"
#include "host/picture.h"
#include "testlist.h"

enum {
    EXIT_REGISTER = 0xD7FF,
    NO_EXIT = -1,
    ROW_SIZE = 16384
};

typedef struct {
    c64 *machine;
    int exit_code;
    bool explains;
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

static bool read_reference(const testbench_entry *entry, const char *suffix, gfs_raster *raster)
{
    char name[128];
    size_t size = 0;
    snprintf(name, sizeof name, "references/%s%s.png", entry->program, suffix);
    uint8_t *png = basic_read_file(entry->folder, name, &size);
    bool read = png && gfs_png_read((geosfs_bytes){png, size}, raster, NULL) == GEOSFS_OK;
    free(png);
    return read;
}

static bool frame_matches(const trial *t, const c64_frame *frame, const gfs_raster *reference)
{
    for (unsigned y = 0; y < frame->height; y++) {
        for (unsigned x = 0; x < frame->width; x++) {
            size_t at = (size_t)y * frame->width + x;
            unsigned wanted = color_of(reference->rgba.data + 4 * at);
            if (frame->pixels[at] != wanted) {
                if (t->explains) {
                    printf("pixel %u,%u is %u, not %u\n", x, y, frame->pixels[at], wanted);
                }
                return false;
            }
        }
    }
    return true;
}

static bool screen_matches(const trial *t, const testbench_entry *entry)
{
    static const char *const suffixes[] = {
        [C64_PAL] = "", [C64_NTSC] = "-ntsc", [C64_OLD_NTSC] = "-ntscold"};
    static c64_frame frame;
    gfs_raster reference = {0};
    if (!read_reference(entry, suffixes[entry->config.video], &reference) &&
        !read_reference(entry, "", &reference)) {
        return false;
    }
    c64_request_frame(t->machine, &frame);
    if (c64_run(t->machine, UINT64_MAX) != C64_STOP_FRAME) {
        c64_draw_still(t->machine, &frame);
    }
    bool matches = reference.width == frame.width && reference.height == frame.height &&
                   frame_matches(t, &frame, &reference);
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
static testbench_result judge(trial *t, const testbench_entry *entry)
{
    t->machine->io_written = watch_exit;
    t->machine->io_context = t;
    c64_run(t->machine, entry->cycle_limit);
    if (entry->by_screenshot) {
        return screen_matches(t, entry) ? TESTBENCH_SUCCESS : TESTBENCH_ERROR;
    }
    if (t->exit_code == NO_EXIT) {
        return TESTBENCH_TIMEOUT;
    }
    return t->exit_code == 0 ? TESTBENCH_SUCCESS : TESTBENCH_ERROR;
}

static bool passes(testbench_entry *entry, const testbench_devices *devices, bool explains)
{
    if (entry->needs_more || !basic_find_roms(&entry->config)) {
        return false;
    }
    trial t = {c64_create(&entry->config), NO_EXIT, explains};
    if (!t.machine) {
        return false;
    }
    void *attached = devices ? devices->attach(t.machine, entry) : NULL;
    bool passed =
        (attached || !devices) && start(t.machine, entry) && judge(&t, entry) == entry->expected;
    if (explains && !passed) {
        printf("%sexit code %d at $%04X in cycle %llu\n", basic_screen(t.machine), t.exit_code,
               t.machine->core.pc, (unsigned long long)t.machine->core.cycles);
    }
    if (attached) {
        devices->detach(attached);
    }
    c64_destroy(t.machine);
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
