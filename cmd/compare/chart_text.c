#include "chart.h"
#include "cli/message.h"

enum {
    ROW_SECTORS = 64,
    RULER_STEP = 8,
    LONG_TRACK = 256
};

static colour colour_of(const chart_key *key)
{
    static const colour by_turns[] = {COLOUR_GREEN, COLOUR_BLUE};
    if (key->is_file) {
        return by_turns[key->symbol % 2];
    }
    return key->symbol == '!' ? COLOUR_RED : key->symbol == '?' ? COLOUR_YELLOW : COLOUR_NONE;
}

static void print_row(const chart *drawn, unsigned track, unsigned first)
{
    if (drawn->widest > ROW_SECTORS) {
        printf("%3u/%-3u ", track, first);
    } else {
        printf("%7u ", track);
    }
    colour now = COLOUR_NONE;
    const chart_key *key;
    for (unsigned sector = first;
         sector < first + ROW_SECTORS && (key = chart_key_at(drawn, track, sector)); sector++) {
        if (colour_of(key) != now) {
            now = colour_of(key);
            paint(stdout, now);
        }
        putchar(key->symbol);
    }
    paint(stdout, COLOUR_NONE);
    putchar('\n');
}

/* How many whole tracks from this one on have just one key. */
static unsigned plain_tracks(const chart *drawn, unsigned first)
{
    const chart_key *key = chart_key_at(drawn, first, 0);
    unsigned blocks = 0;
    while (chart_key_at(drawn, first + blocks / LONG_TRACK, blocks % LONG_TRACK) == key && key) {
        blocks++;
    }
    return blocks / LONG_TRACK;
}

static void print_ruler(const chart *drawn)
{
    printf("  Track ");
    for (unsigned sector = 0; sector < drawn->widest && sector < ROW_SECTORS;
         sector += RULER_STEP) {
        const bool last =
            sector + RULER_STEP >= drawn->widest || sector + RULER_STEP >= ROW_SECTORS;
        printf("%-*u", last ? 0 : RULER_STEP, sector);
    }
    putchar('\n');
}

void chart_print(const chart *drawn)
{
    print_ruler(drawn);
    for (unsigned track = 1; track <= drawn->tracks; track++) {
        const unsigned plain = plain_tracks(drawn, track);
        if (plain > 1) {
            printf("%3u-%-3u all %c\n", track, track + plain - 1,
                   chart_key_at(drawn, track, 0)->symbol);
            track += plain - 1;
            continue;
        }
        for (unsigned first = 0; chart_key_at(drawn, track, first); first += ROW_SECTORS) {
            print_row(drawn, track, first);
        }
    }
    putchar('\n');
    for (size_t i = 0; i < drawn->key_count; i++) {
        const chart_key *key = &drawn->keys[i];
        if (key->blocks > 0) {
            paint(stdout, colour_of(key));
            printf("%7c", key->symbol);
            paint(stdout, COLOUR_NONE);
            print_line(key->is_file ? " %5zu  \"%s\"" : " %5zu  %s", key->blocks, key->label);
        }
    }
}
