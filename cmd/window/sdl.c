#include "window/sdl.h"

#include "cli/command.h"
#include "host/loader.h"

#define SYMBOL(name) {"SDL_" #name, &sdl->name},

bool sdl_load(sdl_library *sdl, geosfs_error *error)
{
    const gfs_symbol symbols[] = {WINDOW_SDL_FUNCTIONS(SYMBOL)};
    error->status = GEOSFS_OK;
    gfs_load_library("libSDL2-2.0.so.0",
                     "the window needs SDL2, which cannot be loaded; install it", symbols,
                     COUNT(symbols), error);
    return error->status == GEOSFS_OK;
}
