/* What a session needs of GEOS's memory, beyond geos/layout.h. */
#ifndef SESSION_ADDRESSES_H
#define SESSION_ADDRESSES_H

#include "geos/layout.h"
#include "geos/routines.h"

/* Entries of the jump table, and of the input driver's. */
enum {
    RECTANGLE = 0xC124,
    SET_PATTERN = 0xC139,
    PUT_CHAR = 0xC145,
    MAIN_LOOP = 0xC1C3,
    SMALL_PUT_CHAR = 0xC202,
    LD_APPLIC = 0xC21D,
    ENTER_DESK_TOP = 0xC22C,
    START_APPL = 0xC22F,
    TO_BASIC = 0xC241,
    FIRST_INIT = 0xC271,
    GET_NEXT_CHAR = 0xC2A7,
    SET_DEVICE = 0xC2B0,
    PANIC = 0xC2C2,
    MOUSE_INIT = 0xFE80,
    INPUT_DRIVER_END = 0xFFFA
};

enum {
    BASELINE_OFFSET = 0x26,
    FONT_INDEX = 0x2A, /* points to where each character starts */
    WINDOW_TOP = 0x33,
    WINDOW_BOTTOM = 0x34,
    LEFT_MARGIN = 0x35,
    RIGHT_MARGIN = 0x37,
    PRESS_FLAG = 0x39,
    MOUSE_X = 0x3A,
    MOUSE_Y = 0x3C,
    ICON_TABLE = 0x3F,
    DIALOG_TABLE = 0x43,
    STACK_PAGE = 0x0100,
    DATA_FILE_NAME = 0x8442,
    MOUSE_DATA = 0x8505,
    DOUBLE_CLICK_COUNT = 0x8515,
    SCREEN_COLOURS = 0x851E,
    MENU_KIND = 0x86C0, /* the number of items, and bit 7 for a vertical menu */
    MENU_TOP = 0x86C1,
    MENU_BOTTOM = 0x86C2,
    MENU_LEFT = 0x86C3,
    MENU_RIGHT = 0x86C5,
    MENU_LEVEL = 0x84B7,
    MENU_TABLES_LOW = 0x86C7,
    MENU_TABLES_HIGH = 0x86CB,
    MENU_LIMITS_LOW = 0x86D3,
    MENU_LIMITS_HIGH = 0x86E2,
    SLEEPERS = 0x877E,
    DIALOG_ICONS = 0x880C,
    REU_BANKS = 0x88C3,
    REU_USES = 0x88C4,
    REU_USES_COPY = 0xC012,
    REU_DRIVERS = 0x8300, /* in the REU */
    INPUT_DRIVER_NAME = 0x88CB,
    COLOUR_MATRIX = 0x8C00,
    MOUSE_MODE = 0x30,
    /* Half of an interrupt vector, where no program runs. Our own calls return here. */
    CALL_RETURN = 0xFFFB
};

enum {
    KEY_IS_WAITING = 0x80, /* in PRESS_FLAG, as is the next */
    BUTTON_HAS_CHANGED = 0x20,
    MENUS_ARE_ON = 0x40,   /* in MOUSE_MODE */
    DRAW_ON_SCREEN = 0x80, /* in DISP_BUFFER_ON, as is the next */
    DRAW_IN_BUFFER = 0x40,
    SCREEN_BYTES = 8000,
    SCREEN_CARDS = 1000
};

/* GEOS file types. */
enum {
    TYPE_DESK_ACCESSORY = 5,
    TYPE_APPLICATION = 6,
    TYPE_DOCUMENT = 7,
    TYPE_INPUT_DRIVER = 10,
    TYPE_AUTO_EXEC = 14
};

#endif
