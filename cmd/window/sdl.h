/* SDL2, loaded when the window opens, so that no other command pays for it. */
#ifndef CMD_WINDOW_SDL_H
#define CMD_WINDOW_SDL_H

#include <geosfs/base.h>

#include <SDL.h>

#define WINDOW_SDL_FUNCTIONS(X)                                                                    \
    X(CreateRenderer)                                                                              \
    X(CreateTexture)                                                                               \
    X(CreateWindow)                                                                                \
    X(DestroyRenderer)                                                                             \
    X(DestroyWindow)                                                                               \
    X(GetCurrentVideoDriver)                                                                       \
    X(GetDisplayUsableBounds)                                                                      \
    X(GetError)                                                                                    \
    X(GetWindowFlags)                                                                              \
    X(Init)                                                                                        \
    X(PollEvent)                                                                                   \
    X(Quit)                                                                                        \
    X(RenderClear)                                                                                 \
    X(RenderCopy)                                                                                  \
    X(RenderPresent) X(RenderSetLogicalSize) X(SetWindowFullscreen) X(ShowCursor) X(UpdateTexture)

#define WINDOW_SDL_POINTER(name) __typeof__(SDL_##name) *(name);

typedef struct sdl_library {
    WINDOW_SDL_FUNCTIONS(WINDOW_SDL_POINTER)
} sdl_library;

bool sdl_load(sdl_library *sdl, geosfs_error *error);

#endif
