#include "run/play.h"

#include "cli/message.h"
#include "common/host_read.h"
#include "run/outputs.h"
#include "window/window.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_SNAPSHOT = 1 << 28,
    MOST_LINES_SHOWN = 30,
    /* GEOS may be halfway through writing when a run ends, and gets five minutes to finish. */
    MOST_FINISHING_FRAMES = 15000
};

typedef struct player {
    const arguments *args;
    const disk_box *box;
    session *session;
    window *window;
    bool script_is_done, is_finishing;
    unsigned finishing_frames;
    size_t line; /* of the script; 0 before and after it */
} player;

static bool disks_matter(const player *p)
{
    return has_option(p->args, "write") || has_option(p->args, "verify");
}

static bool after_frame(void *context, c64 *machine)
{
    player *p = context;
    if (p->is_finishing) {
        return p->finishing_frames++ < MOST_FINISHING_FRAMES;
    }
    if (!p->window || window_update(p->window, machine)) {
        return true;
    }
    if (has_option(p->args, "script") && !p->script_is_done) {
        return session_fail(p->session, "the window was closed before the script's end");
    }
    p->is_finishing = true;
    c64_release_keys(machine);
    c64_set_joystick(machine, C64_PORT_1, 0);
    return disks_matter(p);
}

static void place_pointer(void *context, unsigned x, unsigned y)
{
    const player *p = context;
    if (p->session && p->line == 0) {
        session_place_pointer(p->session, (session_point){x, y});
    }
}

static void each_line(session *s, size_t most, void (*show)(const char *line))
{
    char *text = session_text(s);
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line && most-- > 0;
         line = strtok_r(NULL, "\n", &rest)) {
        show(line);
    }
    free(text);
}

static void print_result(const char *line)
{
    print_line("%s", line);
}

static void print_quotation(const char *line)
{
    advise("| %s", line);
}

static exit_code save_snapshot(const player *p, const char *path)
{
    geosfs_buffer bytes = {0};
    const exit_code code =
        session_save(p->session, &bytes) ? write_output(p->args, path, view_of(bytes)) : EXIT_DONE;
    geosfs_buffer_free(&bytes);
    return code;
}

static exit_code restore_snapshot(const player *p, const char *path)
{
    geosfs_buffer bytes = {0};
    geosfs_error error;
    if (load_host_bytes(path, LARGEST_SNAPSHOT, &bytes, &error) != GEOSFS_OK) {
        return report_error(path, &error);
    }
    session_restore(p->session, view_of(bytes));
    geosfs_buffer_free(&bytes);
    return EXIT_DONE;
}

/* The result tells only of the host's failures. The session keeps its own. */
static exit_code play_step(const player *p, const run_step *step)
{
    switch (step->kind) {
    case STEP_INSERT:
        session_insert(p->session, step->number, disk_box_find(p->box, step->text));
        return EXIT_DONE;
    case STEP_PRINT:
        each_line(p->session, SIZE_MAX, print_result);
        return EXIT_DONE;
    case STEP_SCREENSHOT:
        return write_screenshot(p->args, step->text, p->session);
    case STEP_SAVE:
        return save_snapshot(p, step->text);
    case STEP_RESTORE:
        return restore_snapshot(p, step->text);
    default:
        run_step_play(p->session, step);
        return EXIT_DONE;
    }
}

static bool has_failed(const player *p)
{
    return *session_failure(p->session);
}

static exit_code play_script(player *p, const run_script *script)
{
    const char *name = option_value(p->args, "open");
    if (script->count == 0 || script->steps[0].kind != STEP_RESTORE || name) {
        session_boot(p->session);
    }
    if (name) {
        session_open(p->session, name);
    } else if (script->count == 0 && !p->window) {
        session_expect_desk_top(p->session);
    }
    for (size_t i = 0; i < script->count && !has_failed(p); i++) {
        p->line = script->steps[i].line;
        TRY(play_step(p, &script->steps[i]));
    }
    if (!has_failed(p) && !p->window && session_settle(p->session)) {
        p->line = 0;
    }
    return EXIT_DONE;
}

static void hand_over_to_user(player *p)
{
    p->line = 0;
    p->script_is_done = true;
    while (!p->is_finishing && session_pass_time(p->session, 1)) {
    }
}

static exit_code report_failure(const player *p)
{
    const char *given = option_value(p->args, "screenshot");
    char *place = p->line
                      ? text_format("%s:%zu", input_name(option_value(p->args, "script")), p->line)
                      : text_copy(p->args->operands[0]);
    complain(place, "%s", session_failure(p->session));
    each_line(p->session, MOST_LINES_SHOWN, print_quotation);
    char *path = given ? text_copy(given) : unused_path("geosfs-run-failed", "png");
    if (write_screenshot(p->args, path, p->session) == EXIT_DONE) {
        advise("The screen is in %s.", path);
    }
    free(path);
    free(place);
    return EXIT_PROBLEM;
}

/* A script can be run again, but what a person did in the window cannot. */
static exit_code keep_changes(const player *p, exit_code code)
{
    if (!has_option(p->args, "write")) {
        disk_box_mention_changes(p->box, "what GEOS wrote is not saved, for lack of --write");
    } else if (code == EXIT_DONE) {
        if (session_is_in_application(p->session)) {
            disk_box_mention_changes(p->box, "an application is still running, and may not have "
                                             "written all that it should");
        }
        return disk_box_save(p->box);
    } else if (p->window) {
        return worse(code, disk_box_rescue(p->box));
    } else {
        disk_box_mention_changes(p->box, "what GEOS wrote is not saved, because the run failed");
    }
    return code;
}

static exit_code play_to_the_end(player *p, const run_script *script)
{
    exit_code code = play_script(p, script);
    if (p->window && code == EXIT_DONE && !has_failed(p)) {
        hand_over_to_user(p);
    }
    const char *screenshot = option_value(p->args, "screenshot");
    if (code == EXIT_DONE && screenshot && !has_failed(p)) {
        code = write_screenshot(p->args, screenshot, p->session);
    }
    if (!disks_matter(p)) {
        code = has_failed(p) ? report_failure(p) : code;
        session_collect_disks(p->session); /* only to mention changes, so it may fail */
        return keep_changes(p, code);
    }
    if (code == EXIT_DONE) {
        p->is_finishing = true;
        session_wait(p->session);
    }
    session_collect_disks(p->session);
    code = has_failed(p) ? report_failure(p) : code;
    const bool checks = code == EXIT_DONE && has_option(p->args, "verify");
    return keep_changes(p, checks ? disk_box_check(p->box) : code);
}

exit_code play(const arguments *args, session_config config, const run_script *script,
               const disk_box *box)
{
    player p = {.args = args, .box = box};
    if (has_option(args, "window")) {
        TRY(window_open(&(window_options){args->operands[0], place_pointer, &p}, &p.window));
    }
    config.after_frame = after_frame;
    config.context = &p;
    geosfs_error error;
    exit_code code = EXIT_CANNOT_RUN;
    if (session_new(&config, &p.session, &error) == GEOSFS_OK) {
        code = play_to_the_end(&p, script);
    } else {
        report_error(NULL, &error);
    }
    session_free(p.session);
    if (p.window) {
        window_close(p.window);
    }
    return code;
}
