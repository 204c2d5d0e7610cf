/* A running GEOS, used as a person would use it. It is deterministic. See docs/run.md.
 *
 * A function that returns false has ended the session, and session_failure() says why. Those that
 * act first wait until GEOS is idle, unless session_pass_time() came just before. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "geos/system.h"
#include "session/disks.h"
#include "setup/computer.h"
#include "setup/keys.h"

enum {
    SESSION_DRIVES = COMPUTER_DRIVES
};

typedef struct session session;

typedef enum session_input {
    INPUT_OF_THE_DISK,
    INPUT_JOYSTICK,
    INPUT_MOUSE
} session_input;

/* What it points to must outlive the session. */
typedef struct session_config {
    const geos_system *system; /* for the direct boot, or NULL */
    const rom_set *roms;       /* for true drives, or NULL */
    session_disk **disks;      /* the first are in the drives, and the others may be inserted */
    size_t disk_count, drive_count;
    c64_video video;
    unsigned reu_kib;
    session_input input;
    geosfs_date date;
    uint64_t cycle_limit;
    /* Optional: follows each frame's time. False ends the session, with an empty failure. */
    bool (*after_frame)(void *context, c64 *machine);
    void *context;
} session_config;

typedef struct session_point {
    unsigned x, y;
} session_point;

/* Switches the machine on. It fails if a ROM or a driver is missing. */
geosfs_status session_new(const session_config *config, session **made, geosfs_error *error);
void session_free(session *s);

const char *session_failure(const session *s);
/* Ends the session for a reason of the caller's, and returns false. The first reason stays. */
bool session_fail(session *s, const char *format, ...) GFS_PRINTF(2);
bool session_is_in_application(const session *s);

/* Runs until GEOS first waits for the user. */
bool session_boot(session *s);
/* Fails if GEOS is asking for a disk with the deskTop. */
bool session_expect_desk_top(session *s);
bool session_wait(session *s);
/* Waits as the functions that act do. */
bool session_settle(session *s);
bool session_pass_time(session *s, uint64_t milliseconds);

/* Starts an application, a desk accessory or a document's application, as the deskTop would. */
bool session_open(session *s, const char *name);
/* `bay` counts from 0, and `disk` is one of the config's. */
bool session_insert(session *s, size_t bay, session_disk *disk);
/* Brings the disks up to date with the drives, even after a failure. */
bool session_collect_disks(session *s);

bool session_move(session *s, session_point to);
bool session_click(session *s, session_point at, unsigned times);
bool session_drag(session *s, session_point from, session_point to);
bool session_press(session *s, const key_chord *chords, size_t count);
/* For a pointer of the host's: takes no time, and does nothing until GEOS runs. */
void session_place_pointer(session *s, session_point at);

/* These find where to click. An icon is the one above a file's name. A button is one of a
 * dialog's standard ones, such as "OK", or else an icon's number in decimal, from 1. */
bool session_find_text(session *s, const char *text, session_point *at);
bool session_find_icon(session *s, const char *name, session_point *at);
bool session_find_button(session *s, const char *name, session_point *at);
bool session_find_menu_item(session *s, const char *text, session_point *at);
/* 0 if no standard button has the name. */
unsigned standard_button_code(const char *name);

/* Gives the text a few seconds to come, or to go. */
bool session_expect(session *s, const char *text, bool present);
/* The lines on the screen, each with a line feed, and two spaces for a wide gap. The caller
 * frees them. */
char *session_text(session *s);

/* The screen with its border. After a failure, that is the screen as it was left. */
void session_picture(session *s, c64_frame *frame);

/* The machine, the text on its screen and the disks. Restoring needs a config like the one that
 * saved, with the same disks unchanged. */
bool session_save(session *s, geosfs_buffer *bytes);
bool session_restore(session *s, geosfs_bytes bytes);

#endif
