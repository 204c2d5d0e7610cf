/* Starting files by name, through the same kernal calls as the deskTop makes. */
#include "dir/name.h"
#include "session/state.h"

#include <stdio.h>
#include <string.h>

enum {
    WITH_DOCUMENT = 0x80,
    CLASS_NAME_LENGTH = 12, /* the version follows */
    DESK_PATTERN = 2,
    NAME_SCRATCH = STACK_PAGE
};

typedef struct found_file {
    size_t bay;
    char name[GEOSFS_NAME_SIZE];
    unsigned type;
    char application[GEOSFS_TEXT_SIZE];
} found_file;

typedef bool file_test(const geosfs_entry *entry, const char *wanted);

bool is_configure(const char *class_name)
{
    return strncmp(class_name, "Configure   ", CLASS_NAME_LENGTH) == 0;
}

static bool has_name(const geosfs_entry *entry, const char *wanted)
{
    return strcmp(geosfs_entry_name(entry), wanted) == 0;
}

static bool fits_pattern(const geosfs_entry *entry, const char *wanted)
{
    return geosfs_name_matches(wanted, geosfs_entry_name(entry), true);
}

static bool is_application_of_class(const geosfs_entry *entry, const char *wanted)
{
    char class_name[GEOSFS_TEXT_SIZE];
    geosfs_entry_text(entry, GEOSFS_CLASS, class_name);
    return geosfs_entry_number(entry, GEOSFS_GEOS_TYPE) == TYPE_APPLICATION &&
           strncmp(class_name, wanted, CLASS_NAME_LENGTH) == 0;
}

static bool is_input_driver(const geosfs_entry *entry, const char *wanted)
{
    return geosfs_entry_number(entry, GEOSFS_GEOS_TYPE) == TYPE_INPUT_DRIVER &&
           fits_pattern(entry, wanted);
}

/* Searches every drive, from `first_bay` on. */
static bool find_file(const session *s, size_t first_bay, file_test *test, const char *wanted,
                      found_file *found)
{
    bool hit = false;
    for (size_t step = 0; step < s->config.drive_count && !hit; step++) {
        found->bay = (first_bay + step) % s->config.drive_count;
        geosfs_listing *listing = session_disk_list(s->bays[found->bay].disk);
        for (size_t i = 0; i < geosfs_listing_count(listing) && !hit; i++) {
            const geosfs_entry *entry = geosfs_listing_entry(listing, i);
            hit = test(entry, wanted);
            snprintf(found->name, sizeof found->name, "%s", geosfs_entry_name(entry));
            found->type = geosfs_entry_number(entry, GEOSFS_GEOS_TYPE);
            geosfs_entry_text(entry, GEOSFS_APPLICATION, found->application);
        }
        geosfs_listing_free(listing);
    }
    return hit;
}

static void poke_name(session *s, size_t address, const char *name)
{
    size_t length = 0;
    gfs_text_parse(name, s->ram + address, GFS_NAME_LENGTH, &length, NULL);
    s->ram[address + length] = 0;
}

void enter_get_file(session *s, const char *name, uint8_t flags)
{
    snprintf(s->launched, sizeof s->launched, "%s", name);
    poke_name(s, NAME_SCRATCH, name);
    gfs_set_word(s->ram + R6, NAME_SCRATCH);
    s->ram[R0] = flags;
    s->ram[R10] = 0;
    s->in_application = true;
    session_enter(s, geos_routines[GetFile].address);
}

static bool open_drive(session *s, size_t bay)
{
    cpu *core = &s->machine->core;
    core->a = s->bays[bay].unit;
    if (!session_call(s, SET_DEVICE) || !session_call(s, geos_routines[OpenDisk].address)) {
        return false;
    }
    return core->x == 0 || session_fail(s, "GEOS cannot open %s: %s", s->bays[bay].disk->name,
                                        geos_error_name(core->x));
}

/* Applications expect the screen as the deskTop leaves it. */
static bool clear_screen(session *s)
{
    memset(s->ram + COLOUR_MATRIX, s->ram[SCREEN_COLOURS], SCREEN_CARDS);
    s->machine->core.a = DESK_PATTERN;
    if (!session_call(s, SET_PATTERN)) {
        return false;
    }
    s->ram[DISP_BUFFER_ON] = DRAW_ON_SCREEN | DRAW_IN_BUFFER;
    s->ram[R2] = 0;
    s->ram[R2 + 1] = C64_SCREEN_HEIGHT - 1;
    gfs_set_word(s->ram + R3, 0);
    gfs_set_word(s->ram + R4, C64_SCREEN_WIDTH - 1);
    return session_call(s, RECTANGLE);
}

static bool launch(session *s, const found_file *program, const found_file *document)
{
    if (!session_run_to(s, GOAL_MAIN_LOOP) || !clear_screen(s) ||
        (document && !open_drive(s, document->bay))) {
        return false;
    }
    const unsigned disk_name = peek_word(s, R5);
    if (!open_drive(s, program->bay)) {
        return false;
    }
    if (document) {
        poke_name(s, DATA_FILE_NAME, document->name);
        gfs_set_word(s->ram + R2, disk_name);
        gfs_set_word(s->ram + R3, DATA_FILE_NAME);
    }
    enter_get_file(s, program->name, document ? WITH_DOCUMENT : 0);
    s->settled = false;
    return true;
}

bool session_open(session *s, const char *name)
{
    if (!session_settle(s) || !session_collect_disks(s)) {
        return false;
    }
    if (s->left_for_basic) {
        return session_fail(s, "\"%s\" cannot be opened, because GEOS has left for BASIC", name);
    }
    if (s->in_application) {
        return session_fail(s, "\"%s\" can be opened only once the application has quit", name);
    }
    found_file file;
    if (!find_file(s, 0, has_name, name, &file) && !find_file(s, 0, fits_pattern, name, &file)) {
        return session_fail(s, "no disk in the drives has a file \"%s\"", name);
    }
    if (file.type == TYPE_APPLICATION || file.type == TYPE_DESK_ACCESSORY ||
        file.type == TYPE_AUTO_EXEC) {
        return launch(s, &file, NULL);
    }
    if (file.type != TYPE_DOCUMENT) {
        return session_fail(s, "\"%s\" is neither an application, a desk accessory nor a document",
                            file.name);
    }
    found_file program;
    if (!find_file(s, file.bay, is_application_of_class, file.application, &program)) {
        return session_fail(s,
                            "\"%s\" needs the application \"%s\", which no disk in the drives has",
                            file.name, file.application);
    }
    return launch(s, &program, &file);
}

bool choose_input_driver(session *s)
{
    if (s->config.input == INPUT_OF_THE_DISK) {
        return true;
    }
    const char *pattern = s->config.input == INPUT_MOUSE ? "*1351*" : "*joy*";
    found_file found;
    geosfs_file *file = find_file(s, 0, is_input_driver, pattern, &found)
                            ? session_disk_read(s->bays[found.bay].disk, found.name)
                            : NULL;
    if (!file) {
        return session_fail(s, "no disk in the drives has an input driver named like %s", pattern);
    }
    if (session_run_to(s, GOAL_MAIN_LOOP)) {
        const geosfs_bytes code = geosfs_file_data(file);
        for (size_t i = 0; i < gfs_min(code.size, INPUT_DRIVER_END - MOUSE_INIT); i++) {
            s->ram[MOUSE_INIT + i] = code.data[i];
        }
        poke_name(s, INPUT_DRIVER_NAME, found.name);
        session_call(s, MOUSE_INIT);
        s->machine->core.pc = MAIN_LOOP;
    }
    geosfs_file_free(file);
    return session_wait(s);
}
