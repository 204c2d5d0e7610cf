#include "setup/roms.h"

#include "base/bytes.h"
#include "image/storage.h"
#include "setup/rom_marks.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEEPEST = 3, /* enough for the top of VICE's source or of an installation */
    LOAD_ADDRESS_SIZE = 2,
    SMALLEST_ROM = 4096
};

static const char *const titles[ROM_KINDS] = {
    [ROM_BASIC] = "the C64's BASIC ROM (901226-01)",
    [ROM_KERNAL] = "the C64's KERNAL ROM (901227-03)",
    [ROM_CHARACTERS] = "the C64's character ROM (901225-01)",
    [ROM_1541] = "the 1541's DOS ROM (251968-03)",
    [ROM_1571] = "the 1571's DOS ROM (310654-05)",
    [ROM_1581] = "the 1581's DOS ROM (318045-02)",
};

/* A tilde is the home folder. */
static const char *const usual_folders[] = {
    "~/.local/share/vice",  "~/.vice",       "/usr/local/share/vice", "/usr/local/lib/vice",
    "/usr/share/vice",      "/usr/lib/vice", "/usr/lib64/vice",       "/opt/homebrew/share/vice",
    "/usr/share/open-roms",
};

typedef struct search {
    rom_set *set;
    bool settled[ROM_KINDS]; /* by an earlier folder */
    uint8_t halves[ROM_1541_SIZE];
    bool has_low_half, has_high_half;
} search;

static void offer(search *state, geosfs_bytes bytes, const char *path)
{
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        rom *best = &state->set->roms[kind];
        const rom_grade grade = state->settled[kind] ? ROM_MISSING : rom_judge(kind, bytes);
        if (grade > best->grade) {
            best->grade = grade;
            best->size = bytes.size;
            memcpy(best->data, bytes.data, bytes.size);
            snprintf(best->path, sizeof best->path, "%s", path);
        }
    }
}

static void offer_half(search *state, geosfs_bytes bytes, const char *path)
{
    const bool low = rom_is_1541_low_half(bytes);
    if (!low && !rom_is_1541_high_half(bytes)) {
        return;
    }
    memcpy(state->halves + (low ? 0 : ROM_CHIP_SIZE), bytes.data, bytes.size);
    *(low ? &state->has_low_half : &state->has_high_half) = true;
    if (state->has_low_half && state->has_high_half) {
        offer(state, (geosfs_bytes){state->halves, sizeof state->halves}, path);
    }
}

/* Later C64s have BASIC and KERNAL in one chip, and a 1541's ROM may fill half a larger one. */
static void offer_dump(search *state, geosfs_bytes bytes, const char *path)
{
    const size_t half = bytes.size / 2;
    offer(state, bytes, path);
    offer_half(state, bytes, path);
    if (bytes.size == ROM_1541_SIZE) {
        offer(state, (geosfs_bytes){bytes.data, half}, path);
        offer(state, (geosfs_bytes){bytes.data + half, half}, path);
    } else if (bytes.size == ROM_MAX_SIZE && memcmp(bytes.data, bytes.data + half, half) == 0) {
        offer(state, (geosfs_bytes){bytes.data, half}, path);
    }
}

static void read_file(search *state, const char *path, size_t size)
{
    const size_t extra = size % SMALLEST_ROM;
    geosfs_buffer bytes = {0};
    if (size < SMALLEST_ROM || size - extra > ROM_MAX_SIZE ||
        (extra != 0 && extra != LOAD_ADDRESS_SIZE)) {
        return;
    }
    if (gfs_storage_read(path, &bytes, NULL) == GEOSFS_OK && bytes.size == size) {
        offer_dump(state, (geosfs_bytes){bytes.data + extra, size - extra}, path);
    }
    geosfs_buffer_free(&bytes);
}

/* Returns false, with errno set, if `path` cannot be read. Names are taken in order, so that the
 * same folder gives the same ROMs everywhere. */
static bool visit(search *state, const char *path, int depth) /* NOLINT(misc-no-recursion) */
{
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return false;
    }
    if (S_ISREG(facts.st_mode)) {
        read_file(state, path, (size_t)facts.st_size);
    }
    if (!S_ISDIR(facts.st_mode) || depth > DEEPEST) {
        return true;
    }
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        char inner[PATH_MAX];
        if (entries[i]->d_name[0] != '.' &&
            snprintf(inner, sizeof inner, "%s/%s", path, entries[i]->d_name) < PATH_MAX) {
            visit(state, inner, depth + 1);
        }
        free(entries[i]);
    }
    free(entries);
    return count >= 0;
}

static geosfs_status search_given(search *state, const char *folders, geosfs_error *error)
{
    snprintf(state->set->folders, sizeof state->set->folders, "%s", folders);
    for (const char *next = folders; *next; next += *next == ':') {
        const size_t length = strcspn(next, ":");
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s", (int)gfs_min(length, PATH_MAX - 1), next);
        next += length;
        if (length > 0 && !visit(state, folder, 0)) {
            return GFS_FAIL(error, GEOSFS_HOST_ERROR, "cannot read the ROM folder %.200s: %s",
                            folder, strerror(errno));
        }
        for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
            state->settled[kind] = state->set->roms[kind].grade != ROM_MISSING;
        }
    }
    return GEOSFS_OK;
}

static void search_usual(search *state)
{
    const char *home = getenv("HOME");
    for (size_t i = 0; i < GFS_COUNT(usual_folders); i++) {
        const char *folder = usual_folders[i];
        char path[PATH_MAX];
        if (folder[0] != '~') {
            visit(state, folder, 0);
        } else if (home && snprintf(path, sizeof path, "%s%s", home, folder + 1) < PATH_MAX) {
            visit(state, path, 0);
        }
    }
}

geosfs_status rom_set_find(const char *folders, rom_set **set, geosfs_error *error)
{
    search state = {.set = calloc(1, sizeof(rom_set))};
    *set = NULL;
    if (!state.set) {
        return GFS_FAIL_MEMORY(error);
    }
    if (!folders) {
        folders = getenv("GEOSFS_ROMS");
    }
    if (!folders || !*folders) {
        search_usual(&state);
    } else if (search_given(&state, folders, error) != GEOSFS_OK) {
        free(state.set);
        return GEOSFS_HOST_ERROR;
    }
    *set = state.set;
    return GEOSFS_OK;
}

void rom_set_free(rom_set *set)
{
    free(set);
}

static geosfs_status check(const rom_set *set, rom_kind first, rom_kind last, geosfs_error *error)
{
    char missing[sizeof error->cause] = "";
    size_t used = 0;
    for (rom_kind kind = first; kind <= last; kind++) {
        if (set->roms[kind].grade == ROM_MISSING) {
            used += (size_t)snprintf(missing + used, sizeof missing - used, "%s%s",
                                     used ? " or " : "", titles[kind]);
        }
    }
    if (used == 0) {
        return GEOSFS_OK;
    }
    return GFS_FAIL(error, GEOSFS_NOT_FOUND,
                    "cannot find %s in %.110s; give the folder that has it with --roms or "
                    "GEOSFS_ROMS",
                    missing, set->folders[0] ? set->folders : "VICE's usual folders");
}

geosfs_status rom_set_check_c64(const rom_set *set, geosfs_error *error)
{
    return check(set, ROM_BASIC, ROM_CHARACTERS, error);
}

static rom_kind drive_kind(geosfs_format format)
{
    switch (format) {
    case GEOSFS_D64:
        return ROM_1541;
    case GEOSFS_D71:
        return ROM_1571;
    case GEOSFS_D81:
        return ROM_1581;
    default:
        return ROM_KINDS;
    }
}

geosfs_status rom_set_check_drive(const rom_set *set, geosfs_format format, geosfs_error *error)
{
    const rom_kind kind = drive_kind(format);
    if (kind == ROM_KINDS) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the true drives are the 1541, 1571 and 1581, and none takes this format");
    }
    return check(set, kind, kind, error);
}

const rom *rom_set_drive(const rom_set *set, geosfs_format format)
{
    const rom_kind kind = drive_kind(format);
    return kind == ROM_KINDS || set->roms[kind].grade == ROM_MISSING ? NULL : &set->roms[kind];
}
