/* The layout of geoWrite's files, which text scraps share. */
#ifndef GFS_TEXT_FORMAT_H
#define GFS_TEXT_FORMAT_H

enum {
    GFS_RECORD_HEADER = 61,
    GFS_RECORD_FOOTER = 62,
    GFS_RECORD_PICTURES = 64
};

enum {
    GFS_INFO_FIRST_PAGE = 0x89,
    GFS_INFO_PAGE_FLAGS = 0x8B,
    GFS_INFO_HEADER_HEIGHT = 0x8C,
    GFS_INFO_FOOTER_HEIGHT = 0x8E,
    GFS_INFO_PAGE_HEIGHT = 0x90,
    GFS_TITLE_PAGE = 0x80
};

enum {
    GFS_NARROW_PAGE = 480,
    GFS_WIDE_PAGE = 640,
    GFS_PAGE_HEIGHT = 752,
    GFS_TALLEST_HEADER = 220,
    GFS_TALLEST_PICTURE = 144,
    GFS_PAGE_BUFFER = 7000,
    GFS_LONGEST_SCRAP = 0xFFFF,
    GFS_TAB_STEP = 48 /* of the ruler that geosfs gives to text that has none */
};

enum {
    GFS_CODE_END = 0x00,
    GFS_CODE_PAGE_BREAK = 0x0C,
    GFS_CODE_RETURN = 0x0D,
    GFS_CODE_PICTURE = 0x10,
    GFS_CODE_RULER = 0x11,
    GFS_CODE_FACE = 0x17, /* NEWCARDSET */
    GFS_CODE_UNKNOWN = 0x7F
};

/* Each includes its code. */
enum {
    GFS_PICTURE_ESCAPE = 5,
    GFS_RULER_ESCAPE = 27,
    GFS_FACE_ESCAPE = 4
};

/* Offsets after a ruler's code. A V1 ruler has no code, and stops at GFS_RULER_FIRST. */
enum {
    GFS_RULER_LEFT = 0,
    GFS_RULER_RIGHT = 2,
    GFS_RULER_TABS = 4,
    GFS_RULER_FIRST = 20,
    GFS_RULER_MODE = 22,
    GFS_DECIMAL_TAB = 0x8000,
    GFS_STARTS_PARAGRAPH = 0x10 /* in the mode, above alignment and spacing */
};

enum {
    GFS_SIZES_IN_A_FONT = 64, /* a face's word is the font's ID times this, plus the size */
    GFS_SCRAP_HEAD = 3        /* a photo scrap's width and height */
};

#define GFS_NOTE_US "Character set: US"
#define GFS_NOTE_DE "Character set: German"

#endif
