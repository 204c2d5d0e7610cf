/* The pointer, its button and the keys. GEOS reads them in its interrupt, which is off during
 * disk access, so what is held is held for a number of interrupts and not for a time. */
#include "session/state.h"

#include <stdlib.h>

enum {
    HOLD_INTERRUPTS = 3, /* GEOS believes a key or a button once it has seen it twice */
    DRAG_STEP = 4,       /* pixels */
    DRAG_PAUSE_INTERRUPTS = 15,
    MOST_KEY_FRAMES = 500
};

static bool hold(session *s, unsigned interrupts)
{
    while (interrupts > 0 && session_run(s)) {
        interrupts -= s->interrupted;
    }
    s->settled = false;
    return !s->ended;
}

void session_place_pointer(session *s, session_point at)
{
    s->pointer = at;
    s->pointer_is_due = true;
}

static bool place(session *s, session_point at)
{
    session_place_pointer(s, at);
    return hold(s, 2);
}

/* MainLoop clears the flag when it looks at the button. A program with its own loop never does. */
static bool set_button(session *s, bool down)
{
    const uint8_t awaited = ~s->ram[PRESS_FLAG] & BUTTON_HAS_CHANGED;
    c64_set_joystick(s->machine, C64_PORT_1, down ? C64_JOYSTICK_FIRE : 0);
    hold(s, HOLD_INTERRUPTS);
    for (unsigned i = 0; i < LONGEST_CHORE_FRAMES && (s->ram[PRESS_FLAG] & awaited); i++) {
        session_run(s);
    }
    return !s->ended;
}

/* A program that is busy would see only the last of two changes of the button. */
static bool await_attention(session *s)
{
    for (unsigned i = 0; i < MOST_KEY_FRAMES && !s->asked_for_input && session_run(s); i++) {
    }
    return !s->ended;
}

bool session_move(session *s, session_point to)
{
    return session_settle(s) && place(s, to);
}

bool session_click(session *s, session_point at, unsigned times)
{
    bool going = session_move(s, at);
    for (unsigned i = 0; i < times && going; i++) {
        going = (i == 0 || await_attention(s)) && set_button(s, true) && set_button(s, false);
    }
    return going;
}

static unsigned between(unsigned from, unsigned to, int step, int steps)
{
    return (unsigned)((int)from + ((int)to - (int)from) * step / steps);
}

bool session_drag(session *s, session_point from, session_point to)
{
    const int distance = abs((int)to.x - (int)from.x) + abs((int)to.y - (int)from.y);
    const int steps = distance / DRAG_STEP + 1;
    bool going = session_move(s, from) && set_button(s, true) && hold(s, DRAG_PAUSE_INTERRUPTS);
    for (int step = 1; step <= steps && going; step++) {
        going = place(s, (session_point){between(from.x, to.x, step, steps),
                                         between(from.y, to.y, step, steps)});
    }
    return going && hold(s, DRAG_PAUSE_INTERRUPTS) && set_button(s, false);
}

/* The kernal's queue is short, so each key waits until the program has taken the one before. */
static bool press(session *s, key_chord chord)
{
    key_chord_set(s->machine, chord, true);
    hold(s, HOLD_INTERRUPTS);
    key_chord_set(s->machine, chord, false);
    hold(s, HOLD_INTERRUPTS);
    for (unsigned i = 0; i < MOST_KEY_FRAMES && (s->ram[PRESS_FLAG] & KEY_IS_WAITING); i++) {
        hold(s, 1);
    }
    return await_attention(s);
}

bool session_press(session *s, const key_chord *chords, size_t count)
{
    bool going = session_settle(s);
    for (size_t i = 0; i < count && going; i++) {
        going = press(s, chords[i]);
    }
    return going;
}
