/* A session's life, and its disks. */
#include "geos/memory.h"
#include "session/state.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    /* Long enough for a drive to notice a new disk, or for a 1581 to write its track out. */
    DRIVE_REST_MILLISECONDS = 500,
    MOST_DRIVE_RESTS = 20,
    /* A drive that goes on formatting stops writing between tracks. */
    GLANCE_MILLISECONDS = 5,
    MOST_GLANCES = 400
};

geosfs_status session_new(const session_config *config, session **made, geosfs_error *error)
{
    session *s = must_allocate(sizeof *s);
    s->config = *config;
    s->text = text_ledger_new();
    for (size_t i = 0; i < config->drive_count; i++) {
        s->bays[i] = (drive_bay){.disk = config->disks[i],
                                 .format = config->disks[i]->image.format->id,
                                 .unit = (uint8_t)(FIRST_DRIVE + i)};
    }
    const geosfs_status status =
        is_direct(s) ? direct_switch_on(s, error) : true_switch_on(s, error);
    if (status == GEOSFS_OK) {
        s->machine = s->computer.machine;
        s->ram = s->machine->ram;
        /* It does a joystick's driver no harm, and the disk may choose either. */
        c64_connect_mouse(s->machine, C64_PORT_1, config->input != INPUT_JOYSTICK);
    } else {
        session_free(s);
        s = NULL;
    }
    *made = s;
    return status;
}

void session_free(session *s)
{
    if (s) {
        computer_switch_off(&s->computer);
        text_ledger_free(s->text);
        geosfs_listing_free(s->auto_execs);
        free(s);
    }
}

const char *session_failure(const session *s)
{
    return s->failure;
}

bool session_fail(session *s, const char *format, ...)
{
    if (!*s->failure) {
        va_list values;
        va_start(values, format);
        vsnprintf(s->failure, sizeof s->failure, format, values);
        va_end(values);
    }
    s->ended = true;
    return false;
}

static bool session_fail_with(session *s, const char *subject, const geosfs_error *error)
{
    char text[GEOSFS_MESSAGE_SIZE];
    return session_fail(s, "%s: %s", subject, geosfs_error_describe(error, text));
}

bool session_is_in_application(const session *s)
{
    return s->in_application;
}

bool session_boot(session *s)
{
    return (is_direct(s) ? direct_start(s) : true_start(s)) && session_wait(s) &&
           choose_input_driver(s);
}

static void run_drives(c64 *machine, uint64_t milliseconds)
{
    c64_pass_time(machine, machine->cycles_per_second * milliseconds / MILLISECONDS_PER_SECOND);
    c64_catch_up(machine);
}

static bool is_at_rest(drive *unit)
{
    const drive_status status = drive_get_status(unit);
    return !status.motor && !status.writing && !status.unwritten;
}

/* For a disk that its image's format can no longer hold, so that the rest of it is not lost. */
static void keep_as_tracks(drive *unit, session_disk *disk)
{
    geosfs_buffer tracks = {0};
    if (drive_read_gcr_image(unit, &tracks, NULL) == GEOSFS_OK) {
        session_disk_set_tracks(disk, gfs_view(tracks));
    }
    geosfs_buffer_free(&tracks);
}

static bool collect_disk(session *s, size_t bay)
{
    drive *unit = s->computer.drives[bay];
    c64_catch_up(s->machine);
    for (unsigned i = 0; i < MOST_DRIVE_RESTS && !is_at_rest(unit); i++) {
        run_drives(s->machine, DRIVE_REST_MILLISECONDS);
    }
    for (unsigned i = 0; i < MOST_GLANCES && drive_get_status(unit).writing; i++) {
        run_drives(s->machine, GLANCE_MILLISECONDS);
    }
    if (!drive_disk_changed(unit)) {
        return true;
    }
    session_disk *disk = s->bays[bay].disk;
    geosfs_buffer bytes = {0};
    geosfs_error error;
    const bool collected = drive_read_image(unit, &bytes, &error) == GEOSFS_OK &&
                           session_disk_set_bytes(disk, gfs_view(bytes), &error) == GEOSFS_OK;
    geosfs_buffer_free(&bytes);
    if (!collected) {
        keep_as_tracks(unit, disk);
    }
    return collected || session_fail_with(s, disk->name, &error);
}

bool session_collect_disks(session *s)
{
    bool collected = true;
    for (size_t bay = 0; bay < s->computer.drive_count; bay++) {
        collected = collect_disk(s, bay) && collected;
    }
    return collected;
}

bool session_insert(session *s, size_t bay, session_disk *disk)
{
    if (bay >= s->config.drive_count) {
        return session_fail(s, "there is no drive %c; each disk on the command line makes one",
                            (int)('A' + bay));
    }
    const geosfs_format wanted = s->bays[bay].format;
    const geosfs_format format = disk->image.format->id;
    if (format != wanted && !(format == GEOSFS_D64 && wanted == GEOSFS_D71)) {
        return session_fail(s, "%s is a %s disk, and drive %c is a %s", disk->name,
                            geos_drive_name(format), (int)('A' + bay), geos_drive_name(wanted));
    }
    for (size_t other = 0; other < s->config.drive_count; other++) {
        if (other != bay && s->bays[other].disk == disk) {
            return session_fail(s, "%s is in drive %c", disk->name, (int)('A' + other));
        }
    }
    if (!session_settle(s) || (!is_direct(s) && !collect_disk(s, bay))) {
        return false;
    }
    geosfs_error error;
    if (!is_direct(s) && drive_insert(s->computer.drives[bay], session_disk_bytes(disk),
                                      disk->write_protected, &error) != GEOSFS_OK) {
        return session_fail_with(s, disk->name, &error);
    }
    s->bays[bay].disk = disk;
    return is_direct(s) || session_pass_time(s, DRIVE_REST_MILLISECONDS);
}

void session_picture(session *s, c64_frame *frame)
{
    if (!s->ended && session_settle(s)) {
        s->frame_wanted = frame;
        c64_request_frame(s->machine, frame);
        while (s->frame_wanted && session_run(s)) {
        }
        c64_request_frame(s->machine, NULL);
        s->frame_wanted = NULL;
    }
    if (s->ended) {
        c64_draw_still(s->machine, frame);
    }
}
