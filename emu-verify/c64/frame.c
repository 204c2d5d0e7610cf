#include "c64/frame.h"

#include <string.h>

void c64_frame_remove_border(c64_frame *frame)
{
    for (size_t row = 0; row < C64_SCREEN_HEIGHT; row++) {
        size_t from = (frame->screen_top + row) * frame->width + frame->screen_left;
        memmove(frame->pixels + row * C64_SCREEN_WIDTH, frame->pixels + from, C64_SCREEN_WIDTH);
    }
    frame->width = C64_SCREEN_WIDTH;
    frame->height = C64_SCREEN_HEIGHT;
    frame->screen_left = frame->screen_top = 0;
}
