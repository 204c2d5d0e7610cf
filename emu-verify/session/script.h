/* The scripts of `geosfs run`, which docs/run.md describes. */
#ifndef SESSION_SCRIPT_H
#define SESSION_SCRIPT_H

#include "session/session.h"

typedef enum step_kind {
    STEP_WAIT,
    STEP_PASS_TIME,
    STEP_MOVE,
    STEP_CLICK,
    STEP_DOUBLE_CLICK,
    STEP_DRAG,
    STEP_MENU, /* one level of a menu */
    STEP_KEYS,
    STEP_OPEN,
    STEP_INSERT,
    STEP_EXPECT,
    STEP_EXPECT_NO,
    STEP_PRINT,
    STEP_SCREENSHOT,
    STEP_SAVE,
    STEP_RESTORE
} step_kind;

typedef enum target_kind {
    TARGET_POINT,
    TARGET_TEXT,
    TARGET_ICON,
    TARGET_BUTTON
} target_kind;

typedef struct step_target {
    target_kind kind;
    session_point point;
    const char *text;
} step_target;

typedef struct run_step {
    step_kind kind;
    size_t line;
    const char *text; /* or the name, or the path */
    uint64_t number;  /* milliseconds, or the drive from 0 */
    step_target targets[2];
    key_chord *chords;
    size_t chord_count;
} run_step;

typedef struct run_script {
    run_step *steps;
    size_t count, capacity;
    char *words; /* what the steps' texts point into */
} run_script;

/* Takes UTF-8 with line feeds. On failure `*line` is that of the mistake. Free it either way. */
geosfs_status run_script_parse(const char *text, run_script *script, size_t *line,
                               geosfs_error *error);
void run_script_free(run_script *script);

/* Does a step that needs nothing of the host: none to insert, print, screenshot, save or restore.
 */
bool run_step_play(session *s, const run_step *step);

#endif
