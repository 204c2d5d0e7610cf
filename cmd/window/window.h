/* The window of `geosfs run --window`: the C64's screen at its real speed, with the host's mouse
 * and keyboard. The caller runs the machine, and calls window_update after each frame's time. */
#ifndef CMD_WINDOW_WINDOW_H
#define CMD_WINDOW_WINDOW_H

#include "c64/c64.h"
#include "cli/command.h"

typedef struct window window;

typedef struct window_options {
    const char *title;
    /* Puts GEOS's pointer where the host's is, within 320 by 200. It must do nothing until GEOS
     * runs. The button is control port 1's, which is where every input driver looks. */
    void (*place_pointer)(void *context, unsigned x, unsigned y);
    void *context;
} window_options;

/* Says so, if this build has no window. */
exit_code window_check(void);

/* Says why, if SDL2 or a display is missing. */
exit_code window_open(const window_options *options, window **opened);
void window_close(window *shown);

/* Shows the screen, waits until real time has caught up with the machine's, and hands it what
 * the user did. Returns false once the window is closed and all that came before is handed over. */
bool window_update(window *shown, c64 *machine);

#endif
