/* The host's keyboard and mouse, as the C64 gets them. GEOS looks once a frame and wants to see
 * the same thing twice, so each press and release waits its turn and lasts a few frames. */
#ifndef CMD_WINDOW_CONTROLS_H
#define CMD_WINDOW_CONTROLS_H

#include "setup/keys.h"
#include "window/window.h"

#include <SDL.h>

enum {
    CONTROLS_QUEUE_SIZE = 512
};

typedef struct control_change {
    bool is_button, down;
    key_chord chord;
    SDL_Point place; /* of the button */
} control_change;

typedef struct controls {
    control_change queue[CONTROLS_QUEUE_SIZE];
    size_t first, count;
    unsigned frames_to_wait;
    bool clicking;    /* the pointer must stay where the button last changed */
    bool skip_text;   /* the text that comes next is that of a shortcut, or repeats too fast */
    SDL_Point origin; /* of the 320 by 200 screen in the window */
    SDL_Point place;
    bool moved;
} controls;

void controls_take_event(controls *pending, const SDL_Event *event);

bool controls_are_waiting(const controls *pending);

/* Call it once a frame. */
void controls_apply(controls *pending, c64 *machine, const window_options *options);

#endif
