#include "session/glyph.h"

#include "base/bytes.h"
#include "session/addresses.h"

#include <string.h>

enum {
    SCREEN_WIDTH = 320,
    CARD = 8,
    EASEL_X = 64,
    EASEL_BASELINE = 100,
    MOST_ASCENT = 24,
    DRAWING_CYCLES = 500000
};

static uint8_t bitmap_byte(const uint8_t *ram, size_t column, size_t y)
{
    return ram[GEOS_SCREEN + y / CARD * SCREEN_WIDTH + column * CARD + y % CARD];
}

static bool draw_on(geos_board *easel, uint8_t background, const glyph *drawn, uint32_t *rows)
{
    uint8_t *ram = easel->ram;
    memset(ram + GEOS_SCREEN, background, SCREEN_BYTES);
    ram[DISP_BUFFER_ON] = DRAW_ON_SCREEN;
    ram[WINDOW_TOP] = 0;
    ram[WINDOW_BOTTOM] = GLYPH_SCREEN_ROWS - 1;
    gfs_set_word(ram + LEFT_MARGIN, 0);
    gfs_set_word(ram + RIGHT_MARGIN, SCREEN_WIDTH - 1);
    gfs_set_word(ram + R11, EASEL_X);
    ram[R1 + 1] = EASEL_BASELINE;
    gfs_set_word(ram + STACK_PAGE + 0xFE, CALL_RETURN - 1);
    geos_board_init(easel);
    easel->marks[CALL_RETURN] = CPU_MARK_BREAK;
    easel->core.a = drawn->character;
    easel->core.pc = SMALL_PUT_CHAR;
    if (cpu_run_watched(&easel->core, DRAWING_CYCLES, easel->marks) != CPU_STOP_BREAKPOINT) {
        return false;
    }
    for (size_t row = 0; row < GLYPH_ROWS; row++) {
        for (size_t i = 0; i < sizeof *rows; i++) {
            rows[row] = rows[row] << CARD |
                        bitmap_byte(ram, EASEL_X / CARD + i, EASEL_BASELINE - drawn->ascent + row);
        }
    }
    return true;
}

static void drop_top_row(glyph *drawn)
{
    memmove(drawn->ink, drawn->ink + 1, (GLYPH_ROWS - 1) * sizeof *drawn->ink);
    memmove(drawn->cover, drawn->cover + 1, (GLYPH_ROWS - 1) * sizeof *drawn->cover);
    drawn->ascent--;
    drawn->rows--;
}

/* Neighbouring lines and frames often take the blank edge of a character, so that does not count.
 */
static void trim(glyph *drawn)
{
    while (drawn->ascent > 0 && !drawn->cover[0]) {
        drop_top_row(drawn);
    }
    while (drawn->rows > 1 && !drawn->cover[drawn->rows - 1]) {
        drawn->rows--;
    }
    if (drawn->ascent > 0 && drawn->rows > 1 && !drawn->ink[0]) {
        drop_top_row(drawn);
    }
    if (drawn->rows > 1 && !drawn->ink[drawn->rows - 1]) {
        drawn->rows--;
    }
}

/* It is drawn on paper and on ink. Whatever the font and style, it covers where the two agree. */
bool glyph_draw(geos_board *easel, const uint8_t *ram, uint8_t character, glyph *drawn)
{
    *drawn = (glyph){.x = (uint16_t)gfs_word(ram + R11),
                     .baseline = ram[R1 + 1],
                     .character = character,
                     .ascent = (uint8_t)gfs_min(ram[BASELINE_OFFSET] + 2U, MOST_ASCENT),
                     .rows = GLYPH_ROWS};
    if (drawn->x >= SCREEN_WIDTH) {
        return false;
    }
    memcpy(easel->ram, ram, GEOS_MEMORY_SIZE);
    if (!draw_on(easel, 0x00, drawn, drawn->ink) || !draw_on(easel, 0xFF, drawn, drawn->cover)) {
        return false;
    }
    drawn->width = (uint8_t)(gfs_word(easel->ram + R11) - EASEL_X);
    const unsigned index = gfs_word(ram + FONT_INDEX);
    drawn->space = (uint8_t)(ram[(uint16_t)(index + 2)] - ram[index]);
    uint32_t any_ink = 0;
    uint32_t any_paper = 0;
    for (size_t row = 0; row < GLYPH_ROWS; row++) {
        drawn->cover[row] = ~(drawn->cover[row] ^ drawn->ink[row]);
        any_ink |= drawn->ink[row];
        any_paper |= drawn->cover[row] & ~drawn->ink[row];
    }
    trim(drawn);
    return any_ink && any_paper;
}

void glyph_screen_read(glyph_screen *screen, const uint8_t *ram)
{
    memset(screen, 0, sizeof *screen);
    for (size_t y = 0; y < GLYPH_SCREEN_ROWS; y++) {
        for (size_t column = 0; column < SCREEN_WIDTH / CARD; column++) {
            screen->rows[y][column] = bitmap_byte(ram, column, y);
        }
    }
}

static uint32_t pixels_at(const uint8_t *row, unsigned x)
{
    uint64_t pixels = 0;
    for (size_t i = 0; i <= sizeof(uint32_t); i++) {
        pixels = pixels << CARD | row[x / CARD + i];
    }
    return (uint32_t)(pixels >> (CARD - x % CARD));
}

bool glyph_is_shown(const glyph *drawn, const glyph_screen *screen, int baseline)
{
    const int top = baseline - drawn->ascent;
    if (top < 0 || top + drawn->rows > GLYPH_SCREEN_ROWS) {
        return false;
    }
    bool plain = true;
    bool inverted = true;
    for (int row = 0; row < drawn->rows && (plain || inverted); row++) {
        const uint32_t wrong = pixels_at(screen->rows[top + row], drawn->x) ^ drawn->ink[row];
        plain = plain && !(wrong & drawn->cover[row]);
        inverted = inverted && !(~wrong & drawn->cover[row]);
    }
    return plain || inverted;
}
