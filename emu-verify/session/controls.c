/* Finds what a person would point at: text, files' icons, buttons and menu items. */
#include "geos/memory.h"
#include "session/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    PATIENCE_SECONDS = 10,
    LOOKS_PER_SECOND = 4,
    ICON_ABOVE_NAME = 12,
    CARD = 8,
    ICON_TABLE_HEAD = 4,
    ICON_ENTRY_SIZE = 8,
    MENU_TABLE_HEAD = 7,
    MENU_ENTRY_SIZE = 5,
    MENU_ITEMS = 0x1F,
    MENU_IS_VERTICAL = 0x80,
    MOST_MENU_LEVELS = 4,
    ITEM_TEXT_SIZE = 48
};

static text_fit look_for(session *s, const char *wanted, bool last, text_place *place)
{
    screen_text text = screen_text_read(s->text, s->ram);
    const text_fit fit = screen_text_find(&text, wanted, last, place);
    screen_text_free(&text);
    return fit;
}

/* An idle GEOS may still have a timer running that is about to draw. */
bool session_expect(session *s, const char *text, bool present)
{
    text_place place;
    for (unsigned look = 0; session_settle(s); look++) {
        if ((look_for(s, text, false, &place) != FIT_NONE) == present) {
            return true;
        }
        if (look == PATIENCE_SECONDS * LOOKS_PER_SECOND) {
            return session_fail(s, "\"%s\" is %s the screen", text, present ? "not on" : "on");
        }
        session_pass_time(s, MILLISECONDS_PER_SECOND / LOOKS_PER_SECOND);
        s->settled = s->asked_for_input;
    }
    return false;
}

bool session_expect_desk_top(session *s)
{
    text_place place;
    return s->in_application ||
           look_for(s, "insert a disk with deskTop", false, &place) == FIT_NONE ||
           session_fail(s, "neither of the first two disks has the deskTop; put the GEOS disk "
                           "first, or start a program with --open");
}

char *session_text(session *s)
{
    session_settle(s);
    screen_text text = screen_text_read(s->text, s->ram);
    char *lines = must_allocate(2 * text.length + 1);
    for (size_t from = 0, to = 0; from < text.length; from++) {
        if (text.characters[from] == '\t') {
            lines[to++] = ' ';
            lines[to++] = ' ';
        } else {
            lines[to++] = text.characters[from];
        }
    }
    screen_text_free(&text);
    return lines;
}

static bool find_above_text(session *s, const char *text, bool icon, session_point *at)
{
    text_place place = {0};
    if (!session_expect(s, text, true)) {
        return false;
    }
    look_for(s, text, icon, &place); /* a disk's name is first a title, and then under its icon */
    const unsigned rise = icon ? place.ascent + ICON_ABOVE_NAME : place.ascent / 2;
    *at = (session_point){(place.left + place.right) / 2,
                          place.baseline - (unsigned)gfs_min(rise, place.baseline)};
    return true;
}

bool session_find_text(session *s, const char *text, session_point *at)
{
    return find_above_text(s, text, false, at);
}

/* The deskTop shows eight files, and a digit turns to that page. */
static void turn_to_page_of(session *s, const char *name)
{
    static const char pages[] = "1234567890!\"#$%&'(";
    text_place place;
    for (const char *page = pages; *page && look_for(s, name, false, &place) < FIT_WORDS; page++) {
        key_chord chord;
        if (!key_chord_for(*page, &chord) || !session_press(s, &chord, 1) || !session_wait(s)) {
            return;
        }
    }
}

bool session_find_icon(session *s, const char *name, session_point *at)
{
    if (session_settle(s) && !s->in_application && peek_word(s, ICON_TABLE) != DIALOG_ICONS) {
        turn_to_page_of(s, name);
    }
    return find_above_text(s, name, true, at);
}

static uint8_t peek(const session *s, size_t address)
{
    return s->ram[address & 0xFFFF];
}

unsigned standard_button_code(const char *name)
{
    static const char *const names[] = {"OK", "Cancel", "Yes", "No", "Open", "Disk"};
    for (unsigned i = 0; i < GFS_COUNT(names); i++) {
        if (strcasecmp(names[i], name) == 0) {
            return i + 1;
        }
    }
    return 0;
}

/* The standard buttons are pictures, so they are found in the dialog's table of commands. */
static bool find_standard_button(const session *s, unsigned wanted, session_point *at)
{
    static const uint8_t lengths[] = {0, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 5, 4, 5, 1, 3, 3, 3, 5, 3};
    enum {
        IN_USUAL_PLACE = 0x80,
        USUAL_LEFT = 64,
        USUAL_TOP = 32,
        BUTTON_WIDTH = 48,
        BUTTON_HEIGHT = 16
    };
    const size_t table = peek_word(s, DIALOG_TABLE);
    const bool usual = peek(s, table) & IN_USUAL_PLACE;
    const unsigned left = usual ? USUAL_LEFT : peek_word(s, table + 3);
    const unsigned top = usual ? USUAL_TOP : peek(s, table + 1);
    for (size_t command = table + (usual ? 1 : 7); command <= table + UINT8_MAX;) {
        const uint8_t code = peek(s, command);
        if (code == wanted) {
            *at = (session_point){(left / CARD + peek(s, command + 1)) * CARD + BUTTON_WIDTH / 2,
                                  top + peek(s, command + 2) + BUTTON_HEIGHT / 2};
            return true;
        }
        if (code == 0 || code >= sizeof lengths) {
            break;
        }
        command += lengths[code];
    }
    return false;
}

bool session_find_button(session *s, const char *name, session_point *at)
{
    if (!session_settle(s)) {
        return false;
    }
    const size_t table = peek_word(s, ICON_TABLE);
    if (standard_button_code(name)) {
        return (table == DIALOG_ICONS && find_standard_button(s, standard_button_code(name), at)) ||
               session_fail(s, "no dialog with the standard button %s is open", name);
    }
    const unsigned count = table > UINT8_MAX ? peek(s, table) : 0;
    const unsigned long number = strtoul(name, NULL, 10);
    if (number == 0 || number > count) {
        return session_fail(s, "there is no button %s: the screen has %u", name, count);
    }
    const size_t icon = table + ICON_TABLE_HEAD + (number - 1) * ICON_ENTRY_SIZE;
    *at = (session_point){peek(s, icon + 2) * CARD + peek(s, icon + 4) * CARD / 2U,
                          peek(s, icon + 3) + peek(s, icon + 5) / 2U};
    return true;
}

/* Without styles, the mark of a chosen item, and the shortcut that a move or a symbol begins. */
static void read_item_text(const session *s, size_t address, char text[ITEM_TEXT_SIZE])
{
    enum {
        GO_TO_X = 20,
        GO_TO_Y = 21,
        GO_TO_XY = 22
    };
    size_t length = 0;
    for (size_t at = 0; at <= UINT8_MAX && length + 1 < ITEM_TEXT_SIZE; at++) {
        const uint8_t byte = peek(s, address + at);
        const bool moves = byte >= GO_TO_X && byte <= GO_TO_XY;
        if (byte == 0 || (length > 0 && (moves || byte > '~'))) {
            break;
        }
        if (moves) {
            at += byte == GO_TO_Y ? 1 : 2U + (byte == GO_TO_XY);
        } else if (byte >= ' ' && byte <= '~' && (length > 0 || (byte != ' ' && byte != '*'))) {
            text[length++] = (char)byte;
        }
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    text[length] = '\0';
}

static session_point middle_of_item(const session *s, size_t item)
{
    const uint8_t *low = s->ram + MENU_LIMITS_LOW + item;
    const uint8_t *high = s->ram + MENU_LIMITS_HIGH + item;
    if (s->ram[MENU_KIND] & MENU_IS_VERTICAL) {
        return (session_point){(peek_word(s, MENU_LEFT) + peek_word(s, MENU_RIGHT)) / 2,
                               (low[0] + low[1]) / 2U};
    }
    return (session_point){(low[0] + low[1] + (high[0] + high[1]) * 256U) / 2,
                           (s->ram[MENU_TOP] + s->ram[MENU_BOTTOM]) / 2U};
}

/* geoPaint turns its menu off while the pointer is on the picture. */
static bool approach_menu(session *s)
{
    const session_point at = middle_of_item(s, 0);
    const bool is_dormant = !(s->ram[MOUSE_MODE] & MENUS_ARE_ON) && s->ram[MENU_TABLES_HIGH] &&
                            at.x < C64_SCREEN_WIDTH && at.y < C64_SCREEN_HEIGHT;
    return !is_dormant || (session_move(s, at) && session_wait(s));
}

bool session_find_menu_item(session *s, const char *text, session_point *at)
{
    if (!session_settle(s) || !approach_menu(s)) {
        return false;
    }
    const size_t level = s->ram[MENU_LEVEL];
    if (!(s->ram[MOUSE_MODE] & MENUS_ARE_ON) || level >= MOST_MENU_LEVELS) {
        return session_fail(s, "there is no menu to pick \"%s\" from", text);
    }
    const size_t table = s->ram[MENU_TABLES_LOW + level] + s->ram[MENU_TABLES_HIGH + level] * 256U;
    char others[(MENU_ITEMS + 1) * (ITEM_TEXT_SIZE + 4)] = "";
    for (size_t i = 0; i < (s->ram[MENU_KIND] & MENU_ITEMS); i++) {
        char item[ITEM_TEXT_SIZE];
        read_item_text(s, peek_word(s, table + MENU_TABLE_HEAD + i * MENU_ENTRY_SIZE), item);
        if (strcasecmp(item, text) == 0) {
            *at = middle_of_item(s, i);
            return true;
        }
        const size_t used = strlen(others);
        snprintf(others + used, sizeof others - used, "%s\"%s\"", i ? ", " : "", item);
    }
    return session_fail(s, "the menu has no \"%s\", but %s", text, others);
}
