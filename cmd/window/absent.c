/* Built instead of the window where SDL2's headers were not found. */
#include "cli/message.h"
#include "window/window.h"

exit_code window_check(void)
{
    complain(NULL, "this geosfs was built without SDL2, so it has no window");
    advise("Install SDL2's headers (libsdl2-dev on Debian and Ubuntu), and build it again.");
    return EXIT_CANNOT_RUN;
}

exit_code window_open(const window_options *options, window **opened)
{
    (void)options;
    *opened = NULL;
    return window_check();
}

void window_close(window *shown)
{
    (void)shown;
}

bool window_update(window *shown, c64 *machine)
{
    (void)shown;
    (void)machine;
    return false;
}
