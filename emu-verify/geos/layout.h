/* Where GEOS 2.0 keeps things in the C64's memory, and which parts are ours to use. */
#ifndef GEOS_LAYOUT_H
#define GEOS_LAYOUT_H

enum {
    GEOS_MEMORY_SIZE = 0x10000,
    GEOS_DRIVER = 0x9000,
    GEOS_LOW_KERNAL = 0x9D80,
    GEOS_LOW_KERNAL_END = 0x9FFF,
    GEOS_SCREEN = 0xA000,
    GEOS_KERNAL = 0xBF40,
    GEOS_JUMP_TABLE = 0xC100,
    GEOS_KERNAL_END = 0xFE80, /* the input driver follows */
    GEOS_DRIVER_SIZE = GEOS_LOW_KERNAL - GEOS_DRIVER
};

/* The zero-page registers. Each is a word; the high byte is at the next address. */
enum {
    R0 = 2,
    R1 = 4,
    R2 = 6,
    R3 = 8,
    R4 = 10,
    R5 = 12,
    R6 = 14,
    R7 = 16,
    R9 = 20,
    R10 = 22,
    R11 = 24,
    R12 = 26,
    R13 = 28,
    R14 = 30
};

enum {
    DISP_BUFFER_ON = 0x2F,
    CUR_DEVICE = 0xBA,
    DISK_BLK_BUF = 0x8000,
    FILE_HEADER = 0x8100,
    CUR_DIR_HEAD = 0x8200,
    FILE_TR_SC_TAB = 0x8300,
    DIR_ENTRY_BUF = 0x8400,
    CUR_DRIVE = 0x8489,
    IS_GEOS = 0x848B,
    INTERLEAVE = 0x848C,
    NUM_DRIVES = 0x848D,
    DRIVE_TYPE = 0x848E,
    CUR_RECORD = 0x8496,
    USED_RECORDS = 0x8497,
    FILE_SIZE = 0x8499,
    CLOCK = 0x8516,
    DOUBLE_SIDED = 0x88BF, /* drive 8's copy of the 1571 header's flag */
    CUR_TYPE = 0x88C6,
    DIR2_HEAD = 0x8900
};

/* An application's memory, as the verifier divides it. */
enum {
    HOST_NAME = 0x0200,
    HOST_OTHER_NAME = 0x0220,
    HOST_RETURN = 0x03F0, /* a call ends when it gets here */
    HOST_CRASH = 0x03F1,  /* and BRK leads here */
    HOST_RTS = 0x03F2,
    HOST_BUFFER = 0x0400,
    HOST_BUFFER_BLOCKS = 120,
    HOST_BUFFER_SIZE = HOST_BUFFER_BLOCKS * 254,
    HOST_INFO = 0x7C00,
    HOST_TABLE = 0x7DF0, /* crosses a page early, so that the kernal's carries run */
    HOST_TABLE_BLOCKS = 260
};

#endif
