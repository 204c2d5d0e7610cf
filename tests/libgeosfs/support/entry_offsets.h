/* Offsets in a directory entry, stated apart from the library's own. */
#ifndef TESTS_ENTRY_OFFSETS_H
#define TESTS_ENTRY_OFFSETS_H

enum {
    ENTRY_TYPE = 0x00,
    ENTRY_START = 0x01,
    ENTRY_NAME = 0x03,
    ENTRY_INFO = 0x13,
    ENTRY_STRUCTURE = 0x15,
    ENTRY_GEOS_TYPE = 0x16,
    ENTRY_DATE = 0x17,
    ENTRY_BLOCKS = 0x1C
};

#endif
