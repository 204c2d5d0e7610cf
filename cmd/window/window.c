#include "window/window.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "window/controls.h"
#include "window/sdl.h"

#include <geosfs/picture.h>

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    LARGEST_SCALE = 4
};

static const double most_lag = 0.25;       /* seconds, beyond which it is not made up */
static const double between_draws = 0.015; /* so that hurrying goes to the machine */

struct window {
    window_options options;
    sdl_library sdl;
    SDL_Window *host;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    controls pending;
    c64_frame frame, drawn;
    uint32_t pixels[C64_FRAME_WIDTH * C64_FRAME_MAX_HEIGHT];
    bool exposed, hurrying, closing;
    double start; /* the host's time at which the machine's would have been 0 */
    double drawn_at;
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int scale_that_fits(const sdl_library *sdl)
{
    SDL_Rect room = {0};
    sdl->GetDisplayUsableBounds(0, &room);
    int scale = LARGEST_SCALE;
    while (scale > 1 && (scale * C64_FRAME_WIDTH > room.w * 9 / 10 ||
                         scale * C64_FRAME_MAX_HEIGHT > room.h * 9 / 10)) {
        scale--;
    }
    return scale;
}

/* Without a display SDL falls back on drivers that show nothing, and the run would never end. */
static bool is_invisible(const sdl_library *sdl)
{
    const char *driver = sdl->GetCurrentVideoDriver();
    const char *chosen = getenv("SDL_VIDEODRIVER");
    return !(chosen && *chosen) &&
           (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0);
}

/* Returns why it cannot, or NULL. */
static const char *create(window *shown)
{
    const sdl_library *sdl = &shown->sdl;
    if (sdl->Init(SDL_INIT_VIDEO) != 0) {
        return sdl->GetError();
    }
    if (is_invisible(sdl)) {
        return "there is no display";
    }
    const int scale = scale_that_fits(sdl);
    shown->host = sdl->CreateWindow(shown->options.title, SDL_WINDOWPOS_CENTERED,
                                    SDL_WINDOWPOS_CENTERED, scale * C64_FRAME_WIDTH,
                                    scale * C64_FRAME_MAX_HEIGHT, SDL_WINDOW_RESIZABLE);
    shown->renderer = shown->host ? sdl->CreateRenderer(shown->host, -1, 0) : NULL;
    shown->texture = shown->renderer ? sdl->CreateTexture(shown->renderer, SDL_PIXELFORMAT_RGB888,
                                                          SDL_TEXTUREACCESS_STREAMING,
                                                          C64_FRAME_WIDTH, C64_FRAME_MAX_HEIGHT)
                                     : NULL;
    if (!shown->texture) {
        return sdl->GetError();
    }
    sdl->ShowCursor(SDL_DISABLE);
    return NULL;
}

exit_code window_check(void)
{
    return EXIT_DONE;
}

exit_code window_open(const window_options *options, window **opened)
{
    window *shown = allocate(1, sizeof *shown);
    shown->options = *options;
    *opened = NULL;
    geosfs_error error;
    if (!sdl_load(&shown->sdl, &error)) {
        complain(NULL, "%s", error.cause);
        free(shown);
        return EXIT_CANNOT_RUN;
    }
    const char *obstacle = create(shown);
    if (obstacle) {
        complain(NULL, "cannot open a window: %s", obstacle);
        advise("Without --window, --screenshot FILE.png shows the screen.");
        window_close(shown);
        return EXIT_CANNOT_RUN;
    }
    *opened = shown;
    return EXIT_DONE;
}

void window_close(window *shown)
{
    if (!shown) {
        return;
    }
    if (shown->renderer) {
        shown->sdl.DestroyRenderer(shown->renderer);
    }
    if (shown->host) {
        shown->sdl.DestroyWindow(shown->host);
    }
    shown->sdl.Quit();
    free(shown);
}

static void present(window *shown)
{
    const sdl_library *sdl = &shown->sdl;
    const c64_frame *frame = &shown->frame;
    const SDL_Rect whole = {0, 0, (int)frame->width, (int)frame->height};
    for (size_t i = 0; i < (size_t)frame->width * frame->height; i++) {
        shown->pixels[i] = geosfs_colour_rgb(frame->pixels[i]);
    }
    if (frame->height != shown->drawn.height) {
        sdl->RenderSetLogicalSize(shown->renderer, whole.w, whole.h);
    }
    sdl->UpdateTexture(shown->texture, &whole, shown->pixels, whole.w * (int)sizeof(uint32_t));
    sdl->RenderClear(shown->renderer);
    sdl->RenderCopy(shown->renderer, shown->texture, &whole, NULL);
    sdl->RenderPresent(shown->renderer);
}

static void draw(window *shown, const c64 *machine)
{
    const c64_frame *frame = &shown->frame;
    c64_draw_still(machine, &shown->frame);
    shown->pending.origin = (SDL_Point){(int)frame->screen_left, (int)frame->screen_top};
    if (shown->exposed || memcmp(frame, &shown->drawn, sizeof *frame) != 0) {
        present(shown);
        shown->drawn = *frame;
        shown->exposed = false;
    }
    shown->drawn_at = now();
}

static void keep_time(window *shown, const c64 *machine)
{
    const double machine_time = (double)machine->core.cycles / machine->cycles_per_second;
    const double early = shown->start + machine_time - now();
    if (shown->hurrying || shown->closing || early < -most_lag || early > most_lag) {
        shown->start -= early;
    } else if (early > 0) {
        nanosleep(&(struct timespec){.tv_nsec = (long)(early * 1e9)}, NULL);
    }
}

static void take_own_key(window *shown, const SDL_KeyboardEvent *event)
{
    const bool down = event->state == SDL_PRESSED;
    if (event->keysym.sym == SDLK_F12) {
        shown->hurrying = down;
    } else if (event->keysym.sym == SDLK_F11 && down && !event->repeat) {
        const uint32_t flags = shown->sdl.GetWindowFlags(shown->host);
        shown->sdl.SetWindowFullscreen(shown->host, ~flags & SDL_WINDOW_FULLSCREEN_DESKTOP);
    }
}

bool window_update(window *shown, c64 *machine)
{
    if (!shown->hurrying || now() - shown->drawn_at > between_draws) {
        draw(shown, machine);
    }
    keep_time(shown, machine);
    const bool was_closing = shown->closing;
    for (SDL_Event event; shown->sdl.PollEvent(&event);) {
        shown->closing |= event.type == SDL_QUIT;
        if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) {
            take_own_key(shown, &event.key);
        }
        shown->exposed |= event.type == SDL_WINDOWEVENT;
        controls_take_event(&shown->pending, &event);
    }
    controls_apply(&shown->pending, machine, &shown->options);
    return !was_closing || controls_are_waiting(&shown->pending);
}
