#include "chart.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "host/picture.h"
#include "lettering.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARGIN = 12,
    LINE = 14,
    GRID_LEFT = MARGIN + 4 * LETTER_WIDTH,
    GRID_TOP = MARGIN + 2 * LINE + 8,
    LABEL_LETTERS = 32,
    KEY_WIDTH = LINE + (7 + LABEL_LETTERS) * LETTER_WIDTH,
    LEAST_KEY_ROWS = 36,
    MOST_KEY_COLUMNS = 3,
    PAPER = 0xFFFFFF
};

typedef struct layout {
    unsigned cell_width, cell_height, key_left, key_rows, key_count;
} layout;

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static void draw_number(canvas *picture, unsigned x, unsigned y, const char *format,
                        unsigned number)
{
    char text[16];
    snprintf(text, sizeof text, format, number);
    draw_text(picture, x, y, text);
}

/* Files that share a colour differ by a light or dark dot or bar. */
static void draw_cell(canvas *picture, unsigned x, unsigned y, unsigned width, unsigned height,
                      const chart_key *key)
{
    fill_box(picture, x, y, width - 1, height - 1, key->colour);
    const unsigned mark = key->round % 5;
    const unsigned inset = mark > 2 ? 0 : width * 2 / 5;
    if (mark > 0) {
        fill_box(picture, x + inset, y + height * 2 / 5, width - 1 - 2 * inset,
                 height - 1 - 2 * (height * 2 / 5), mark % 2 ? PAPER : 0);
    }
}

static void draw_grid(canvas *picture, const chart *drawn, layout plan)
{
    const unsigned cell = plan.cell_width;
    const unsigned label_step = plan.cell_height >= LINE ? 1 : 4;
    for (unsigned sector = 0; sector < drawn->widest; sector += cell >= LINE ? 5 : 16) {
        draw_number(picture, GRID_LEFT + sector * cell, GRID_TOP - LINE, "%u", sector);
    }
    for (unsigned track = 1; track <= drawn->tracks; track++) {
        const unsigned y = GRID_TOP + (track - 1) * plan.cell_height;
        if ((track - 1) % label_step == 0) {
            draw_number(picture, MARGIN, y + 1, "%3u", track);
        }
        const chart_key *key;
        for (unsigned sector = 0; (key = chart_key_at(drawn, track, sector)); sector++) {
            draw_cell(picture, GRID_LEFT + sector * cell, y, cell, plan.cell_height, key);
        }
    }
}

static void draw_key(canvas *picture, const chart *drawn, layout plan)
{
    unsigned shown = 0;
    for (size_t i = 0; i < drawn->key_count; i++) {
        const chart_key *key = &drawn->keys[i];
        if (key->blocks == 0) {
            continue;
        }
        const unsigned x = plan.key_left + shown / plan.key_rows * KEY_WIDTH;
        const unsigned y = GRID_TOP + shown % plan.key_rows * LINE;
        if (++shown == MOST_KEY_COLUMNS * plan.key_rows && shown < plan.key_count) {
            draw_number(picture, x, y + 1, "and %u more", plan.key_count - shown + 1);
            return;
        }
        /* The end of a long path says the most. */
        const size_t length = strlen(key->label);
        char text[LABEL_LETTERS + 32];
        snprintf(text, sizeof text, "%5zu %.*s", key->blocks, (int)LABEL_LETTERS,
                 key->label + (length > LABEL_LETTERS ? length - LABEL_LETTERS : 0));
        draw_cell(picture, x, y, LINE, LINE, key);
        draw_text(picture, x + LINE, y + 1, text);
    }
}

exit_code chart_as_png(const chart *drawn, const char *title, geosfs_buffer *png)
{
    layout plan = {.cell_width = drawn->widest > 40 ? 4 : LINE,
                   .cell_height = drawn->tracks > 83 ? 4 : LINE};
    for (size_t i = 0; i < drawn->key_count; i++) {
        plan.key_count += drawn->keys[i].blocks > 0;
    }
    const unsigned grid_height = drawn->tracks * plan.cell_height;
    plan.key_left = GRID_LEFT + drawn->widest * plan.cell_width + 2 * MARGIN;
    plan.key_rows = larger(grid_height / LINE, LEAST_KEY_ROWS);
    const unsigned columns = (plan.key_count + plan.key_rows - 1) / plan.key_rows;
    const unsigned rows = columns > 1 ? plan.key_rows : plan.key_count;
    canvas picture = {.width =
                          plan.key_left +
                          (columns < MOST_KEY_COLUMNS ? columns : MOST_KEY_COLUMNS) * KEY_WIDTH,
                      .height = GRID_TOP + larger(grid_height, rows * LINE) + MARGIN};
    picture.rgb = allocate((size_t)picture.width * picture.height, 3);
    fill_box(&picture, 0, 0, picture.width, picture.height, PAPER);
    draw_text(&picture, MARGIN, MARGIN, title);
    draw_grid(&picture, drawn, plan);
    draw_key(&picture, drawn, plan);
    geosfs_error error;
    const geosfs_status status =
        gfs_png_write(picture.rgb, picture.width, picture.height, png, &error);
    free(picture.rgb);
    return status == GEOSFS_OK ? EXIT_DONE : worse(report_error(NULL, &error), EXIT_CANNOT_RUN);
}
