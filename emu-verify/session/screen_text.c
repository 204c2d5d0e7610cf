#include "session/screen_text.h"

#include "geos/memory.h"
#include "session/glyph.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEDGER_SIZE = 8192, /* several screens of the smallest type */
    SCREEN_WIDTH = 320,
    SMALLEST_SPACE = 2,
    CELL = 8,
    LEAST_COMPANY = 3,
    SHIFTS = 2 * 256
};

struct text_ledger {
    geos_board easel;
    unsigned count;
    uint8_t last_character;
    glyph glyphs[LEDGER_SIZE]; /* oldest first */
};

/* A glyph that the screen shows, where it was drawn or straight above or below. */
typedef struct sighting {
    const glyph *seen;
    int baseline;
    unsigned company; /* how many have moved as far */
} sighting;

typedef struct sightings {
    sighting *items;
    size_t count, capacity;
} sightings;

text_ledger *text_ledger_new(void)
{
    return must_allocate(sizeof(text_ledger));
}

void text_ledger_free(text_ledger *ledger)
{
    free(ledger);
}

/* Forgets the older half, but for what is on the screen. */
static void make_room(text_ledger *ledger, const uint8_t *ram)
{
    bool shown[LEDGER_SIZE] = {0};
    screen_text text = screen_text_read(ledger, ram);
    for (size_t i = 0; i < text.length; i++) {
        shown[text.places[i].source] = true;
    }
    screen_text_free(&text);
    ledger->count = 0;
    for (size_t i = 0; i < LEDGER_SIZE; i++) {
        if (i >= LEDGER_SIZE / 2 || (shown[i] && ledger->count < LEDGER_SIZE / 2 - 1)) {
            ledger->glyphs[ledger->count++] = ledger->glyphs[i];
        }
    }
}

void text_ledger_note(text_ledger *ledger, const uint8_t *ram, uint8_t character)
{
    const bool follows_space = ledger->last_character == ' ';
    ledger->last_character = character;
    glyph drawn;
    if (character <= ' ' || character > '~' ||
        !glyph_draw(&ledger->easel, ram, character, &drawn)) {
        return;
    }
    drawn.follows_space = follows_space;
    for (size_t i = ledger->count; i-- > 0;) {
        glyph *old = &ledger->glyphs[i];
        if (old->x == drawn.x && old->baseline == drawn.baseline && old->character == character &&
            memcmp(old->ink, drawn.ink, sizeof drawn.ink) == 0) {
            old->follows_space = follows_space;
            return;
        }
    }
    if (ledger->count == LEDGER_SIZE) {
        make_room(ledger, ram);
    }
    ledger->glyphs[ledger->count++] = drawn;
}

void text_ledger_snapshot(text_ledger *ledger, snapshot *s)
{
    snapshot_below(s, &ledger->count, LEDGER_SIZE + 1);
    for (glyph *g = ledger->glyphs; g < ledger->glyphs + ledger->count; g++) {
        g->x = (uint16_t)snapshot_value(s, g->x, SCREEN_WIDTH);
        g->rows = (uint8_t)snapshot_value(s, g->rows, GLYPH_ROWS + 1);
        snapshot_u8(s, &g->baseline);
        snapshot_u8(s, &g->character);
        snapshot_u8(s, &g->width);
        snapshot_u8(s, &g->space);
        snapshot_bool(s, &g->follows_space);
        snapshot_u8(s, &g->ascent);
        for (size_t row = 0; row < GLYPH_ROWS; row++) {
            snapshot_u32(s, &g->ink[row]);
            snapshot_u32(s, &g->cover[row]);
        }
    }
}

static int shift_of(const sighting *item)
{
    return item->baseline - item->seen->baseline;
}

/* Not a mere stroke or dot. */
static bool is_distinctive(const glyph *seen)
{
    return isalnum(seen->character) && !strchr("1Iil", seen->character);
}

static sightings sight_glyphs(const text_ledger *ledger, const uint8_t *ram)
{
    glyph_screen screen;
    glyph_screen_read(&screen, ram);
    sightings found = {0};
    unsigned moved_by[SHIFTS] = {0};
    for (const glyph *g = ledger->glyphs; g < ledger->glyphs + ledger->count; g++) {
        for (int baseline = 0; baseline < GLYPH_SCREEN_ROWS; baseline++) {
            if (glyph_is_shown(g, &screen, baseline)) {
                found.items =
                    must_grow(found.items, &found.capacity, found.count + 1, sizeof(sighting));
                found.items[found.count++] = (sighting){g, baseline, 0};
                moved_by[SHIFTS / 2 + baseline - g->baseline] += is_distinctive(g);
            }
        }
    }
    /* A lone shape may be part of any drawing, so text that has moved must have done so together.
     */
    const size_t count = found.count;
    found.count = 0;
    for (size_t i = 0; i < count; i++) {
        sighting item = found.items[i];
        item.company = moved_by[SHIFTS / 2 + shift_of(&item)];
        if (shift_of(&item) == 0 || item.company >= LEAST_COMPANY) {
            found.items[found.count++] = item;
        }
    }
    return found;
}

static int compare(long a, long b)
{
    return (a > b) - (a < b);
}

/* An "n" is also half of an "m", and an "l" may look like an "I". */
static int by_likelihood(const void *first, const void *second)
{
    const sighting *a = first;
    const sighting *b = second;
    int order = compare(a->baseline, b->baseline);
    order = order ? order : compare(b->seen->width, a->seen->width);
    order = order ? order : compare(b->company, a->company);
    return order ? order : compare(b->seen - a->seen, 0);
}

static int by_place(const void *first, const void *second)
{
    const sighting *a = first;
    const sighting *b = second;
    const int order = compare(a->baseline, b->baseline);
    return order ? order : compare(a->seen->x, b->seen->x);
}

/* Leaves the likeliest glyph of each place, in reading order. */
static void settle_rivals(sightings *found)
{
    if (found->count == 0) {
        return;
    }
    qsort(found->items, found->count, sizeof(sighting), by_likelihood);
    uint8_t taken[SCREEN_WIDTH + UINT8_MAX];
    int line = -1;
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        const sighting item = found->items[i];
        if (item.baseline != line) {
            line = item.baseline;
            memset(taken, 0, sizeof taken);
        }
        if (!memchr(taken + item.seen->x, 1, item.seen->width)) {
            memset(taken + item.seen->x, 1, item.seen->width);
            found->items[kept++] = item;
        }
    }
    found->count = kept;
    qsort(found->items, found->count, sizeof(sighting), by_place);
}

/* A console, such as cc65's, puts each character into a cell of its own. */
static bool are_in_cells(const glyph *first, const glyph *second)
{
    return first->x % CELL == 0 && second->x == first->x + CELL && !second->follows_space;
}

/* What parts a glyph from the next, or 0. */
static char gap_after(const sighting *item, const sighting *end)
{
    if (item + 1 == end || item[1].baseline != item->baseline) {
        return '\n';
    }
    const int gap = item[1].seen->x - item->seen->x - item->seen->width;
    if (gap < SMALLEST_SPACE || are_in_cells(item->seen, item[1].seen) ||
        (gap < item->seen->space && gap < item[1].seen->space)) {
        return 0;
    }
    return gap > item->seen->rows + SMALLEST_SPACE ? '\t' : ' ';
}

static bool is_convincing(const sighting *item)
{
    return shift_of(item) == 0 || is_distinctive(item->seen);
}

static void add_label(screen_text *text, const text_ledger *ledger, const sighting *item,
                      const sighting *end)
{
    for (; item < end; item++) {
        const glyph *g = item->seen;
        text->places[text->length] = (text_place){g->x, g->x + g->width, (unsigned)item->baseline,
                                                  g->ascent, (size_t)(g - ledger->glyphs)};
        text->characters[text->length++] = (char)g->character;
        if (gap_after(item, end) == ' ') {
            text->characters[text->length++] = ' ';
        }
    }
    text->characters[text->length++] = '\t';
}

screen_text screen_text_read(const text_ledger *ledger, const uint8_t *ram)
{
    sightings found = sight_glyphs(ledger, ram);
    settle_rivals(&found);
    const size_t room = 2 * found.count + 1;
    screen_text text = {must_allocate(room), must_allocate(room * sizeof(text_place)), 0};
    size_t start = 0;
    bool convincing = false;
    for (size_t i = 0; i < found.count; i++) {
        const char gap = gap_after(&found.items[i], found.items + found.count);
        convincing = convincing || is_convincing(&found.items[i]);
        if (gap == '\t' || gap == '\n') {
            if (convincing) {
                add_label(&text, ledger, found.items + start, found.items + i + 1);
            }
            start = i + 1;
            convincing = false;
        }
        if (gap == '\n' && text.length > 0) {
            text.characters[text.length - 1] = '\n';
        }
    }
    free(found.items);
    return text;
}

void screen_text_free(screen_text *text)
{
    free(text->characters);
    free(text->places);
}

static bool is_blank(char character)
{
    return isspace((unsigned char)character);
}

/* The length of the match at the start of `text`, or 0. */
static size_t match(const char *text, const char *wanted)
{
    const char *at = text;
    while (*wanted) {
        if (!is_blank(*wanted)) {
            if (*at++ != *wanted++) {
                return 0;
            }
            continue;
        }
        while (is_blank(*wanted)) {
            wanted++;
        }
        if (*wanted && at > text && !is_blank(*at++)) {
            return 0;
        }
    }
    return (size_t)(at - text);
}

static text_fit fit_of_edge(char neighbour)
{
    if (neighbour == ' ') {
        return FIT_WORDS;
    }
    return is_blank(neighbour) ? FIT_LABEL : FIT_PART;
}

text_fit screen_text_find(const screen_text *text, const char *wanted, bool last, text_place *place)
{
    text_fit best = FIT_NONE;
    for (size_t at = 0; at < text->length; at++) {
        const char *start = text->characters + at;
        const size_t length = match(start, wanted);
        const text_fit before = at ? fit_of_edge(start[-1]) : FIT_LABEL;
        const text_fit after = length ? fit_of_edge(start[length]) : FIT_NONE;
        const text_fit fit = before < after ? before : after;
        if (fit > best || (last && length && fit == best)) {
            best = fit;
            const size_t in_line = strcspn(start, "\n");
            *place = text->places[at];
            place->right = text->places[at + (length < in_line ? length : in_line) - 1].right;
        }
    }
    return best;
}
