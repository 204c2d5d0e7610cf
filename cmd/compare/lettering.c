#include "lettering.h"

enum {
    DOT = 2,
    COLUMNS = 3,
    ROWS = 5,
    INK = 0x202020
};

/* From the space to the underscore. Each octal digit is a row of three dots. */
static const uint16_t glyphs[] = {
    000000, 022202, 055000, 057575, 036236, 051245, 025253, 022000, 012221, 042224, 005250,
    002720, 000024, 000700, 000002, 011244, 075557, 026227, 071747, 071317, 055711, 074717,
    074757, 071122, 075757, 075717, 002020, 002024, 012421, 007070, 042124, 061202, 025743,
    025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755, 072227, 011152, 055655,
    044447, 057755, 065555, 025552, 065644, 025563, 065655, 034216, 072222, 055557, 055552,
    055775, 055255, 055222, 071247, 064446, 044211, 031113, 025000, 000007};

void fill_box(canvas *picture, unsigned x, unsigned y, unsigned width, unsigned height,
              uint32_t colour)
{
    for (size_t row = y; row < y + height && row < picture->height; row++) {
        for (size_t column = x; column < x + width && column < picture->width; column++) {
            uint8_t *pixel = picture->rgb + 3 * (row * picture->width + column);
            pixel[0] = (uint8_t)(colour >> 16);
            pixel[1] = (uint8_t)(colour >> 8);
            pixel[2] = (uint8_t)colour;
        }
    }
}

void draw_text(canvas *picture, unsigned x, unsigned y, const char *text)
{
    for (; *text; text++, x += LETTER_WIDTH) {
        const int capital = *text >= 'a' && *text <= 'z' ? *text - 'a' + 'A' : *text;
        const unsigned glyph = glyphs[(capital >= ' ' && capital <= '_' ? capital : '?') - ' '];
        for (unsigned dot = 0; dot < COLUMNS * ROWS; dot++) {
            if (glyph >> (COLUMNS * ROWS - 1 - dot) & 1) {
                fill_box(picture, x + dot % COLUMNS * DOT, y + dot / COLUMNS * DOT, DOT, DOT, INK);
            }
        }
    }
}
