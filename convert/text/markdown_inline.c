#include "convert/text/markdown_inline.h"

#include "convert/text/markdown_marks.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct span {
    unsigned mark;
    const char *open, *close, *stars;
} span;

static const span spans[] = {
    {GEOSFS_STYLE_ITALIC, "<em>", "</em>", "*"},
    {GEOSFS_STYLE_BOLD, "<strong>", "</strong>", "**"},
    {LINK, "[", "](", NULL},
    {GEOSFS_STYLE_UNDERLINE, "<u>", "</u>", NULL},
    {GEOSFS_STYLE_SUPERSCRIPT, "<sup>", "</sup>", NULL},
    {GEOSFS_STYLE_SUBSCRIPT, "<sub>", "</sub>", NULL},
};

typedef enum neighbour {
    SPACE,
    PUNCTUATION,
    LETTER
} neighbour;

/* Whether stars work depends on their neighbours, so a line is first rehearsed without output. */
typedef struct inline_writer {
    text_writer *writer;
    markdown_line line;
    const gfs_cell *cells;
    size_t count;
    unsigned *marks;
    const span *open[GFS_COUNT(spans)];
    size_t depth;
    bool rehearsing, stars_fail;
    unsigned emphases; /* that are open at `previous` */
    neighbour previous;
    bool stars_open, stars_close; /* since `previous` */
} inline_writer;

/* CommonMark's rule of flanking. Stars that could close some emphasis would, so they cannot open.
 */
static void meet(inline_writer *line, neighbour next)
{
    const bool can_open = next != SPACE && (next != PUNCTUATION || line->previous != LETTER);
    const bool can_close =
        line->previous != SPACE && (line->previous != PUNCTUATION || next != LETTER);
    if ((line->stars_open && (!can_open || line->stars_close || (can_close && line->emphases))) ||
        (line->stars_close && !can_close)) {
        line->stars_fail = true;
    }
    line->stars_open = line->stars_close = false;
    line->previous = next;
    line->emphases = 0;
    for (size_t i = 0; i < line->depth; i++) {
        line->emphases += line->open[i]->stars != NULL;
    }
}

/* All markup starts and ends with punctuation. */
static void put_markup(inline_writer *line, const char *markup)
{
    meet(line, PUNCTUATION);
    if (!line->rehearsing) {
        fputs(markup, line->writer->out);
    }
}

static uint32_t character_at(const inline_writer *line, size_t at)
{
    return geosfs_charset_character(line->writer->charset, (uint8_t)line->cells[at].code);
}

static void put_cell(inline_writer *line, size_t at)
{
    const uint32_t character = character_at(line, at);
    const bool letter =
        character < 0x80 ? isalnum((int)character) : character >= 0xC0 && character <= 0xFF;
    /* Versions of CommonMark disagree on whether U+FFFD is punctuation. */
    line->stars_fail |= character > 0xFF && line->rehearsing;
    meet(line, is_blank(line->cells[at].code) ? SPACE : letter ? LETTER : PUNCTUATION);
    if (!line->rehearsing) {
        text_put_code(line->writer, line->cells[at].code);
    }
}

static bool is_inside_word(const inline_writer *line, size_t at)
{
    return at > 0 && isalnum((uint8_t)line->cells[at - 1].code) &&
           isalnum((uint8_t)line->cells[at + 1].code) && line->marks[at - 1] == line->marks[at] &&
           line->marks[at + 1] == line->marks[at];
}

static bool needs_backslash(const inline_writer *line, size_t at)
{
    const uint32_t character = character_at(line, at);
    size_t digits = at;
    switch (character) {
    case '_':
        return !is_inside_word(line, at);
    case '|':
        return !line->line.is_table_row;
    case '!':
        return line->marks[at + 1] & LINK;
    case '#':
        return at == 0 || line->line.is_heading;
    case '.':
    case ')':
        while (digits > 0 && isdigit((uint8_t)line->cells[digits - 1].code)) {
            digits--;
        }
        return at > 0 && digits == 0 &&
               (at + 1 == line->count || is_blank(line->cells[at + 1].code));
    default:
        return character < 0x80 && strchr(at == 0 ? "\\`*[]~>-+=" : "\\`*[]~", (int)character);
    }
}

static void put_text(inline_writer *line, size_t at, bool leading)
{
    const char code = line->cells[at].code;
    if (leading && is_blank(code)) {
        put_markup(line, code == ' ' ? "&nbsp;" : "&#9;");
    } else if (code == '<') {
        put_markup(line, "&lt;");
    } else if (code == '&' && !is_blank(line->cells[at + 1].code)) {
        put_markup(line, "&amp;");
    } else {
        if (needs_backslash(line, at)) {
            put_markup(line, "\\");
        }
        put_cell(line, at);
    }
}

static void put_code_span(inline_writer *line, size_t from, size_t to)
{
    size_t longest = 0;
    bool only_spaces = true;
    for (size_t at = from, ticks = 0; at < to; at++) {
        ticks = line->cells[at].code == '`' ? ticks + 1 : 0;
        longest = ticks > longest ? ticks : longest;
        only_spaces = only_spaces && line->cells[at].code == ' ';
    }
    const char first = line->cells[from].code;
    const char last = line->cells[to - 1].code;
    const char *pad =
        first == '`' || last == '`' || (first == ' ' && last == ' ' && !only_spaces) ? " " : "";
    for (size_t i = 0; i <= longest; i++) {
        put_markup(line, "`");
    }
    put_markup(line, pad);
    for (size_t at = from; at < to; at++) {
        put_cell(line, at);
    }
    put_markup(line, pad);
    for (size_t i = 0; i <= longest; i++) {
        put_markup(line, "`");
    }
}

static size_t end_of(const inline_writer *line, size_t at, unsigned mark)
{
    while (line->marks[at] & mark) {
        at++;
    }
    return at;
}

/* The address follows the link's text as " <address>". */
static void put_address(inline_writer *line, size_t at)
{
    while (!(line->marks[at] & ADDRESS)) {
        at++;
    }
    size_t end = at;
    while (line->cells[end].code != '>') {
        end++;
    }
    for (at += 2; at < end; at++) {
        const uint32_t character = character_at(line, at);
        if (is_blank(line->cells[at].code)) {
            put_markup(line, character == ' ' ? "%20" : "%09");
        } else if (character == '&') {
            put_markup(line, "&amp;");
        } else {
            put_markup(line, character < 0x80 && strchr("\\()`", (int)character) ? "\\" : "");
            put_cell(line, at);
        }
    }
    put_markup(line, ")");
}

static void put_span(inline_writer *line, const span *which, bool opens)
{
    if (which->stars && line->rehearsing) {
        *(opens ? &line->stars_open : &line->stars_close) = true;
    } else if (which->stars && !line->stars_fail) {
        fputs(which->stars, line->writer->out);
    } else {
        put_markup(line, opens ? which->open : which->close);
    }
}

/* Closes and opens spans until just those of the cell are open, the longest outermost. */
static void change_spans(inline_writer *line, size_t at)
{
    unsigned wanted = line->marks[at] & (CARRIED | LINK);
    size_t kept = 0;
    for (; kept < line->depth && wanted & line->open[kept]->mark; kept++) {
        wanted &= ~line->open[kept]->mark;
    }
    while (line->depth > kept) {
        const span *closing = line->open[--line->depth];
        put_span(line, closing, false);
        if (closing->mark == LINK) {
            put_address(line, at);
        }
    }
    while (wanted) {
        const span *longest = NULL;
        size_t reach = 0;
        for (const span *each = spans; each < spans + GFS_COUNT(spans); each++) {
            const size_t end = wanted & each->mark ? end_of(line, at, each->mark) : 0;
            const size_t whole = each->mark == LINK && end ? end_of(line, end, ADDRESS) : end;
            longest = whole > reach ? each : longest;
            reach = whole > reach ? whole : reach;
        }
        if (!longest) {
            return;
        }
        put_span(line, longest, true);
        line->open[line->depth++] = longest;
        wanted &= ~longest->mark;
    }
}

static void put_line(inline_writer *line)
{
    bool leading = true;
    for (size_t at = 0, end = 0; at < line->count; at = end) {
        const unsigned marks = line->marks[at];
        change_spans(line, at);
        for (end = at; end < line->count && line->marks[end] == marks; end++) {
            leading = leading && is_blank(line->cells[end].code) && !(marks & CODE);
            if (marks & AUTOLINK) {
                put_cell(line, end);
            } else if (!(marks & (CODE | ADDRESS))) {
                put_text(line, end, leading);
            }
        }
        if (marks & CODE) {
            put_code_span(line, at, end);
        }
    }
    change_spans(line, line->count);
    meet(line, SPACE);
}

void markdown_write_inline(text_writer *writer, markdown_line line)
{
    inline_writer state = {.writer = writer,
                           .line = line,
                           .cells = writer->cells.at + line.from,
                           .count = writer->cells.count - line.from,
                           .rehearsing = true};
    state.marks = calloc(state.count + 1, sizeof *state.marks);
    if (!state.marks) {
        gfs_error_set(&writer->failure, GEOSFS_NO_MEMORY, -1, -1, "out of memory");
        return;
    }
    state.count = markdown_mark_cells(state.cells, state.count, line, writer->charset, state.marks);

    put_line(&state);
    state.rehearsing = false;
    put_line(&state);
    free(state.marks);
}
