/* What the parts of a session share. */
#ifndef SESSION_STATE_H
#define SESSION_STATE_H

#include "base/bytes.h"
#include "geos/transfer.h"
#include "session/addresses.h"
#include "session/screen_text.h"
#include "session/session.h"

enum {
    FIRST_DRIVE = 8,
    /* A program that waits for the user may still be this long at a timer's work. */
    LONGEST_CHORE_FRAMES = 25,
    MILLISECONDS_PER_SECOND = 1000
};

/* The places in the kernal that a session watches. */
typedef enum hook {
    HOOK_MAIN_LOOP,
    HOOK_GET_NEXT_CHAR,
    HOOK_PUT_CHAR,
    HOOK_SMALL_PUT_CHAR,
    HOOK_LD_APPLIC,
    HOOK_START_APPL,
    HOOK_TO_BASIC,
    HOOK_PANIC,
    HOOK_INTERRUPT,
    HOOK_ENTER_DESK_TOP,
    HOOK_CALL_RETURN,
    HOOK_COUNT
} hook;

/* A drive, true or served. */
typedef struct drive_bay {
    session_disk *disk;
    geosfs_format format; /* of the drive */
    /* These are for a served drive. */
    uint8_t unit; /* GEOS renumbers drives */
    geos_trap traps[GEOS_MAX_TRAPS];
    size_t trap_count;
} drive_bay;

/* The serial bus after a direct boot. */
typedef struct served_bus {
    unsigned unit;
    uint8_t command[40];
    size_t length, received;
} served_bus;

/* Where session_run() stops before the frame's time is up. */
typedef enum run_goal {
    GOAL_NONE,
    GOAL_RETURN,
    GOAL_MAIN_LOOP
} run_goal;

struct session {
    session_config config;
    computer computer; /* without drives or ROMs after a direct boot */
    c64 *machine;
    uint8_t *ram;
    drive_bay bays[SESSION_DRIVES];
    unsigned last_renumbered;
    served_bus bus;
    char failure[GEOSFS_MESSAGE_SIZE];
    bool ended;
    uint64_t cycles; /* run so far, which a snapshot does not turn back */

    uint16_t hooks[HOOK_COUNT]; /* all 0 until there is a kernal */
    run_goal goal;
    c64_frame *frame_wanted;
    bool asked_for_input; /* these two: in the present frame */
    bool interrupted;
    bool settled; /* nothing has been done to GEOS since it was last waited for */

    bool clock_is_set;
    bool in_application;
    bool left_for_basic;        /* by request, and not by a crash */
    geosfs_listing *auto_execs; /* the first disk's files, during a direct boot */
    size_t next_auto_exec;
    char launched[GEOSFS_NAME_SIZE];
    bool pointer_is_due;
    session_point pointer;
    text_ledger *text;
};

static inline unsigned peek_word(const session *s, size_t address)
{
    return s->ram[address & 0xFFFF] | (unsigned)s->ram[(address + 1) & 0xFFFF] << 8;
}

static inline bool is_direct(const session *s)
{
    return s->config.system != NULL;
}

/* watch.c */
bool runs_in_ram(session *s);
/* Runs for a frame's time, or until `goal` is met, which clears it. */
bool session_run(session *s);
bool session_run_to(session *s, run_goal goal);
/* Has the processor go to a routine as a JSR at CALL_RETURN would; the second also runs it. */
void session_enter(session *s, unsigned routine);
bool session_call(session *s, unsigned routine);

/* direct_boot.c and true_boot.c: switching on, and going as far as the start of GEOS. */
geosfs_status direct_switch_on(session *s, geosfs_error *error);
bool direct_start(session *s);
/* At EnterDeskTop: goes to the next auto-exec file instead, if there is one. */
void direct_enter_auto_exec(session *s);
geosfs_status true_switch_on(session *s, geosfs_error *error);
bool true_start(session *s);
bool basic_waits(session *s);
/* At StartAppl. */
void true_advise_configure(session *s);

/* direct_drives.c */
void direct_set_traps(session *s);
void direct_serve_trap(session *s);
/* Ends a routine that has been served. */
void direct_return(session *s);

/* direct_bus.c. False if the processor is at no routine of the ROM that is served. */
bool direct_serve_rom(session *s);

/* clock.c */
void set_geos_clock(session *s);

/* launch.c */
bool is_configure(const char *class_name);
/* Has GetFile start a file of the current drive, with these flags in r0L. */
void enter_get_file(session *s, const char *name, uint8_t flags);
bool choose_input_driver(session *s);

#endif
