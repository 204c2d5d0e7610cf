#include "window/controls.h"

enum {
    FRAMES_HELD = 3
};

static const struct {
    SDL_Keycode host;
    c64_key key;
    bool shift;
} special_keys[] = {
    {SDLK_RETURN, C64_KEY_RETURN, false},
    {SDLK_KP_ENTER, C64_KEY_RETURN, false},
    {SDLK_BACKSPACE, C64_KEY_DELETE, false},
    {SDLK_DELETE, C64_KEY_DELETE, false},
    {SDLK_INSERT, C64_KEY_DELETE, true},
    {SDLK_HOME, C64_KEY_HOME, false},
    {SDLK_END, C64_KEY_LEFT_ARROW, false},
    {SDLK_ESCAPE, C64_KEY_STOP, false},
    {SDLK_RIGHT, C64_KEY_RIGHT, false},
    {SDLK_LEFT, C64_KEY_RIGHT, true},
    {SDLK_DOWN, C64_KEY_DOWN, false},
    {SDLK_UP, C64_KEY_DOWN, true},
    {SDLK_F1, C64_KEY_F1, false},
    {SDLK_F2, C64_KEY_F1, true},
    {SDLK_F3, C64_KEY_F3, false},
    {SDLK_F4, C64_KEY_F3, true},
    {SDLK_F5, C64_KEY_F5, false},
    {SDLK_F6, C64_KEY_F5, true},
    {SDLK_F7, C64_KEY_F7, false},
    {SDLK_F8, C64_KEY_F7, true},
};

static void add(controls *pending, control_change change)
{
    pending->queue[(pending->first + pending->count++) % CONTROLS_QUEUE_SIZE] = change;
}

/* A press is taken only if there is room for its release, and for the button's. */
static bool has_room(const controls *pending, bool down)
{
    return pending->count + (down ? 3 : 1) <= CONTROLS_QUEUE_SIZE;
}

static void add_stroke(controls *pending, key_chord chord)
{
    if (has_room(pending, true)) {
        add(pending, (control_change){.down = true, .chord = chord});
        add(pending, (control_change){.chord = chord});
    }
}

/* Other characters come as text, so that the host's keyboard layout applies. */
static bool chord_of_key(SDL_Keysym pressed, key_chord *chord)
{
    const bool commodore = pressed.mod & KMOD_LALT;
    const bool control = pressed.mod & KMOD_CTRL;
    bool found = (commodore || control || pressed.sym == SDLK_TAB) && pressed.sym < SDLK_DELETE &&
                 key_chord_for((char)pressed.sym, chord);
    for (size_t i = 0; i < COUNT(special_keys); i++) {
        if (special_keys[i].host == pressed.sym) {
            *chord = (key_chord){.key = special_keys[i].key, .shift = special_keys[i].shift};
            found = true;
        }
    }
    chord->shift |= (pressed.mod & KMOD_SHIFT) != 0;
    chord->commodore |= commodore;
    chord->control |= control;
    return found;
}

static void take_key(controls *pending, const SDL_KeyboardEvent *event)
{
    const bool too_fast = event->repeat && pending->count > 0;
    key_chord chord = {0};
    const bool found = chord_of_key(event->keysym, &chord);
    pending->skip_text = found || too_fast;
    if (found && !too_fast) {
        add_stroke(pending, chord);
    }
}

static void take_text(controls *pending, const char *text)
{
    for (; *text && !pending->skip_text; text++) {
        key_chord chord;
        if (key_chord_for(*text, &chord)) {
            add_stroke(pending, chord);
        }
    }
}

static int within(int value, int limit)
{
    return value < 0 ? 0 : value < limit ? value : limit - 1;
}

static void take_place(controls *pending, int x, int y)
{
    pending->place = (SDL_Point){within(x - pending->origin.x, C64_SCREEN_WIDTH),
                                 within(y - pending->origin.y, C64_SCREEN_HEIGHT)};
    pending->moved = true;
}

static void take_button(controls *pending, const SDL_MouseButtonEvent *event)
{
    const bool down = event->state == SDL_PRESSED;
    take_place(pending, event->x, event->y);
    if (event->button == SDL_BUTTON_LEFT && has_room(pending, down)) {
        add(pending, (control_change){.is_button = true, .down = down, .place = pending->place});
    }
}

void controls_take_event(controls *pending, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_KEYDOWN:
        take_key(pending, &event->key);
        break;
    case SDL_TEXTINPUT:
        take_text(pending, event->text.text);
        break;
    case SDL_MOUSEMOTION:
        take_place(pending, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        take_button(pending, &event->button);
        break;
    default:
        break;
    }
}

static void point_at(const window_options *options, SDL_Point place)
{
    options->place_pointer(options->context, (unsigned)place.x, (unsigned)place.y);
}

static void apply_next(controls *pending, c64 *machine, const window_options *options)
{
    const control_change *change = &pending->queue[pending->first];
    if (change->is_button) {
        point_at(options, change->place);
        c64_set_joystick(machine, C64_PORT_1, change->down ? C64_JOYSTICK_FIRE : 0);
        pending->clicking = pending->moved = true;
    } else {
        key_chord_set(machine, change->chord, change->down);
    }
    pending->frames_to_wait = FRAMES_HELD;
    pending->first = (pending->first + 1) % CONTROLS_QUEUE_SIZE;
    pending->count--;
}

bool controls_are_waiting(const controls *pending)
{
    return pending->count > 0 || pending->frames_to_wait > 0;
}

void controls_apply(controls *pending, c64 *machine, const window_options *options)
{
    if (pending->frames_to_wait == 0 || --pending->frames_to_wait == 0) {
        pending->clicking = false;
        if (pending->count > 0) {
            apply_next(pending, machine, options);
        }
    }
    if (pending->moved && !pending->clicking) {
        point_at(options, pending->place);
        pending->moved = false;
    }
}
