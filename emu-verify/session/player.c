#include "session/script.h"

static bool find_target(session *s, const step_target *target, session_point *at)
{
    switch (target->kind) {
    case TARGET_TEXT:
        return session_find_text(s, target->text, at);
    case TARGET_ICON:
        return session_find_icon(s, target->text, at);
    case TARGET_BUTTON:
        return session_find_button(s, target->text, at);
    default:
        *at = target->point;
        return true;
    }
}

bool run_step_play(session *s, const run_step *step)
{
    session_point at = {0};
    session_point to = {0};
    switch (step->kind) {
    case STEP_WAIT:
        return session_wait(s);
    case STEP_PASS_TIME:
        return session_pass_time(s, step->number);
    case STEP_MOVE:
        return find_target(s, step->targets, &at) && session_move(s, at);
    case STEP_CLICK:
    case STEP_DOUBLE_CLICK:
        return find_target(s, step->targets, &at) &&
               session_click(s, at, step->kind == STEP_CLICK ? 1 : 2);
    case STEP_DRAG:
        return find_target(s, step->targets, &at) && find_target(s, step->targets + 1, &to) &&
               session_drag(s, at, to);
    case STEP_MENU:
        return session_find_menu_item(s, step->text, &at) && session_click(s, at, 1);
    case STEP_KEYS:
        return session_press(s, step->chords, step->chord_count);
    case STEP_OPEN:
        return session_open(s, step->text);
    case STEP_EXPECT:
    case STEP_EXPECT_NO:
        return session_expect(s, step->text, step->kind == STEP_EXPECT);
    default:
        return session_fail(s, "this step needs the host's files");
    }
}
